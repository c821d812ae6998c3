"""Integers of any size: the cases that leave the machine word. The fast paths are in integer.pxd."""

import cython
from cython.cimports.farkas.solver.numbers import gmp
from cython.cimports.farkas.solver.numbers.gmp import Mpz, mp_limb_t
from cython.cimports.farkas.solver.numbers.heap import take_cell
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

result = cython.declare(cython.pointer[Mpz])
registers = cython.declare(Mpz[3])  # read-only views of two small operands, then the result
view_limbs = cython.declare(mp_limb_t[2])
result = cython.address(registers[2])
gmp.mpz_init(result)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def view(a: Integer, register: cython.int) -> cython.pointer[Mpz]:
    if not is_small(a):
        return big_value(a)
    value = small_value(a)
    view_limbs[register] = abs(value)
    size: cython.int = (value > 0) - (value < 0)
    gmp.mpz_roinit_n(cython.address(registers[register]), cython.address(view_limbs[register]), size)
    return cython.address(registers[register])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def take_result() -> Integer:
    word: cython.long = 0
    if gmp.mpz_size(result) <= 1 and gmp.mpz_fits_slong_p(result):
        value = gmp.mpz_get_si(result)
        if not add_overflows(value, value, cython.address(word)):
            return Integer(word)
    return Integer(cython.cast(cython.long, take_cell(result)) + 1)


def big_of(value: cython.long) -> Integer:
    gmp.mpz_set_si(result, value)
    return take_result()


def big_add(a: Integer, b: Integer) -> Integer:
    gmp.mpz_add(result, view(a, 0), view(b, 1))
    return take_result()


def big_subtract(a: Integer, b: Integer) -> Integer:
    gmp.mpz_sub(result, view(a, 0), view(b, 1))
    return take_result()


def big_multiply(a: Integer, b: Integer) -> Integer:
    gmp.mpz_mul(result, view(a, 0), view(b, 1))
    return take_result()


def big_add_product(a: Integer, b: Integer, c: Integer) -> Integer:
    gmp.mpz_mul(result, view(b, 0), view(c, 1))
    gmp.mpz_add(result, result, view(a, 0))
    return take_result()


def big_divide_exactly(a: Integer, b: Integer) -> Integer:
    gmp.mpz_divexact(result, view(a, 0), view(b, 1))
    return take_result()


def big_floor_divide(a: Integer, b: Integer) -> Integer:
    gmp.mpz_fdiv_q(result, view(a, 0), view(b, 1))
    return take_result()


def big_modulo(a: Integer, b: Integer) -> Integer:
    gmp.mpz_fdiv_r(result, view(a, 0), view(b, 1))
    return take_result()


def big_gcd(a: Integer, b: Integer) -> Integer:
    gmp.mpz_gcd(result, view(a, 0), view(b, 1))
    return take_result()


def big_compare(a: Integer, b: Integer) -> cython.int:
    order = gmp.mpz_cmp(view(a, 0), view(b, 1))
    return (order > 0) - (order < 0)


def big_ratio(a: Integer, b: Integer) -> cython.double:
    a_exponent: cython.long = 0
    b_exponent: cython.long = 0
    a_fraction = gmp.mpz_get_d_2exp(cython.address(a_exponent), view(a, 0))
    b_fraction = gmp.mpz_get_d_2exp(cython.address(b_exponent), view(b, 1))
    exponent = max(-LARGEST_EXPONENT, min(a_exponent - b_exponent, LARGEST_EXPONENT))
    return ldexp(a_fraction / b_fraction, exponent)


def from_digits(digits: cython.p_const_char, base: cython.int) -> Integer:
    """`digits` is a valid numeral that ends in a zero byte."""
    gmp.mpz_set_str(result, digits, base)
    return take_result()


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
