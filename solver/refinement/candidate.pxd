cimport cython

from farkas.solver.encode.encoder cimport Encoder
from farkas.solver.formula.graph cimport Graph, Ref, node_of
from farkas.solver.formula.model cimport Model
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.refinement.lemmas cimport Lemmas
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.arithmetic cimport Arithmetic
from farkas.solver.theories.equality.egraph cimport Member
from farkas.solver.theories.equality.route cimport EqualityRoute

@cython.final
cdef class Candidate:
    cdef Graph graph
    cdef Encoder encoder
    cdef EqualityRoute route
    cdef Arithmetic theory
    cdef Lemmas lemmas
    cdef Model model  # without objects
    cdef vector[bint] is_relevant  # by node
    cdef vector[Ref] quantifiers  # the relevant ones, complemented if false
    cdef vector[Ref] operations  # the relevant products and quotients
    cdef vector[Ref] inequations  # the relevant equations of objects that are false
    cdef vector[Ref] unvisited
    cdef vector[Member] roots

    cdef void read(self)
    cdef void evaluate(self) noexcept
    cdef bint holds(self, Ref formula) noexcept
    cdef bint all_differ(self, Ref formula) noexcept
    cdef void justify(self) noexcept
    cdef void visit(self, Ref ref) noexcept
    cdef Ref false_conjunct(self, Ref conjunction) noexcept

cdef inline Rational value_of(Candidate candidate, Ref term) noexcept:
    return candidate.model.values[node_of(term)]
