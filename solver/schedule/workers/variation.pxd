from farkas.solver.sat.engine cimport Engine

cdef void vary(Engine engine, object role) except *
