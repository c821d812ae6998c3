"""The formula that each variable of the engine stands for, whether the encoder or a theory has made it.

Read this way, every clause that defines a subformula, an ite or a floor is valid.
"""

from math import lcm

import cython
from cython.cimports.farkas.solver.formula.graph import (
    NO_REF,
    Graph,
    Ref,
    Shape,
    arity_of,
    is_complemented,
    is_formula,
    is_leaf,
    label_of,
    node_of,
    number,
    operand,
    plain,
    ref_to,
    shape_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.pipeline.context import Context
from cython.cimports.farkas.solver.sat.literal import Literal, Variable, is_negated, variable_of
from cython.cimports.farkas.solver.terms.store import TermId
from cython.cimports.farkas.solver.theories.equality.egraph import FALSE_MEMBER, TRUE_MEMBER, Statement
from cython.cimports.farkas.solver.theories.equality.route import EqualityRoute
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN, Column, is_slack, monomial_of, size_of

from farkas.solver.services.interpolation.vocabulary import DIV_BY_ZERO, MOD_BY_ZERO, QUOTIENT_BY_ZERO
from farkas.solver.services.linear.forms import ONE, scaled
from farkas.solver.services.linear.formulas import FALSE, TRUE
from farkas.solver.support.trampoline import poll

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

BY_ZERO = {
    Shape.QUOTIENT_BY_ZERO: QUOTIENT_BY_ZERO,
    Shape.DIV_BY_ZERO: DIV_BY_ZERO,
    Shape.MOD_BY_ZERO: MOD_BY_ZERO,
}


@cython.final
@cython.cclass
class Meanings:
    context: Context
    graph: Graph
    vocabulary: "Any"
    known: dict[int, int]  # by variable
    values: dict[int, int]  # by ref without complement
    # What the search had for its own things.
    constants: dict[int, int]  # the term, by ref
    subformulas: dict[int, int]  # the ref, by variable
    leaves: dict[int, int]  # the ref, by column
    members: dict[int, int]  # the ref, by member of the E-graph
    equations: dict[int, tuple[int, int]]  # the members, by variable

    def __init__(self, context: Context, vocabulary: "Any") -> None:
        self.context = context
        self.graph = context.graph
        self.vocabulary = vocabulary
        self.known, self.values = {0: TRUE}, {0: TRUE}
        self.constants, self.subformulas, self.leaves, self.members, self.equations = {}, {}, {}, {}, {}
        term: TermId
        for term in vocabulary.symbol_spans:
            if term < context.normalizer.refs.size() and context.normalizer.refs[term] != NO_REF:
                self.constants[context.normalizer.refs[term]] = term
        for node in context.encoder.encoded:
            code = context.encoder.codes[node]
            if is_formula(self.graph, ref_to(node)):
                self.subformulas[variable_of(code)] = ref_to(node) ^ is_negated(code)
            elif is_leaf(self.graph, ref_to(node)):
                self.leaves[code] = ref_to(node)
        if context.encoder.routes[Shape.SAME] != cython.NULL:
            self.read_equalities(cython.cast(EqualityRoute, context.encoder.routes[Shape.SAME]))

    @cython.cfunc
    def read_equalities(self, route: EqualityRoute) -> None:
        self.members = {TRUE_MEMBER: TRUE, FALSE_MEMBER: FALSE}
        for ref in route.admitted:
            self.members[route.members[ref]] = ref
        for atom in route.hub.egraph.atoms:
            right: cython.int = atom.right if atom.statement == Statement.EQUATION else TRUE_MEMBER
            self.equations[variable_of(atom.literal)] = atom.left, right

    def formula(self, literal: Literal) -> int:
        variable = variable_of(literal)
        if variable not in self.known:
            self.known[variable] = self.read(variable)
        return self.known[variable] ^ is_negated(literal)

    @cython.cfunc
    def read(self, variable: Variable) -> int:
        theory = self.context.theory
        if variable in self.equations:
            left, right = self.equations[variable]
            return self.vocabulary.equation(self.value(self.members[left]), self.value(self.members[right]))
        if variable >= theory.atoms.size() or theory.atoms[variable].column == NO_COLUMN:
            return self.value(self.subformulas[variable])
        atom = theory.atoms[variable]
        form, _ = self.total(self.summands(atom.column), -Q.to_python(atom.constant))
        return self.vocabulary.below(form) if atom.is_strict else self.vocabulary.at_most(form)

    @cython.cfunc
    def summands(self, column: Column) -> "list[tuple[Any, int]]":
        forms = self.context.theory.forms
        if not is_slack(forms, column):
            return [(1, self.value(self.leaves[column]))]
        summands = []
        for position in range(size_of(forms, column)):
            monomial = monomial_of(forms, column, position)
            summands.append((Z.to_python(monomial.coefficient), self.value(self.leaves[monomial.column])))
        return summands

    @cython.cfunc
    def total(self, summands: "list[tuple[Any, int]]", constant: "Any") -> tuple[dict[int, int], int]:
        """Of values with rational factors, as a form and its denominator."""
        shares = [(constant, {ONE: 1}, 1)] + [(factor, *self.vocabulary.ratio(v)) for factor, v in summands]
        denominator = lcm(*[factor.denominator * divisor for factor, _, divisor in shares])
        total: dict[int, int] = {}
        for factor, form, divisor in shares:
            scale = factor.numerator * denominator // (factor.denominator * divisor)
            for leaf, coefficient in form.items():
                total[leaf] = total.get(leaf, 0) + scale * coefficient
        return {leaf: coefficient for leaf, coefficient in total.items() if coefficient}, denominator

    @cython.cfunc
    def value(self, root: Ref) -> int:
        pending = [plain(root)]
        while pending:
            ref: Ref = pending.pop()
            if ref not in self.values:
                poll(self.context.budget)
                operands = [operand(self.graph, ref, place) for place in range(arity_of(self.graph, ref))]
                if missing := [each & ~1 for each in operands if each & ~1 not in self.values]:
                    pending += [ref, *missing[::-1]]
                else:
                    values = [self.values[each & ~1] ^ (each & 1) for each in operands]
                    self.values[ref] = self.built(ref, values)
        return self.values[plain(root)] ^ is_complemented(root)

    @cython.cfunc
    def built(self, ref: Ref, operands: list[int]) -> int:
        vocabulary, shape = self.vocabulary, shape_of(self.graph, ref)
        if shape in (Shape.PROPOSITION, Shape.OBJECT, Shape.UNKNOWN):
            return vocabulary.constant(self.constants[ref])
        if shape in (Shape.PREDICATE, Shape.COMPOUND, Shape.APPLICATION) or shape in BY_ZERO:
            return vocabulary.application(BY_ZERO.get(shape, label_of(self.graph, ref)), operands)
        if shape == Shape.CONJUNCTION:
            return vocabulary.conjunction(operands)
        if shape == Shape.PARITY:
            return vocabulary.equivalence(*operands) ^ 1
        if shape == Shape.CHOICE:
            return vocabulary.conditional(*operands)
        if shape == Shape.SAME:
            return vocabulary.equation(*operands)
        if shape in (Shape.SELECTION, Shape.PICK):
            return self.selection(operands[0], operands[1], operands[2])
        if shape == Shape.FLOOR:
            return vocabulary.rounded(operands[0])
        if shape == Shape.ALIAS:
            return operands[0]
        count: cython.int = self.graph.nodes[node_of(ref)].number_count
        numbers = [Q.to_python(number(self.graph, ref, place)) for place in range(count)]
        if shape == Shape.SUM:
            form, denominator = self.total(list(zip(numbers, operands, strict=False)), numbers[-1])
            return vocabulary.value(form, denominator)
        form, _ = self.total([(1, operands[0])], -numbers[0])
        if shape == Shape.EQUALS:
            return vocabulary.equals(form)
        return vocabulary.below(form) if shape == Shape.BELOW else vocabulary.at_most(form)

    @cython.cfunc
    def selection(self, condition: int, then: int, otherwise: int) -> int:
        ratios = [self.vocabulary.ratio(then), self.vocabulary.ratio(otherwise)]
        common = lcm(*[divisor for _, divisor in ratios])
        branches = [scaled(form, common // divisor) for form, divisor in ratios]
        return self.vocabulary.value(self.vocabulary.choice(condition, *branches), common)
