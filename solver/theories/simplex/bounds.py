"""The asserted bounds, as a stack. Backtracking in the simplex is nothing but popping it."""

import cython
from cython.cimports.farkas.solver.numbers import delta as D
from cython.cimports.farkas.solver.numbers.delta import DeltaRational
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.theories.forms import Column
from cython.cimports.farkas.solver.theories.simplex.bounds import Bound, Side, bound_at


class Bounds:
    def push(self, column: Column, side: Side, value: DeltaRational, reason: Literal) -> None:
        self.stack.push_back(Bound(value, column, side, reason, bound_at(self, column, side)))
        self.current[2 * column + side] = self.stack.size() - 1

    def backtrack(self, size: cython.int) -> None:
        while self.stack.size() > size:
            bound = cython.address(self.stack.back())
            self.current[2 * bound.column + bound.side] = bound.previous
            self.stack.pop_back()

    def mark_numbers(self) -> cython.long:
        for index in range(self.stack.size()):
            D.mark(self.stack[index].value)
        return self.stack.size()
