"""The values of numerals and decimals."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Sort, TermStore
from cython.cimports.libc.string import memchr

from farkas.parser import unsupported

WORD_DIGITS = cython.declare(cython.int, 18)  # so many always fit a machine word

LONGEST_NUMERAL = cython.declare(cython.int, unsupported.LONGEST_NUMERAL)


def is_negative_number(text: cython.p_const_char, length: cython.int) -> cython.bint:
    """Whether a symbol looks like `-3` or `-0.5`, which Z3 reads as numbers."""
    points: cython.int = 0
    for position in range(1, length):
        if text[position] == ord(".") and position > 1:
            points += 1
        elif not ord("0") <= text[position] <= ord("9"):
            return False
    return length > 1 and text[0] == ord("-") and points <= 1


def value_of(text: cython.p_const_char, length: cython.int) -> Rational:
    """`text` is digits with at most one point among them."""
    if length > WORD_DIGITS:
        return long_value_of(text, length)
    digits: cython.long = 0
    scale: cython.long = 0
    for position in range(length):
        if text[position] == ord("."):
            scale = 1
        else:
            digits = 10 * digits + (text[position] - ord("0"))
            scale *= 10
    return Q.of(digits) if scale <= 1 else Q.fraction(Z.of(digits), Z.of(scale))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def long_value_of(text: cython.p_const_char, length: cython.int) -> Rational:
    digits = cython.declare(vector[cython.char])
    scale = cython.declare(vector[cython.char])
    for position in range(length):
        if text[position] == ord("."):
            scale.push_back(ord("1"))
            scale.resize(length - position, ord("0"))
        else:
            digits.push_back(text[position])
    digits.push_back(0)
    numerator = Z.from_digits(digits.data(), 10)
    if scale.empty():
        return Q.whole(numerator)
    scale.push_back(0)
    return Q.fraction(numerator, Z.from_digits(scale.data(), 10))


def term_for(
    terms: TermStore,
    text: cython.p_const_char,
    length: cython.int,
    is_negative: cython.bint,
    is_real: cython.bint,
) -> cython.int:
    """Or an unsupported feature. A decimal is Real in any case."""
    if length > LONGEST_NUMERAL:
        return unsupported.LONG_NUMERAL
    value = value_of(text, length)
    sort: Sort = Sort.REAL if is_real or memchr(text, ord("."), length) != cython.NULL else Sort.INT
    return terms.number(Q.negate(value) if is_negative else value, sort)
