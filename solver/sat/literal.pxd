ctypedef int Variable
ctypedef int Literal  # twice the variable, plus one if negated

cdef enum:
    TRUE_LITERAL = 0  # variable 0 is always true
    FALSE_LITERAL = 1
    NO_LITERAL = -1

cdef inline Literal positive(Variable variable) noexcept nogil:
    return variable << 1

cdef inline Literal negate(Literal literal) noexcept nogil:
    return literal ^ 1

cdef inline Variable variable_of(Literal literal) noexcept nogil:
    return literal >> 1

cdef inline bint is_negated(Literal literal) noexcept nogil:
    return literal & 1
