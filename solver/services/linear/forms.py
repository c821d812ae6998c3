"""Linear forms: dictionaries from leaves to whole coefficients other than 0. They are never changed."""

from math import gcd

import cython

Form = dict[int, int]
ONE = 0  # the leaf whose coefficient is the constant


@cython.ccall
def scaled(form: dict[int, int], factor: int) -> dict[int, int]:
    return {leaf: coefficient * factor for leaf, coefficient in form.items()} if factor else {}


@cython.ccall
def combined(
    first: dict[int, int], first_factor: int, second: dict[int, int], second_factor: int
) -> dict[int, int]:
    total = first.copy() if first_factor == 1 else scaled(first, first_factor)
    for leaf, coefficient in second.items():
        if summed := total.get(leaf, 0) + coefficient * second_factor:
            total[leaf] = summed
        else:
            total.pop(leaf, None)
    return total


@cython.ccall
def cancelled(form: dict[int, int], pivot: dict[int, int], leaf: int) -> dict[int, int]:
    """A positive multiple of the form, plus the multiple of the pivot that removes the leaf."""
    own, other = form[leaf], pivot[leaf]
    common = gcd(own, other) if other > 0 else -gcd(own, other)
    return combined(form, other // common, pivot, -own // common)


@cython.ccall
def shifted(form: dict[int, int], amount: int) -> dict[int, int]:
    return combined(form, 1, {ONE: amount}, 1)


@cython.ccall
def content(form: dict[int, int]) -> int:
    """The greatest common divisor of all but the constant; 0 if the form is constant."""
    return gcd(*[coefficient for leaf, coefficient in form.items() if leaf])


@cython.ccall
def divided(form: dict[int, int], divisor: int) -> dict[int, int]:
    """Exactly, but for the constant, which is rounded up."""
    if divisor == 1:
        return form
    quotient = {leaf: -(-coefficient // divisor) for leaf, coefficient in form.items()}
    if quotient.get(ONE) == 0:
        del quotient[ONE]
    return quotient


@cython.ccall
def direction(form: dict[int, int], divisor: int) -> tuple[tuple[int, int], ...]:
    """A key that parallel forms share, if the divisor is their `content`."""
    return tuple(sorted([(leaf, coefficient // divisor) for leaf, coefficient in form.items() if leaf]))
