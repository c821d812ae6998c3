cimport cython

from farkas.solver.encode.encoder cimport Encoder
from farkas.solver.formula.graph cimport Graph, Ref
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.pipeline.context cimport Context
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.store cimport Kind, TermId, TermStore
from farkas.solver.theories.forms cimport Column

cdef struct Name:
    TermLiteral literal  # or NO_LITERAL; affirmed unless it is a formula
    int size  # about how many terms it takes to spell, beyond the shared ones

@cython.final
cdef class Glossary:
    cdef TermStore terms
    cdef int shared  # how many of them the problem has
    cdef Context context
    cdef Graph graph
    cdef Encoder encoder
    cdef vector[Name] names  # by node
    cdef vector[Ref] leaves  # by column, or NO_REF
    cdef vector[TermLiteral] words  # by variable, or NO_LITERAL
    cdef vector[Literal] literals  # by term, or NO_LITERAL
    cdef int encoded  # how many of the encoder's nodes it has seen
    cdef vector[TermId] parts  # of the term under construction
    cdef vector[Rational] factors
    cdef int size

    cdef void update(self) noexcept
    cdef TermLiteral word(self, Literal literal) noexcept
    cdef Literal literal(self, TermLiteral word) noexcept

    cdef void enter(self, TermLiteral word, Literal literal) noexcept
    cdef Name name_of(self, Ref node) noexcept
    cdef TermLiteral word_for_bound(self, Variable variable) noexcept
    cdef void start(self) noexcept
    cdef bint add_part(self, Ref ref) noexcept
    cdef TermId sum_of_parts(self, Rational offset) noexcept
    cdef TermId comparison(self, Kind kind, TermId form, Rational constant) noexcept
