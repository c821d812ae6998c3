"""Rationals: the operations on true fractions, with Knuth's small common divisors (TAOCP 4.5.1)."""

from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.numbers.rational import Rational, is_whole, is_zero, reduced


def fraction(numerator: Integer, denominator: Integer) -> Rational:
    common = Z.gcd(numerator, denominator)
    if not Z.is_positive(denominator):
        common = Z.negate(common)
    return reduced(Z.divide_exactly(numerator, common), Z.divide_exactly(denominator, common))


def add_fractions(a: Rational, b: Rational) -> Rational:
    if is_whole(a):
        return reduced(Z.add_product(b.numerator, a.numerator, b.denominator), b.denominator)
    if is_whole(b):
        return reduced(Z.add_product(a.numerator, b.numerator, a.denominator), a.denominator)
    if Z.equal(a.denominator, b.denominator):
        return fraction(Z.add(a.numerator, b.numerator), a.denominator)
    shared = Z.gcd(a.denominator, b.denominator)
    a_rest = Z.divide_exactly(a.denominator, shared)
    b_rest = Z.divide_exactly(b.denominator, shared)
    numerator = Z.add_product(Z.multiply(a.numerator, b_rest), b.numerator, a_rest)
    common = Z.gcd(numerator, shared)
    denominator = Z.multiply(a_rest, Z.divide_exactly(b.denominator, common))
    return reduced(Z.divide_exactly(numerator, common), denominator)


def multiply_fractions(a: Rational, b: Rational) -> Rational:
    if is_zero(a):
        return a
    if is_zero(b):
        return b
    down = Z.gcd(a.numerator, b.denominator)
    up = Z.gcd(b.numerator, a.denominator)
    return reduced(
        Z.multiply(Z.divide_exactly(a.numerator, down), Z.divide_exactly(b.numerator, up)),
        Z.multiply(Z.divide_exactly(a.denominator, up), Z.divide_exactly(b.denominator, down)),
    )


def from_python(value: object) -> Rational:
    """From an `int` or a `Fraction`."""
    numerator, denominator = value.as_integer_ratio()
    return reduced(Z.from_python(numerator), Z.from_python(denominator))


def to_python(a: Rational) -> object:
    """An `int` if the number is whole, else a `Fraction`."""
    if is_whole(a):
        return Z.to_python(a.numerator)
    from fractions import Fraction  # slow to import, and most runs never need it

    return Fraction(Z.to_python(a.numerator), Z.to_python(a.denominator))
