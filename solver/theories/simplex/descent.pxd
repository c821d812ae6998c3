cimport cython

from farkas.solver.numbers.accumulator cimport Accumulator
from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.support.containers cimport vector
from farkas.solver.theories.forms cimport Column
from farkas.solver.theories.simplex.bounds cimport Bounds, Side
from farkas.solver.theories.simplex.tableau cimport Tableau

# Move `entering` until `blocking` reaches its bound on `side`. The two are the same column if nothing else blocks.
cdef struct Step:
    Column entering
    Column blocking
    Side side
    int position  # of `entering` in the row of `blocking`

# Where a column passes a bound, and by how much the infeasibility falls more slowly from there on.
cdef struct Breakpoint:
    double distance
    double slope
    int row_size
    Step step

@cython.final
cdef class Descent:
    cdef Tableau tableau
    cdef Bounds bounds
    cdef vector[DeltaRational]* values
    cdef vector[double] gains  # by column: how fast raising it lowers the infeasibility
    cdef vector[Column] touched
    cdef vector[Breakpoint] breakpoints
    cdef Accumulator sum

    cdef Step choose(self, vector[Column]* violated) noexcept nogil
    cdef bint prove_stuck(self, vector[Column]* violated) noexcept nogil
    cdef double length_squared(self, Column column) noexcept nogil
    cdef Step line_search(self, Column entering, double gain) noexcept nogil
    cdef void add_breakpoint(self, Step step, double rate, int row_size) noexcept nogil

cdef inline bint comes_first(const Breakpoint& first, const Breakpoint& second) noexcept nogil:
    if first.distance != second.distance:
        return first.distance < second.distance
    if first.row_size != second.row_size:
        return first.row_size < second.row_size
    return first.step.blocking < second.step.blocking
