cimport cython

from farkas.solver.support.containers cimport vector

cdef enum Action:
    LOAD  # register `target` takes the ground term numbered `subject`
    CHECK  # registers `source` and `target` are equal
    CHOOSE  # a member for `target`, and its arguments for the registers after it

# Which members a CHOOSE takes from. From 0 on: applications of `subject` whose argument there equals `source`.
cdef enum:
    AS_RESULT = -1  # those that themselves equal `source`
    ANYWHERE = -2  # all of them
    OF_SORT = -3  # one of each class, of the sort `subject`

cdef struct Step:
    Action action
    int subject
    int place
    int source
    int target

# A variable's value is a register's, plus `sign` times a ground term.
cdef struct Source:
    int holder
    int sign
    int ground

cdef enum Tier:
    USUAL
    SPARE  # tried when the usual ones run dry
    BLIND  # with variables that take any term of their sort

@cython.final
cdef class Trigger:
    cdef Tier tier
    cdef int registers
    cdef vector[Step] steps
    cdef vector[Source] sources  # by variable
