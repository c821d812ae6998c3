"""The engine's problem as a flat list of clauses: all that it may not forget, simplified by level 0."""

import cython
from cython.cimports.farkas.solver.sat.clauses import (
    BINARY,
    PERMANENT,
    ClauseRef,
    clause_after,
    clause_at,
    literals_of,
)
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import FALSE_LITERAL, Literal, variable_of
from cython.cimports.farkas.solver.sat.trail import is_open, is_true
from cython.cimports.farkas.solver.searches.gdpll.snapshot import clause_count
from cython.cimports.farkas.solver.support.budget import tick
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic


class Snapshot:
    def __init__(self, engine: Engine, theory: Arithmetic) -> None:
        engine.restore_eliminated()
        engine.backtrack(0)
        if not engine.refuted and not engine.admit_lemmas():
            engine.refute()
        trail, clauses = engine.trail, engine.clauses
        self.theory = theory
        self.variables = trail.owners.size()
        self.columns = theory.forms.definitions.size()
        self.starts.push_back(0)
        if engine.refuted:
            self.add_unit(FALSE_LITERAL)
        for literal in trail.literals:
            self.add_unit(literal)

        pair = cython.declare(Literal[2])
        for literal in range(clauses.watches.size()):
            for watch in clauses.watches[literal]:
                if watch.clause == BINARY and literal < watch.blocker:
                    pair[0], pair[1] = literal, watch.blocker
                    self.add_fact(engine, pair, 2)
        reference: ClauseRef = 0
        while reference < clauses.arena.size():
            clause = clause_at(clauses, reference)
            if clause.glue == PERMANENT:
                self.add_fact(engine, literals_of(clause), clause.size)
            reference = clause_after(clauses, reference)

        self.facts = clause_count(self)
        self.is_assumed.assign(self.variables, False)
        for literal in engine.assumptions:
            self.is_assumed[variable_of(literal)] = True
            self.add_unit(literal)
        tick(engine.budget, self.variables + self.literals.size())

    def add_fact(self, engine: Engine, literals: cython.pointer[Literal], size: cython.int) -> None:
        for position in range(size):
            if is_true(engine.trail, literals[position]):
                self.literals.resize(self.starts.back())
                return
            if is_open(engine.trail, literals[position]):
                self.literals.push_back(literals[position])
        if engine.recorder is not None:
            engine.lemma.clear()
            for position in range(size):
                engine.lemma.push_back(literals[position])
            engine.recorder.admit(cython.address(engine.lemma))  # so that it has a step for what is left
        self.starts.push_back(self.literals.size())

    def add_unit(self, literal: Literal) -> None:
        self.literals.push_back(literal)
        self.starts.push_back(self.literals.size())
