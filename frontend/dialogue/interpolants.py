"""The replies to requests for interpolants, each as the users of its dialect expect it."""

import cython
from cython.cimports.farkas.frontend.dialogue.assertions import AssertionStack
from cython.cimports.farkas.frontend.dialogue.outcome import Outcome
from cython.cimports.farkas.frontend.dialogue.session import Session

from farkas.frontend.formats.notation import term_text
from farkas.frontend.formats.printing import definition_text, listed
from farkas.frontend.process.limits import REASONS
from farkas.parser.errors import ScriptError, excerpt
from farkas.parser.spelling import quoted_symbol
from farkas.solver.services.interpolation.chain import Chain
from farkas.solver.services.interpolation.problem import Problem
from farkas.solver.services.interpolation.refutation import BrokenProof
from farkas.solver.services.linear.game import is_satisfiable
from farkas.solver.settings import OutOfReach
from farkas.solver.support.trampoline import OutOfBudget
from farkas.solver.terms.building import Builder

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

NO_REFUTATION = "the assertions have a model, so there are no interpolants"


@cython.final
@cython.cclass
class Interpolants:
    session: Session
    outcome: Outcome  # that the chain is about
    chain: "Any"

    def __init__(self, session: Session) -> None:
        self.session = session

    # ---- After unsat. What no part names belongs to the last.

    def of_tree(self, outcome: Outcome, named: list[list[tuple[int, int]]], parents: list[int]) -> str:
        formulas = outcome.formulas()
        known = set(formulas)
        for formula, offset in [each for part in named for each in part]:
            if formula not in known:
                raise ScriptError("this names neither an assertion nor an assumption of the check", offset)
        parts = [[formula for formula, _ in part] for part in named]
        if len(parts) == 2:
            return listed([self.of_side(outcome, frozenset(parts[0]))])
        placed = {formula for part in parts for formula in part}
        parts[-1] += [formula for formula in formulas if formula not in placed]
        if (texts := self.texts(Problem(self.session.reader.terms, parts, parents))) is None:
            raise ScriptError(NO_REFUTATION)
        return listed(texts)

    def of_groups(self, outcome: Outcome, groups: list[tuple[str, int]]) -> str:
        stack = self.session.stack
        known, chosen = {name for name, _ in stack.groups}, dict(groups)
        for name, offset in groups:
            if name not in known:
                raise ScriptError(f"no assertion is in the group {excerpt(quoted_symbol(name))}", offset)
        formulas = stack.assertions()
        return self.of_side(outcome, frozenset([formulas[at] for name, at in stack.groups if name in chosen]))

    @cython.cfunc
    def of_side(self, outcome: Outcome, side: frozenset[int]) -> str:
        terms, formulas = self.session.reader.terms, outcome.formulas()
        if outcome is not self.outcome:
            self.outcome, self.chain = outcome, Chain(terms, formulas)
        if (interpolant := self.limited(self.chain.interpolant, side, self.interpolator())) is None:
            raise ScriptError(NO_REFUTATION)
        others = [formula for formula in formulas if formula not in side]
        self.check(Problem(terms, [sorted(side), others]), [interpolant])
        self.chain.keep(side, interpolant)  # only now, as a failed command takes its terms along
        return term_text(self.session.reader, interpolant)

    # ---- Without a check

    def between(self, first: int, second: int) -> str:
        self.require_trust()
        parts = [[first], [second, *self.session.stack.definitions]]
        texts = self.texts(Problem(self.session.reader.terms, parts))
        return "sat" if texts is None else texts[0]

    def for_goal(self, name: str, goal: int) -> str:
        """It follows from the assertions, and implies the goal."""
        self.require_trust()
        terms, stack = self.session.reader.terms, self.session.stack
        parts = [stack.assertions() + stack.definitions, [Builder(terms).negation(goal)]]
        texts = self.texts(Problem(terms, parts))
        return "fail" if texts is None else definition_text(name, [], "Bool", texts[0])

    @cython.cfunc
    def require_trust(self) -> None:
        if self.session.doubt is not None and self.session.doubt.covers("unsat"):
            raise ScriptError("a command that failed earlier may have changed the result")

    # ---- Finding and checking

    @cython.cfunc
    def interpolator(self) -> "Any":
        # The Python API loads all compiled modules as it starts.
        from farkas.solver.services.interpolation.interpolator import Interpolator

        return Interpolator(self.session.stack.solver.spawn_inquirer, self.session.limits.budget)

    @cython.cfunc
    def texts(self, problem: "Any") -> list[str] | None:
        if (interpolants := self.limited(self.interpolator().interpolants, problem)) is None:
            return None
        self.check(problem, interpolants)
        return [term_text(self.session.reader, interpolant) for interpolant in interpolants]

    def limited(self, work: "Callable[..., Any]", *arguments: object) -> "Any":
        """The limits are those of a check."""
        self.session.limits.begin_solving()
        try:
            return work(*arguments)
        except OutOfReach as error:
            raise ScriptError(str(error)) from None
        except BrokenProof as error:
            raise ScriptError(f"a bug in farkas: {error}") from None
        except OutOfBudget:
            pass
        finally:
            stop = self.session.limits.end_solving()
        raise ScriptError(f"the interpolation was not finished: {REASONS.get(stop, 'incomplete')}")

    @cython.cfunc
    def check(self, problem: "Any", interpolants: list[int]) -> None:
        values = self.session.values
        if not (values["certify"] or values["check-interpolants"]):
            return
        if not problem.uses_shared_symbols(interpolants):
            raise ScriptError("a bug in farkas: an interpolant has a symbol that is not shared")
        for claim in problem.claims(interpolants):
            stack: AssertionStack = AssertionStack(self.session.reader, self.session.fresh_solver())
            for formula in claim:
                stack.add(formula, None, None)
            if self.limited(is_satisfiable, stack.solver, []):
                raise ScriptError("a bug in farkas: an interpolant fails its check")
            if values["certify"]:
                check_any_proof(Outcome(stack, self.session.limits, []))
            self.session.stack.solver.counters.count("interpolation-checks", 1)


def check_any_proof(outcome: Outcome) -> None:
    """Where a theory has no proofs, the search's word stands."""
    try:
        outcome.check_proof()
    except ScriptError as error:
        if not isinstance(error.__context__, OutOfReach):
            raise
