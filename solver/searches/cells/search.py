"""Section 5 of Goldwasser, "A Theory-Based Decision Heuristic for Disjunctive Linear Arithmetic".

The atoms are hyperplanes that cut space into cells. The search goes depth first, and splits its cell by one
random hyperplane at a time. Every hyperplane that misses the cell is assigned at once, so both halves of a
split hold points: the work is bounded by the O(n^d) cells, not by the 2^n assignments.

Beyond the thesis: `t <= c` and `t < c` are two atoms, so the face between them is a cell like any other; a
dead end skips the splits that had no part in it, which also yields cores; and Boolean variables that are open
in a final cell are left to the engine. Only that last step learns clauses, or may revisit a cell.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, negate, positive, variable_of
from cython.cimports.farkas.solver.sat.reduction import reduce_clauses
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.sat.trail import DECIDED, NO_THEORY, is_false, is_open, level_of, reason_of
from cython.cimports.farkas.solver.searches.cells.plunging import Plunging
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.budget import exhausted, spend
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.random import random_below
from cython.cimports.farkas.solver.theories.simplex.real_theory import RealTheory

CONFLICTS_PER_REDUCTION = cython.declare(cython.long, 5000)


class CellTraversal(Search):
    def __init__(self, engine: Engine, theory: RealTheory) -> None:
        super().__init__(engine, theory)
        self.trail = engine.trail
        self.plunging = Plunging(theory)
        self.random = engine.settings.random_seed

    def solve(self) -> Verdict:
        self.engine.failed.clear()
        self.hyperplanes.clear()
        for variable in range(self.trail.owners.size()):
            if self.trail.owners[variable] != NO_THEORY and not self.trail.is_optional[variable]:
                self.hyperplanes.push_back(variable)
        verdict = self.traverse()
        self.engine.statistics.count("cells", self.cells)
        self.plunging.report(self.engine.statistics)
        self.cells = 0
        return verdict

    def traverse(self) -> Verdict:
        """Algorithm 5, with the trail as its stack."""
        while not self.engine.refuted:
            if not self.add_implications():
                if not self.escape():
                    break
            elif exhausted(self.engine.budget):
                return Verdict.UNKNOWN
            elif self.trail.level < self.engine.assumptions.size():
                assumption = self.engine.assumptions[self.trail.level]
                if is_false(self.trail, assumption):
                    self.engine.analysis.failed_assumptions(assumption, cython.address(self.engine.failed))
                    break
                self.engine.decide(assumption)
                self.depth = self.trail.level
            elif not self.crossing.empty():
                self.split()
            elif not self.decide_boolean():
                completion = self.engine.theories.complete(cython.address(self.engine.conflict))
                if completion == Completion.SATISFIED:
                    return Verdict.SAT
                if completion == Completion.CONFLICT and not self.escape():
                    break
        return Verdict.UNSAT

    def add_implications(self) -> cython.bint:
        """Algorithm 6: clauses and geometry in turn, until the cell stops shrinking. False on a conflict."""
        self.crossing.clear()
        known_to_cross: cython.int = 0
        while self.engine.propagate():
            if self.is_inside_final_cell() or self.trail.level < self.engine.assumptions.size():
                return True
            self.crossing.clear()
            for hyperplane in self.hyperplanes:
                if is_open(self.trail, positive(hyperplane)):
                    self.crossing.push_back(hyperplane)
            if self.crossing.size() == known_to_cross or exhausted(self.engine.budget):
                return True
            known_to_cross = self.crossing.size() - self.plunging.imply_sides(cython.address(self.crossing))
        return False

    def is_inside_final_cell(self) -> cython.bint:
        """Whether the last decision was Boolean. Catches up with any backtracking."""
        self.depth = min(self.depth, self.trail.level)
        return self.trail.level > self.depth

    def split(self) -> None:
        """Enters first the half that holds the simplex's point."""
        hyperplane = self.crossing[random_below(cython.address(self.random), self.crossing.size())]
        self.engine.decide(self.plunging.side_of_point(hyperplane))
        self.engine.statistics.decisions += 1
        self.depth = self.trail.level
        self.cells += 1

    def decide_boolean(self) -> cython.bint:
        """False if nothing is left to decide."""
        if self.engine.restarts.conflicts >= self.engine.next_reduction:
            self.engine.next_reduction += CONFLICTS_PER_REDUCTION
            reduce_clauses(self.trail, self.engine.clauses)
        literal = self.engine.decisions.choose()
        if literal == NO_LITERAL:
            return False
        self.engine.decide(literal)
        self.engine.statistics.decisions += 1
        return True

    def escape(self) -> cython.bint:
        """From the engine's `conflict`. False if no cell is left to visit."""
        if not self.is_inside_final_cell():
            return self.leave_cell()
        self.engine.learn()
        return True

    def leave_cell(self) -> cython.bint:
        """Traces the conflict back to the last split that it depends on, and crosses that hyperplane.

        False if it depends on none. Then `failed` has the assumptions that it does depend on.
        """
        self.engine.statistics.conflicts += 1
        spend(self.engine.budget)
        self.is_blamed.assign(self.trail.owners.size(), False)
        self.blamed.clear()
        self.blame(cython.address(self.engine.conflict))
        for position in range(self.trail.literals.size() - 1, -1, -1):
            literal = self.trail.literals[position]
            if not self.is_blamed[variable_of(literal)]:
                continue
            self.is_blamed[variable_of(literal)] = False
            if reason_of(self.trail, literal) != DECIDED:
                self.engine.analysis.push_antecedents(literal)
                self.blame(cython.address(self.engine.analysis.antecedents))
            elif level_of(self.trail, literal) <= self.engine.assumptions.size():
                self.engine.failed.push_back(literal)
            else:
                self.cross(literal)
                return True
        self.engine.refuted = self.engine.failed.empty()
        return False

    def blame(self, literals: cython.pointer[vector[Literal]]) -> None:
        """Takes over these false literals."""
        for literal in literals[0]:
            if level_of(self.trail, literal) > 0 and not self.is_blamed[variable_of(literal)]:
                self.is_blamed[variable_of(literal)] = True
                self.blamed.push_back(literal)
        literals.clear()

    def cross(self, side: Literal) -> None:
        """Moves to the other half of a split, which the literals that are still blamed imply."""
        kept: cython.int = 0
        for literal in self.blamed:
            if self.is_blamed[variable_of(literal)]:
                self.blamed[kept] = literal
                kept += 1
        self.blamed.resize(kept)
        self.engine.backtrack(level_of(self.trail, side) - 1)
        self.theory.imply(negate(side), cython.address(self.blamed))
        self.cells += 1
