"""What a set of formulas looks like. Theories and plans are chosen by this alone."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Graph,
    NodeId,
    Ref,
    Shape,
    arity_of,
    coefficient_at,
    is_atom,
    is_integral,
    is_number,
    label_of,
    leaf_count,
    node_of,
    number,
    offset_of,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.objects import ObjectBuilder
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.pipeline.features import has_shape
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.terms.signature import OPERATORS, SortKind
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, size_of

LONGEST_GRID_SUM = cython.declare(cython.int, 6)
FEWEST_ATOMS_PER_EVENT = cython.declare(cython.int, 4)
LEAST_SHARE_OF_ATOMS = cython.declare(cython.double, 0.65)  # among the Boolean variables


class Features:
    def __init__(self) -> None:
        self.only_differences = True
        self.denominator = 1

    def note_input(self, objects: ObjectBuilder, first: NodeId) -> None:
        """The nodes from `first` on, before any pass."""
        graph = objects.graph
        for node in range(first, graph.nodes.size()):
            shape = shape_of(graph, ref_to(node))
            self.shapes |= cython.cast(cython.long, 1) << shape
            if shape > Shape.SUM and shape != Shape.ALIAS:
                self.was_given_integers |= shape != Shape.SELECTION and is_integral(graph, ref_to(node))
                self.was_given_reals |= not is_integral(graph, ref_to(node))
            elif Shape.OBJECT <= shape < Shape.SUM:
                kinds: cython.long = objects.signature.sorts[
                    cython.cast(cython.int, objects.sort_of(ref_to(node)))
                ].kinds
                self.shapes |= kinds << Shape.SHAPES
                self.has_objects = True
                self.only_differences &= kinds == 1 << SortKind.DECLARED  # the others invent numbers
            if self.propagates:
                continue
            self.has_functions |= self.has_objects or shape in (Shape.PREDICATE, Shape.APPLICATION)
            if shape == Shape.QUANTIFIER or (
                shape == Shape.APPLICATION and label_of(graph, ref_to(node)) < OPERATORS
            ):
                self.needs_refinement = self.has_functions = True
                self.only_differences = False
                self.shapes |= 1 << Shape.APPLICATION

    def may_be_finite(self) -> cython.bint:
        return (self.was_given_integers or has_shape(self, Shape.SELECTION)) and not (
            self.has_objects
            or has_shape(self, Shape.QUANTIFIER)
            or (self.has_functions and not self.needs_refinement)
        )

    def measure(self, graph: Graph, roots: cython.pointer[vector[Ref]]) -> None:
        self.variables = 0
        self.is_seen.resize(graph.nodes.size(), False)
        self.unseen = roots[0]
        while not self.unseen.empty() and self.only_differences:
            ref = self.unseen.back()
            self.unseen.pop_back()
            if not self.is_seen[node_of(ref)]:
                self.is_seen[node_of(ref)] = True
                self.seen.push_back(ref)
                self.note(graph, ref)
                for position in range(arity_of(graph, ref)):
                    self.unseen.push_back(operand(graph, ref, position))

    def review_atoms(self, theory: Arithmetic) -> None:
        """Which proposers are worth a turn, once the check is encoded."""
        atoms: cython.long = 0
        self.suits_grid = not self.only_differences
        for atom in theory.atoms:
            if not (self.suits_grid or self.only_differences):
                break
            if atom.column != NO_COLUMN and atom.is_input:
                atoms += 1
                self.suits_grid &= size_of(theory.forms, atom.column) <= LONGEST_GRID_SUM
                self.suits_grid &= not Q.less(Q.of(1), Q.absolute(atom.constant))
        variables = theory.forms.definitions.size() - theory.forms.monomials.size() // 2
        self.suits_sequencing = self.only_differences and atoms >= max(
            FEWEST_ATOMS_PER_EVENT * variables, LEAST_SHARE_OF_ATOMS * self.booleans
        )

    def forget(self, kept: cython.int) -> None:
        """Lets nodes be measured again, as their ids will be reused."""
        while self.seen.size() > kept:
            self.is_seen[node_of(self.seen.back())] = False
            self.seen.pop_back()

    def note(self, graph: Graph, ref: Ref) -> None:
        shape = shape_of(graph, ref)
        if is_atom(graph, ref):
            self.atoms += 1
            form = operand(graph, ref, 0)
            self.only_differences &= leaf_count(graph, form) == 1 or (
                leaf_count(graph, form) == 2
                and Q.is_zero(Q.add(coefficient_at(graph, form, 0), coefficient_at(graph, form, 1)))
            )
            self.note_constant(number(graph, ref, 0))
        elif shape == Shape.SELECTION:
            self.variables += 1
            self.has_reals |= not is_integral(graph, ref)
            for position in range(1, 3):
                self.note_operand(graph, operand(graph, ref, position))
        elif shape in (Shape.UNKNOWN, Shape.APPLICATION):
            self.variables += 1
            self.has_integers |= is_integral(graph, ref)
            self.has_reals |= not is_integral(graph, ref)
        elif shape >= Shape.FLOOR or shape == Shape.DISTINCT:
            self.only_differences = False
        if shape in (Shape.PREDICATE, Shape.COMPOUND, Shape.APPLICATION):
            for position in range(arity_of(graph, ref)):
                if is_number(graph, operand(graph, ref, position)):
                    self.note_operand(graph, operand(graph, ref, position))

    def note_operand(self, graph: Graph, term: Ref) -> None:
        """One that will be compared with others."""
        self.only_differences &= leaf_count(graph, term) == 0 or (
            leaf_count(graph, term) == 1 and Q.is_one(coefficient_at(graph, term, 0))
        )
        self.note_constant(offset_of(graph, term))

    def note_constant(self, constant: Rational) -> None:
        if not Q.is_whole(constant):
            self.denominator = Z.to_python(Z.lcm(Z.from_python(self.denominator), constant.denominator))
