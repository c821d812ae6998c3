"""Z3's `(labels)`, from which a verifier learns which path leads to which failing assertion.

The assertions are walked along a justification: one true disjunct, one false conjunct, the branch taken.
The labels on the way count, the positive ones of true formulas and the negative ones of false formulas.

A model may leave quantified formulas open, and a guess among them would blame an assertion that holds. So a
second solver is asked which it cannot rule out, given the choices so far, and the walk goes on in its model.
"""

import cython
from cython.cimports.farkas.frontend.dialogue.outcome import Outcome
from cython.cimports.farkas.frontend.process.limits import Limits
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermStore

from farkas.parser.spelling import quoted_symbol
from farkas.solver.models.errors import NoValue
from farkas.solver.settings import OutOfReach
from farkas.solver.terms.simplifier import Simplifier
from farkas.solver.terms.traversal import subterms

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

Claim = tuple[int, bool]  # a formula and its truth; other terms go with True
CONNECTIVES = (Kind.NOT, Kind.AND, Kind.OR, Kind.IMPLIES)


@cython.final
@cython.cclass
class Justification:
    outcome: Outcome
    store: TermStore
    fresh_solver: "Callable[[], Any]"
    solver: "Any"  # None until it is needed
    model: object
    is_candidate: cython.bint
    choices: list[Claim]

    def __init__(self, outcome: Outcome, fresh_solver: "Callable[[], object]") -> None:
        self.outcome = outcome
        self.store = outcome.stack.reader.terms
        self.fresh_solver = fresh_solver
        self.solver = None
        self.choices = []
        self.model, self.is_candidate = outcome.model(), outcome.answer != "sat"

    def labels(self) -> list[str]:
        labels = self.outcome.stack.reader.labels()
        roots = self.outcome.formulas()
        labelled = {term for _, term, _ in labels}  # or above a label
        for term in subterms(self.store, roots):
            if not labelled.isdisjoint(self.store.describe(term)[2]):
                labelled.add(term)
        visited = set()
        pending = [(root, True) for root in reversed(roots)]
        while pending:
            claim = pending.pop()
            if claim[0] in labelled and claim not in visited:
                visited.add(claim)
                pending += reversed(self.grounds(*claim))
        names = [quoted_symbol(name) for name, term, is_positive in labels if (term, is_positive) in visited]
        return list(dict.fromkeys(names))

    def grounds(self, term: int, truth: bool) -> list[Claim]:
        kind, _, arguments = self.store.describe(term)
        if kind in CONNECTIVES:
            negated = 1 if kind == Kind.NOT else len(arguments) - 1 if kind == Kind.IMPLIES else 0
            claims = [(argument, truth != (at < negated)) for at, argument in enumerate(arguments)]
            needs_all = len(claims) == 1 or truth == (kind == Kind.AND)
            return claims if needs_all else [self.choice(claims)]
        if kind == Kind.ITE:
            condition = self.as_it_is(arguments[0])
            return [condition, (arguments[1 if condition[1] else 2], truth)]
        return [] if kind in (Kind.FORALL, Kind.EXISTS) else [self.as_it_is(each) for each in arguments]

    def as_it_is(self, term: int) -> Claim:
        kind, sort, _ = self.store.describe(term)
        is_formula = sort == Sort.BOOL and kind != Kind.SYMBOL
        return self.choice([(term, True), (term, False)]) if is_formula else (term, True)

    def choice(self, claims: list[Claim]) -> Claim:
        """One of them holds."""
        truths = {claim: self.holds(claim) for claim in claims}
        true = [claim for claim in truths if truths[claim]]
        options = true[:1] or [claim for claim in truths if truths[claim] is None] or claims
        while len(options) > 1 and not self.is_possible(options[0]):
            del options[0]
        self.choices.append(options[0])
        return options[0]

    def holds(self, claim: Claim) -> bool | None:
        """None if that is open. A candidate may have counted on any value for a product."""
        formula: cython.int = claim[0]
        try:
            if bool(self.model.value(formula)) == claim[1]:
                return True
        except NoValue:
            return None
        return None if self.is_candidate and self.store.terms[formula].flaws else False

    def is_possible(self, claim: Claim) -> bool:
        if self.solver is None:
            self.solver = self.fresh_solver()
            for formula in self.outcome.formulas():
                self.solver.add(formula, False)
        negation = Simplifier(self.store).negation
        literals = [formula if truth else negation(formula) for formula, truth in [*self.choices, claim]]
        limits: Limits = self.outcome.limits
        limits.begin_solving()
        try:
            answer = self.solver.check(literals)
        except OutOfReach:
            return True
        finally:
            stop = limits.end_solving()
        if answer == "sat" or (answer == "unknown" and not stop and self.solver.is_incomplete):
            self.model, self.is_candidate = self.solver.model(), answer != "sat"
        return answer != "unsat"
