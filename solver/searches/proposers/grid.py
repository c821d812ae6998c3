"""A problem with its numbers confined to a few values, as clauses for an engine of its own."""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import Literal, positive, variable_of
from cython.cimports.farkas.solver.searches.gdpll.snapshot import column_of
from cython.cimports.farkas.solver.searches.proposers.order_encoding import OrderEncoding, Unary
from cython.cimports.farkas.solver.searches.proposers.whole_problem import WholeProblem, limit_of, sign_of
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.random import RandomState, random_below
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN

MOST_CLAUSES = cython.declare(cython.long, 3_000_000)
SLIGHT_ACTIVITY = cython.declare(cython.double, 1e-9)  # which the first conflicts outweigh


class Grid:
    def __init__(
        self, problem: WholeProblem, outer: Engine, narrow: tuple[int, int], wide: tuple[int, int]
    ) -> None:
        """The hubs get the narrow range of values."""
        self.problem = problem
        self.engine = Engine(outer.settings, outer.budget, outer.statistics)
        self.engine.decisions.reason_depth = outer.settings.reason_depth
        self.encoding = OrderEncoding(self.engine)
        for _ in range(1, problem.snapshot.variables):
            self.engine.new_literal()
        self.is_defined.assign(positive(problem.snapshot.variables), False)
        self.numbers.assign(problem.uses.size(), Unary(0, 0, 1, 0))
        for column in range(problem.uses.size()):
            if problem.uses[column]:
                low, high = narrow if problem.is_hub(column) else wide
                self.numbers[column] = self.encoding.new_number(low, high)
        self.engine.admit_variables()

    def shuffle(self, random: cython.pointer[RandomState]) -> None:
        """Has the search start with the hubs, in a random order, and with random phases."""
        decisions = self.engine.decisions
        for variable in range(decisions.saved.size()):
            decisions.saved[variable] ^= random_below(random, 2)
        for column in range(self.numbers.size()):
            if self.problem.is_hub(column):
                for value in range(self.numbers[column].low, self.numbers[column].high):
                    rung = self.encoding.at_most(self.numbers[column], value)
                    decisions.order.rank(
                        variable_of(rung), SLIGHT_ACTIVITY * (1 + random_below(random, 1000))
                    )

    def solve(self) -> Verdict:
        """UNSAT says only that this grid is of no use, which includes being too large."""
        while self.encoded < self.problem.clauses.size():
            if self.engine.refuted or self.engine.clauses_given > MOST_CLAUSES:
                return Verdict.UNSAT
            for literal in self.problem.clauses[self.encoded]:
                if exhausted(self.engine.budget):
                    return Verdict.UNKNOWN
                self.define(literal)
            self.encoding.clause = self.problem.clauses[self.encoded]
            self.engine.add_clause(cython.address(self.encoding.clause))
            self.encoded += 1
        return self.engine.solve()

    def define(self, literal: Literal) -> None:
        """Has a literal of arithmetic imply what it says."""
        column = column_of(self.problem.snapshot, literal)
        if column == NO_COLUMN or self.is_defined[literal]:
            return
        self.is_defined[literal] = True
        self.terms.clear()
        for term in self.problem.sums[column]:
            factor = sign_of(literal) * term.coefficient
            self.terms.push_back(self.encoding.times(self.numbers[term.column], factor))
        self.encoding.require_sum(literal, cython.address(self.terms), limit_of(self.problem, literal))
