"""Pugh's Omega test over the integers (Kroening and Strichman, Decision Procedures, 5.5).

Equalities go first, then variables whose projection is exact. For any other variable, every solution lies
above the real shadow, and there is one above each integer point of the dark shadow. If neither settles the
matter, the grey shadow between them is cut into splinters: equalities that put the variable close to one of
its bounds. The book's recursion is the stack `projections`.
"""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.sat.literal import Literal, variable_of
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, spend, tick
from cython.cimports.farkas.solver.support.checks import CHECKED, require
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column, Monomial, is_integer
from cython.cimports.farkas.solver.theories.projection.choice import (
    choose_equality,
    choose_range,
    choose_variable,
    smallest_monomial,
)
from cython.cimports.farkas.solver.theories.projection.extension import extend_solution
from cython.cimports.farkas.solver.theories.projection.inequalities import NO_PARENT, sum_of
from cython.cimports.farkas.solver.theories.projection.omega import (
    Projection,
    Shadow,
    Splinters,
    symmetric_modulo,
)
from cython.cimports.farkas.solver.theories.projection.projection_theory import ProjectionTheory
from cython.cimports.farkas.solver.theories.projection.system import NO_MEMBER, Finding, opposite_at, width_at
from cython.cimports.libc.limits import LONG_MAX

from farkas.solver.settings import OutOfReach

EARLY_SPLINTERS = cython.declare(cython.long, 16)  # what a check may try before the assignment is complete
LARGE_GROWTH = cython.declare(cython.long, 64)
NARROW_RANGE = cython.declare(cython.long, 16)


