cimport cython

from farkas.solver.formula.graph cimport Ref
from farkas.solver.formula.journal cimport EntryId
from farkas.solver.formula.normalizer cimport Normalizer
from farkas.solver.proof.premises cimport Premises
from farkas.solver.proof.steps cimport StepId, TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.signature cimport Function
from farkas.solver.terms.store cimport TermId


@cython.final
cdef class Debts(Premises):
    cdef Normalizer normalizer
    cdef list specialists
    cdef dict assumptions  # steps, by term
    cdef dict parts  # by wide link: the link of its part that ends at each node
    cdef dict parents  # by wide link of a term: the connective and the position at which each term within it is
    cdef dict pairs  # by link of a distinct: the positions of the arguments that each node compares
    cdef vector[long] part_stamps  # by term
    cdef vector[TermId] inner  # the connectives that normalization has merged into one

    cdef StepId pay(self, StepId pending) except -2

    cdef int justify_link(self, EntryId link) except -1
    cdef int justify_normalized(self, EntryId link) except -1
    cdef int justify_application(self, EntryId link, TermId application, Function function) except -1
    cdef int suggest_floor(self, TermId term, Ref dividend) except -1
    cdef TermId over_images(self, EntryId link) except -1
    cdef int justify_claim(self, EntryId claim) except -1
    cdef int justify_instance(self, EntryId claim) except -1
    cdef int justify_conjunct(self, EntryId origin, Ref conjunct) except -1
    cdef int justify_pair(self, EntryId origin, Ref disequation) except -1
    cdef int justify_difference(self, Ref distinct, Ref first, Ref second) except -1
    cdef int descend(self, EntryId link, TermLiteral literal) except -1
    cdef int find_inner(self, EntryId link) except -1
    cdef EntryId part_for(self, EntryId link, Ref image) except -2
    cdef int chain_equations(self) except -1
