"""Shows the simplex the clauses over what the sums count, so that its relaxation can count too.

A proposition is counted if a sum has `(ite p a b)` with constants, and so is an atom on an integer with two
values. A clause over such literals is also a sum that is at least 1. Binary clauses that make a clique of
exclusions are one sum that is at most 1, which is stronger than all of theirs.
"""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    Ref,
    Shape,
    arity_of,
    is_atom,
    is_complemented,
    is_integral,
    leaf_at,
    leaf_count,
    number,
    offset_of,
    operand,
    plain,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.formula.journal import definition_of
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.numbers.rational import Rational
from cython.cimports.farkas.solver.preprocess.batch import node_count
from cython.cimports.farkas.solver.preprocess.ranges import Ranges
from cython.cimports.farkas.solver.preprocess.rewriter import Rewriter

SHORTEST_SUM = cython.declare(cython.int, 3)
MOST_CLAUSES = 20_000  # more would make the relaxation too slow to help


@cython.final
@cython.cclass
class Counting(Rewriter):
    ranges: Ranges
    selections: dict[int, set[int]]  # by condition
    counted: set[int]  # integers
    facts: dict[tuple[int, ...], int]  # by their `counted_clauses`

    def run(self) -> int:
        """On facts. Returns how many sums it added."""
        self.survey()
        if [each for each in self.selections.values() if len(each) > 1]:
            self.reset()
            self.rewrite_all(cython.address(self.batch.roots))
            self.survey()
        clauses = self.counted_clauses() if self.selections or self.counted else []
        if not 0 < len(clauses) <= MOST_CLAUSES:
            return 0
        from farkas.solver.preprocess.cliques import find_cliques

        cliques, covered = find_cliques(
            [(each[0], each[1], 0) for each in clauses if len(each) == 2], SHORTEST_SUM
        )
        clauses = [each for each in clauses if (*each, 0) not in covered]
        for conjuncts in clauses:
            self.require_at_most(conjuncts, len(conjuncts) - 1)
        for clique in cliques:
            self.require_at_most([literal for literal, _ in clique], 1)
        return len(clauses) + len(cliques)

    def survey(self) -> None:
        batch, graph = self.batch, self.graph
        self.selections, self.counted = {}, set()
        batch.count_uses()
        for index in range(node_count(batch)):
            sum = ref_to(batch.first + index)
            if (
                batch.uses[index]
                and shape_of(graph, sum) == Shape.SUM
                and arity_of(graph, sum) >= SHORTEST_SUM
            ):
                for position in range(arity_of(graph, sum)):
                    leaf = leaf_at(graph, sum, position)
                    if self.is_switch(leaf):
                        self.selections.setdefault(operand(graph, leaf, 0), set()).add(leaf)
                    elif shape_of(graph, leaf) == Shape.UNKNOWN and is_integral(graph, leaf):
                        self.counted.add(leaf)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def is_switch(self, leaf: Ref) -> cython.bint:
        return shape_of(self.graph, leaf) == Shape.SELECTION and not (
            leaf_count(self.graph, operand(self.graph, leaf, 1))
            or leaf_count(self.graph, operand(self.graph, leaf, 2))
        )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def transform(self, original: Ref, rebuilt: Ref) -> Ref:
        """Selections on one condition become multiples of one, or the simplex would not know them related."""
        if not self.is_switch(original) or not self.is_switch(rebuilt):
            return rebuilt
        with cython.gil:
            if len(self.selections.get(operand(self.graph, original, 0), ())) < 2:
                return rebuilt
        otherwise = operand(self.graph, rebuilt, 2)
        unit = self.linear.selection(
            operand(self.graph, rebuilt, 0), self.linear.constant(Q.of(1)), self.linear.constant(Q.of(0))
        )
        self.linear.add(unit, self.step_of(rebuilt))
        self.linear.add(otherwise, Q.of(1))
        return self.linear.take_term()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def step_of(self, switch: Ref) -> Rational:
        return Q.subtract(
            offset_of(self.graph, operand(self.graph, switch, 1)),
            offset_of(self.graph, operand(self.graph, switch, 2)),
        )

    def counted_clauses(self) -> list[list[int]]:
        """Each as the literals that cannot all be true."""
        self.facts = {}
        for fact in self.batch.roots:
            if shape_of(self.graph, fact) == Shape.CONJUNCTION and is_complemented(fact):
                for position in range(arity_of(self.graph, fact)):
                    if not self.is_counted(plain(operand(self.graph, fact, position))):
                        break
                else:
                    conjuncts = [
                        operand(self.graph, fact, each) for each in range(arity_of(self.graph, fact))
                    ]
                    self.facts[tuple(conjuncts)] = fact
        return [list(conjuncts) for conjuncts in self.facts]

    @cython.cfunc
    def is_counted(self, formula: Ref) -> cython.bint:
        if formula in self.selections:
            return True
        if not is_atom(self.graph, formula) or operand(self.graph, formula, 0) not in self.counted:
            return False
        if self.ranges is None:
            self.ranges = Ranges(self.batch)
            self.ranges.collect()
        known, value = self.ranges.of_leaf(operand(self.graph, formula, 0)), number(self.graph, formula, 0)
        if not (known.has[0] and known.has[1] and Q.is_one(Q.subtract(known.end[1].real, known.end[0].real))):
            return False
        is_equation: cython.bint = shape_of(self.graph, formula) == Shape.EQUALS
        return Q.equal(value, known.end[0].real) or (is_equation and Q.equal(value, known.end[1].real))

    def require_at_most(self, literals: list[int], count: int) -> None:
        graph = self.graph
        if self.journal is not None:
            self.cite_clauses(literals, count)
        self.linear.add_constant(Q.of(-count))
        for literal in literals:
            # The formula's truth, as 0 or 1, is (leaf - when_false) / step.
            if plain(literal) in self.selections:
                leaf: Ref = min(self.selections[plain(literal)])
                when_false, step = offset_of(graph, operand(graph, leaf, 2)), self.step_of(leaf)
                if self.journal is not None:
                    self.journal.cite(definition_of(leaf))
            else:
                leaf, when_true = operand(graph, literal, 0), number(graph, literal, 0)
                step = Q.of(-1 if Q.equal(when_true, self.ranges.of_leaf(leaf).end[0].real) else 1)
                when_false = Q.subtract(when_true, step)
                for side in range(0 if self.journal is None else 2):
                    self.ranges.cite(leaf, side)
            factor = Q.divide(Q.of(-1 if is_complemented(literal) else 1), step)
            self.linear.add(leaf, factor)
            self.linear.add_constant(
                Q.subtract(Q.of(is_complemented(literal)), Q.multiply(factor, when_false))
            )
        self.batch.add_fact(self.linear.take_atom(Shape.AT_MOST))

    def cite_clauses(self, literals: list[int], count: int) -> None:
        members = sorted(literals)
        pairs: list[tuple[int, ...]] = (
            [(first, second) for first in members for second in members if first < second]
            if count == 1
            else []
        )
        for conjuncts in pairs or [tuple(members)]:
            self.journal.cite_fact(self.facts[conjuncts])
            self.journal.cite(definition_of(self.facts[conjuncts]))
