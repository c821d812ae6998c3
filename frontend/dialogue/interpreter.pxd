from farkas.frontend.dialogue.outcome cimport Outcome
from farkas.frontend.dialogue.session cimport Session

cdef class Interpreter(Session):
    cdef object interpolation  # None until a script asks for an interpolant

    cdef Outcome outcome_for(self, str command, str answer, str option)
