"""Where to split the cube that an engine has just searched.

A variable weighs as much as it has had part in the latest conflicts. The candidates are the heaviest atoms,
and the middle of the range of the heaviest arithmetic variables. Each is tried both ways, with the theories.
As in look-ahead solvers (Heule, Kullmann, Wieringa and Biere, "Cube and Conquer"), the best has the largest
product of what its two sides imply.
"""

import cython
from cython.cimports.farkas.solver.cubes.glossary import Glossary
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.proof.steps import TermLiteral
from cython.cimports.farkas.solver.sat.engine import is_eliminated
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, positive, variable_of
from cython.cimports.farkas.solver.sat.trail import is_false, is_open
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import Column, is_slack, monomial_of, size_of

ATOM_CANDIDATES = 16
RANGE_CANDIDATES = 4
LEAST_WEIGHT = cython.declare(cython.double, 0.001)  # beside 1 for a part in the last conflict


class Lookahead:
    def __init__(self, glossary: Glossary) -> None:
        self.glossary = glossary
        self.engine = glossary.context.engine
        self.trail = self.engine.trail
        self.theory = glossary.context.theory

    def best_split(self) -> TermLiteral:
        """The side that the search was last on, or NO_LITERAL. It heeds the budget."""
        self.engine.backtrack(0)
        phases = cython.declare(vector[Literal], self.engine.decisions.saved)
        best: Literal = NO_LITERAL
        best_score = 0.0
        for candidate in self.candidates() if self.enter_cube() else []:
            literal: Literal = candidate
            score = self.reach(literal) * self.reach(negate(literal))
            if score > best_score and self.glossary.word(literal) != NO_LITERAL:
                best, best_score = literal, score
        self.engine.backtrack(0)
        for variable in range(phases.size()):
            self.engine.decisions.saved[variable] = phases[variable]
        if best == NO_LITERAL:
            return NO_LITERAL
        return self.glossary.word(self.engine.decisions.saved[variable_of(best)])

    def enter_cube(self) -> cython.bint:
        """Propagates under the assumptions, as the search would. False if they fail, or time is up."""
        engine = self.engine
        while not engine.refuted:
            if not engine.propagate():
                engine.learn()
            elif exhausted(engine.budget):
                return False
            elif self.trail.level >= engine.assumptions.size():
                return True
            elif is_false(self.trail, engine.assumptions[self.trail.level]):
                return False
            else:
                engine.decide(engine.assumptions[self.trail.level])
        return False

    def candidates(self) -> list[Literal]:
        self.weigh()
        ranges = self.range_splits()
        self.glossary.update()
        return self.heavy_atoms() + ranges

    def weigh(self) -> None:
        order = self.engine.decisions.order
        self.weights.assign(self.trail.owners.size(), LEAST_WEIGHT)
        for variable in range(order.activities.size()):
            self.weights[variable] += order.activities[variable] / order.increment

    def heavy_atoms(self) -> list[Literal]:
        weights = cython.declare(vector[cython.double], self.weights)
        for variable in range(weights.size()):
            if (
                not is_open(self.trail, positive(variable))
                or is_eliminated(self.trail, variable)
                or self.glossary.word(positive(variable)) == NO_LITERAL
            ):
                weights[variable] = 0
        return [positive(variable) for variable in heaviest(cython.address(weights), ATOM_CANDIDATES)]

    def range_splits(self) -> list[Literal]:
        """An arithmetic variable has its share of the weight of each open bound that it is part of."""
        forms, ladders = self.theory.forms, cython.address(self.theory.ladders)
        weights = cython.declare(vector[cython.double])
        weights.assign(ladders.size(), 0)
        for column in range(ladders.size()):
            weight = 0.0
            for variable in ladders[0][column]:
                weight += self.weights[variable] * is_open(self.trail, positive(variable))
            for position in range(size_of(forms, column)):
                weights[monomial_of(forms, column, position).column] += weight / size_of(forms, column)
            weights[column] += weight
        for column in range(ladders.size()):
            if is_slack(forms, column) or ladders[0][column].empty():
                weights[column] = 0
        middles = [self.middle_of(each) for each in heaviest(cython.address(weights), RANGE_CANDIDATES)]
        return [middle for middle in middles if middle != NO_LITERAL]

    def middle_of(self, column: Column) -> Literal:
        """A whole number halfway between its bounds, or else the median of the bounds that it may yet get."""
        ladder = cython.address(self.theory.ladders[column])
        low: cython.int = 0
        while low < ladder.size() and is_false(self.trail, positive(ladder[0][low])):
            low += 1
        high = low
        while high < ladder.size() and is_open(self.trail, positive(ladder[0][high])):
            high += 1
        # A new atom would cost the graph solver its matrix.
        if 0 < low and high < ladder.size() and not self.glossary.context.choice.uses_graph:
            least = self.theory.atoms[ladder[0][low - 1]].constant
            most = self.theory.atoms[ladder[0][high]].constant
            middle = Q.whole(Q.floor(Q.divide(Q.add(least, most), Q.of(2))))
            if Q.less(least, middle):
                return self.theory.at_most(column, middle, False)
        return positive(ladder[0][(low + high - 1) // 2]) if low < high else NO_LITERAL

    def reach(self, literal: Literal) -> cython.double:
        """The weight of all that the literal implies. If it fails, the engine learns that, and this is 0."""
        if not self.enter_cube() or not is_open(self.trail, literal):
            return 0
        level, start = self.trail.level, self.trail.literals.size()
        self.engine.decide(literal)
        if not self.engine.propagate():
            self.engine.learn()
            return 0
        self.weights.resize(self.trail.owners.size(), LEAST_WEIGHT)
        total = 0.0
        for position in range(start, self.trail.literals.size()):
            total += self.weights[variable_of(self.trail.literals[position])]
        self.engine.backtrack(level)
        return total


@cython.cfunc
def heaviest(weights: cython.pointer[vector[cython.double]], count: cython.int) -> list[int]:
    """The positions of up to so many positive weights, the largest first."""
    best = cython.declare(vector[cython.int])
    for position in range(weights.size()):
        rank = best.size()
        while rank > 0 and weights[0][best[rank - 1]] < weights[0][position]:
            rank -= 1
        if rank < count and weights[0][position] > 0:
            best.insert(best.begin() + rank, position)
            best.resize(min(best.size(), count))
    return [best[rank] for rank in range(best.size())]
