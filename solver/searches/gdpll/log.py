"""For a proof: each clause of the procedure, with those that it follows from by arithmetic."""

import cython
from cython.cimports.farkas.solver.sat.clauses import Clauses
from cython.cimports.farkas.solver.sat.hooks import fingerprint_of, scrambled
from cython.cimports.farkas.solver.sat.literal import Literal, negate, variable_of
from cython.cimports.farkas.solver.sat.trail import DECIDED, reason_of
from cython.cimports.farkas.solver.searches.gdpll.feasible import (
    Premise,
    premise_literal,
    premise_size,
    reason_premise,
)
from cython.cimports.farkas.solver.searches.gdpll.log import LoggedClause
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libc.stdint import uint64_t


class Log:
    def __init__(self, clauses: Clauses) -> None:
        self.trail = clauses.trail
        self.clauses = clauses
        self.trail.first_reasoned_level = 0
        self.entries.push_back(LoggedClause(False, 0, 0))

    def give(self, original: cython.pointer[Literal], clause: cython.pointer[vector[Literal]]) -> None:
        self.premises.push_back(fingerprint_of(original, clause.size()))
        self.entries[self.entries.size() - 1].is_given = True
        self.conclude(clause.data(), clause.size())

    def use(self, premise: Premise) -> None:
        fingerprint: uint64_t = 0
        for position in range(premise_size(self.clauses, premise)):
            fingerprint += scrambled(premise_literal(self.clauses, premise, position))
        self.premises.push_back(fingerprint)

    def use_unit(self, literal: Literal) -> None:
        self.premises.push_back(scrambled(literal))

    def conclude(self, clause: cython.pointer[Literal], size: cython.int) -> None:
        """From what was used since the last clause."""
        for position in range(size):
            self.literals.push_back(clause[position])
        self.entries.push_back(LoggedClause(False, self.literals.size(), self.premises.size()))

    def settle_units(self) -> None:
        """On level 0. Their reasons then go, as they do without a log."""
        for index in range(self.settled, self.trail.literals.size()):
            literal = self.trail.literals[index]
            if reason_of(self.trail, literal) != DECIDED:
                reason = reason_premise(self.trail, literal)
                self.use(reason)
                for position in range(premise_size(self.clauses, reason)):
                    if premise_literal(self.clauses, reason, position) != literal:
                        self.use_unit(negate(premise_literal(self.clauses, reason, position)))
                self.conclude(cython.address(literal), 1)
                self.trail.assignments[variable_of(literal)].reason = DECIDED
        self.settled = self.trail.literals.size()
