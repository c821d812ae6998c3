cimport cython

from farkas.solver.numbers cimport delta as D
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column

ctypedef int BoundId
ctypedef int Side  # LOWER or UPPER; `1 - side` is the other

cdef enum:
    NO_BOUND = -1
    LOWER = 0
    UPPER = 1

cdef struct Bound:
    DeltaRational value
    Column column
    Side side
    Literal reason  # or any tag, where no SAT engine is involved
    BoundId previous

@cython.final
cdef class Bounds(NumberOwner):
    cdef vector[Bound] stack
    cdef vector[BoundId] current  # by 2 * column + side

    cdef void push(self, Column column, Side side, DeltaRational value, Literal reason) noexcept nogil
    cdef void backtrack(self, int size) noexcept nogil

cdef inline BoundId bound_at(Bounds bounds, Column column, Side side) noexcept nogil:
    return bounds.current[2 * column + side]

cdef inline bint has_bound(Bounds bounds, Column column, Side side) noexcept nogil:
    return bound_at(bounds, column, side) != NO_BOUND

cdef inline DeltaRational bound_value(Bounds bounds, Column column, Side side) noexcept nogil:
    return bounds.stack[bound_at(bounds, column, side)].value

cdef inline bint is_free(Bounds bounds, Column column) noexcept nogil:
    return not has_bound(bounds, column, LOWER) and not has_bound(bounds, column, UPPER)

cdef inline bint is_boxed(Bounds bounds, Column column) noexcept nogil:
    return has_bound(bounds, column, LOWER) and has_bound(bounds, column, UPPER)

cdef inline bint is_fixed(Bounds bounds, Column column) noexcept nogil:
    if not is_boxed(bounds, column):
        return False
    return D.equal(bound_value(bounds, column, LOWER), bound_value(bounds, column, UPPER))

# Whether `value` lies strictly outside the bound on that side.
cdef inline bint oversteps(Bounds bounds, Column column, Side side, const DeltaRational& value) noexcept nogil:
    cdef BoundId bound = bound_at(bounds, column, side)
    if bound == NO_BOUND:
        return False
    return D.less(bounds.stack[bound].value, value) if side == UPPER else D.less(value, bounds.stack[bound].value)

# Whether `value` lies strictly inside the bound on that side, if there is one.
cdef inline bint has_room(Bounds bounds, Column column, Side side, const DeltaRational& value) noexcept nogil:
    cdef BoundId bound = bound_at(bounds, column, side)
    if bound == NO_BOUND:
        return True
    return D.less(value, bounds.stack[bound].value) if side == UPPER else D.less(bounds.stack[bound].value, value)

cdef inline bint admits(Bounds bounds, Column column, const DeltaRational& value) noexcept nogil:
    return not oversteps(bounds, column, LOWER, value) and not oversteps(bounds, column, UPPER, value)
