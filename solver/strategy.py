"""The one place where features of the formula choose the method."""

import cython
from cython.cimports.solver.features import Features
from cython.cimports.solver.preprocess.batch import Batch
from cython.cimports.solver.preprocess.elimination import Elimination
from cython.cimports.solver.settings import Settings
from cython.cimports.solver.support.budget import Budget
from cython.cimports.solver.support.statistics import Statistics
from cython.cimports.solver.theories.arithmetic import Arithmetic
from cython.cimports.solver.theories.difference.difference_theory import DifferenceTheory
from cython.cimports.solver.theories.integer.integer_theory import IntegerTheory

MOST_MISFITS = 3  # each costs all that was learned
SPARE_VERTICES = 16
MANY_SPARE_VERTICES = 1 << 20
LARGEST_MATRIX = 1000  # vertices
SMALL_MATRIX = 200
DENSE_ATOMS_PER_VERTEX = 7


class Strategy:
    """Outlives the contexts of one solver, so that a rebuilt one starts from what was seen."""

    def __init__(self, settings: Settings, budget: Budget, statistics: Statistics) -> None:
        self.settings = settings
        self.budget = budget
        self.statistics = statistics
        self.features = Features()

    def preprocess(self, batch: Batch, are_facts: cython.bint) -> None:
        """Roots that are not facts must each keep their place and their meaning."""
        if are_facts:
            batch.split_conjunctions()
            if self.settings.eliminate_variables:
                self.statistics.eliminated_variables += Elimination(batch, self.settings).run()
        self.features.measure(batch.graph, cython.address(batch.roots))

    def choose_theory(self) -> Arithmetic:
        features = self.features
        self.uses_graph = (
            self.settings.difference_logic
            and features.only_differences
            and not (features.has_integers and features.has_reals)
            and self.misfits < MOST_MISFITS
        )
        if not self.uses_graph:
            return IntegerTheory(self.settings, self.budget, self.statistics)
        if features.has_integers:
            self.most_vertices = 0
            return DifferenceTheory(1, self.settings, self.statistics)
        self.denominator = features.denominator
        self.most_vertices = features.variables + (MANY_SPARE_VERTICES if self.misfits else SPARE_VERTICES)
        return DifferenceTheory(self.denominator * (self.most_vertices + 2), self.settings, self.statistics)

    def fits(self, theory: Arithmetic) -> cython.bint:
        """Whether the theory can take the batch that was just preprocessed."""
        if not self.uses_graph:
            return True
        features = self.features
        vertices = cython.cast(DifferenceTheory, theory).graph.potentials.size() + features.variables
        if not features.only_differences:
            result = False
        elif self.most_vertices:
            result = (
                not features.has_integers
                and vertices <= self.most_vertices
                and features.denominator == self.denominator
            )
        else:
            result = not features.has_reals
        self.misfits += not result
        return result

    def before_search(self, theory: Arithmetic) -> None:
        if not self.uses_graph:
            return
        difference = cython.cast(DifferenceTheory, theory)
        vertices = difference.graph.potentials.size()
        is_dense = vertices <= SMALL_MATRIX or self.features.atoms >= DENSE_ATOMS_PER_VERTEX * vertices
        if (
            vertices <= LARGEST_MATRIX
            and is_dense
            and self.features.atoms > vertices
            and not difference.is_dense
        ):
            difference.use_matrix()
