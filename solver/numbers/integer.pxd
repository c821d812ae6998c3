# Cimported as `Z`. The word-sized case of each operation is inline; the rest is in integer.py.

from libc.stdint cimport uint64_t

from farkas.solver.numbers.gmp cimport Mpz, mpz_fdiv_ui, mpz_sgn, mpz_sizeinbase
from farkas.solver.numbers.heap cimport Cell
from farkas.solver.support.checks cimport CHECKED, require

cdef extern from * nogil:
    bint add_overflows "__builtin_saddl_overflow"(long, long, long*)
    bint subtract_overflows "__builtin_ssubl_overflow"(long, long, long*)
    bint multiply_overflows "__builtin_smull_overflow"(long, long, long*)
    int trailing_zeros "__builtin_ctzl"(unsigned long)
    int leading_zeros "__builtin_clzl"(unsigned long)

# An even word is twice the value. An odd word points to a cell, and only if the value needs one.
cdef struct Integer:
    long word

cdef Integer big_of(long value) noexcept nogil
cdef Integer big_add(Integer a, Integer b) noexcept nogil
cdef Integer big_subtract(Integer a, Integer b) noexcept nogil
cdef Integer big_multiply(Integer a, Integer b) noexcept nogil
cdef Integer big_add_product(Integer a, Integer b, Integer c) noexcept nogil
cdef Integer big_divide_exactly(Integer a, Integer b) noexcept nogil
cdef Integer big_floor_divide(Integer a, Integer b) noexcept nogil
cdef Integer big_modulo(Integer a, Integer b) noexcept nogil
cdef Integer big_gcd(Integer a, Integer b) noexcept nogil
cdef int big_compare(Integer a, Integer b) noexcept nogil
cdef double big_ratio(Integer a, Integer b) noexcept nogil
cdef Integer from_digits(const char* digits, int base) noexcept nogil
cdef Integer from_python(object value) except *
cdef object to_python(Integer a)

cdef inline Integer _word(long word) noexcept nogil:
    cdef Integer result
    result.word = word
    return result

cdef inline bint is_small(Integer a) noexcept nogil:
    return not a.word & 1

cdef inline bint both_small(Integer a, Integer b) noexcept nogil:
    return not (a.word | b.word) & 1

cdef inline long small_value(Integer a) noexcept nogil:
    return a.word >> 1

cdef inline Mpz* big_value(Integer a) noexcept nogil:
    cdef Mpz* value = &(<Cell*>(a.word - 1)).value
    if CHECKED:
        require(mpz_sgn(value) != 0, "a live number has an owner")
    return value

cdef inline void mark(Integer a) noexcept nogil:
    if not is_small(a):
        (<Cell*>(a.word - 1)).marked = True

cdef inline Integer of(long value) noexcept nogil:
    cdef long word
    return big_of(value) if add_overflows(value, value, &word) else _word(word)

cdef inline bint is_zero(Integer a) noexcept nogil:
    return a.word == 0

cdef inline bint is_one(Integer a) noexcept nogil:
    return a.word == 2

cdef inline bint is_unit(Integer a) noexcept nogil:
    return a.word == 2 or a.word == -2

cdef inline int sign(Integer a) noexcept nogil:
    return (a.word > 0) - (a.word < 0) if is_small(a) else mpz_sgn(big_value(a))

cdef inline bint is_positive(Integer a) noexcept nogil:
    return a.word > 0 if is_small(a) else mpz_sgn(big_value(a)) > 0

cdef inline int compare(Integer a, Integer b) noexcept nogil:
    return (a.word > b.word) - (a.word < b.word) if both_small(a, b) else big_compare(a, b)

cdef inline bint less(Integer a, Integer b) noexcept nogil:
    return a.word < b.word if both_small(a, b) else big_compare(a, b) < 0

cdef inline bint equal(Integer a, Integer b) noexcept nogil:
    return a.word == b.word or (a.word & b.word & 1 and big_compare(a, b) == 0)

cdef inline Integer add(Integer a, Integer b) noexcept nogil:
    cdef long word
    if both_small(a, b) and not add_overflows(a.word, b.word, &word):
        return _word(word)
    return big_add(a, b)

cdef inline Integer subtract(Integer a, Integer b) noexcept nogil:
    cdef long word
    if both_small(a, b) and not subtract_overflows(a.word, b.word, &word):
        return _word(word)
    return big_subtract(a, b)

cdef inline Integer negate(Integer a) noexcept nogil:
    return subtract(_word(0), a)

cdef inline Integer absolute(Integer a) noexcept nogil:
    return a if is_positive(a) else negate(a)

cdef inline Integer multiply(Integer a, Integer b) noexcept nogil:
    cdef long word
    if both_small(a, b) and not multiply_overflows(small_value(a), b.word, &word):
        return _word(word)
    return big_multiply(a, b)

# a + b * c
cdef inline Integer add_product(Integer a, Integer b, Integer c) noexcept nogil:
    cdef long word
    if (not (a.word | b.word | c.word) & 1 and not multiply_overflows(small_value(b), c.word, &word)
            and not add_overflows(a.word, word, &word)):
        return _word(word)
    return big_add_product(a, b, c)

cdef inline Integer divide_exactly(Integer a, Integer b) noexcept nogil:
    if is_one(b):
        return a
    return of(a.word // b.word) if both_small(a, b) else big_divide_exactly(a, b)

cdef inline Integer floor_divide(Integer a, Integer b) noexcept nogil:
    if both_small(a, b):
        return of(a.word // b.word - (a.word % b.word != 0 and (a.word ^ b.word) < 0))
    return big_floor_divide(a, b)

# The remainder in [0, b), for positive b.
cdef inline Integer modulo(Integer a, Integer b) noexcept nogil:
    cdef long word
    if both_small(a, b):
        word = a.word % b.word
        return _word(word + b.word if word < 0 else word)
    return big_modulo(a, b)

cdef inline Integer gcd(Integer a, Integer b) noexcept nogil:
    if not both_small(a, b):
        return big_gcd(a, b)
    cdef long x = abs(small_value(a)), y = abs(small_value(b))
    if x < y:
        x, y = y, x
    if y <= 1:
        return of(1 if y else x)
    x %= y  # one division evens the sizes; Stein's shifts are faster from there
    if x == 0:
        return of(y)
    cdef int twos = trailing_zeros(x | y)
    y >>= trailing_zeros(y)
    while x != 0:
        x >>= trailing_zeros(x)
        x, y = abs(x - y), min(x, y)
    return of(y << twos)

cdef inline Integer lcm(Integer a, Integer b) noexcept nogil:
    return absolute(multiply(a, divide_exactly(b, gcd(a, b))))

# About a / b, for heuristics.
cdef inline double ratio(Integer a, Integer b) noexcept nogil:
    return <double>a.word / <double>b.word if both_small(a, b) else big_ratio(a, b)

cdef inline long bit_length(Integer a) noexcept nogil:
    if is_small(a):
        return 63 - leading_zeros(2 * <unsigned long>abs(small_value(a)) + 1)
    return mpz_sizeinbase(big_value(a), 2)

cdef inline uint64_t fingerprint(Integer a) noexcept nogil:
    return a.word if is_small(a) else mpz_fdiv_ui(big_value(a), 0xFFFFFFFFFFFFFFC5UL)
