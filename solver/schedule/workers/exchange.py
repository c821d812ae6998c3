"""Trades units and short learned clauses with the other processes, at each conflict (as ManySAT does).

They were forked from one engine, so the variables of that time mean the same to all. Atoms that a theory has
made since do not, and a clause with one stays private. A learned clause follows from the clauses and the
theories, whatever was assumed: it names the selectors of the scopes that it rests on. So it can enter another
engine as a theory's lemma would, on any level and with no restart, and a pop treats it like any other.

The main process only gives while it searches. So it stays on the course of one job, and a race is never lost
to a clause that led it astray.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.hooks import Recorder
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, variable_of
from cython.cimports.farkas.solver.schedule.workers.board import LONGEST_CLAUSE, MAIN, Board
from cython.cimports.farkas.solver.support.containers import vector

SHORT_CLAUSE = cython.declare(cython.int, 8)
LOW_GLUE = cython.declare(cython.int, 3)  # makes a longer clause worth sharing


class Exchange(Recorder):
    def __init__(self, engine: Engine, board: Board) -> None:
        """Before the fork. Each process then sets its `seat`."""
        self.engine = engine
        self.board = board
        self.first_private = engine.trail.owners.size()
        self.units_offered = (
            engine.trail.level_starts[0] if engine.trail.level else engine.trail.literals.size()
        )
        self.is_foreign.assign(self.first_private, False)
        self.fetched.assign(board.size, 0)

    def note_learned(
        self, conflict: cython.pointer[vector[Literal]], learned: cython.pointer[vector[Literal]]
    ) -> None:
        size = learned.size()
        if 1 < size <= (LONGEST_CLAUSE if self.engine.analysis.glue <= LOW_GLUE else SHORT_CLAUSE):
            self.offer(learned.data(), size)
        self.offer_units()
        if self.seat != MAIN:
            self.collect()
        own = self.board.seats + self.seat
        own.conflicts += 1

    def offer(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        for position in range(size):
            if variable_of(literals[position]) >= self.first_private:
                return
        self.board.post(self.seat, literals, size)

    def offer_units(self) -> None:
        """From the trail, which also has those that a private unit or a theory has implied."""
        trail = cython.address(self.engine.trail.literals)
        while self.units_offered < self.engine.trail.level_starts[0]:  # a conflict is never on level 0
            variable = variable_of(trail[0][self.units_offered])
            if variable < self.first_private and not self.is_foreign[variable]:
                self.board.post(self.seat, trail.data() + self.units_offered, 1)
            self.units_offered += 1

    def collect(self) -> None:
        self.incoming.clear()
        for seat in range(self.board.size):
            if seat != self.seat:
                self.fetched[seat] = self.board.fetch(seat, self.fetched[seat], cython.address(self.incoming))
        own = self.board.seats + self.seat
        words = self.incoming.data()
        size = self.incoming.size()
        for position in range(size):
            self.engine.theories.lemmas.push_back(words[position])
            if words[position] == NO_LITERAL:
                own.imported += 1
                if position + 2 == size or words[position + 2] == NO_LITERAL:
                    self.is_foreign[variable_of(words[position + 1])] = True
