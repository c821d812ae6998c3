"""Numbers with few values as propositions "at most k", and bounds on their sums as clauses.

Unit propagation then tightens bounds. After Tamura and others, "Compiling Finite Linear CSP into SAT" (2009).
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, TRUE_LITERAL, Literal, negate
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.searches.proposers.order_encoding import Unary
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.support.containers import vector

TICKS_PER_CLAUSE = cython.declare(cython.long, 20)


class OrderEncoding:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def new_number(self, low: cython.long, high: cython.long) -> Unary:
        """The engine first tries propositions as false, which here is towards zero."""
        number = Unary(low, high, 1, self.rungs.size())
        for value in range(low, high):
            self.rungs.push_back(self.engine.new_literal() ^ (value >= 0))
            self.add(negate(self.at_most(number, value - 1)), self.rungs.back(), FALSE_LITERAL, FALSE_LITERAL)
        return number

    def times(self, number: Unary, factor: cython.long) -> Unary:
        """Of a number with step 1."""
        if factor > 0:
            return Unary(number.low * factor, number.high * factor, factor, number.first)
        product = Unary(number.high * factor, number.low * factor, -factor, self.rungs.size())
        for value in range(number.high, number.low, -1):
            self.rungs.push_back(negate(self.at_most(number, value - 1)))
        return product

    def at_most(self, number: Unary, limit: cython.long) -> Literal:
        if limit < number.low:
            return FALSE_LITERAL
        if limit >= number.high:
            return TRUE_LITERAL
        return self.rungs[number.first + (limit - number.low) // number.step]

    def require_sum(self, guard: Literal, terms: cython.pointer[vector[Unary]], limit: cython.long) -> None:
        """`guard` implies that the terms add up to at most the limit. Overwrites them."""
        while terms.size() > 3:
            first, second = terms[0][0], terms[0][1]
            partial = self.new_number(first.low + second.low, first.high + second.high)
            self.require_three(TRUE_LITERAL, first, second, self.times(partial, -1), 0)
            terms.erase(terms.erase(terms.begin()))
            terms.push_back(partial)
        while terms.size() < 3:
            terms.insert(terms.begin(), Unary(0, 0, 1, 0))
        self.require_three(guard, terms[0][0], terms[0][1], terms[0][2], limit)

    def require_three(
        self, guard: Literal, first: Unary, second: Unary, third: Unary, limit: cython.long
    ) -> None:
        """If the first is at least x and the second at least y, the third is at most what they leave."""
        x = first.low
        while x <= first.high:
            y = second.low
            while y <= second.high:
                rest = self.at_most(third, limit - x - y)
                if rest != TRUE_LITERAL:
                    self.add(negate(guard), self.at_most(first, x - 1), self.at_most(second, y - 1), rest)
                if rest == FALSE_LITERAL:
                    break  # that clause covers all larger values
                y += second.step
            if y == second.low:
                break  # likewise
            x += first.step

    def add(self, first: Literal, second: Literal, third: Literal, fourth: Literal) -> None:
        self.clause.assign(1, first)
        self.clause.push_back(second)
        self.clause.push_back(third)
        self.clause.push_back(fourth)
        self.engine.add_clause(cython.address(self.clause))
        tick(self.engine.budget, TICKS_PER_CLAUSE)

    def value_of(self, number: Unary) -> cython.long:
        """After SAT."""
        value = number.low
        while not is_true(self.engine.trail, self.at_most(number, value)):
            value += number.step
        return value
