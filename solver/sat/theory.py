"""What the engine asks of a theory solver, and the dispatcher that keeps several in step with the trail."""

import cython
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, variable_of
from cython.cimports.farkas.solver.sat.theory import AXIOM, Completion
from cython.cimports.farkas.solver.sat.trail import NO_THEORY, Trail
from cython.cimports.farkas.solver.support.budget import Budget, exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics


class Theory:
    """The defaults are those of a theory in which anything goes. False always means: see `conflict`."""

    def assert_literal(self, literal: Literal) -> cython.bint:
        """Takes on a literal of one of its atoms. It may leave any contradiction for `check` to find."""
        return True

    def check(self) -> cython.bint:
        """Tests the asserted literals. It may leave the costly part to `complete`."""
        return True

    def propagate(self) -> None:
        """After a successful `check`: assigns open literals that follow, with the reason BY_THEORY."""

    def explain(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        """Appends the negations of earlier literals that imply one that it assigned."""

    def recall(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        """As `explain`, for a proof. No heuristic may notice."""
        self.explain(literal, antecedents)

    def complete(self) -> Completion:
        """The final word on a full assignment that passed `check`."""
        return Completion.SATISFIED

    def preferred(self, saved: Literal) -> Literal:
        """How to decide an atom: `saved` or its negation."""
        return saved

    def checkpoint(self) -> cython.int:
        """Names the present set of asserted literals, for `backtrack`."""
        return 0

    def backtrack(self, checkpoint: cython.int) -> None:
        """Retracts the literals asserted since the checkpoint."""

    def push_scope(self) -> None:
        """Starts a scope for atoms."""

    def pop_scope(self) -> None:
        """Forgets the scope's atoms, none of which is asserted."""

    def report(self, statistics: Statistics) -> None:
        """Hands over any counters of its own, after a check."""


class Theories:
    def __init__(self, trail: Trail, budget: Budget) -> None:
        self.trail = trail
        self.budget = budget
        self.kept_alive = []

    def add(self, theory: Theory) -> None:
        """At level 0. A theory that comes late starts each open scope empty."""
        for scope in range(self.scopes):
            position = scope * (2 + self.members.size()) + 1 + self.members.size()
            self.checkpoints.insert(self.checkpoints.begin() + position, theory.checkpoint())
        theory.trail = self.trail
        theory.journal = self.journal
        theory.index = self.members.size()
        theory.conflict = cython.address(self.conflict)
        theory.lemmas = cython.address(self.lemmas)
        self.kept_alive.append(theory)
        self.members.push_back(cython.cast(cython.p_void, theory))
        for _ in range(self.scopes):
            theory.push_scope()

    def propagate(self, conflict: cython.pointer[vector[Literal]]) -> cython.bint:
        self.conflict.clear()
        while self.asserted < self.trail.literals.size():
            if exhausted(self.budget):
                return True
            literal = self.trail.literals[self.asserted]
            self.asserted += 1
            owner = self.trail.owners[variable_of(literal)]
            if owner != NO_THEORY and not cython.cast(Theory, self.members[owner]).assert_literal(literal):
                conflict.swap(self.conflict)
                return False
        for member in self.members:
            if not cython.cast(Theory, member).check():
                conflict.swap(self.conflict)
                return False
            cython.cast(Theory, member).propagate()
            if self.asserted < self.trail.literals.size():
                break  # clauses are cheaper than the next theory
        return True

    def complete(self, conflict: cython.pointer[vector[Literal]]) -> Completion:
        self.conflict.clear()
        for is_last in range(2):
            for member in self.members:
                if cython.cast(Theory, member).speaks_last == is_last:
                    completion = cython.cast(Theory, member).complete()
                    if completion != Completion.SATISFIED:
                        conflict.swap(self.conflict)
                        return completion
        return Completion.SATISFIED

    def explain(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        owner = self.trail.owners[variable_of(literal)]
        cython.cast(Theory, self.members[owner]).explain(literal, antecedents)

    def recall(self, literal: Literal, antecedents: cython.pointer[vector[Literal]]) -> None:
        owner, ticks = self.trail.owners[variable_of(literal)], self.budget.ticks
        cython.cast(Theory, self.members[owner]).recall(literal, antecedents)
        self.budget.ticks = ticks

    def preferred(self, saved: Literal) -> Literal:
        owner = self.trail.owners[variable_of(saved)]
        return cython.cast(Theory, self.members[owner]).preferred(saved)

    def take_lemma(self, lemma: cython.pointer[vector[Literal]]) -> cython.bint:
        if self.lemmas.empty():
            return False
        lemma.clear()
        while self.lemmas.back() > NO_LITERAL:
            lemma.push_back(self.lemmas.back())
            self.lemmas.pop_back()
        self.took_axiom = self.lemmas.back() == AXIOM
        self.lemmas.pop_back()
        return True

    def open_level(self) -> None:
        self.checkpoints.push_back(self.asserted)
        for member in self.members:
            self.checkpoints.push_back(cython.cast(Theory, member).checkpoint())

    def backtrack(self, level: cython.int) -> None:
        first = (self.scopes + level) * (1 + self.members.size())
        self.asserted = self.checkpoints[first]
        for index in range(self.members.size()):
            cython.cast(Theory, self.members[index]).backtrack(self.checkpoints[first + 1 + index])
        self.checkpoints.resize(first)

    def push_scope(self) -> None:
        self.open_level()
        self.scopes += 1
        for member in self.members:
            cython.cast(Theory, member).push_scope()

    def pop_scope(self) -> None:
        """Also retracts the facts asserted in the scope; those that survive it are asserted again."""
        self.scopes -= 1
        self.backtrack(0)
        self.lemmas.clear()
        for member in self.members:
            cython.cast(Theory, member).pop_scope()

    def report(self, statistics: Statistics) -> None:
        for member in self.members:
            cython.cast(Theory, member).report(statistics)
