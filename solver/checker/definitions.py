"""The body of a function in a model, made ready to be applied many times."""

from cython.cimports.farkas.solver.terms.store import Kind

from farkas.solver.terms.traversal import subterms

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Definition:
    """The outer `ite`s that each pick one point become a `table`. The rest is evaluated by its `steps`."""

    def __init__(
        self, terms: "Any", function: int, parameters: list[int], body: int, known: "Callable[[int], Any]"
    ) -> None:
        """`known` gives the value of a term that does not depend on the parameters, and else None."""
        self.terms = terms
        self.parameters = parameters
        self.known = known
        self.table: dict[tuple[Any, ...], int] = {}
        tester = terms.signature.tester_for(function)
        while terms.describe(body)[0] == Kind.ITE:
            condition, result, rest = terms.describe(body)[2]
            if not self.is_test(condition, tester):  # where that holds, the definition is not asked
                point = self.point(condition)
                if point is None or known(result) is None:
                    break
                self.table.setdefault(point, result)
            body = rest
        self.otherwise = body
        self.steps = [
            term for term in subterms(terms, [body]) if terms.describe(term)[2] and known(term) is None
        ]

    def is_test(self, condition: int, tester: int | None) -> bool:
        kind, _, arguments = self.terms.describe(condition)
        is_about_parameter = kind == Kind.APPLY and arguments[1:] == self.parameters
        return is_about_parameter and self.terms.symbol_function(arguments[0]) == tester

    def point(self, condition: int) -> "tuple[Any, ...] | None":
        """The arguments, if the condition equates each parameter in turn with a value."""
        kind, _, arguments = self.terms.describe(condition)
        conjuncts = arguments if kind == Kind.AND else [condition]
        if len(conjuncts) != len(self.parameters):
            return None
        values = []
        for parameter, conjunct in zip(self.parameters, conjuncts, strict=True):
            kind, _, sides = self.terms.describe(conjunct)
            if kind != Kind.EQUAL or sides[0] != parameter or self.known(sides[1]) is None:
                return None
            values.append(self.known(sides[1]))
        return tuple(values)
