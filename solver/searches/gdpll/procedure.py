"""The decision procedure of figure 1, on a trail, with propositions among the variables.

Each level gives the next variable of a fixed order a value. A numeric one keeps the value that it has if that
is feasible. If none is, the shadow rule yields a clause over earlier variables, and the search goes back to
the last of those.

It terminates as in section 3: under one order the rule can make only finitely many constraints. Each conflict
either adds a clause that is new, or an implied literal to an earlier level. Clauses are forgotten at
intervals that grow without bound.
"""

import cython
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.sat.clauses import (
    PERMANENT,
    ClauseRef,
    Clauses,
    clause_after,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.hooks import fingerprint_of
from cython.cimports.farkas.solver.sat.literal import (
    FALSE_LITERAL,
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.propagation import propagate_clauses
from cython.cimports.farkas.solver.sat.reduction import reduce_clauses
from cython.cimports.farkas.solver.sat.trail import (
    BY_THEORY,
    DECIDED,
    Trail,
    assign,
    is_false,
    is_open,
    is_true,
    level_of,
    reason_of,
)
from cython.cimports.farkas.solver.searches.gdpll.deduction import Deduction
from cython.cimports.farkas.solver.searches.gdpll.feasible import FeasibleSet
from cython.cimports.farkas.solver.searches.gdpll.log import Log
from cython.cimports.farkas.solver.searches.gdpll.procedure import Integers, Unknown
from cython.cimports.farkas.solver.searches.gdpll.snapshot import (
    Snapshot,
    Vertex,
    clause_count,
    column_of,
    term_count,
    term_of,
)
from cython.cimports.farkas.solver.searches.gdpll.structure import Structure
from cython.cimports.farkas.solver.support.budget import exhausted, spend, tick
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Monomial, is_integer

LONGEST_JUMP = cython.declare(
    cython.int, 30
)  # levels; most that a longer one undid would come back as it was
FIRST_REDUCTION = cython.declare(cython.long, 2000)  # conflicts, on top of one for each literal of the input
REDUCTION_GROWTH = cython.declare(cython.long, 300)
TICKS_PER_PROPAGATION = cython.declare(cython.long, 8)
TICKS_PER_CONSTRAINT = cython.declare(cython.long, 12)


class Procedure:
    def __init__(self, engine: Engine, integers: Integers) -> None:
        self.budget = engine.budget
        self.statistics = engine.statistics
        self.trail = Trail()
        self.clauses = Clauses(self.trail)
        self.structure = Structure(self.trail, integers == Integers.KEPT_WHOLE)
        self.feasible = FeasibleSet(self.clauses, self.structure, self.budget)
        self.deduction = Deduction(self.clauses, self.structure, self.budget)
        if engine.theories.journal is not None:
            self.log = self.deduction.log = Log(self.clauses)

    def load(self, snapshot: Snapshot, order: cython.pointer[vector[Vertex]]) -> None:
        self.literals.assign(positive(snapshot.variables), NO_LITERAL)
        self.variables.assign(snapshot.columns, NO_COLUMN)
        self.order.assign(order.size(), Unknown(NO_LITERAL, NO_COLUMN))
        for position in range(order.size() - 1, -1, -1):
            vertex = order[0][position]
            if vertex >= snapshot.variables:
                self.order[position].variable = self.structure.new_variable()
                self.variables[vertex - snapshot.variables] = self.order[position].variable
            else:
                literal = self.structure.new_proposition() if vertex else TRUE_LITERAL
                self.literals[positive(vertex)] = literal
                self.literals[negate(positive(vertex))] = self.order[position].proposition = negate(literal)

        literals = cython.declare(vector[Literal])
        for clause in range(clause_count(snapshot)):
            literals.clear()
            for position in range(snapshot.starts[clause], snapshot.starts[clause + 1]):
                literals.push_back(self.translate(snapshot, snapshot.literals[position]))
            self.clauses.watches.resize(self.trail.values.size())
            if clause >= snapshot.facts:
                self.assumptions.push_back(snapshot.literals[snapshot.starts[clause]])
            elif not self.refuted:
                if self.log is not None:
                    self.log.give(
                        snapshot.literals.data() + snapshot.starts[clause], cython.address(literals)
                    )
                self.add_fact(cython.address(literals))
        self.next_reduction = self.reduction_interval = FIRST_REDUCTION + snapshot.literals.size()

    def translate(self, snapshot: Snapshot, literal: Literal) -> Literal:
        """Each polarity on its own: once integers are relaxed, x >= 1 is not the negation of x <= 0."""
        if self.literals[literal] == NO_LITERAL:
            column = column_of(snapshot, literal)
            sum = cython.address(self.structure.monomials)
            sum.clear()
            for position in range(term_count(snapshot.theory.forms, column)):
                term = term_of(snapshot.theory.forms, column, position)
                sum.push_back(Monomial(self.variables[term.column], term.coefficient))
            atom = snapshot.theory.atoms[variable_of(literal)]
            if (
                is_negated(literal)
                and is_integer(snapshot.theory.forms, column)
                and not self.structure.is_integral
            ):
                atom.constant, atom.is_strict = Q.add(atom.constant, Q.of(1)), True
            self.literals[literal] = self.structure.at_most(sum, atom.constant, atom.is_strict) ^ is_negated(
                literal
            )
        return self.literals[literal]

    def add_fact(self, literals: cython.pointer[vector[Literal]]) -> None:
        if literals.size() > 1:
            self.clauses.add(literals.data(), literals.size(), PERMANENT)
        elif literals.empty() or is_false(self.trail, literals.back()):
            self.refuted = True
            if self.log is not None and not literals.empty():
                self.log.use_unit(literals.back())
                self.log.use_unit(negate(literals.back()))
                self.log.conclude(cython.NULL, 0)
        elif is_open(self.trail, literals.back()):
            assign(self.trail, literals.back(), DECIDED)

    def run(self) -> Verdict:
        """After UNKNOWN, another call carries on."""
        verdict = self.search()
        self.statistics.count("gdpll-deductions", self.deduction.shadows)
        self.statistics.count("gdpll-resolutions", self.deduction.resolutions)
        self.statistics.count("gdpll-mutations", self.feasible.mutations)
        self.deduction.shadows = self.deduction.resolutions = self.feasible.mutations = 0
        return verdict

    def search(self) -> Verdict:
        while not self.refuted:
            tick(self.budget, collect_garbage())
            if exhausted(self.budget):
                return Verdict.UNKNOWN
            if not self.propagate():
                self.deduction.clear()
                if self.log is not None:
                    self.log.premises.push_back(fingerprint_of(self.conflict.data(), self.conflict.size()))
                for literal in self.conflict:
                    self.deduction.add(literal)
                self.learn()
            elif self.trail.level < self.assumptions.size():
                assumption = self.literals[self.assumptions[self.trail.level]]
                if is_false(self.trail, assumption):
                    self.blame_assumptions()
                    break
                self.trail.open_level()
                if is_open(self.trail, assumption):
                    assign(self.trail, assumption, DECIDED)
            elif self.conflicts >= self.next_reduction:
                self.reduce()
            elif self.next < self.order.size():
                self.assign_next()
            else:
                return Verdict.SAT
        return Verdict.UNSAT

    def propagate(self) -> cython.bint:
        start = self.trail.propagated
        consistent = propagate_clauses(self.trail, self.clauses, cython.address(self.conflict))
        tick(self.budget, TICKS_PER_PROPAGATION * (1 + self.trail.propagated - start))
        if self.log is not None and self.trail.level == 0:
            self.log.settle_units()
        return consistent

    def assign_next(self) -> None:
        unknown = self.order[self.next]
        if unknown.variable != NO_COLUMN:
            tick(self.budget, TICKS_PER_CONSTRAINT * self.structure.led[unknown.variable].size())
            if not self.feasible.correct(unknown.variable):
                self.deduction.clear()
                if self.deduction.add_shadow(cython.address(self.feasible.chain)):
                    self.learn()
                return
            self.trail.open_level()
            self.chosen.push_back(self.next)
            self.structure.evaluate(unknown.variable)
        elif is_open(self.trail, unknown.proposition):
            self.trail.open_level()
            self.chosen.push_back(self.next)
            assign(self.trail, unknown.proposition, DECIDED)
        else:
            self.order[self.next].proposition ^= is_false(self.trail, unknown.proposition)
        self.next += 1

    def learn(self) -> None:
        """Adds the deduction's clause, and takes back the choice that it rules out."""
        self.conflicts += 1
        self.statistics.conflicts += 1
        spend(self.budget)
        self.deduction.settle()
        size = self.deduction.clause.size()
        if self.log is not None:
            self.log.conclude(self.deduction.clause.data(), size)
        if size == 0:
            self.refuted = True
            return
        if size == 1:
            self.deduction.clause.push_back(FALSE_LITERAL)  # it may be implied late, so it needs a watch
        clause = self.deduction.clause.data()
        self.clauses.watches.resize(self.trail.values.size())
        reason = self.clauses.add(clause, self.deduction.clause.size(), size)
        level, second_level = level_of(self.trail, clause[0]), level_of(self.trail, clause[1])
        if reason_of(self.trail, clause[0]) == BY_THEORY:
            self.backtrack(level - 1)
        else:
            self.backtrack(second_level if level - second_level <= LONGEST_JUMP else level - 1)
            assign(self.trail, clause[0], reason)

    def backtrack(self, level: cython.int) -> None:
        while self.chosen.size() > max(level - self.assumptions.size(), 0):
            self.next = self.chosen.back()
            self.chosen.pop_back()
            if self.order[self.next].variable != NO_COLUMN:
                self.structure.retract(self.order[self.next].variable)
        if level < self.assumptions.size():
            self.next = 0
        if level < self.trail.level:
            self.trail.backtrack(level)

    def reduce(self) -> None:
        """Forgets long clauses that were of no use lately, and stops evaluating what only they mention."""
        self.reduction_interval += REDUCTION_GROWTH
        self.next_reduction = self.conflicts + self.reduction_interval
        self.backtrack(0)
        reduce_clauses(self.trail, self.clauses)
        for leader in range(self.structure.led.size()):
            for variable in self.structure.led[leader]:
                self.structure.constraints[variable].is_listed = False
            self.structure.led[leader].clear()
        for literal in range(self.clauses.watches.size()):
            if is_true(self.trail, literal) or not self.clauses.watches[literal].empty():
                self.structure.enlist(variable_of(literal))
        for literal in self.assumptions:
            self.structure.enlist(variable_of(self.literals[literal]))
        reference: ClauseRef = 0
        while reference < self.clauses.arena.size():
            clause = clause_at(self.clauses, reference)
            for position in range(clause.size):
                self.structure.enlist(variable_of(literals_of(clause)[position]))
            reference = clause_after(self.clauses, reference)

    def blame_assumptions(self) -> None:
        """The next assumption is false."""
        self.failed.push_back(self.assumptions[self.trail.level])
        self.deduction.trace_assumptions(self.literals[self.failed.back()])
        for level in range(self.trail.level):
            if self.deduction.is_member[variable_of(self.literals[self.assumptions[level]])]:
                self.failed.push_back(self.assumptions[level])
        if self.log is not None:
            self.conflict.clear()
            for assumption in self.failed:
                self.conflict.push_back(negate(self.literals[assumption]))
            self.log.conclude(self.conflict.data(), self.conflict.size())
