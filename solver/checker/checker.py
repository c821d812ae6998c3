"""Checks one proof, a command at a time. Invariant: every accepted clause follows from the assertions."""

from cython.cimports.farkas.solver.checker.clauses import Clauses
from cython.cimports.farkas.solver.checker.linear import Combinations
from cython.cimports.farkas.solver.checker.step import ClauseId, Step
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.terms.store import TermId, TermStore

from farkas.solver.checker.schemas import INDEXED, SCHEMAS
from farkas.solver.checker.shapes import SHAPES
from farkas.solver.checker.step import Invalid

TAUTOLOGIES = SHAPES | SCHEMAS
WITH_PREMISES = frozenset(("resolution", "or"))
WITH_ARGUMENTS = frozenset(("la_generic", *INDEXED))
RULES = frozenset((*TAUTOLOGIES, *WITH_PREMISES, *WITH_ARGUMENTS))
LONGEST_RULE_NAME = 60


class Checker:
    def __init__(self, terms: TermStore, assertions: list[int]) -> None:
        self.assertions = frozenset(assertions)
        self.clauses = Clauses()
        self.combinations = Combinations(terms)
        self.step = Step(terms)

    def assume(self, formula: TermId) -> ClauseId:
        if formula not in self.assertions:
            raise Invalid("this is not among the assertions and assumptions of the check")
        self.step.clear()
        self.step.literals.push_back(formula)
        return self.accept()

    def derive(self, rule: str) -> ClauseId:
        """Collects garbage."""
        step = self.step
        if rule not in RULES:
            raise Invalid(f"{rule[:LONGEST_RULE_NAME]} is not a rule that can be checked")
        if step.premises.empty() == (rule in WITH_PREMISES):
            raise Invalid(f"{rule} {'needs' if step.premises.empty() else 'takes no'} premises")
        if not step.arguments.empty() and rule not in WITH_ARGUMENTS:
            raise Invalid(f"{rule} takes no arguments")

        if rule == "resolution":
            if not self.clauses.resolves(step):
                raise Invalid("the clause does not follow from the premises by resolution")
        elif rule == "la_generic":
            self.combinations.check(step)
        elif rule == "or":
            if not self.clauses.splits(step):
                raise Invalid("the premise is not the disjunction of the clause's literals")
        elif not TAUTOLOGIES[rule](step):
            raise Invalid(f"the clause does not have the shape of {rule}")
        collect_garbage()
        return self.accept()

    def accept(self) -> ClauseId:
        self.is_refuted = self.step.literals.empty()
        return self.clauses.add(self.step)
