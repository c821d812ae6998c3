"""Proves the refutation that generalized DPLL has logged: each clause from its premises, by arithmetic."""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.proof.debts import Debts
from cython.cimports.farkas.solver.proof.names import UNNAMED
from cython.cimports.farkas.solver.proof.steps import NO_STEP, TermLiteral, affirmed
from cython.cimports.farkas.solver.proof.wording import Wording
from cython.cimports.farkas.solver.sat.hooks import fingerprint_of
from cython.cimports.farkas.solver.sat.literal import NO_LITERAL, Literal, is_negated, variable_of
from cython.cimports.farkas.solver.searches.gdpll.log import Log
from cython.cimports.farkas.solver.searches.gdpll.procedure import Procedure
from cython.cimports.farkas.solver.searches.gdpll.search import GeneralizedDpll
from cython.cimports.farkas.solver.support.budget import exhausted
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable


@cython.final
@cython.cclass
class Shadows:
    procedure: Procedure
    log: Log
    debts: Debts
    wording: Wording
    words: vector[TermLiteral]  # by variable of the procedure, or UNNAMED
    originals: vector[Literal]  # likewise: the engine's literal for it, or NO_LITERAL
    columns: vector[Column]  # by numeric variable of the procedure: the theory's

    def __init__(self, search: GeneralizedDpll, debts: Debts, wording: Wording) -> None:
        self.procedure, self.log, self.debts, self.wording = (
            search.procedure,
            search.procedure.log,
            debts,
            wording,
        )
        self.words.assign(self.procedure.trail.owners.size(), UNNAMED)
        self.originals.assign(self.words.size(), NO_LITERAL)
        for original in range(self.procedure.literals.size()):
            if (own := self.procedure.literals[original]) != NO_LITERAL:
                self.originals[variable_of(own)] = original ^ is_negated(own)
        self.columns.resize(self.procedure.structure.values.size())
        for column in range(self.procedure.variables.size()):
            if self.procedure.variables[column] != NO_COLUMN:
                self.columns[self.procedure.variables[column]] = column

    def refute(self, prove_given: "Callable[[int], int]") -> int:
        """`prove_given` has the step for a fingerprint of the engine's. NO_STEP if the budget ran out."""
        log, debts = self.log, self.debts
        last = log.entries.size() - 2
        numbers: dict[int, int] = {}
        for number in range(last + 1):
            first, end = log.entries[number].first_literal, log.entries[number + 1].first_literal
            numbers.setdefault(fingerprint_of(log.literals.data() + first, end - first), number)
        needed, premises = [last], {}
        for number in needed:
            if number not in premises:
                entry = log.entries[number]
                used = [
                    log.premises[each]
                    for each in range(entry.first_premise, log.entries[number + 1].first_premise)
                ]
                premises[number] = (
                    used if entry.is_given else sorted({numbers.get(each, last) for each in used})
                )
                premises[number] = [each for each in premises[number] if entry.is_given or each < number]
                needed += [] if entry.is_given else premises[number]
        steps: dict[int, int] = {}
        for number in sorted(premises):
            if exhausted(debts.prover.budget):
                return NO_STEP
            if log.entries[number].is_given:
                used = [prove_given(premises[number][0])]
            else:
                used = [steps[premise] for premise in premises[number]]
            debts.begin()
            for position in range(log.entries[number].first_literal, log.entries[number + 1].first_literal):
                debts.board.deny(self.word(log.literals[position]))
            for step in used:
                debts.board.add(step)
            steps[number] = debts.finish()
        return steps[last]

    @cython.cfunc
    def word(self, literal: Literal) -> TermLiteral:
        variable, structure = variable_of(literal), self.procedure.structure
        if self.originals[variable] != NO_LITERAL:
            return self.wording.literal(self.originals[variable]) ^ is_negated(literal)
        if self.words[variable] == UNNAMED:
            constraint = structure.constraints[variable]
            form = self.wording.form(structure.forms, constraint.form, cython.address(self.columns))
            shape: Shape = Shape.BELOW if constraint.is_strict else Shape.AT_MOST
            self.words[variable] = affirmed(self.wording.speller.compare(form, shape, constraint.constant))
        return self.words[variable] ^ is_negated(literal)
