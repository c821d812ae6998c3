cimport cython

from farkas.solver.proof.builder cimport kind_of
from farkas.solver.proof.prover.board cimport Board
from farkas.solver.proof.steps cimport TermLiteral
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.terms.store cimport Kind, TermId, TermStore


cdef enum:
    NO_PLACE = -1
    BY_ARGUMENTS = -2  # in place of an equation: two members are congruent
    BY_VALUE = -3  # likewise: a formula is true or false

cdef struct Item:
    TermId term
    int depth  # below the literals
    int leader  # on the way to the root of its class
    int value  # at a root: a constant of the class, or NO_PLACE
    int parent  # in the forest of merges, or NO_PLACE
    TermId why  # it equals its parent
    bint is_on_path

cdef struct Request:
    int left
    int right
    TermId equation  # between them, either way round
    bint is_congruence

@cython.final
cdef class Congruence:
    cdef Board board
    cdef TermStore terms
    cdef vector[TermId] extras  # to be items, though no literal may have them
    cdef vector[Item] items
    cdef vector[int] places  # by term: in `items`, or NO_PLACE
    cdef vector[TermId] applications  # whose arguments are items too, innermost first
    cdef HashIndex signatures
    cdef vector[TermId] signed_terms
    cdef bint is_cut_off  # some application is not open
    cdef int consistent  # how many literals of the trail are known to be
    cdef Request clash  # of two values, if its `left` is not NO_PLACE
    cdef vector[Request] requests
    cdef vector[int] path
    cdef vector[TermId] links

    cdef bint refute(self) noexcept
    cdef void close(self, int depth) noexcept
    cdef int root(self, int item) noexcept
    cdef void derive(self, int left, int right, TermId equation) noexcept

    cdef bint is_relevant(self, TermLiteral literal) noexcept
    cdef int admit(self, TermId term, int depth) noexcept
    cdef bint merge(self, int left, int right, TermId why) noexcept
    cdef bint merge_congruent(self) noexcept
    cdef bint are_congruent(self, TermId left, TermId right) noexcept
    cdef bint find_conflict(self) noexcept
    cdef void find_path(self, int left, int right) noexcept
    cdef TermId request(self, int left, int right) noexcept
    cdef TermId edge(self, int left, int right) noexcept
    cdef void state_path(self, Request request) noexcept
    cdef void state_arguments(self, Request request) noexcept

cdef inline bint is_application(TermStore terms, TermId term) noexcept:
    return kind_of(terms, term) in (Kind.APPLY, Kind.TO_REAL) or (
        terms.terms[term].flaws and kind_of(terms, term) in (Kind.MULTIPLY, Kind.DIVIDE, Kind.DIV, Kind.MOD)
    )
