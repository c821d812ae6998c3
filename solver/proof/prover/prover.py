"""A tiny SMT solver in which every move is a step of a proof. Its user says which terms to look into."""

import cython
from cython.cimports.farkas.solver.proof.builder import is_comparison, kind_of
from cython.cimports.farkas.solver.proof.prover.board import NO_CLAUSE, Board
from cython.cimports.farkas.solver.proof.prover.congruence import Congruence
from cython.cimports.farkas.solver.proof.prover.meanings import Meanings
from cython.cimports.farkas.solver.proof.prover.multipliers import Multipliers
from cython.cimports.farkas.solver.proof.steps import NO_STEP, Steps, term_of
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.terms.store import Kind, TermStore, Trait

from farkas.solver.support.loading import load

WORK_PER_GOAL = cython.declare(cython.long, 20_000)  # rounds of the loop, before it gives up
WORK_PER_CLAUSE = cython.declare(cython.long, 50)


class Prover:
    def __init__(self, terms: TermStore, steps: Steps, budget: Budget) -> None:
        self.board = Board(terms, steps)
        self.budget = budget
        self.meanings = Meanings(self.board, budget)
        self.multipliers = Multipliers(self.board, budget)
        self.congruence = Congruence(self.board)

    def clear(self) -> None:
        """For the next goal."""
        self.board.clear()
        self.multipliers.clear()
        self.congruence.consistent = self.work = 0

    def prove(self, branches: cython.int) -> cython.bint:
        """With at most so many on integers. After a failure, more clauses may join for another try."""
        board = self.board
        self.proof = NO_STEP
        most_work = WORK_PER_GOAL + WORK_PER_CLAUSE * board.clauses.size()
        while not board.is_tautology:
            self.work += 1
            if board.conflict != NO_CLAUSE:
                self.proof = board.analyze()
                if board.conflict != NO_CLAUSE:
                    break
                self.follow_backtrack()
                board.add(self.proof)
            elif self.work > most_work or exhausted(self.budget):
                branches = -1
            elif board.splits_first and board.follow_suggestion():
                pass
            elif self.congruence.refute() or self.multipliers.refute():
                pass
            elif (
                board.choose()
                or self.multipliers.split_disequation()
                or (self.mentions_functions() and self.theories().saturate())
            ):
                pass
            else:
                branches = branches - 1 if branches and self.multipliers.branch() else -1
            if branches < 0:
                board.backtrack(0)
                self.follow_backtrack()
                return False
        return True

    def mentions_functions(self) -> cython.bint:
        """Or an equation of formulas, which the hub may have made."""
        terms = self.board.terms
        for literal in self.board.trail:
            formula = term_of(literal)
            is_equivalence: cython.bint = kind_of(terms, formula) == Kind.EQUAL and not is_comparison(
                terms, formula
            )
            if is_equivalence or terms.terms[formula].traits & Trait.FUNCTIONS:
                return True
        return False

    def theories(self) -> object:
        """The `Structures`."""
        if self.structures is None:
            self.structures = load("farkas.solver.proof.prover.structures", "Structures")(self.congruence)
        return self.structures

    def follow_backtrack(self) -> None:
        self.multipliers.backtrack()
        self.congruence.consistent = 0
