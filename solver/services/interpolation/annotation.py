"""Gives each step of a proof its partial interpolant.

A lemma is interpolated from its literals alone, by the cheapest method that takes it.
"""

from itertools import groupby
from typing import Any

from farkas.solver.services.interpolation.congruence import Congruence
from farkas.solver.services.interpolation.covering import Covering
from farkas.solver.services.interpolation.derivation import Derivation
from farkas.solver.services.interpolation.meanings import Meanings
from farkas.solver.services.interpolation.partial import Partial, Placed, Rules
from farkas.solver.services.interpolation.refutation import Step, resolutions
from farkas.solver.services.interpolation.sums import by_sums
from farkas.solver.services.interpolation.tree import highest
from farkas.solver.services.interpolation.unmixing import unmixed
from farkas.solver.services.linear.formulas import FALSE
from farkas.solver.support.trampoline import poll


class Annotation:
    def __init__(self, meanings: Meanings, covering: Covering, counters: Any) -> None:
        self.meanings = meanings
        self.covering = covering
        self.counters = counters
        self.vocabulary, self.tree, self.budget = covering.vocabulary, covering.tree, covering.budget
        self.rules = Rules(self.tree, self.vocabulary)
        self.homes: dict[int, int] = {}  # by variable

    def of(self, proof: list[Step]) -> Partial:
        spans = self.spans_in(proof)
        if mixed := {variable for variable, span in spans.items() if not span}:
            proof = unmixed(proof, mixed, self.budget, self.counters)
        self.find_homes(proof, spans)
        partials: dict[Step, Partial] = {}
        for step in proof:
            poll(self.budget)
            if step.premises:
                partials[step] = self.of_chain(step, partials)
            elif step.part is not None:
                partials[step] = self.rules.given(step.part, self.placed(step.clause))
            else:
                partials[step] = self.of_conflict(self.placed([literal ^ 1 for literal in step.clause]))
        return partials[proof[-1]]

    def spans_in(self, proof: list[Step]) -> dict[int, int]:
        variables = {literal >> 1 for step in proof if not step.premises for literal in step.clause}
        return {each: self.vocabulary.span(self.meanings.formula(2 * each)) for each in sorted(variables)}

    def find_homes(self, proof: list[Step], spans: dict[int, int]) -> None:
        """As low as can be, so that a part's own bounds are summed up and not just repeated."""
        parts = dict.fromkeys(spans, 0)
        for step in proof:
            if step.part is None:
                continue
            if all(spans[literal >> 1] >> step.part & 1 for literal in step.clause):
                for literal in step.clause:
                    parts[literal >> 1] |= 1 << step.part
            else:
                step.part = None  # a lemma that relates the part to an earlier one
        for variable, found in parts.items():
            self.homes[variable] = self.tree.meeting(found) if found else highest(spans[variable])

    def placed(self, literals: list[int]) -> Placed:
        return [(self.meanings.formula(literal), self.homes[literal >> 1]) for literal in literals]

    def of_chain(self, step: Step, partials: dict[Step, Partial]) -> Partial:
        partial = partials[step.premises[0]]
        for home, run in groupby(resolutions(step), lambda resolution: self.homes[resolution[0]]):
            partial = self.rules.resolved([partial, *[partials[premise] for _, premise in run]], home)
        return partial

    def of_conflict(self, conflict: Placed) -> Partial:
        vocabulary, count = self.vocabulary, self.counters.count
        if len(homes := {home for _, home in conflict}) <= 1:
            return self.rules.given(min(homes, default=self.tree.root), [])
        if summed := by_sums(vocabulary, self.tree, conflict, self.budget):
            count("lemmas-by-sums", 1)
            return summed[0]
        derivation = Derivation(vocabulary, self.rules, conflict)
        if vocabulary.common_span(list(derivation.facts)):
            derivation.infer(list(derivation.facts), FALSE)
        elif Congruence(derivation, self.budget).refutes():
            count("lemmas-by-congruence", 1)
        else:
            count("lemmas-by-covering", 1)
            return self.covering.interpolant(conflict)
        return derivation.facts[FALSE]
