"""Replaces each integer with few possible values by a selection among them, over fresh propositions."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    Ref,
    Shape,
    arity_of,
    complement,
    is_complemented,
    is_integral,
    number,
    operand,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import Note, definition_of
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.preprocess.batch import Batch, index_of, is_new
from cython.cimports.farkas.solver.preprocess.domains import ascending
from cython.cimports.farkas.solver.preprocess.ranges import Ranges
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter
from cython.cimports.farkas.solver.support.containers import sort

LARGEST_DOMAIN = cython.declare(cython.int, 16)


class Domains(Rewriter):
    def __init__(self, batch: Batch) -> None:
        super().__init__(batch)
        self.ranges = Ranges(batch)

    def cover_most_variables(self) -> cython.bint:
        """Prepares `run`, and tells whether it would replace at least half of the arithmetic variables."""
        self.reset()
        self.ranges.collect()
        for fact in self.batch.roots:
            if shape_of(self.graph, fact) == Shape.CONJUNCTION and is_complemented(fact):
                self.propose_listed(fact)
        for variable in self.ranges.variables:
            known = self.ranges.of_leaf(variable)
            width = Q.subtract(known.end[1].real, known.end[0].real)
            if known.has[0] and known.has[1] and Q.sign(width) >= 0 and Q.less(width, Q.of(LARGEST_DOMAIN)):
                self.values.clear()
                for step in range(Z.small_value(Q.floor(width)) + 1):
                    self.values.push_back(Q.add(known.end[0].real, Q.of(step)))
                self.replace(variable, NO_REF)
        self.batch.count_uses()
        variables: cython.int = 0
        for index in range(self.batch.uses.size()):
            if self.batch.uses[index]:
                variables += shape_of(self.graph, ref_to(self.batch.first + index)) == Shape.UNKNOWN
        return self.proposed > 0 and 2 * self.proposed >= variables

    def run(self) -> None:
        self.rewrite_all(cython.address(self.batch.roots))
        self.rewrite_all(cython.address(self.batch.carried))

    def propose_listed(self, fact: Ref) -> None:
        """For a fact x = a or x = b or ..."""
        variable: Ref = NO_REF
        self.values.clear()
        for position in range(arity_of(self.graph, fact)):
            literal = complement(operand(self.graph, fact, position))
            if (
                shape_of(self.graph, literal) != Shape.EQUALS
                or is_complemented(literal)
                or position == LARGEST_DOMAIN
            ):
                return
            if position and operand(self.graph, literal, 0) != variable:
                return
            variable = operand(self.graph, literal, 0)
            self.values.push_back(number(self.graph, literal, 0))
        if shape_of(self.graph, variable) == Shape.UNKNOWN and is_new(self.batch, variable):
            sort(self.values.begin(), self.values.end(), ascending)
            self.replace(variable, fact)

    def replace(self, variable: Ref, listing: Ref) -> None:
        """`listing` is the fact that lists the values, or NO_REF if they fill the variable's range."""
        if (
            not is_integral(self.graph, variable)
            or self.replacements[index_of(self.batch, variable)] != NO_REF
        ):
            return
        selection = self.linear.constant(self.values.back())
        for position in range(self.values.size() - 2, -1, -1):
            is_greater = self.graph.fresh(Shape.PROPOSITION, False)
            selection = self.linear.selection(
                is_greater, selection, self.linear.constant(self.values[position])
            )
            if self.journal is not None:
                split = self.journal.aside(Note.SPLIT, variable, 2 * Shape.AT_MOST + 1, self.values[position])
                self.journal.name(is_greater, split)
        if self.journal is not None:
            self.cite(variable, listing, selection)
        self.set_replacement(variable, selection, self.graph.nodes.size())
        self.proposed += 1

    def cite(self, variable: Ref, listing: Ref, selection: Ref) -> None:
        if listing == NO_REF:
            for side in range(2):
                self.ranges.cite(variable, side)
        else:
            self.journal.cite_fact(listing)
            self.journal.cite(definition_of(listing))
        while shape_of(self.graph, selection) == Shape.SELECTION:
            self.journal.cite(definition_of(selection))
            selection = operand(self.graph, selection, 1)
