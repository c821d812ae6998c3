from farkas.solver.numbers.delta cimport DeltaRational
from farkas.solver.numbers.heap cimport NumberOwner
from farkas.solver.sat.trail cimport Trail
from farkas.solver.support.statistics cimport Statistics
from farkas.solver.theories.forms cimport Column

cdef class Pacing(NumberOwner):
    cdef bint postpones_check(self, Trail trail) noexcept nogil
    cdef DeltaRational improved_value(self, Column column) noexcept nogil
    cdef void report(self, Statistics statistics)
