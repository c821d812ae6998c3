cimport cython

# One attribute for each row of SETTINGS in settings.py.
@cython.final
cdef class Settings:
    cdef public long random_seed
