cimport cython

from farkas.frontend.process.limits cimport Limits, Observer
from farkas.solver.support.statistics cimport Statistics

cdef enum:
    LONGEST_LINE = 400

@cython.final
cdef class Progress(Observer):
    cdef Limits limits
    cdef Statistics statistics
    cdef double began  # the check under way
    cdef double due  # the next line
    cdef bint is_relaying  # the search is in other processes, and the counters here stand still
    cdef char line[LONGEST_LINE]
    cdef int length

    cdef bint take_if_due(self) noexcept nogil
    cdef void report(self, const char* state) noexcept nogil
    cdef void add_counters(self) noexcept nogil
    cdef void add_count(self, long count, const char* unit) noexcept nogil
    cdef void add_number(self, long number) noexcept nogil
    cdef void add_text(self, const char* text) noexcept nogil
