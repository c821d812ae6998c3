cimport cython
from libc.stdint cimport uint32_t, uint64_t

from farkas.solver.support.containers cimport vector

ctypedef uint32_t Hash

cdef struct Link:
    Hash hash
    int older

@cython.final
cdef class HashIndex:
    cdef vector[int] buckets
    cdef vector[Link] links

    cdef int add(self, Hash hash) noexcept nogil
    cdef void truncate(self, int size) noexcept nogil
    cdef void link(self, int entry) noexcept nogil

cdef inline Hash mix(Hash hash, uint64_t value) noexcept nogil:
    return <Hash>(((value ^ (value >> 32) ^ (<uint64_t>hash << 27) ^ hash) * 0x9E3779B97F4A7C15ULL) >> 32) + 1

cdef inline int _skip_to(HashIndex index, int entry, Hash hash) noexcept nogil:
    while entry >= 0 and index.links[entry].hash != hash:
        entry = index.links[entry].older
    return entry

# The newest entry with this hash, then the next older one; -1 when there is none.
cdef inline int first_candidate(HashIndex index, Hash hash) noexcept nogil:
    return _skip_to(index, index.buckets[hash & (index.buckets.size() - 1)], hash)

cdef inline int next_candidate(HashIndex index, int entry) noexcept nogil:
    return _skip_to(index, index.links[entry].older, index.links[entry].hash)
