"""Interpolants for any conflict: cuts, divisibility, and arithmetic that is entangled with functions.

One side is covered by regions, each widened to the few literals that the other side contradicts. Their
disjunction is an interpolant. Either side may need far fewer than the other, so both are covered in turns.
"""

from collections.abc import Iterator
from itertools import cycle, islice
from typing import TYPE_CHECKING

from farkas.solver.services.interpolation.partial import Partial, Placed
from farkas.solver.services.interpolation.refutation import BrokenProof
from farkas.solver.services.interpolation.regions import Regions
from farkas.solver.services.interpolation.tree import Tree
from farkas.solver.services.interpolation.vocabulary import Vocabulary
from farkas.solver.services.linear.forms import scaled
from farkas.solver.services.linear.formulas import EQUALS, FLOOR
from farkas.solver.services.linear.game import is_satisfiable

if TYPE_CHECKING:
    from farkas.solver.services.checks import Checks, Spawn

REGIONS_PER_TURN = 4


class Covering:
    def __init__(self, vocabulary: Vocabulary, tree: Tree, spawn: "Spawn", budget: object) -> None:
        self.vocabulary = vocabulary
        self.tree = tree
        self.spawn = spawn
        self.budget = budget

    def interpolant(self, conflict: Placed) -> Partial:
        """From the leaves up. The interpolant of a subtree takes its place, which makes them inductive."""
        sides: dict[int, list[int]] = {}
        for formula, home in conflict:
            sides.setdefault(home, []).append(formula)
        formulas = {}
        while len(sides) > 1:
            part = min(sides)
            side = sides.pop(part)
            rest = [formula for each in sides.values() for formula in each]
            formulas[part] = self.between(side, rest, self.tree.edge(part))
            sides.setdefault(self.tree.parents[part], []).append(formulas[part])
        return Partial(self.tree.above[min(sides)], formulas)

    def between(self, first: list[int], second: list[int], edge: int) -> int:
        vocabulary = self.vocabulary
        for negation, side in enumerate((first, second)):
            if vocabulary.common_span(side) & edge == edge:
                return vocabulary.conjunction(side) ^ negation
        covers = self.cover(first, second, edge), self.cover(second, first, edge)
        regions: tuple[list[int], list[int]] = [], []
        for negation in cycle((0, 1)):
            turn = list(islice(covers[negation], REGIONS_PER_TURN))
            regions[negation].extend(turn)
            if len(turn) < REGIONS_PER_TURN:
                break
        return vocabulary.disjunction(regions[negation]) ^ negation

    def cover(self, side: list[int], other: list[int], edge: int) -> Iterator[int]:
        vocabulary, term = self.vocabulary, self.vocabulary.term
        uncovered, opponent = self.solver_for(side), self.solver_for(other)
        variables = vocabulary.variables_in(side)
        while is_satisfiable(uncovered, []):
            evaluator = uncovered.model()
            model = {variable: evaluator.value(term(variable)) for variable in variables}
            region = self.widest(Regions(vocabulary, side, model, edge, self.budget), opponent)
            uncovered.counters.count("interpolation-regions", 1)
            uncovered.add(term(region ^ 1))
            yield region

    def widest(self, regions: Regions, opponent: "Checks") -> int:
        """What matters in the first of them that the opponent contradicts."""
        vocabulary = self.vocabulary
        for region in regions:
            literals = [half for each in vocabulary.conjuncts(region) for half in self.halves(each)]
            by_term = {vocabulary.term(literal): literal for literal in sorted(literals, reverse=True)}
            if not is_satisfiable(opponent, list(by_term)):
                return vocabulary.conjunction([by_term[term] for term in opponent.core(True)])
        raise BrokenProof("no shared terms separate the sides of a lemma")

    def halves(self, literal: int) -> list[int]:
        """Often only one bound of an equation is needed. Divisibility reads better as it is."""
        vocabulary, node = self.vocabulary, self.vocabulary[literal]
        if node.shape != EQUALS or literal & 1:
            return [literal]
        form = node.forms[0]
        if vocabulary.is_about_objects(form) or FLOOR in [vocabulary[leaf].shape for leaf in form]:
            return [literal]
        return [vocabulary.at_most(form), vocabulary.at_most(scaled(form, -1))]

    def solver_for(self, formulas: list[int]) -> "Checks":
        solver = self.spawn()
        for formula in formulas:
            solver.add(self.vocabulary.term(formula))
        return solver
