# Cimported as `D`. Numbers c + kδ for an infinitesimal δ > 0, which turn x < c into x <= c - δ.

from farkas.solver.numbers cimport integer as Z, rational as Q
from farkas.solver.numbers.integer cimport Integer
from farkas.solver.numbers.rational cimport Rational

cdef struct DeltaRational:
    Rational real
    Rational delta

cdef inline DeltaRational make(Rational real, Rational delta) noexcept nogil:
    cdef DeltaRational result
    result.real = real
    result.delta = delta
    return result

cdef inline DeltaRational exactly(Rational real) noexcept nogil:
    return make(real, Q.of(0))

cdef inline DeltaRational whole(Integer value) noexcept nogil:
    return exactly(Q.whole(value))

cdef inline DeltaRational of(long value) noexcept nogil:
    return exactly(Q.of(value))

cdef inline void mark(const DeltaRational& a) noexcept nogil:
    Q.mark(a.real)
    Q.mark(a.delta)

cdef inline bint is_whole(const DeltaRational& a) noexcept nogil:
    return Q.is_whole(a.real) and Q.is_zero(a.delta)

cdef inline int sign(const DeltaRational& a) noexcept nogil:
    return Q.sign(a.delta) if Q.is_zero(a.real) else Q.sign(a.real)

cdef inline bint equal(const DeltaRational& a, const DeltaRational& b) noexcept nogil:
    return Q.equal(a.real, b.real) and Q.equal(a.delta, b.delta)

cdef inline bint less(const DeltaRational& a, const DeltaRational& b) noexcept nogil:
    cdef int order = Q.compare(a.real, b.real)
    return order < 0 if order else Q.less(a.delta, b.delta)

cdef inline DeltaRational add(const DeltaRational& a, const DeltaRational& b) noexcept nogil:
    return make(Q.add(a.real, b.real), Q.add(a.delta, b.delta))

cdef inline DeltaRational subtract(const DeltaRational& a, const DeltaRational& b) noexcept nogil:
    return make(Q.subtract(a.real, b.real), Q.subtract(a.delta, b.delta))

cdef inline DeltaRational scale(const DeltaRational& a, Rational factor) noexcept nogil:
    return make(Q.multiply(a.real, factor), Q.multiply(a.delta, factor))

# a + factor * b
cdef inline DeltaRational add_product(
    const DeltaRational& a, Rational factor, const DeltaRational& b
) noexcept nogil:
    return make(Q.add_product(a.real, factor, b.real), Q.add_product(a.delta, factor, b.delta))

cdef inline Integer floor(const DeltaRational& a) noexcept nogil:
    if Q.is_whole(a.real) and Q.sign(a.delta) < 0:
        return Z.subtract(a.real.numerator, Z.of(1))
    return Q.floor(a.real)

cdef inline Integer ceiling(const DeltaRational& a) noexcept nogil:
    if Q.is_whole(a.real) and Q.sign(a.delta) > 0:
        return Z.add(a.real.numerator, Z.of(1))
    return Q.ceiling(a.real)
