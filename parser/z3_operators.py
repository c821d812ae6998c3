"""Operators that only Z3 has, spelled out in those of the standard. Loaded when a script uses one.

So the solver, proofs and the checker never see them. They are in no symbol table either, which is why a
script's own `rem` wins. Each method returns a term or an unsupported feature.
"""

import cython
from cython.cimports.farkas.parser import numerals
from cython.cimports.farkas.parser.driver import Driver, Item
from cython.cimports.farkas.parser.lexer import Token
from cython.cimports.farkas.parser.operators import Operators
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import Function, is_numeric
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    TRUE_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    constant_value,
    is_constant,
)

from farkas.parser import unsupported
from farkas.parser.errors import ScriptError, counted

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

LONGEST_EXPONENT = 62  # bits
LONGEST_RADICAND = 4096  # bits
RELATIONS = {
    "at-most": Kind.LESS_EQUAL,
    "at-least": Kind.GREATER_EQUAL,
    "pble": Kind.LESS_EQUAL,
    "pbge": Kind.GREATER_EQUAL,
    "pbeq": Kind.EQUAL,
}


@cython.final
@cython.cclass
class Z3Operators:
    """Each public method is about the items of the action being called."""

    driver: Driver
    real_numerals: cython.bint
    operators: Operators
    terms: TermStore

    def __init__(self, driver: Driver, operators: Operators, real_numerals: cython.bint) -> None:
        self.driver = driver
        self.operators = operators
        self.terms = operators.terms
        self.real_numerals = real_numerals

    def arithmetic(self, name: str, count: cython.int, start: cython.int) -> cython.int:
        """`rem`, `^`, `**` or `~`, of the last `count` items."""
        if name == "~":
            return self.negation(count, start)
        if count != 2:
            raise ScriptError(f"{name} takes 2 arguments, not {count}", start)
        operands = self.driver.items + self.driver.count - 2
        if name == "rem":
            return self.remainder(self.operators.integer(operands[0]), self.operators.integer(operands[1]))
        for position in range(2):
            if not is_numeric(self.sort_of(operands[position].value)):
                raise self.operators.mismatch(operands[position], "Int or Real")
        sort = max(self.sort_of(operands[0].value), self.sort_of(operands[1].value))
        return self.power(self.operators.converted(operands[0], sort), operands[1].value, sort)

    @cython.cfunc
    def negation(self, count: cython.int, start: cython.int) -> TermId:
        if count != 1:
            raise ScriptError(f"~ takes 1 argument, not {count}", start)
        operand = self.driver.items[self.driver.count - 1]
        if not is_numeric(self.sort_of(operand.value)):
            raise self.operators.mismatch(operand, "Int or Real")
        return self.operators.unary(Kind.NEGATE, self.sort_of(operand.value), operand.value)

    @cython.cfunc
    def remainder(self, dividend: TermId, divisor: TermId) -> TermId:
        """`mod` with the sign of the divisor, which in the body of a definition may not be known yet."""
        modulus = self.operators.binary(Kind.MOD, Sort.INT, dividend, divisor)
        if is_constant(self.terms, divisor) and Q.sign(constant_value(self.terms, divisor)) >= 0:
            return modulus
        negated = self.operators.unary(Kind.NEGATE, Sort.INT, modulus)
        if is_constant(self.terms, divisor):
            return negated
        return self.choice(self.compared_to_zero(Kind.LESS, divisor), negated, modulus)

    # ---- Powers

    @cython.cfunc
    def power(self, base: TermId, exponent: TermId, sort: Sort) -> cython.int:
        """As in Z3, 0^0 is 1, any other power of 0 is 0, and a negative power of an Int is an Int."""
        one = self.operators.whole(1, sort)
        if self.value_of(base) == 1:
            return one
        ratio = self.value_of(exponent)
        if ratio is None:
            is_zero: cython.bint = sort == Sort.INT and self.value_of(base) == 0
            return (
                self.operators.indicator(self.compared_to_zero(Kind.EQUAL, exponent), one)
                if is_zero
                else unsupported.POWERS
            )
        if max(ratio.numerator.bit_length(), ratio.denominator.bit_length()) > LONGEST_EXPONENT:
            return unsupported.LARGE_CONSTANT
        if ratio.denominator != 1 and (base := self.root(base, ratio.denominator)) < 0:
            return base
        if ratio == 0:
            return one
        product = self.product(base, abs(ratio.numerator), sort)
        if ratio > 0:
            return product
        if self.value_of(base) == 0:
            return base
        quotient = self.operators.binary(Kind.DIV if sort == Sort.INT else Kind.DIVIDE, sort, one, product)
        if is_constant(self.terms, base):
            return quotient
        return self.choice(self.compared_to_zero(Kind.EQUAL, base), base, quotient)

    @cython.cfunc
    def product(self, base: TermId, count: cython.long, sort: Sort) -> TermId:
        """By repeated squaring. The store folds it, or finds it nonlinear or too large."""
        if count == 1:
            return base
        half = self.product(base, count // 2, sort)
        square = self.operators.binary(Kind.MULTIPLY, sort, half, half)
        return self.operators.binary(Kind.MULTIPLY, sort, square, base) if count % 2 else square

    @cython.cfunc
    def root(self, radicand: TermId, degree: "Any") -> cython.int:
        """Only where it is rational."""
        value = self.value_of(radicand)
        if value is None or (value < 0 and degree % 2 == 0):
            return unsupported.POWERS
        top, bottom = exact_root(abs(value.numerator), degree), exact_root(value.denominator, degree)
        if top is None or bottom is None:
            return unsupported.POWERS
        numerator = self.terms.number(Q.from_python(-top if value < 0 else top), Sort.REAL)
        denominator = self.terms.number(Q.from_python(bottom), Sort.REAL)
        return self.operators.binary(Kind.DIVIDE, Sort.REAL, numerator, denominator)

    # ---- Counting

    def pseudo_boolean(self, name: str, index_count: cython.int) -> cython.int:
        """Items: `_`, the name, the bound, the weights if the operator has any, the formulas."""
        driver = self.driver
        indices = driver.items + 2
        formulas, count = indices + index_count, driver.count - 2 - index_count
        is_weighted: cython.bint = name.startswith("pb")
        if is_weighted and index_count != count + 1:
            raise ScriptError(f"{name} takes a bound and {counted(count, 'weight')} here", driver.start)
        if not is_weighted and (index_count != 1 or indices.token != Token.NUMERAL):
            raise ScriptError(f"{name} takes one index, a numeral", driver.start)
        if (bound := self.index_value(indices[0])) < 0:
            return bound
        sort = self.sort_of(bound)
        summands = cython.declare(vector[TermId])
        for position in range(count):
            weight = self.index_value(indices[position + 1]) if is_weighted else self.operators.whole(1, sort)
            if weight < 0:
                return weight
            sort = max(sort, self.sort_of(weight))
            formula = self.operators.converted(formulas[position], Sort.BOOL)
            summands.push_back(self.operators.indicator(formula, weight))
        total = summands[0] if count == 1 else self.terms.apply(Kind.ADD, sort, summands.data(), count)
        return self.operators.binary(RELATIONS[name], Sort.BOOL, total, bound)

    @cython.cfunc
    def index_value(self, index: Item) -> cython.int:
        text, length = self.driver.lexer.text.data() + index.start, index.end - index.start
        is_negative = numerals.is_negative_number(text, length)
        if not is_negative and index.token != Token.NUMERAL and index.token != Token.DECIMAL:
            raise ScriptError("a bound or a weight must be a number", index.start)
        return numerals.term_for(
            self.terms, text + is_negative, length - is_negative, is_negative, self.real_numerals
        )

    # ---- Functions

    def tabulated(self, function: Function) -> int | None:
        """A function without its argument is the array of its values. None unless the argument is a Bool."""
        signature = self.terms.signature
        if signature.domain(function) != [Sort.BOOL]:
            return None
        truth = self.driver.items[0]
        operands = cython.declare(Item[3], [truth, truth, truth])
        truth.value = FALSE_TERM
        operands[0].value = self.operators.call(function, cython.address(truth))
        array = signature.array_sort(Sort.BOOL, signature.result(function))
        operands[0].value = self.operators.constant_array(operands[0], array)
        truth.value = operands[1].value = TRUE_TERM
        operands[2].value = self.operators.call(function, cython.address(truth))
        return self.operators.store(operands, 3)

    # ---- Terms

    @cython.cfunc
    def sort_of(self, term: TermId) -> Sort:
        return cython.cast(Sort, self.terms.terms[term].sort)

    @cython.cfunc
    def value_of(self, term: TermId) -> "Any":
        return self.terms.number_value(term) if is_constant(self.terms, term) else None

    @cython.cfunc
    def compared_to_zero(self, relation: Kind, term: TermId) -> TermId:
        return self.operators.binary(relation, Sort.BOOL, term, self.operators.whole(0, Sort.INT))

    @cython.cfunc
    def choice(self, condition: TermId, first: TermId, second: TermId) -> TermId:
        arguments = cython.declare(TermId[3], [condition, first, second])
        return self.terms.apply(Kind.ITE, self.sort_of(first), arguments, 3)


def exact_root(number: int, degree: int) -> int | None:
    """Of a natural number, bit by bit."""
    if number < 2:
        return number
    if not degree <= number.bit_length() <= LONGEST_RADICAND:
        return None
    root: int = 0
    bit: int = 1 << number.bit_length() // degree
    while bit:
        if (root + bit) ** degree <= number:
            root += bit
        bit >>= 1
    return root if root**degree == number else None
