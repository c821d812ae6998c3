# A seeded generator (Knuth's 64-bit linear congruential one), so that runs repeat exactly.

from libc.stdint cimport uint64_t

ctypedef uint64_t RandomState

cdef inline int random_below(RandomState* state, int bound) noexcept nogil:
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return <int>(((state[0] >> 32) * <uint64_t>bound) >> 32)
