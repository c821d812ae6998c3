cimport cython

from farkas.solver.numbers cimport rational as Q
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.numbers.rational cimport Rational
from farkas.solver.support.budget cimport Budget, exhausted
from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.projection.inequalities cimport Inequalities, InequalityId

cdef extern from * nogil:
    int count_ones "__builtin_popcountl"(unsigned long)

ctypedef unsigned long Bits  # a set of numbers modulo 64

cdef enum:
    NO_MEMBER = -1

cdef enum Finding:
    SOLVED
    REFUTED
    UNDECIDED

cdef struct Member:
    InequalityId inequality
    int opposite  # the member that bounds the same sum from the other side
    Bits history  # at most the inequalities that it is a combination of
    Bits support  # at least the variables of those

# A variable that is gone. Its bounds are in `retired`, from `first` to the next step's.
cdef struct Removal:
    Column variable
    int first

@cython.final
cdef class System(NumberOwner):
    cdef Budget budget
    cdef Inequalities inequalities
    cdef vector[Member] members
    cdef HashIndex index  # of the members
    cdef bint is_refuted
    cdef vector[InequalityId] core  # which contradict each other, if it is
    cdef vector[Rational] values  # by variable
    cdef vector[Removal] removals
    cdef vector[InequalityId] retired
    cdef vector[Member] lowers, uppers, others
    cdef bint has_histories
    cdef Bits eliminated  # since the histories began
    cdef int collisions  # eliminated variables whose bit was taken
    cdef long eliminations, substitutions, combinations, redundant

    cdef void clear(self) noexcept nogil
    cdef void release(self)
    cdef void require(self, InequalityId inequality) noexcept nogil
    cdef bint admit(self, Member member) noexcept nogil
    cdef void refute(self, InequalityId first, InequalityId second) noexcept nogil
    cdef void eliminate(self, Column variable, bint is_dark) noexcept nogil
    cdef void substitute(self, Column variable, InequalityId half, InequalityId other_half) noexcept nogil
    cdef void take_out(self, Column variable) noexcept nogil
    cdef void derive(self, Member lower, Member upper, Column variable, bint is_dark) noexcept nogil
    cdef void begin_histories(self) noexcept nogil

cdef inline Bits bit(int number) noexcept nogil:
    return <Bits>1 << (number & 63)

cdef inline bint must_stop(System system) noexcept nogil:
    return system.is_refuted or exhausted(system.budget)

# How far apart the bounds of a member and its opposite are.
cdef inline Rational width_at(System system, int position) noexcept nogil:
    return Q.add(
        system.inequalities.entries[system.members[position].inequality].constant,
        system.inequalities.entries[opposite_at(system, position)].constant,
    )

cdef inline InequalityId opposite_at(System system, int position) noexcept nogil:
    return system.members[system.members[position].opposite].inequality
