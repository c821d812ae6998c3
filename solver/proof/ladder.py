"""Equations of one term with many constants exclude each other. Bounds between them prove it in few steps."""

import cython
from cython.cimports.farkas.solver.formula.graph import Ref, Shape
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.ladder import Rung, is_lower
from cython.cimports.farkas.solver.proof.premises import Premises
from cython.cimports.farkas.solver.proof.steps import NO_STEP, TermLiteral, affirmed
from cython.cimports.farkas.solver.support.containers import sort


class Ladder:
    def __init__(self, premises: Premises) -> None:
        self.premises = premises

    def add(self, value: Rational, leaf: Ref, equation: TermLiteral) -> None:
        self.rungs.push_back(Rung(value, leaf, equation, 0, NO_STEP, NO_STEP, NO_STEP))

    def finish(self, form: Ref) -> cython.int:
        """Once it has all equations, each once."""
        names = self.premises.names
        sort(self.rungs.begin(), self.rungs.end(), is_lower)
        for position in range(self.rungs.size()):
            rung = cython.address(self.rungs[position])
            rung.bound = affirmed(names.speller.compare(names.term(form), Shape.AT_MOST, rung.value))
            rung.below = self.premises.truism(rung.equation, rung.bound)
            if position:
                last = cython.address(self.rungs[position - 1])
                rung.above = self.premises.truism(rung.equation, last.bound ^ 1)
                last.onward = self.premises.truism(last.bound, rung.bound)
        return 0

    def place_of(self, value: Rational) -> cython.int:
        """How many rungs are lower."""
        place: cython.int = 0
        while place < self.rungs.size() and Q.less(self.rungs[place].value, value):
            place += 1
        return place

    def state(self, value: Rational, equation: TermLiteral, first: cython.int, end: cython.int) -> cython.int:
        """The clauses by which this equation denies those for other values, among some rungs around it."""
        board, rungs, place = self.premises.board, self.rungs.data(), self.place_of(value)
        if place:
            board.add(self.premises.truism(equation, rungs[place - 1].bound ^ 1))
            self.state_below(first, place)
        if place < end:
            board.add(self.premises.truism(equation, rungs[place].bound))
            if not Q.equal(rungs[place].value, value):
                board.add(self.premises.truism(equation, rungs[place].equation ^ 1))
            self.state_above(place + 1, end)
        return 0

    def state_below(self, first: cython.int, end: cython.int) -> None:
        """Those equations are false, if the bound of the last one is."""
        for position in range(end - 1, first - 1, -1):
            self.premises.board.add(self.rungs[position].below)
            self.premises.board.add(self.rungs[position - 1].onward if position else NO_STEP)

    def state_above(self, first: cython.int, end: cython.int) -> None:
        """Those equations are false, if the bound before the first one holds."""
        for position in range(first, end):
            self.premises.board.add(self.rungs[position].above)
            self.premises.board.add(self.rungs[position - 1].onward)
