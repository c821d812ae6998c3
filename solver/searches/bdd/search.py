"""Decides the Boolean skeleton with binary decision diagrams, and has the theory check their paths.

A path gives the variables values from the lowest rank up, one decision level each. The buckets guarantee that
it never meets a dead end, so no clause is propagated or resolved: the engine only lends its trail. When the
theory refutes a path, its conflict is conjoined to the diagrams. Atoms that the theory adds, such as the
branches of integer variables, go on top of the order.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    TRUE_LITERAL,
    Literal,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.sat.theory import Completion
from cython.cimports.farkas.solver.sat.trail import (
    BY_THEORY,
    NO_THEORY,
    is_false,
    is_open,
    is_true,
    level_of,
    reason_of,
)
from cython.cimports.farkas.solver.searches.bdd.buckets import Buckets
from cython.cimports.farkas.solver.searches.bdd.diagrams import NO_RANK, ONE, Rank, cofactor
from cython.cimports.farkas.solver.searches.bdd.skeleton import Skeleton
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.support.budget import exhausted, spend
from cython.cimports.farkas.solver.support.containers import vector


class BddSearch(Search):
    def solve(self) -> Verdict:
        self.trail = self.engine.trail
        self.engine.backtrack(0)
        self.engine.failed.clear()
        if self.engine.refuted or not self.settle_facts():
            self.engine.refuted = True
            return Verdict.UNSAT
        for assumption in self.engine.assumptions:
            if is_false(self.trail, assumption):
                self.engine.failed.push_back(assumption)
                return Verdict.UNSAT

        self.buckets = Buckets(self.engine.budget)
        self.load(Skeleton(self.engine))
        verdict = self.walk()
        if verdict == Verdict.UNSAT:
            self.blame_assumptions()
        self.report()
        self.buckets = None
        return verdict

    def settle_facts(self) -> cython.bint:
        """Shows level 0 to the theory, and leaves its lemmas with the engine. False if that refutes them."""
        while self.engine.admit_lemmas() and self.consult_theory():
            if self.engine.theories.lemmas.empty():
                return True
        return False

    def load(self, skeleton: Skeleton) -> None:
        self.order.swap(skeleton.order)
        self.ranks.assign(self.trail.owners.size(), NO_RANK)
        for variable in self.order:
            self.ranks[variable] = self.buckets.add_variable()
        if exhausted(self.engine.budget):
            return
        for position in range(self.engine.assumptions.size()):
            self.conjoin(self.engine.assumptions.data() + position, 1)
        for wants_units in range(1, -1, -1):  # first, as they restrict the other clauses
            for clause in range(skeleton.starts.size() - 1):
                size = skeleton.starts[clause + 1] - skeleton.starts[clause]
                if (size == 1) == wants_units and not exhausted(self.engine.budget):
                    self.conjoin(skeleton.literals.data() + skeleton.starts[clause], size)
        self.buckets.close()

    def walk(self) -> Verdict:
        while not exhausted(self.engine.budget):
            if self.buckets.is_refuted:
                return Verdict.UNSAT
            if not self.consult_theory():
                self.exclude_path(NO_LITERAL)
            elif not self.engine.theories.lemmas.empty() or self.ranks.size() < self.trail.owners.size():
                self.take_lemmas()
            elif self.trail.level < self.order.size():
                while (
                    self.trail.level < self.order.size() and not exhausted(self.engine.budget) and self.step()
                ):
                    pass
            elif not exhausted(self.engine.budget):
                completion = self.engine.theories.complete(cython.address(self.clause))
                if completion == Completion.SATISFIED:
                    self.paths += 1
                    return Verdict.SAT
                if completion == Completion.CONFLICT:
                    self.exclude_path(NO_LITERAL)
        return Verdict.UNKNOWN

    def consult_theory(self) -> cython.bint:
        """False means: see `clause`."""
        while self.engine.theories.propagate(cython.address(self.clause)):
            if self.engine.theories.asserted == self.trail.literals.size() or exhausted(self.engine.budget):
                return True
        return False

    def step(self) -> cython.bint:
        """Extends the path by a variable, as the theory prefers if it may. False if the theory is next."""
        rank = self.trail.level
        literal = negate(positive(self.order[rank]))
        if not is_open(self.trail, literal):
            literal ^= is_false(self.trail, literal)
            if self.allows(rank, not is_negated(literal)):
                self.engine.decide(literal)
                return True
            self.clause.clear()
            if level_of(self.trail, literal) > 0:
                self.engine.theories.explain(literal, cython.address(self.clause))
            self.exclude_path(literal)
            return False

        is_atom: cython.bint = self.trail.owners[variable_of(literal)] != NO_THEORY
        if variable_of(self.trail.request) == variable_of(literal):
            literal = self.trail.request
            self.trail.request = TRUE_LITERAL
        elif is_atom:
            literal = self.engine.theories.preferred(literal)
        self.engine.decide(literal if self.allows(rank, not is_negated(literal)) else negate(literal))
        return not is_atom

    def allows(self, rank: Rank, value: cython.bint) -> cython.bint:
        """Whether this value, after the path below it, leads to ONE in the rank's bucket."""
        diagram = cofactor(self.buckets.diagrams, self.buckets.contents[rank], rank, value)
        while diagram > ONE:
            root = self.buckets.diagrams.nodes[diagram]
            diagram = root.high if is_true(self.trail, positive(self.order[root.rank])) else root.low
        return diagram == ONE

    def exclude_path(self, implied: Literal) -> None:
        """Conjoins the theory's `clause`, all false, together with the literal that it implies, if any.

        Literals that the theory implied give way to their reasons, as only choices can be taken back.
        """
        self.paths += 1
        self.engine.statistics.theory_conflicts += 1
        spend(self.engine.budget)
        self.is_seen.resize(self.trail.owners.size(), False)
        self.unexplained.swap(self.clause)
        self.clause.clear()
        while not self.unexplained.empty():
            literal = self.unexplained.back()
            self.unexplained.pop_back()
            if self.is_seen[variable_of(literal)] or level_of(self.trail, literal) == 0:
                continue
            self.is_seen[variable_of(literal)] = True
            self.seen.push_back(variable_of(literal))
            if reason_of(self.trail, literal) == BY_THEORY:
                self.engine.theories.explain(negate(literal), cython.address(self.unexplained))
            else:
                self.clause.push_back(literal)
        for variable in self.seen:
            self.is_seen[variable] = False
        self.seen.clear()

        if implied != NO_LITERAL:
            self.clause.push_back(implied)
        if self.clause.empty():
            self.engine.refuted = True
        self.conjoin(self.clause.data(), self.clause.size())
        self.retreat()

    def take_lemmas(self) -> None:
        self.rank_new_atoms()
        while self.engine.theories.take_lemma(cython.address(self.clause)):
            self.conjoin(self.clause.data(), self.clause.size())
        self.retreat()

    def rank_new_atoms(self) -> None:
        for variable in range(self.ranks.size(), self.trail.owners.size()):
            self.ranks.push_back(self.buckets.add_variable())
            self.order.push_back(variable)

    def conjoin(self, literals: cython.pointer[Literal], size: cython.int) -> None:
        self.ranked_clause.clear()
        for position in range(size):
            literal = literals[position]
            rank = self.ranks[variable_of(literal)]
            if rank != NO_RANK:
                self.ranked_clause.push_back(positive(rank) ^ is_negated(literal))
            elif is_true(self.trail, literal):
                return
        self.buckets.add_clause(cython.address(self.ranked_clause))

    def retreat(self) -> None:
        """After new clauses: cuts the path back to the part that the buckets still allow."""
        self.buckets.close()
        if self.buckets.is_refuted or exhausted(self.engine.budget):
            return
        for position in range(self.buckets.changed.size() - 1, -1, -1):
            rank = self.buckets.changed[position]
            if rank < self.trail.level and not self.allows(
                rank, is_true(self.trail, positive(self.order[rank]))
            ):
                self.engine.backtrack(rank)

    def blame_assumptions(self) -> None:
        is_culprit = cython.declare(vector[cython.bint])
        self.buckets.find_culprits(cython.address(is_culprit))
        for assumption in self.engine.assumptions:
            rank = self.ranks[variable_of(assumption)]
            if rank != NO_RANK and is_culprit[rank]:
                self.engine.failed.push_back(assumption)

    def report(self) -> None:
        statistics, diagrams = self.engine.statistics, self.buckets.diagrams
        statistics.count("bdd-nodes", diagrams.created)
        statistics.count("bdd-applications", diagrams.applications)
        statistics.count("bdd-restrictions", diagrams.restrictions)
        statistics.count("bdd-quantifications", self.buckets.quantifications)
        statistics.count("bdd-collections", diagrams.collections)
        statistics.count("bdd-paths", self.paths)
        self.paths = 0
