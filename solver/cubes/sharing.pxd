cimport cython

from farkas.solver.cubes.glossary cimport Glossary
from farkas.solver.sat.engine cimport Engine
from farkas.solver.sat.hooks cimport Recorder
from farkas.solver.sat.literal cimport Literal
from farkas.solver.support.containers cimport vector
from farkas.solver.terms.packing cimport Packer, Unpacker

@cython.final
cdef class Sharing(Recorder):
    cdef Glossary glossary
    cdef Engine engine
    cdef vector[vector[Literal]] learned  # since the last turn, by size: their literals in a row
    cdef int units_seen  # a position on the trail
    cdef int given, taken  # clauses, in the latest turn
    cdef vector[int] words  # of a parcel

    cdef bint take(self, int* clause, int size, Unpacker unpacker) except -1
    cdef bint give(self, Literal* clause, int size, Packer packer) except -1
