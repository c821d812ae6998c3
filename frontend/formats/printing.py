"""Values, models and statistics in SMT-LIB's notation."""

import cython
from cython.cimports.farkas.solver.numbers import gmp, integer as Z
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.store import Sort

from farkas.parser.spelling import SYMBOL_CHARACTERS, quoted_symbol


def digits(number: int) -> str:
    """By GMP, since Python's own conversion is quadratic and refuses long numbers."""
    value = Z.from_python(number)
    if Z.is_small(value):
        return str(number)
    text = cython.declare(vector[cython.char])
    text.resize(gmp.mpz_sizeinbase(Z.big_value(value), 10) + 2)
    return gmp.mpz_get_str(text.data(), 10, Z.big_value(value)).decode()


def value_text(value: object, sort: cython.int) -> str:
    """`value` is a bool, an int or a Fraction. Some clients insist on a Real being written with decimals."""
    if sort == Sort.BOOL:
        return "true" if value else "false"
    text = digits(abs(value.numerator))
    if sort == Sort.REAL:
        text = f"{text}.0" if value.denominator == 1 else f"(/ {text}.0 {digits(value.denominator)}.0)"
    return f"(- {text})" if value.numerator < 0 else text


def definition_text(name: str, argument_sorts: list[str], sort: str, body: str, prefix: str = "x!") -> str:
    parameters = [f"({prefix}{position} {argument})" for position, argument in enumerate(argument_sorts)]
    return listed(["define-fun", quoted_symbol(name), listed(parameters), sort, body])


def by_zero_text(results: list[tuple[object, object]], sort: int) -> str:
    """The body of `div0`, `mod0` or `/0` as Z3 writes it: a result for some dividends, and else 0."""
    zero = value_text(0, sort)
    cases = [
        f"(ite (and (= x!0 {value_text(dividend, sort)}) (= x!1 {zero})) {value_text(result, sort)} "
        for dividend, result in results
    ]
    return "".join(cases) + zero + ")" * len(cases)


def listed(members: list[str]) -> str:
    return f"({' '.join(members)})"


def listed_in_lines(members: list[str]) -> str:
    return "\n  ".join(["(", *members]) + "\n)"


def keyword(name: str) -> str:
    """A counter's name may end in a colon and any symbol. A keyword has no quotes, so that gets %-escapes."""
    counter, colon, subject = name.partition(":")
    escaped = [
        chr(byte) if chr(byte) in SYMBOL_CHARACTERS and chr(byte) != "%" else f"%{byte:02X}"
        for byte in subject.encode("utf-8", "surrogateescape")
    ]
    return f":{counter}.{''.join(escaped)}" if colon else f":{counter}"


def attributes(statistics: dict[str, int | float]) -> list[str]:
    return [
        f"{keyword(name)} {value:.3f}" if isinstance(value, float) else f"{keyword(name)} {value}"
        for name, value in statistics.items()
    ]
