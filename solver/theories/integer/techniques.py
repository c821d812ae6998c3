"""What to try at a fractional point, cheap tests first."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.support.budget import spend, tick
from cython.cimports.farkas.solver.support.containers import sort, vector
from cython.cimports.farkas.solver.theories.forms import is_integer
from cython.cimports.farkas.solver.theories.integer.branching import branch_on_variable
from cython.cimports.farkas.solver.theories.integer.cube import fit_unit_cube, round_point
from cython.cimports.farkas.solver.theories.integer.diophantine import branch_on_vertex_proof, use_equalities
from cython.cimports.farkas.solver.theories.integer.equations import Equations
from cython.cimports.farkas.solver.theories.integer.gcd_test import refute_by_divisibility
from cython.cimports.farkas.solver.theories.integer.gomory import add_gomory_cut
from cython.cimports.farkas.solver.theories.integer.lattice import Lattice
from cython.cimports.farkas.solver.theories.integer.patching import patch
from cython.cimports.farkas.solver.theories.integer.polyhedron import Polyhedron
from cython.cimports.farkas.solver.theories.integer.relaxation import Relaxation
from cython.cimports.farkas.solver.theories.integer.schedule import (
    CUTS,
    EQUALITIES,
    PROOFS,
    ROUNDING,
    SURVEY,
    TIGHTENING,
    Schedule,
)
from cython.cimports.farkas.solver.theories.simplex.bounds import (
    LOWER,
    UPPER,
    Side,
    bound_value,
    has_bound,
    has_room,
)
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility
from cython.cimports.farkas.solver.theories.simplex.tableau import Row, is_basic

CUTS_PER_TURN = cython.declare(cython.int, 2)
ROWS_PER_TURN = cython.declare(cython.int, 10)
FIRST_BOX = cython.declare(cython.long, 16)


class Techniques:
    def __init__(self, theory: Relaxation) -> None:
        budget = theory.simplex.budget
        self.settings = theory.integer_settings
        self.statistics = theory.statistics
        self.polyhedron = Polyhedron(theory.forms, theory.settings, budget, theory.statistics)
        self.equations = Equations(theory.forms, budget)
        self.lattice = Lattice(self.polyhedron, self.equations)
        self.schedule = Schedule(budget)

    def attack(self, theory: Relaxation) -> Completion:
        self.schedule.points += 1
        theory.simplex.unpark_bounded()
        tick(theory.simplex.budget, theory.simplex.values.size())
        spend(theory.simplex.budget)
        if not self.settle_nonbasic(theory, self.settings.gomory_cuts and self.schedule.is_due(CUTS)):
            return Completion.UNFINISHED
        if self.refute_rows(theory):
            return Completion.UNFINISHED
        if self.patch_all(theory) or self.find_by_rounding(theory):
            return Completion.SATISFIED
        if self.is_lattice_turn(theory):
            completion = self.lattice.step(theory)
            self.schedule.end(True)
            return completion
        if not (
            self.solve_equalities(theory)
            or self.tighten_bounds(theory)
            or self.add_cuts(theory)
            or self.branch_on_proof(theory)
        ):
            branch_on_variable(theory, FIRST_BOX + self.schedule.points if self.settings.small_boxes else 0)
        return Completion.UNFINISHED

    def settle_nonbasic(self, theory: Relaxation, onto_bounds: cython.bint) -> cython.bint:
        """Makes nonbasic integers whole; cuts need them on bounds too. False if the budget ran out."""
        for column in range(theory.simplex.values.size()):
            if is_basic(theory.tableau, column) or theory.simplex.states[column].is_parked:
                continue
            value = theory.simplex.values[column]
            target = D.whole(D.floor(value)) if is_integer(theory.forms, column) else value
            side: Side = LOWER if has_bound(theory.bounds, column, LOWER) else UPPER
            if (
                onto_bounds
                and has_bound(theory.bounds, column, side)
                and has_room(theory.bounds, column, UPPER, value)
            ):
                target = bound_value(theory.bounds, column, side)
            if not D.equal(target, value):
                theory.simplex.move(column, target)
        feasibility = theory.simplex.check()
        theory.find_fractional()
        return feasibility == Feasibility.FEASIBLE

    def refute_rows(self, theory: Relaxation) -> cython.bint:
        if self.settings.gcd_test:
            for column in theory.fractional:
                if refute_by_divisibility(theory, theory.tableau.row_of[column]):
                    self.statistics.gcd_conflicts += 1
                    return True
        return False

    def patch_all(self, theory: Relaxation) -> cython.bint:
        if self.settings.patching:
            for column in theory.fractional:
                if not D.is_whole(theory.simplex.values[column]):
                    self.statistics.patches += patch(theory, column)
        return not theory.find_fractional()

    def find_by_rounding(self, theory: Relaxation) -> cython.bint:
        if not self.settings.cube_test or not self.schedule.begin(ROUNDING):
            return False
        self.polyhedron.update(theory)
        found = round_point(theory, self.polyhedron, theory.simplex)
        if not found and self.polyhedron.version != self.cube_version:
            self.cube_version = self.polyhedron.version
            self.statistics.cube_tests += 1
            found = fit_unit_cube(theory, self.polyhedron)
        return self.schedule.end(found)

    def solve_equalities(self, theory: Relaxation) -> cython.bint:
        if not self.settings.diophantine or not self.schedule.begin(EQUALITIES):
            return False
        return self.schedule.end(use_equalities(theory, self.equations))

    def tighten_bounds(self, theory: Relaxation) -> cython.bint:
        if not self.settings.tighten_bounds or not self.schedule.begin(TIGHTENING):
            return False
        assigned = theory.trail.literals.size()
        theory.is_tightening = True
        for column in theory.fractional:
            for index in range(theory.tableau.columns[column].size()):
                for side in range(2):
                    theory.propagate_row(theory.tableau.columns[column][index].row, side)
        theory.is_tightening = False
        self.statistics.tightened_bounds += theory.trail.literals.size() - assigned
        return self.schedule.end(theory.trail.literals.size() > assigned)

    def add_cuts(self, theory: Relaxation) -> cython.bint:
        if not self.settings.gomory_cuts or not self.schedule.begin(CUTS):
            return False
        rows = cython.declare(vector[cython.long])  # size in the high half, row in the low
        for column in theory.fractional:
            row = theory.tableau.row_of[column]
            rows.push_back((cython.cast(cython.long, theory.tableau.rows[row].size()) << 32) + row)
        sort(rows.begin(), rows.end())
        cuts: cython.int = 0
        for index in range(min(rows.size(), ROWS_PER_TURN)):
            if cuts < CUTS_PER_TURN:
                cuts += add_gomory_cut(theory, cython.cast(Row, rows[index]))
        self.statistics.gomory_cuts += cuts
        return self.schedule.end(cuts > 0)

    def branch_on_proof(self, theory: Relaxation) -> cython.bint:
        if not self.settings.proof_branching or not self.schedule.begin(PROOFS):
            return False
        branched = branch_on_vertex_proof(theory, self.equations)
        self.statistics.proof_branches += branched
        return self.schedule.end(branched)

    def is_lattice_turn(self, theory: Relaxation) -> cython.bint:
        if not self.settings.lattice or not self.schedule.is_lattice_stretch(theory.integer_variables):
            return False
        self.polyhedron.update(theory)
        return self.lattice.version == self.polyhedron.version or self.schedule.begin(SURVEY)
