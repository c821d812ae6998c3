cimport cython

from farkas.solver.support.containers cimport vector
from farkas.solver.support.hash_index cimport HashIndex

ctypedef int NameId

cdef enum:
    NONE = -1

cdef struct Name:
    int first  # in `letters`
    int length
    # What it means now, or NONE: indices that `Symbols` keeps up to date.
    int local
    int function
    int sort

@cython.final
cdef class Names:
    cdef vector[Name] entries
    cdef vector[char] letters
    cdef HashIndex index

    cdef NameId intern(self, const char* letters, int length) noexcept nogil
    cdef NameId intern_text(self, str text)
    cdef str text(self, NameId name)
    cdef void truncate(self, int size) noexcept nogil
