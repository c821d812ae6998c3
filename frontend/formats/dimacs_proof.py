"""The refutation of a DIMACS formula, from its resolution graph: a DRAT proof, and the core as CNF."""

import cython
from cython.cimports.farkas.parser.dimacs import Cnf
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder, make_set
from cython.cimports.farkas.solver.proof.steps import ASSUME, RESOLUTION, StepId, claims_of, premises_of
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.sat.literal import (
    NO_LITERAL,
    Literal,
    is_negated,
    negate,
    positive,
    variable_of,
)
from cython.cimports.farkas.solver.support.containers import vector


class DimacsProof:
    def __init__(self, cnf: Cnf, engine: Engine) -> None:
        """Before the engine gets the clauses."""
        self.cnf = cnf
        self.recorder = ResolutionRecorder(engine)
        self.steps = self.recorder.steps
        clause = cython.declare(vector[Literal])
        for number in cnf.literals:
            if number:
                clause.push_back(positive(number) if number > 0 else negate(positive(-number)))
            else:
                make_set(cython.address(clause))
                self.recorder.vouch(
                    cython.address(clause), self.steps.axiom(ASSUME, 0, cython.address(clause))
                )
                clause.clear()

    def trim(self) -> None:
        """After UNSAT, and before all that follows."""
        self.steps.find_needed(self.recorder.refutation, cython.address(self.needed))

    def core(self) -> bytes:
        lines = [self.line(step) for step in self.needed if self.steps.steps[step].rule == ASSUME]
        return "".join([f"p cnf {self.cnf.variables} {len(lines)}\n", *lines]).encode()

    def drat(self) -> bytes:
        lines = [self.line(step) for step in self.needed if self.steps.steps[step].rule != ASSUME]
        return "".join(lines or ["0\n"]).encode()

    def is_valid(self) -> bool:
        self.is_false.assign(positive(self.cnf.highest_variable + 1), False)
        for step in self.needed:
            rule = self.steps.steps[step].rule
            if rule != ASSUME and not (rule == RESOLUTION and self.follows(step)):
                return False
        return self.steps.steps[self.needed.back()].size == 0

    def follows(self, step: StepId) -> cython.bint:
        """Whether unit propagation along the chain, from its end, refutes the step's negation."""
        falsified = cython.declare(vector[Literal])
        for position in range(self.steps.steps[step].size):
            falsified.push_back(claims_of(self.steps, step)[position])
            self.is_false[falsified.back()] = True
        open_count: cython.int = 1
        index = self.steps.steps[step].premise_count
        while index > 0 and open_count == 1:
            index -= 1
            premise = premises_of(self.steps, step)[index]
            implied: Literal = NO_LITERAL
            open_count = 0
            for position in range(self.steps.steps[premise].size):
                if not self.is_false[claims_of(self.steps, premise)[position]]:
                    implied = claims_of(self.steps, premise)[position]
                    open_count += 1
            if open_count == 1:
                falsified.push_back(negate(implied))
                self.is_false[negate(implied)] = True
        for literal in falsified:
            self.is_false[literal] = False
        return open_count == 0

    def line(self, step: StepId) -> str:
        numbers = []
        for position in range(self.steps.steps[step].size):
            literal = claims_of(self.steps, step)[position]
            numbers.append(f"{-variable_of(literal) if is_negated(literal) else variable_of(literal)} ")
        return "".join(numbers) + "0\n"
