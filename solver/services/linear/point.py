"""Values for variables, and from them for all that has no quantifier."""

from math import lcm

import cython

from farkas.solver.services.linear.forms import ONE
from farkas.solver.services.linear.formulas import AND, AT_MOST, CHOICE, EQUALS, UNKNOWN, Formulas

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    Assignment = dict[int, Any]  # an `int`, a `Fraction` or a `bool` for each variable


@cython.final
@cython.cclass
class Point:
    """Numbers are kept times one common denominator, so that evaluation needs no fractions."""

    formulas: Formulas
    values: "dict[int, Any]"  # by reference without negation; true formulas are positive
    assignment = cython.declare(dict, visibility="readonly")
    denominator = cython.declare(object, visibility="readonly")

    def __init__(self, formulas: Formulas, assignment: "Assignment") -> None:
        self.formulas = formulas
        self.assignment = assignment
        self.denominator = lcm(*[value.denominator for value in assignment.values()])
        self.values = {ONE: self.denominator}
        for variable, value in assignment.items():
            if formulas[variable].shape == UNKNOWN:
                value = value.numerator * (self.denominator // value.denominator)
            self.values[variable] = value

    @cython.ccall
    def holds(self, formula: int) -> cython.bint:
        reference: cython.long = formula
        return bool(self.value(reference & ~1)) != reference & 1

    @cython.ccall
    def total(self, form: dict[int, int]) -> int:
        result = 0
        for leaf, coefficient in form.items():
            result += coefficient * self.value(leaf)
        return result

    @cython.ccall
    def value(self, root: int) -> object:
        if (known := self.values.get(root)) is not None:
            return known
        pending = [root]
        while pending:
            needed = self.evaluate(pending[-1])
            if needed:
                pending += needed
            else:
                pending.pop()
        return self.values[root]

    @cython.cfunc
    def evaluate(self, reference: int) -> list[int]:
        """Or else returns what has to be evaluated first."""
        values = self.values
        if reference in values:
            return []
        node = self.formulas.nodes[reference >> 1]
        shape = node.shape
        if missing := [part & ~1 for part in node.parts if part & ~1 not in values]:
            return missing
        if shape == AND:
            values[reference] = False not in [self.holds(part) for part in node.parts]
            return []
        form: dict[int, int] = node.forms[1 if shape == CHOICE and not self.holds(node.parts[0]) else 0]
        if missing := [leaf for leaf in form if leaf not in values]:
            return missing
        total = self.total(form)
        if shape == AT_MOST:
            total = total <= 0
        elif shape == EQUALS:
            total = total == 0
        elif shape != CHOICE:
            total = total // (node.divisor * self.denominator) * self.denominator
        values[reference] = total
        return []
