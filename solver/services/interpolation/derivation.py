"""Interpolants for a conflict, from a derivation each step of which some part could state."""

from farkas.solver.services.interpolation.partial import Partial, Placed, Rules
from farkas.solver.services.interpolation.tree import highest
from farkas.solver.services.interpolation.vocabulary import Vocabulary
from farkas.solver.services.linear.formulas import TRUE


class Derivation:
    """A proof by unit resolution, in which an atom is at home at the top of its span."""

    def __init__(self, vocabulary: Vocabulary, rules: Rules, conflict: Placed) -> None:
        self.vocabulary = vocabulary
        self.rules = rules
        self.facts = {formula: rules.given(part, self.placed([formula])) for formula, part in conflict}

    def infer(self, premises: list[int], conclusion: int) -> None:
        """From facts. The step is valid, and its formulas have a part in common."""
        if conclusion == TRUE or conclusion in self.facts:
            return
        premises = [premise for premise in premises if premise != TRUE]
        clause = [premise ^ 1 for premise in premises] + [conclusion]
        partial = self.rules.given(highest(self.vocabulary.common_span(clause)), self.placed(clause))
        self.conclude(premises, conclusion, partial)

    def conclude(self, premises: list[int], conclusion: int, partial: Partial) -> None:
        """By a lemma that has this partial interpolant."""
        for premise, home in self.placed(premises):
            partial = self.rules.resolved([partial, self.facts[premise]], home)
        self.facts[conclusion] = partial

    def placed(self, formulas: list[int]) -> Placed:
        return [(formula, highest(self.vocabulary.span(formula))) for formula in formulas]
