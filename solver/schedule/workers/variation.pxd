from farkas.solver.sat.engine cimport Engine
from farkas.solver.theories.arithmetic cimport Arithmetic

cdef void vary(Engine engine, object role) except *
cdef void reseed(Arithmetic theory, long seed) except *
