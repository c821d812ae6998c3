"""Equations of one term with many constants exclude each other. Bounds between them prove it in few steps."""

import cython
from cython.cimports.farkas.solver.formula.graph import Ref, Shape
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.proof.ladder import Rung, is_lower
from cython.cimports.farkas.solver.proof.premises import Owed, Premises
from cython.cimports.farkas.solver.proof.prover.board import say
from cython.cimports.farkas.solver.proof.steps import NO_STEP, StepId, TermLiteral, affirmed
from cython.cimports.farkas.solver.support.containers import sort


class Ladder:
    def __init__(self, premises: Premises) -> None:
        self.premises = premises

    def add(self, value: Rational, equation: TermLiteral) -> None:
        self.rungs.push_back(Rung(value, equation, 0, NO_STEP, NO_STEP, NO_STEP))

    def finish(self, form: Ref) -> cython.int:
        """Once it has all equations, each once."""
        names = self.premises.names
        sort(self.rungs.begin(), self.rungs.end(), is_lower)
        for position in range(self.rungs.size()):
            rung = cython.address(self.rungs[position])
            rung.bound = affirmed(names.speller.compare(names.term(form), Shape.AT_MOST, rung.value))
            rung.below = self.truism(rung.equation, rung.bound)
            if position:
                last = cython.address(self.rungs[position - 1])
                rung.above = self.truism(rung.equation, last.bound ^ 1)
                last.onward = self.truism(last.bound, rung.bound)
        return 0

    def state(self, value: Rational, equation: TermLiteral) -> cython.int:
        """The clauses by which this equation denies those for other values."""
        board, rungs = self.premises.board, self.rungs.data()
        place: cython.int = 0
        while place < self.rungs.size() and Q.less(rungs[place].value, value):
            place += 1
        if place:
            board.add(self.truism(equation, rungs[place - 1].bound ^ 1))
        for position in range(place - 1, -1, -1):
            board.add(rungs[position].below)
            board.add(rungs[position - 1].onward if position else NO_STEP)
        if place < self.rungs.size():
            board.add(self.truism(equation, rungs[place].bound))
            if not Q.equal(rungs[place].value, value):
                board.add(self.truism(equation, rungs[place].equation ^ 1))
        for position in range(place + 1, self.rungs.size()):
            board.add(rungs[position].above)
            board.add(rungs[position - 1].onward)
        return 0

    def truism(self, premise: TermLiteral, conclusion: TermLiteral) -> StepId:
        say(self.premises.board, premise ^ 1)
        say(self.premises.board, conclusion)
        return self.premises.debt_for(Owed.TRUISM, premise, conclusion, 0)
