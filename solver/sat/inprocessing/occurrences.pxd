cimport cython
from libc.stdint cimport uint64_t

from farkas.solver.sat.clauses cimport Clauses
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.literal cimport Literal, Variable
from farkas.solver.support.containers cimport vector

ctypedef int ClauseId

cdef struct Span:
    int start
    int size
    uint64_t signature  # a bit for each variable, modulo 64
    unsigned char is_removed
    unsigned char is_vivified

@cython.final
cdef class Occurrences:
    cdef Engine engine
    cdef Clauses clauses
    cdef vector[Literal] literals
    cdef vector[Span] spans  # by clause
    cdef vector[vector[ClauseId]] lists  # by literal; removed clauses linger until `having` is asked
    cdef vector[int] counts  # by literal
    cdef vector[Literal] clause, first, second

    cdef void take(self) noexcept nogil
    cdef bint take_clause(self, Literal* literals, int size) noexcept nogil
    cdef void give_back(self) noexcept nogil
    cdef void add(self) noexcept nogil
    cdef void remove(self, ClauseId clause) noexcept nogil
    cdef vector[ClauseId]* having(self, Literal literal) noexcept nogil
    cdef bint resolve(self, ClauseId first, ClauseId second, Variable pivot) noexcept nogil
    cdef void add_resolvent(self, ClauseId first, ClauseId second) noexcept nogil
    cdef void copy(self, ClauseId clause, vector[Literal]* target) noexcept nogil

cdef inline Literal* literals_in(Occurrences store, ClauseId clause) noexcept nogil:
    return store.literals.data() + store.spans[clause].start
