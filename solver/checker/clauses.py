"""The clauses proved so far, and the rules `resolution` and `or`.

A strict check follows a resolution step as a chain. A lenient one uses reverse unit propagation (Goldberg and
Novikov, 2003): with every literal of the conclusion false, the premises must propagate to a conflict. Only
there do double negations cancel.
"""

import cython
from cython.cimports.farkas.solver.checker.step import (
    ClauseId,
    Literal,
    Step,
    arity,
    exact_literal_of,
    has_kind,
    literal_of,
    only_literal,
)
from cython.cimports.farkas.solver.support.containers import reverse
from cython.cimports.farkas.solver.terms.store import Kind, Sort, TermId, TermStore, argument

from farkas.solver.checker.step import Invalid

MOST_LITERALS = cython.declare(cython.int, 2_000_000_000)  # keeps positions within an int

# What a clause is under the present assignment.
CONFLICT = cython.declare(cython.int, 0)
SPENT = cython.declare(cython.int, 1)  # it has a true literal, perhaps only now
OPEN = cython.declare(cython.int, 2)


class Clauses:
    def __init__(self) -> None:
        self.starts.push_back(0)

    def add(self, step: Step) -> ClauseId:
        if step.literals.size() > MOST_LITERALS - self.literals.size():
            raise Invalid(f"the proof is past the limit of {MOST_LITERALS} literals")
        for formula in step.literals:
            literal = (
                exact_literal_of(step.terms, formula) if step.is_strict else literal_of(step.terms, formula)
            )
            self.literals.push_back(literal)
        self.starts.push_back(self.literals.size())
        self.units.push_back(only_literal(step))
        return self.units.size() - 1

    def is_empty(self, clause: ClauseId) -> cython.bint:
        return self.starts[clause] == self.starts[clause + 1]

    def splits(self, step: Step) -> cython.bint:
        """The rule `or`: from (cl (or a ... z)), (cl a ... z)."""
        if step.premises.size() != 1:
            return False
        start, end = self.starts[step.premises[0]], self.starts[step.premises[0] + 1]
        if end - start != 1 or self.literals[start] & 1:
            return False
        whole = self.literals[start] >> 1
        if not has_kind(step.terms, whole, Kind.OR) or arity(step.terms, whole) != step.literals.size():
            return False
        for position in range(step.literals.size()):
            if step.literals[position] != argument(step.terms, whole, position):
                return False
        return True

    def resolves(self, step: Step) -> cython.bint:
        self.is_false.resize(2 * step.terms.terms.size(), False)
        follows = self.is_chain(step) if step.is_strict else self.propagates_to_conflict(step)
        for literal in self.falsified:
            self.is_false[literal] = False
        self.falsified.clear()
        return follows

    def is_chain(self, step: Step) -> cython.bint:
        """Each premise after the first resolves one literal away, and what remains is the conclusion."""
        if step.premises.size() < 2:
            return False
        for link in range(step.premises.size()):
            clause = step.premises[link]
            pivot: Literal = self.remove_pivot(step.terms, clause) if link else -1
            if link and pivot < 0:
                return False
            for literal in self.literals.data()[self.starts[clause] : self.starts[clause + 1]]:
                if literal != pivot and not self.is_false[literal]:
                    self.falsify(literal)
        for formula in step.literals:
            if not self.is_false[exact_literal_of(step.terms, formula)]:
                return False
        for formula in step.literals:
            self.is_false[exact_literal_of(step.terms, formula)] = False
        for literal in self.falsified:
            if self.is_false[literal]:
                return False
        return True

    def remove_pivot(self, terms: TermStore, clause: ClauseId) -> Literal:
        """Returns a literal of the clause whose opposite it has taken from the resolvent, or else -1."""
        start, end = self.starts[clause], self.starts[clause + 1]
        for literal in self.literals.data()[start:end]:
            if self.is_false[literal ^ 1]:
                self.is_false[literal ^ 1] = False
                return literal
        for literal in self.literals.data()[start:end]:  # a pair with a double negation
            if literal & 1:
                inner: TermId = literal >> 1
                opposite = exact_literal_of(terms, inner)
                if not self.is_false[opposite]:
                    opposite = 2 * terms.apply(Kind.NOT, Sort.BOOL, cython.address(inner), 1) + 1  # not new
                if self.is_false[opposite]:
                    self.is_false[opposite] = False
                    return literal
        return -1

    def propagates_to_conflict(self, step: Step) -> cython.bint:
        for formula in step.literals:
            literal = literal_of(step.terms, formula)
            if self.is_false[literal ^ 1]:
                return True
            self.falsify(literal)
        # A chain takes one pass from its end. Other orders take more, in alternating directions.
        self.waiting = step.premises
        while True:
            reverse(self.waiting.begin(), self.waiting.end())
            known = self.falsified.size()
            kept: cython.int = 0
            for clause in self.waiting:
                state = self.propagate(clause)
                if state == CONFLICT:
                    return True
                if state == OPEN:
                    self.waiting[kept] = clause
                    kept += 1
            self.waiting.resize(kept)
            if self.falsified.size() == known:
                return False

    def propagate(self, clause: ClauseId) -> cython.int:
        """If only one literal of the clause is not false, makes it true."""
        unit: Literal = -1
        for position in range(self.starts[clause], self.starts[clause + 1]):
            literal = self.literals[position]
            if not self.is_false[literal] and literal != unit:
                if self.is_false[literal ^ 1]:
                    return SPENT
                if unit >= 0:
                    return OPEN
                unit = literal
        if unit < 0:
            return CONFLICT
        self.falsify(unit ^ 1)
        return SPENT

    def falsify(self, literal: Literal) -> None:
        self.is_false[literal] = True
        self.falsified.push_back(literal)
