"""Rids a proof of its mixed atoms: the cuts, branches and equations of the search that no part could state.

Only lemmas have them. One engine gets what the proof has derived without those lemmas, and another gets the
lemmas. The second refutes each model of the first, by a clause that follows from lemmas and has no mixed
atom. That is a lemma too. So the search keeps all of its techniques, and only these few lemmas are hard.
"""

import cython
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import Literal, is_negated, negate, variable_of
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics

from farkas.solver.services.interpolation.refutation import BrokenProof, Step, proof_of, recorded_steps
from farkas.solver.support.trampoline import OutOfBudget


def unmixed(proof: list[Step], mixed: set[int], budget: Budget, statistics: Statistics) -> list[Step]:
    """`mixed` has variables."""
    replay, oracle = Clauses(budget, statistics), Clauses(budget, statistics)
    recorder = ResolutionRecorder(replay.engine)
    tainted = set()
    given: dict[frozenset[int], Step] = {}
    for step in proof:
        if not step.premises and not mixed.isdisjoint([literal >> 1 for literal in step.clause]):
            tainted.add(step)
            oracle.add(step.clause)
        elif not tainted.isdisjoint(step.premises):
            tainted.add(step)
            given |= {frozenset(each.clause): each for each in step.premises if each not in tainted}
    for step in given.values():
        replay.add(step.clause)
    common = [2 * variable for variable in oracle.literals if variable not in mixed]
    for literal in common:
        replay.own(literal)

    while replay.is_satisfiable([]):
        lemma = [literal ^ 1 for literal in oracle.core([replay.as_it_holds(each) for each in common])]
        statistics.count("unmixed-lemmas", 1)
        replay.add(lemma)

    steps = list(recorded_steps(recorder).values())
    for step in steps:
        step.clause = [replay.original(literal) for literal in step.clause]
        if not step.premises and (known := given.get(frozenset(step.clause))):
            step.premises = [known]
    return proof_of(steps[-1])


@cython.final
@cython.cclass
class Clauses:
    """An engine without theories, for some of the proof's variables."""

    engine: Engine
    literals: dict[int, int]  # the engine's, by variable of the proof
    originals: dict[int, int]  # the proof's, by variable of the engine

    def __init__(self, budget: Budget, statistics: Statistics) -> None:
        self.engine = Engine(Settings().of_engine, budget, statistics)
        self.literals, self.originals = {}, {}

    @cython.cfunc
    def own(self, literal: Literal) -> Literal:
        if variable_of(literal) not in self.literals:
            new = self.engine.new_literal()
            self.literals[variable_of(literal)], self.originals[variable_of(new)] = new, literal & ~1
        return self.literals[variable_of(literal)] ^ is_negated(literal)

    @cython.cfunc
    def original(self, literal: Literal) -> Literal:
        return self.originals[variable_of(literal)] ^ is_negated(literal)

    @cython.cfunc
    def add(self, clause: list[int]) -> None:
        literals = cython.declare(vector[Literal])
        self.engine.backtrack(0)
        for literal in clause:
            literals.push_back(self.own(literal))
        self.engine.add_clause(cython.address(literals))

    @cython.cfunc
    def is_satisfiable(self, assumptions: list[int]) -> cython.bint:
        self.engine.assumptions.clear()
        for literal in assumptions:
            self.engine.assumptions.push_back(self.own(literal))
        verdict = self.engine.solve()
        if verdict == Verdict.UNKNOWN:
            raise OutOfBudget
        return verdict == Verdict.SAT

    @cython.cfunc
    def as_it_holds(self, literal: Literal) -> Literal:
        """In the model."""
        return literal if is_true(self.engine.trail, self.own(literal)) else negate(literal)

    @cython.cfunc
    def core(self, assumptions: list[int]) -> list[int]:
        """Of ones that have no model. Each that is left is needed."""
        if self.is_satisfiable(assumptions):
            raise BrokenProof("the lemmas behind the interpolants do not refute their parts")
        core = self.failed()
        for candidate in core[:]:
            if candidate in core and not self.is_satisfiable([each for each in core if each != candidate]):
                core = self.failed()
        return core

    @cython.cfunc
    def failed(self) -> list[int]:
        return [self.original(literal) for literal in self.engine.failed]
