"""Tree interpolants for linear arithmetic and uninterpreted functions.

The parts are refuted once more, with a recorded proof. Its steps get partial interpolants, and those of the
last step are simplified.
"""

from typing import TYPE_CHECKING, Any

from farkas.solver.services.interpolation.annotation import Annotation
from farkas.solver.services.interpolation.covering import Covering
from farkas.solver.services.interpolation.meanings import Meanings
from farkas.solver.services.interpolation.presentation import as_read
from farkas.solver.services.interpolation.problem import Problem
from farkas.solver.services.interpolation.pruning import pruned
from farkas.solver.services.interpolation.recording import Recording
from farkas.solver.services.interpolation.survey import Survey, users
from farkas.solver.services.interpolation.tidying import tidied
from farkas.solver.services.interpolation.vocabulary import Vocabulary
from farkas.solver.services.linear.game import Game
from farkas.solver.services.linear.redundancy import Redundancy
from farkas.solver.settings import OutOfReach

if TYPE_CHECKING:
    from farkas.solver.services.checks import Spawn


class Interpolator:
    def __init__(self, spawn: "Spawn", budget: Any) -> None:
        self.spawn = spawn
        self.budget = budget
        self.counters = spawn().counters

    def interpolants(self, problem: Problem) -> list[int] | None:
        """One for each part but the root, or None if there is a model. Raises OutOfReach and OutOfBudget."""
        terms, tree = problem.terms, problem.tree
        survey = Survey(terms, problem.parts, self.budget)
        recording = Recording(terms, self.budget, self.counters)
        if (proof := recording.refute(survey.parts)) is None:
            if survey.obstacle:
                raise OutOfReach(f"there are no interpolants for {survey.obstacle}")
            return None
        spans = {symbol: tree.span(parts) for symbol, parts in users(terms, survey.parts).items()}
        vocabulary = Vocabulary(terms, spans, tree.everywhere)
        covering = Covering(vocabulary, tree, self.spawn, self.budget)
        last = Annotation(Meanings(recording, vocabulary), covering, self.counters).of(proof)
        redundancy = Redundancy(Game(terms, vocabulary, self.spawn, self.budget))
        formulas = [
            pruned(redundancy, tidied(vocabulary, last.at(part), self.budget)) for part in range(tree.root)
        ]
        return [as_read(terms, vocabulary.term(formula), survey.has_integers) for formula in formulas]
