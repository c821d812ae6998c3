"""Formulas rewritten to equivalent ones, for Z3's `apply` and cvc5's `get-qe`. The assertions stay."""

from math import ceil, inf

import cython
from cython.cimports.farkas.frontend.dialogue.assertions import AssertionStack
from cython.cimports.farkas.frontend.process.limits import Limits, now
from cython.cimports.farkas.solver.terms.store import FALSE_TERM, TRUE_TERM, Kind, Sort, TermStore, Trait

from farkas.frontend.dialogue.tactic_syntax import Tactic, read_tactic
from farkas.frontend.formats.notation import term_text
from farkas.frontend.process.limits import REASONS
from farkas.parser.errors import ScriptError
from farkas.solver.settings import OutOfReach
from farkas.solver.terms.simplifier import Simplifier

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable

DEEPEST_CONTEXT = 8  # of and and or, where each member costs two checks


class Stopped(ScriptError):
    """By a limit. `or-else` then tries its next tactic."""


@cython.final
@cython.cclass
class Tactics:
    stack: AssertionStack
    store: TermStore
    limits: Limits
    simplifier: object
    solver: object  # of its own, so that the model or core of the last check stays at hand

    def __init__(self, stack: AssertionStack, limits: Limits, fresh_solver: "Callable[[], object]") -> None:
        self.stack = stack
        self.store = stack.reader.terms
        self.limits = limits
        self.simplifier = Simplifier(self.store)
        self.solver = fresh_solver()

    # ---- Commands

    def goals_text(self) -> str:
        """The reply to the `apply` that was just read. No tactic here splits a goal."""
        reader = self.stack.reader
        command = reader.lexer.one_line(reader.driver.command_start, reader.driver.end)
        goal = self.simplifier.junction(Kind.AND, self.stack.assertions())
        goal, depth = self.run(read_tactic(command, self.steps()), goal, self.deadline())
        members = [] if goal == TRUE_TERM else self.simplifier.flattened(Kind.AND, goal)
        lines = "".join([f"  {term_text(reader, member)}\n" for member in members])
        return f"(goals\n(goal\n{lines}  :precision precise :depth {depth})\n)"

    def quantifier_free(self, formula: int) -> int:
        if self.store.describe(formula)[1] != Sort.BOOL:
            raise ScriptError("only a term of sort Bool can have its quantifiers eliminated")
        try:
            return self.limited(self.eliminated, formula, self.deadline())
        except OutOfReach as error:
            raise ScriptError(str(error)) from None

    def next_disjunct(self, formula: int) -> int:
        """All of them at once. A client rules it out and asks until it gets false; dually for forall."""
        result = self.quantifier_free(formula)
        is_universal = self.store.describe(formula)[0] == Kind.FORALL
        cases = self.simplifier.negation(result) if is_universal else result
        if self.limited(self.is_refuted, [*self.stack.assertions(), cases], self.deadline()):
            return TRUE_TERM if is_universal else FALSE_TERM
        return result

    # ---- Combining and limiting

    def run(self, tactic: Tactic, goal: int, deadline: float) -> tuple[int, int]:
        """The new goal, and the number of steps that led to it."""
        if not tactic.parts:
            return self.limited(self.steps()[tactic.name], goal, deadline), int(tactic.name != "skip")
        if tactic.name == "then":
            depth = 0
            for part in tactic.parts:
                goal, steps = self.run(part, goal, deadline)
                depth += steps
            return goal, depth
        if tactic.name == "try-for":
            deadline = min(deadline, now() + 1e-3 * tactic.milliseconds)
        for part in tactic.parts[:-1]:
            try:
                return self.run(part, goal, deadline)
            except Stopped:
                pass
        return self.run(tactic.parts[-1], goal, deadline)

    def deadline(self) -> float:
        """A command has as long as a check."""
        return now() + 1e-3 * self.limits.check_milliseconds if self.limits.check_milliseconds else inf

    def limited(self, work: "Callable[..., int | None]", subject: object, deadline: float) -> int:
        usual = self.limits.check_milliseconds
        if deadline != inf:
            self.limits.check_milliseconds = max(ceil(1e3 * (deadline - now())), 1)
        self.limits.begin_solving()
        try:
            result = work(subject)
        finally:
            stop = self.limits.end_solving()
            self.limits.check_milliseconds = usual
        if result is None or stop:
            raise Stopped(f"the result was not finished: {REASONS.get(stop, 'incomplete')}")
        return result

    # ---- Steps

    def steps(self) -> "dict[str, Callable[[int], int | None]]":
        return {
            **dict.fromkeys(("qe", "qe2", "qe_rec", "qe-light"), self.eliminated_where_possible),
            "simplify": self.simplifier.simplified,
            "ctx-solver-simplify": self.simplified_by_solving,
            "skip": lambda goal: goal,
        }

    def eliminated(self, formula: cython.int) -> int | None:
        is_quantified: cython.bint = self.store.terms[formula].traits & Trait.QUANTIFIERS
        return self.solver.eliminate(formula) if is_quantified else formula

    def eliminated_where_possible(self, goal: int) -> int | None:
        """A conjunct that is out of reach keeps its quantifiers, as in Z3."""
        members = []
        for member in self.simplifier.flattened(Kind.AND, goal):
            try:
                members.append(self.eliminated(member))
            except OutOfReach:
                members.append(member)
            if members[-1] is None:
                return None
        return self.simplifier.junction(Kind.AND, members)

    def simplified_by_solving(self, goal: int) -> int:
        return self.in_context(self.simplifier.simplified(goal), [], DEEPEST_CONTEXT)

    def in_context(self, formula: int, context: list[int], depth: int) -> int:
        """A member of a junction matters only while the others leave it undecided."""
        negation = self.simplifier.negation
        if self.is_refuted([*context, formula]):
            return FALSE_TERM
        if self.is_refuted([*context, negation(formula)]):
            return TRUE_TERM
        kind, _, members = self.store.describe(formula)
        if kind not in (Kind.AND, Kind.OR) or not depth:
            return formula
        for position in range(len(members)):
            if self.limits.budget.reason:
                break
            others = members[:position] + members[position + 1 :]
            undecided = others if kind == Kind.AND else [negation(other) for other in others]
            members[position] = self.in_context(members[position], context + undecided, depth - 1)
        return self.simplifier.junction(kind, members)

    def is_refuted(self, formulas: list[int]) -> bool:
        try:
            return self.solver.check(formulas) == "unsat"
        except OutOfReach:
            return False
