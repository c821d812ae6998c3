cimport cython

from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.formula.linear cimport LinearBuilder
from farkas.solver.formula.objects cimport ObjectBuilder
from farkas.solver.formula.products cimport ProductBuilder
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.budget cimport Budget
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.binding cimport FreeVariables
from farkas.solver.terms.store cimport Sort, TermId, TermStore

# A term that contributes to the one being built: to a conjunction, negated if the factor is negative,
# or to a sum.
cdef struct Part:
    TermId term
    Rational factor

cdef struct Task:
    TermId term
    int first_part  # -1 until its parts are collected

@cython.final
cdef class Normalizer(NumberOwner):
    cdef TermStore terms
    cdef Graph graph
    cdef LinearBuilder linear
    cdef ObjectBuilder objects
    cdef ProductBuilder products
    cdef FreeVariables free
    cdef Budget budget
    cdef bint makes_aliases
    cdef int most_paired  # a distinct of more numbers is one node
    cdef vector[Ref] refs  # by term, or NO_REF
    cdef vector[TermId] normalized  # the terms that have a ref, oldest first
    cdef vector[Task] tasks
    cdef vector[Part] parts
    cdef vector[Part] unopened
    cdef vector[Ref] operands

    cdef Ref normalize(self, TermId root) noexcept nogil
    cdef Ref substitute(self, TermId root, TermId* variables, vector[Ref]* values) noexcept nogil
    cdef Ref fresh(self, Sort sort) noexcept nogil
    cdef void forget(self, int kept) noexcept nogil

    cdef void note_link(self, TermId term, int first_part, int first_new_node) noexcept nogil
    cdef void note_binding(self, TermId root, TermId* variables, vector[Ref]* values) noexcept nogil

    cdef void collect_parts(self, TermId term) noexcept nogil
    cdef bint open_conjunct(self, Part part) noexcept nogil
    cdef bint open_summand(self, Part part) noexcept nogil
    cdef Ref build(self, TermId term, int first_part) noexcept nogil
    cdef Ref build_beyond_arithmetic(self, TermId term) noexcept nogil
    cdef Ref build_formula(self, TermId term, int first_part) noexcept nogil
    cdef Ref build_distinct(self, TermId term) noexcept nogil
    cdef Ref build_arithmetic(self, TermId term, int first_part) noexcept nogil
    cdef Ref build_quantifier(self, TermId term, int first_part) noexcept nogil
    cdef Ref build_product(self, TermId term) noexcept nogil
    cdef bint is_nonlinear_product(self, TermId term) noexcept nogil
    cdef Ref stop_growth(self, Ref sum, int first_part) noexcept nogil
    cdef bint is_large(self, Ref ref) noexcept nogil
    cdef void add_parts(self, int first_part) noexcept nogil
    cdef inline Ref ref_of(self, TermId term, int position) noexcept nogil
