"""Removes each literal that its context makes redundant, and so each redundant cube or clause.

Dillig, Dillig and Aiken, "Small Formulas for Large Programs". In a conjunction, a part matters only where the
others hold; by negation the same goes for disjunctions.
"""

from farkas.solver.services.linear.forms import scaled, shifted
from farkas.solver.services.linear.formulas import AND, AT_MOST, FALSE, TRUE
from farkas.solver.services.linear.game import Game, is_satisfiable
from farkas.solver.support.trampoline import run

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from farkas.solver.support.trampoline import Call

MOST_LITERALS = 5000  # each occurrence costs two checks, and a DAG may have exponentially many


class Redundancy:
    def __init__(self, game: Game) -> None:
        self.formulas = game.formulas
        self.writer = game.writer
        self.budget = game.budget
        self.solver = game.spawn()

    def removed_from(self, formula: int) -> int:
        if not self.is_small(formula):
            return formula
        while (simpler := run(self.simplified(formula, []), self.budget)) != formula:
            formula = simpler
        return formula

    def is_small(self, formula: int) -> bool:
        occurrences = [formula]
        for each in occurrences:
            if len(occurrences) > MOST_LITERALS:
                return False
            occurrences += self.formulas[each].parts
        return True

    def simplified(self, formula: int, context: list[int]) -> "Call[int]":
        formulas, term = self.formulas, self.writer.term
        if formulas[formula].shape != AND:
            if not is_satisfiable(self.solver, [*context, term(formula)]):
                return FALSE
            return formula if is_satisfiable(self.solver, [*context, term(formula ^ 1)]) else TRUE
        negation = formula & 1
        parts = self.merged(formulas.conjuncts(formula ^ negation))
        terms = [term(part) for part in parts]
        for position in reversed(range(len(parts))):  # so that what the script wrote outlasts what is derived
            others = terms[:position] + terms[position + 1 :]
            parts[position] = yield self.simplified(parts[position], context + others)
            if parts[position] == FALSE:
                break
            terms[position] = term(parts[position])
        return formulas.conjunction(parts) ^ negation

    def merged(self, conjuncts: list[int]) -> list[int]:
        """Two bounds that meet become an equation, and a hole at the end of a range moves its bound."""
        formulas = self.formulas
        members = dict.fromkeys(conjuncts)
        for bound in conjuncts:
            node = formulas[bound]
            if node.shape != AT_MOST or bound not in members or (bound & 1 and not node.is_whole):
                continue
            form = shifted(scaled(node.forms[0], -1), 1) if bound & 1 else node.forms[0]
            opposite, equation = formulas.at_most(scaled(form, -1)), formulas.equals(form)
            for partner, both in ((opposite, equation), (equation ^ 1, opposite ^ 1)):
                if partner in members:
                    del members[bound], members[partner]
                    members[both] = None
                    break
        return list(members)
