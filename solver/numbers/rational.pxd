# Cimported as `Q`. Whole numbers take the inline path; fractions are in rational.py.

from libc.stdint cimport uint64_t

from farkas.solver.numbers cimport integer as Z
from farkas.solver.numbers.integer cimport Integer

# In lowest terms, with a positive denominator.
cdef struct Rational:
    Integer numerator
    Integer denominator

cdef Rational fraction(Integer numerator, Integer denominator) noexcept nogil
cdef Rational add_fractions(Rational a, Rational b) noexcept nogil
cdef Rational multiply_fractions(Rational a, Rational b) noexcept nogil
cdef Rational from_python(object value) except *
cdef object to_python(Rational a)

cdef inline Rational reduced(Integer numerator, Integer denominator) noexcept nogil:
    cdef Rational result
    result.numerator = numerator
    result.denominator = denominator
    return result

cdef inline Rational whole(Integer value) noexcept nogil:
    return reduced(value, Z.of(1))

cdef inline Rational of(long value) noexcept nogil:
    return whole(Z.of(value))

cdef inline void mark(Rational a) noexcept nogil:
    Z.mark(a.numerator)
    Z.mark(a.denominator)

cdef inline bint is_whole(Rational a) noexcept nogil:
    return Z.is_one(a.denominator)

cdef inline bint is_zero(Rational a) noexcept nogil:
    return Z.is_zero(a.numerator)

cdef inline bint is_one(Rational a) noexcept nogil:
    return Z.is_one(a.numerator) and is_whole(a)

cdef inline int sign(Rational a) noexcept nogil:
    return Z.sign(a.numerator)

cdef inline bint equal(Rational a, Rational b) noexcept nogil:
    return Z.equal(a.numerator, b.numerator) and Z.equal(a.denominator, b.denominator)

cdef inline int compare(Rational a, Rational b) noexcept nogil:
    if a.denominator.word == b.denominator.word:
        return Z.compare(a.numerator, b.numerator)
    return Z.compare(Z.multiply(a.numerator, b.denominator), Z.multiply(b.numerator, a.denominator))

cdef inline bint less(Rational a, Rational b) noexcept nogil:
    return compare(a, b) < 0

cdef inline Rational negate(Rational a) noexcept nogil:
    return reduced(Z.negate(a.numerator), a.denominator)

cdef inline Rational absolute(Rational a) noexcept nogil:
    return reduced(Z.absolute(a.numerator), a.denominator)

cdef inline Rational invert(Rational a) noexcept nogil:
    if Z.is_positive(a.numerator):
        return reduced(a.denominator, a.numerator)
    return reduced(Z.negate(a.denominator), Z.negate(a.numerator))

cdef inline Rational add(Rational a, Rational b) noexcept nogil:
    if is_whole(a) and is_whole(b):
        return whole(Z.add(a.numerator, b.numerator))
    return add_fractions(a, b)

cdef inline Rational subtract(Rational a, Rational b) noexcept nogil:
    return add(a, negate(b))

cdef inline Rational multiply(Rational a, Rational b) noexcept nogil:
    if is_whole(a) and is_whole(b):
        return whole(Z.multiply(a.numerator, b.numerator))
    return multiply_fractions(a, b)

cdef inline Rational divide(Rational a, Rational b) noexcept nogil:
    return multiply(a, invert(b))

# a + b * c
cdef inline Rational add_product(Rational a, Rational b, Rational c) noexcept nogil:
    return a if is_zero(c) else add(a, multiply(b, c))

cdef inline Integer floor(Rational a) noexcept nogil:
    return a.numerator if is_whole(a) else Z.floor_divide(a.numerator, a.denominator)

cdef inline Integer ceiling(Rational a) noexcept nogil:
    return a.numerator if is_whole(a) else Z.add(floor(a), Z.of(1))

cdef inline Integer nearest(Rational a) noexcept nogil:
    return Z.floor_divide(Z.add_product(a.denominator, Z.of(2), a.numerator), Z.add(a.denominator, a.denominator))

cdef inline Rational fractional_part(Rational a) noexcept nogil:
    return reduced(Z.modulo(a.numerator, a.denominator), a.denominator)

cdef inline double approximate(Rational a) noexcept nogil:
    return Z.ratio(a.numerator, a.denominator)

cdef inline long bit_length(Rational a) noexcept nogil:
    return Z.bit_length(a.numerator) + Z.bit_length(a.denominator)

cdef inline uint64_t fingerprint(Rational a) noexcept nogil:
    return Z.fingerprint(a.numerator) * 1000003 + Z.fingerprint(a.denominator)
