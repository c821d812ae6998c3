"""Integers of any size: the cases that leave the machine word. The fast paths are in integer.pxd."""

import cython
from cython.cimports.farkas.solver.numbers import gmp
from cython.cimports.farkas.solver.numbers.gmp import Mpz, Operation, View
from cython.cimports.farkas.solver.numbers.heap import spare_value, take_spare_cell
from cython.cimports.farkas.solver.numbers.integer import (
    Integer,
    add_overflows,
    big_value,
    is_small,
    of,
    small_value,
)
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libc.math import ldexp

WORD_BITS = 63
LARGEST_EXPONENT = cython.declare(cython.long, 250)  # keeps approximations, and products of a few, finite


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def view(a: Integer, room: cython.pointer[View]) -> cython.pointer[Mpz]:
    if not is_small(a):
        return big_value(a)
    value = small_value(a)
    room.limb = abs(value)
    room.value._mp_alloc = 0  # as GMP's MPZ_ROINIT_N does
    room.value._mp_size = (value > 0) - (value < 0)
    room.value._mp_d = cython.address(room.limb)
    return cython.address(room.value)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def taken(result: cython.pointer[Mpz]) -> Integer:
    """`result` is the heap's spare value."""
    word: cython.long = 0
    if gmp.mpz_size(result) <= 1 and gmp.mpz_fits_slong_p(result):
        value = gmp.mpz_get_si(result)
        if not add_overflows(value, value, cython.address(word)):
            return Integer(word)
    return Integer(cython.cast(cython.long, take_spare_cell()) + 1)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def computed(operation: Operation, a: Integer, b: Integer) -> Integer:
    rooms = cython.declare(View[2])
    result = spare_value()
    operation(result, view(a, rooms), view(b, rooms + 1))
    return taken(result)


def big_of(value: cython.long) -> Integer:
    result = spare_value()
    gmp.mpz_set_si(result, value)
    return taken(result)


def big_add(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_add, a, b)


def big_subtract(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_sub, a, b)


def big_multiply(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_mul, a, b)


def big_add_product(a: Integer, b: Integer, c: Integer) -> Integer:
    rooms = cython.declare(View[2])
    result = spare_value()
    gmp.mpz_mul(result, view(b, rooms), view(c, rooms + 1))
    gmp.mpz_add(result, result, view(a, rooms))
    return taken(result)


def big_divide_exactly(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_divexact, a, b)


def big_floor_divide(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_fdiv_q, a, b)


def big_modulo(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_fdiv_r, a, b)


def big_gcd(a: Integer, b: Integer) -> Integer:
    return computed(gmp.mpz_gcd, a, b)


def big_compare(a: Integer, b: Integer) -> cython.int:
    rooms = cython.declare(View[2])
    order = gmp.mpz_cmp(view(a, rooms), view(b, rooms + 1))
    return (order > 0) - (order < 0)


def big_ratio(a: Integer, b: Integer) -> cython.double:
    rooms = cython.declare(View[2])
    a_exponent: cython.long = 0
    b_exponent: cython.long = 0
    a_fraction = gmp.mpz_get_d_2exp(cython.address(a_exponent), view(a, rooms))
    b_fraction = gmp.mpz_get_d_2exp(cython.address(b_exponent), view(b, rooms + 1))
    exponent = max(-LARGEST_EXPONENT, min(a_exponent - b_exponent, LARGEST_EXPONENT))
    return ldexp(a_fraction / b_fraction, exponent)


def from_digits(digits: cython.p_const_char, base: cython.int) -> Integer:
    """`digits` is a valid numeral that ends in a zero byte."""
    result = spare_value()
    gmp.mpz_set_str(result, digits, base)
    return taken(result)


def from_python(value: object) -> Integer:
    if value.bit_length() < WORD_BITS:
        return of(value)
    digits = format(value, "x").encode()
    return from_digits(digits, 16)


def to_python(a: Integer) -> object:
    if is_small(a):
        return small_value(a)
    digits = cython.declare(vector[cython.char])
    digits.resize(gmp.mpz_sizeinbase(big_value(a), 16) + 2)
    return int(gmp.mpz_get_str(digits.data(), 16, big_value(a)), 16)
