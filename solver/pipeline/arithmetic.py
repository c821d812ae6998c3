"""Chooses the arithmetic theory by the features of the formula, and tells when a batch has outgrown it."""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.pipeline.features import Features
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.settings import Settings, is_forced, may_propagate
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.difference.difference_theory import DifferenceTheory

from farkas.solver.settings import OutOfReach
from farkas.solver.support.loading import load

SIMPLEX = "farkas.solver.theories.integer.integer_theory", "IntegerTheory"
GRAPH = "farkas.solver.theories.difference.difference_theory", "DifferenceTheory"
FINITE = "farkas.solver.theories.finite.finite_theory", "FiniteTheory"

MOST_MISFITS = 3  # each costs all that was learned
SPARE_VERTICES = 16
MANY_SPARE_VERTICES = 1 << 20
LARGEST_MATRIX = 1000  # vertices
SMALL_MATRIX = 200
DENSE_ATOMS_PER_VERTEX = 7
LEAST_SHARE_OF_ATOMS = 0.65  # among the Boolean variables


class ArithmeticChoice:
    """Outlives the contexts of one attempt, so that a rebuilt one starts from what was seen."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.features = Features()

    def start_over(self) -> None:
        """For a new context."""
        if is_forced(self.settings) and self.misfits == self.misfits_heeded:
            self.features = Features()  # what was popped must not count against the method
        self.misfits_heeded = self.misfits
        features = self.features
        features.forget(0)
        features.shapes = 1 << Shape.UNKNOWN  # the other routes rely on that of arithmetic
        features.booleans = features.setbacks = 0
        features.was_given_integers = features.was_given_reals = False
        features.has_objects = features.has_functions = features.needs_refinement = False
        features.nodes_reviewed = 0
        features.propagates = self.wants_propagation and may_propagate(self.settings)
        if features.propagates:
            features.shapes |= 1 << Shape.DISTINCT  # its route gives all columns their ranges

    def choose(self, batch: Batch, statistics: Statistics) -> Arithmetic:
        features, budget = self.features, batch.budget
        if features.propagates:
            self.uses_graph = self.uses_simplex = False
            return load(*FINITE)(batch, self.settings.random_seed, statistics)
        arithmetic = self.settings.arithmetic
        self.uses_graph = arithmetic == "difference" or (
            arithmetic == "auto"
            and self.settings.engine != "cells"
            and not self.settings.polarity_pivots
            and self.settings.difference_logic
            and features.only_differences
            and not (features.has_integers and features.has_reals)
            and self.misfits < MOST_MISFITS
        )
        self.uses_simplex = arithmetic in ("auto", "simplex") and not self.uses_graph
        if arithmetic in ("fourier-motzkin", "omega"):
            from farkas.solver.pipeline.methods import forced_theory

            return forced_theory(arithmetic, budget)
        settings = self.settings.of_arithmetic
        if self.uses_simplex:
            return load(*SIMPLEX)(settings, self.settings.of_integers, budget, statistics)
        if features.has_integers:
            self.most_vertices = 0
            return load(*GRAPH)(1, settings, budget, statistics)
        self.denominator = features.denominator
        self.most_vertices = features.variables + (MANY_SPARE_VERTICES if self.misfits else SPARE_VERTICES)
        return load(*GRAPH)(self.denominator * (self.most_vertices + 2), settings, budget, statistics)

    def fits(self, theory: Arithmetic, batch: Batch, are_facts: cython.bint) -> cython.bint:
        """Whether the theory can take the batch that was just preprocessed."""
        if self.features.propagates:
            self.wants_propagation = cython.cast(object, theory).takes(batch, are_facts)
            self.features.has_defied_propagation = not self.wants_propagation
            return self.wants_propagation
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
        is_beyond = not features.only_differences or (features.has_integers and features.has_reals)
        if is_beyond and self.settings.arithmetic == "difference":
            raise OutOfReach("--arithmetic=difference cannot take this formula once it is simplified")
        self.misfits += not result
        return result

    def before_search(self, theory: Arithmetic) -> None:
        """Sets up the distance matrix where enough new atoms have come to pay for it.

        Where much of the formula is Boolean structure, as in model checking, it saves no conflicts.
        """
        atoms, self.features.atoms = self.features.atoms, 0
        if not self.uses_graph or not self.settings.of_arithmetic.theory_propagation:
            return
        difference = cython.cast(DifferenceTheory, theory)
        vertices = difference.graph.potentials.size()
        least_atoms = vertices if vertices <= SMALL_MATRIX else DENSE_ATOMS_PER_VERTEX * vertices
        if vertices <= LARGEST_MATRIX and atoms > least_atoms:
            all_atoms = sum([theory.ladders[column].size() for column in range(theory.ladders.size())])
            if all_atoms >= LEAST_SHARE_OF_ATOMS * theory.trail.owners.size():
                difference.use_matrix()
