"""One check: its answer, and the model or the core that the script may then ask about."""

from cython.cimports.frontend.assertions import AssertionStack
from cython.cimports.frontend.limits import Limits

from frontend.limits import REASONS
from frontend.printing import definition_text, listed, listed_in_lines, value_text
from parser.spelling import quoted_symbol


class Outcome:
    def __init__(self, stack: AssertionStack, limits: Limits, assumptions: list[int]) -> None:
        self.stack = stack
        self.limits = limits
        self.assumptions = assumptions
        self.assumption_texts: list[str] = []
        self.evaluator: object = None
        self.core: frozenset[int] | None = None
        self.reason = ""

    def decide(self) -> None:
        self.limits.begin_solving()
        self.answer = self.stack.solver.check(self.assumptions)
        stop = self.limits.end_solving()
        if self.answer == "unknown":
            self.reason = REASONS[stop]
        elif self.answer == "sat" and self.stack.is_partial:
            self.withdraw()

    def withdraw(self) -> None:
        self.answer = "unknown"
        self.reason = "incomplete"

    # ---- After sat

    def value(self, term: int) -> object:
        if self.evaluator is None:
            self.evaluator = self.stack.solver.model()
        return self.evaluator.value(term)

    def violation(self) -> str | None:
        """The first assertion or assumption that the model makes false."""
        for position in range(self.stack.formulas.size()):
            if not self.value(self.stack.formulas[position]):
                return f"assertion {position + 1}"
        for position, assumption in enumerate(self.assumptions):
            if not self.value(assumption):
                return f"assumption {position + 1}"
        return None

    def value_text(self, term: int) -> str:
        return value_text(self.value(term), self.stack.reader.terms.terms[term].sort)

    def model_text(self) -> str:
        """A function with arguments is in no assertion, so any constant will do for it."""
        definitions = [
            definition_text(name, argument_sorts, sort, 0 if variable is None else self.value(variable))
            for name, argument_sorts, sort, variable in self.stack.reader.declared_functions()
        ]
        return listed_in_lines(definitions)

    def assignment_text(self) -> str:
        formulas = self.stack.reader.named_formulas()
        return listed([f"({quoted_symbol(name)} {self.value_text(formula)})" for name, formula in formulas])

    # ---- After unsat

    def core_members(self, candidates: list[tuple[str, int]], minimize: bool) -> list[str]:
        """The texts of the candidates whose terms are in the core; for equal terms, the first."""
        if self.core is None:
            self.limits.begin_solving()
            self.core = frozenset(self.stack.solver.core(minimize))
            self.limits.end_solving()
        members: dict[int, str] = {}
        for text, term in candidates:
            if term in self.core:
                members.setdefault(term, text)
        return list(members.values())

    def core_text(self, minimize: bool) -> str:
        names = [quoted_symbol(name) for name in self.core_members(self.stack.named, minimize)]
        return listed(names + self.unsat_assumptions(minimize) if self.cores_list_assumptions else names)

    def unsat_assumptions(self, minimize: bool) -> list[str]:
        return self.core_members(list(zip(self.assumption_texts, self.assumptions, strict=False)), minimize)
