from farkas.solver.numbers.gmp cimport Mpz

cdef struct Cell:
    Mpz value
    bint marked

cdef class NumberOwner:
    cdef int slot

    # Marks every number that the object holds, and returns about how many it looked at.
    cdef long mark_numbers(self) noexcept nogil

cdef Cell* take_cell(Mpz* value) noexcept nogil
cdef long collect_garbage() noexcept nogil