class OmegaTheory(ProjectionTheory):
    def __init__(self, budget: Budget) -> None:
        super().__init__(True, budget)

    def assert_literal(self, literal: Literal) -> cython.bint:
        """Ignores a bound on a real column, which keeps what the engine learns true. `report` refuses it."""
        if is_integer(self.forms, self.atoms[variable_of(literal)].column):
            return ProjectionTheory.assert_literal(self, literal)
        return True

    def decide(self, is_final: cython.bint) -> Finding:
        most_splinters: cython.long = LONG_MAX if is_final else self.tried_splinters + EARLY_SPLINTERS
        while not exhausted(self.budget) and self.tried_splinters <= most_splinters:
            if self.system.is_refuted:
                if self.projections.empty():
                    return Finding.REFUTED
                self.follow_refutation()
            elif not self.system.members.empty():
                self.project()
            elif self.projections.empty():
                extend_solution(self.system, 0)
                return Finding.SOLVED
            elif extend_solution(self.system, self.projections.back().removals):
                self.close_projection()
            else:
                if CHECKED:
                    require(self.projections.back().shadow == Shadow.REAL, "only a real shadow misleads")
                self.dark_shadows += 1
                self.restore(Shadow.DARK)
                self.system.eliminate(self.projections.back().variable, True)
        while not self.projections.empty():
            self.close_projection()
        return Finding.UNDECIDED

    def project(self) -> None:
        position = choose_equality(self.system)
        if position != NO_MEMBER:
            self.eliminate_equality(position)
            return
        candidate = choose_variable(self.system)
        position = choose_range(self.system) if candidate.growth > LARGE_GROWTH else NO_MEMBER
        if position != NO_MEMBER and Q.less(width_at(self.system, position), Q.of(NARROW_RANGE)):
            self.open_projection(NO_COLUMN)
            self.plan_range(position)
            self.try_splinter()
            return
        if candidate.inexactness == 0:
            self.exact_shadows += 1
        else:
            self.real_shadows += 1
            self.open_projection(candidate.variable)
        self.system.eliminate(candidate.variable, False)

    def eliminate_equality(self, position: cython.int) -> None:
        """Substitutes for the variable with the smallest coefficient a.

        Unless a is 1 or -1, the substitution comes from the equality modulo |a| + 1, where it is, and brings
        in a new variable. The equality itself then stays, with smaller coefficients.
        """
        half, other_half = self.system.members[position].inequality, opposite_at(self.system, position)
        smallest = smallest_monomial(self.system, half)
        if not Z.is_unit(smallest.coefficient):
            self.reductions += 1
            modulus = Z.add(Z.absolute(smallest.coefficient), Z.of(1))
            equality = self.system.inequalities.entries[half]
            for place in range(equality.size):
                monomial = sum_of(self.system.inequalities, half)[place]
                residue = symmetric_modulo(monomial.coefficient, modulus)
                if not Z.is_zero(residue):
                    self.system.inequalities.sum.push_back(Monomial(monomial.column, residue))
            self.system.inequalities.sum.push_back(Monomial(self.system.values.size(), Z.negate(modulus)))
            self.system.values.push_back(Q.of(0))
            constant = Q.whole(symmetric_modulo(equality.constant.numerator, modulus))
            half = self.system.inequalities.add(constant, False, half, other_half)
            other_half = self.system.inequalities.opposite(half)
            self.system.require(half)
            self.system.require(other_half)
        self.system.substitute(smallest.column, half, other_half)

    def open_projection(self, variable: Column) -> None:
        self.projections.push_back(
            Projection(
                Shadow.REAL,
                variable,
                self.system.inequalities.entries.size(),
                self.system.removals.size(),
                self.system.retired.size(),
                self.system.values.size(),
                self.saved.size(),
                self.splinters.size(),
                self.reasons.size(),
            )
        )
        for member in self.system.members:
            self.saved.push_back(member.inequality)

    def restore(self, shadow: Shadow) -> None:
        """Returns to the system of the innermost projection, to search another shadow."""
        projection = cython.address(self.projections.back())
        projection.shadow = shadow
        self.system.clear()
        self.system.inequalities.truncate(projection.inequalities)
        self.system.removals.resize(projection.removals)
        self.system.retired.resize(projection.retired)
        self.system.values.resize(projection.variables)
        for position in range(projection.saved, self.saved.size()):
            self.system.require(self.saved[position])

    def close_projection(self) -> None:
        projection = self.projections.back()
        self.projections.pop_back()
        self.saved.resize(projection.saved)
        self.splinters.resize(projection.splinters)
        self.reasons.resize(projection.reasons)

    def follow_refutation(self) -> None:
        """Goes on to the next shadow or splinter, or passes the refutation on to the enclosing projection."""
        projection = self.projections.back()
        core = cython.address(self.system.core)
        used_splinter = self.system.inequalities.trace(core, projection.inequalities)
        if projection.shadow != Shadow.DARK and not used_splinter:
            self.close_projection()
            return
        for position in range(projection.reasons, self.reasons.size()):
            core.push_back(self.reasons[position])
        self.system.inequalities.trace(core, projection.inequalities)
        self.reasons.resize(projection.reasons)
        for inequality in core[0]:
            self.reasons.push_back(inequality)

        if projection.shadow == Shadow.DARK:
            self.plan_grey_shadow()
        if self.splinters.size() > projection.splinters:
            self.try_splinter()
        else:
            self.system.is_refuted = True
            self.close_projection()

    def plan_grey_shadow(self) -> None:
        """Takes the fewest cases: along the lower bounds, along the upper ones, or across a range."""
        self.grey_shadows += 1
        self.restore(Shadow.GREY)
        along_upper = self.list_splinters(1)
        cases = self.list_splinters(-1)
        if Z.less(along_upper, cases):
            cases = self.list_splinters(1)
        position = choose_range(self.system)
        if position != NO_MEMBER and Z.less(Z.add(width_at(self.system, position).numerator, Z.of(1)), cases):
            self.plan_range(position)

    def list_splinters(self, sign: cython.int) -> Integer:
        """Plans those of the bounds in which the variable has this sign. Returns how many there are.

        A solution violates an inequality that refuted the dark shadow, so only the bounds in `core` count.
        """
        projection = self.projections.back()
        self.splinters.resize(projection.splinters)
        c = Z.of(1)  # the largest coefficient on the other side
        for inequality in self.system.core:
            other = Z.multiply(
                Z.of(-sign), self.system.inequalities.coefficient(inequality, projection.variable)
            )
            if Z.less(c, other):
                c = other
        cases = Z.of(0)
        for inequality in self.system.core:
            b = Z.multiply(Z.of(sign), self.system.inequalities.coefficient(inequality, projection.variable))
            last = Z.floor_divide(Z.subtract(Z.multiply(c, b), Z.add(c, b)), c)
            if Z.is_positive(b) and Z.sign(last) >= 0:
                self.splinters.push_back(Splinters(inequality, Z.of(0), last))
                cases = Z.add(cases, Z.add(last, Z.of(1)))
        return cases

    def plan_range(self, position: cython.int) -> None:
        """Plans a splinter for each value between a member and its opposite. That needs no other reason."""
        inequality = self.system.members[position].inequality
        self.splinters.resize(self.projections.back().splinters)
        self.splinters.push_back(Splinters(inequality, Z.of(0), width_at(self.system, position).numerator))
        self.reasons.resize(self.projections.back().reasons)
        self.reasons.push_back(inequality)
        self.reasons.push_back(opposite_at(self.system, position))

    def try_splinter(self) -> None:
        self.tried_splinters += 1
        spend(self.budget)
        tick(self.budget, collect_garbage())
        self.restore(Shadow.GREY)
        splinters = self.splinters.back()
        self.splinters.pop_back()
        if Z.less(splinters.next, splinters.last):
            self.splinters.push_back(
                Splinters(splinters.inequality, Z.add(splinters.next, Z.of(1)), splinters.last)
            )
        constant = Q.subtract(
            self.system.inequalities.entries[splinters.inequality].constant, Q.whole(splinters.next)
        )
        self.system.inequalities.copy_sum(splinters.inequality)
        half = self.system.inequalities.add(constant, False, NO_PARENT, NO_PARENT)
        self.system.require(half)
        self.system.require(self.system.inequalities.opposite(half))

    def report(self, statistics: Statistics) -> None:
        ProjectionTheory.report(self, statistics)
        statistics.count("modulo-steps", self.reductions)
        statistics.count("exact-shadows", self.exact_shadows)
        statistics.count("real-shadows", self.real_shadows)
        statistics.count("dark-shadows", self.dark_shadows)
        statistics.count("grey-shadows", self.grey_shadows)
        statistics.count("splinters", self.tried_splinters)
        self.reductions = self.exact_shadows = self.real_shadows = 0
        self.dark_shadows = self.grey_shadows = self.tried_splinters = 0
        for definition in self.forms.definitions:
            if not definition.is_integer:  # an ite with a fraction in it needs no real variable
                raise OutOfReach("--arithmetic=omega decides integer arithmetic, and this formula has reals")

    def mark_numbers(self) -> cython.long:
        for splinters in self.splinters:
            Z.mark(splinters.next)
            Z.mark(splinters.last)
        return ProjectionTheory.mark_numbers(self)
