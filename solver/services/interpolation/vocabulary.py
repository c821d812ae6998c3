"""`Formulas` with functions and declared sorts, in which each node knows the parts that could have it.

An application is a variable that remembers its function and arguments. An object is a whole number that only
occurs in equations. A value is the reference of a formula, of a leaf, or of a RATIO.
"""

from math import gcd

import cython
from cython.cimports.farkas.solver.terms.signature import is_object
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermStore

from farkas.solver.services.linear.forms import ONE, combined, divided, scaled, shifted
from farkas.solver.services.linear.formulas import (
    AND,
    AT_MOST,
    CHOICE,
    EQUALS,
    FALSE,
    PROPOSITION,
    UNKNOWN,
    Formulas,
    Node,
)
from farkas.solver.services.linear.writing import Writer
from farkas.solver.terms.building import Builder

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.services.linear.forms import Form

RATIO = CHOICE + 1  # forms[0] / divisor; never a leaf
# Division by zero is a function of the dividend, which all parts know.
QUOTIENT_BY_ZERO, DIV_BY_ZERO, MOD_BY_ZERO = -1, -2, -3
BY_ZERO = {
    QUOTIENT_BY_ZERO: (Kind.DIVIDE, Sort.REAL),
    DIV_BY_ZERO: (Kind.DIV, Sort.INT),
    MOD_BY_ZERO: (Kind.MOD, Sort.INT),
}


class Vocabulary(Formulas):
    def __init__(self, terms: TermStore, symbol_spans: dict[int, int], everywhere: int) -> None:
        super().__init__()
        self.terms = terms
        self.builder = Builder(terms)
        self.writer = Writer(terms, self, {})
        self.symbol_spans = symbol_spans
        self.everywhere = everywhere
        self.spans: list[int] = []  # by node, as far as anyone has asked
        self.variable_spans: dict[int, int] = {}
        self.objects: set[int] = set()  # variables
        self.calls: dict[int, tuple[int, tuple[int, ...]]] = {}  # by application: its function and arguments
        self.sides: dict[int, dict[tuple[int, int], None]] = {}  # by formula: values that it says are equal
        # Variables that are free to stand for a real and for a whole value.
        self.probes = self.variable(UNKNOWN, False), self.variable(UNKNOWN, True)

    # ---- Spans

    def span(self, reference: int) -> int:
        """Empty if it is mixed: it has symbols from both sides of an edge that they do not cross."""
        spans = self.spans
        while len(spans) <= reference >> 1:
            span = self.variable_spans.get(2 * len(spans), self.everywhere)
            for each in self.nodes[len(spans)].below():
                span &= spans[each >> 1]
            spans.append(span)
        return spans[reference >> 1]

    def common_span(self, references: "list[int] | tuple[int, ...]") -> int:
        span = self.everywhere
        for reference in references:
            span &= self.span(reference)
        return span

    def function_span(self, function: int) -> int:
        if function in BY_ZERO:
            return self.everywhere
        return self.symbol_spans[cython.cast(TermStore, self.terms).symbol(function)]

    def is_shared(self, reference: int, edge: int) -> bool:
        return self.span(reference) & edge == edge

    # ---- Variables

    def constant(self, term: int) -> int:
        """Once for each."""
        return self.standing_for(term, self.symbol_spans[term])

    def application(self, function: int, arguments: list[int]) -> int:
        """A real in the place of an integer is rounded down."""
        domain = [BY_ZERO[function][1]] if function in BY_ZERO else self.terms.signature.domain(function)
        pairs = list(zip(arguments, domain, strict=True))
        call = function, tuple([self.rounded(value) if sort == Sort.INT else value for value, sort in pairs])
        if call not in self.index:
            written = [self.term(value, sort) for value, sort in zip(call[1], domain, strict=True)]
            if function in BY_ZERO:
                kind, sort = BY_ZERO[function]
                term = self.builder.apply(kind, sort, [*written, self.builder.constant(0, sort)])
            else:
                term = self.builder.call(function, written)
            self.index[call] = self.standing_for(
                term, self.function_span(function) & self.common_span(call[1])
            )
            self.calls[self.index[call]] = call
        return self.index[call]

    def standing_for(self, term: int, span: int) -> int:
        sort: Sort = self.terms.describe(term)[1]
        variable = self.variable(PROPOSITION if sort == Sort.BOOL else UNKNOWN, sort != Sort.REAL)
        self.variable_spans[variable] = span
        self.writer.define(variable, term)
        if is_object(sort):
            self.objects.add(variable)
        return variable

    def variables_in(self, references: list[int]) -> list[int]:
        """With those in the arguments of applications."""
        found, pending = 0, list(references)
        while pending:
            new = self[pending.pop()].variables & ~found
            found |= new
            for variable in self.members(new) if new and self.calls else ():
                pending += self.calls[variable][1] if variable in self.calls else ()
        return self.members(found)

    # ---- Values

    def is_formula(self, value: int) -> bool:
        return self[value].shape in (PROPOSITION, AND, AT_MOST, EQUALS)

    def is_about_objects(self, form: "Form") -> bool:
        leaf = max(form, default=ONE)
        while self[leaf].shape == CHOICE:
            leaf = max(self[leaf].forms[0], default=ONE)
        return leaf in self.objects

    def bound(self, literal: int) -> "tuple[Form, bool]":
        """What an AT_MOST or its negation says is at most 0, and whether strictly."""
        node = self[literal]
        if not literal & 1:
            return node.forms[0], False
        return shifted(scaled(node.forms[0], -1), int(node.is_whole)), not node.is_whole

    def value(self, form: "Form", divisor: int = 1) -> int:
        common = gcd(divisor, *form.values())
        form, divisor = divided(form, common), divisor // common
        if divisor == 1 and ONE not in form and list(form.values()) == [1]:
            return max(form)
        return self.intern(Node(RATIO, (), (form,), divisor))

    def ratio(self, value: int) -> "tuple[Form, int]":
        node = self[value]
        return (node.forms[0], node.divisor) if node.shape == RATIO else ({value: 1}, 1)

    def rounded(self, value: int) -> int:
        return self.value(self.floor(*self.ratio(value)))

    def equation(self, left: int, right: int) -> int:
        if self.is_formula(left):
            formula = self.equivalence(left, right)
        else:
            (first, first_divisor), (second, second_divisor) = self.ratio(left), self.ratio(right)
            formula = self.equals(combined(first, second_divisor, second, -first_divisor))
        if formula > FALSE:
            self.sides.setdefault(formula, {})[min(left, right), max(left, right)] = None
        return formula

    def term(self, value: int, sort: Sort = Sort.BOOL) -> int:
        if sort == Sort.BOOL:
            return self.writer.term(value)
        form, divisor = self.ratio(value)
        summands = {self.writer.term(leaf) if leaf else ONE: factor for leaf, factor in form.items()}
        total = self.writer.sum(summands, sort)
        if divisor == 1:
            return total
        return self.builder.apply(Kind.DIVIDE, sort, [total, self.builder.constant(divisor, sort)])
