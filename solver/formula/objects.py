"""Builds applications, and what has to do with objects: the values of sorts beyond Bool, Int and Real."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Graph,
    Ref,
    Shape,
    coefficient_at,
    complement,
    is_complemented,
    is_formula,
    is_number,
    label_of,
    leaf_at,
    leaf_count,
    node_of,
    operand,
    shape_of,
)
from cython.cimports.farkas.solver.formula.logic import conjunction
from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.support.containers import sort
from cython.cimports.farkas.solver.terms.signature import (
    Function,
    FunctionKind,
    Signature,
    Sort,
    SortKind,
    is_object,
    selector_of,
)

MOST_PAIRED = cython.declare(cython.int, 16)  # up to here, distinct is its pairs, which propagate better


class ObjectBuilder:
    def __init__(self, graph: Graph, signature: Signature) -> None:
        self.graph = graph
        self.signature = signature
        self.most_paired = MOST_PAIRED

    def variable(self, sort: Sort) -> Ref:
        variable = self.graph.fresh(Shape.OBJECT, False)
        self.graph.nodes[node_of(variable)].label = sort
        return variable

    def apply(self, function: Function, operands: cython.pointer[Ref]) -> Ref:
        """Evaluates what the operands' outermost functions settle."""
        entry = self.signature.functions[function]
        if entry.kind == FunctionKind.SELECT:
            return self.read(function, operands[0], operands[1])
        if entry.kind == FunctionKind.TESTER:
            return self.test(entry.constructor, operands[0])
        if entry.kind == FunctionKind.SELECTOR and self.applies(operands[0], FunctionKind.CONSTRUCTOR):
            if label_of(self.graph, operands[0]) == entry.constructor:
                return operand(self.graph, operands[0], function - selector_of(entry.constructor, 0))
        return self.application(function, operands)

    def same(self, first: Ref, second: Ref) -> Ref:
        if first == second or self.surely_differ(first, second):
            return TRUE_REF if first == second else FALSE_REF
        operands = cython.declare(Ref[2], [min(first, second), max(first, second)])
        return self.graph.intern(Shape.SAME, False, operands, 2, cython.NULL, 0)

    def different(self, operands: cython.pointer[Ref], count: cython.int) -> Ref:
        """Sorts `operands`."""
        sort(operands, operands + count)
        for position in range(1, count):
            if operands[position - 1] == operands[position]:
                return FALSE_REF
        kind = self.signature.sorts[cython.cast(cython.int, self.sort_of(operands[0]))].kind
        if count > self.most_paired and kind != SortKind.ARRAY:  # arrays need a witness for each pair
            return self.graph.intern(Shape.DIFFERENT, False, operands, count, cython.NULL, 0)
        self.fields.clear()
        for second in range(count):
            for first in range(second):
                self.fields.push_back(complement(self.same(operands[first], operands[second])))
        return conjunction(self.graph, self.fields.data(), self.fields.size())

    def pick(self, condition: Ref, then: Ref, otherwise: Ref) -> Ref:
        if is_complemented(condition):
            condition, then, otherwise = complement(condition), otherwise, then
        if shape_of(self.graph, then) == Shape.PICK and operand(self.graph, then, 0) == condition:
            then = operand(self.graph, then, 1)
        if shape_of(self.graph, otherwise) == Shape.PICK and operand(self.graph, otherwise, 0) == condition:
            otherwise = operand(self.graph, otherwise, 2)
        if condition == TRUE_REF or then == otherwise:
            return then
        operands = cython.declare(Ref[3], [condition, then, otherwise])
        return self.graph.labelled(Shape.PICK, self.sort_of(then), False, operands, 3)

    def sort_of(self, object: Ref) -> Sort:
        label = label_of(self.graph, object)
        if shape_of(self.graph, object) == Shape.COMPOUND:
            return self.signature.functions[label].sort
        return cython.cast(Sort, label)

    def application(self, function: Function, operands: cython.pointer[Ref]) -> Ref:
        entry = self.signature.functions[function]
        shape: Shape = Shape.COMPOUND if is_object(entry.sort) else Shape.APPLICATION
        if entry.sort == Sort.BOOL:
            shape = Shape.PREDICATE
        return self.graph.labelled(shape, function, entry.sort == Sort.INT, operands, entry.arity)

    def read(self, select: Function, array: Ref, index: Ref) -> Ref:
        while self.applies(array, FunctionKind.STORE):
            if operand(self.graph, array, 1) == index:
                return operand(self.graph, array, 2)
            if not self.surely_differ(operand(self.graph, array, 1), index):
                break
            array = operand(self.graph, array, 0)
        if self.applies(array, FunctionKind.CONSTANT_ARRAY):
            return operand(self.graph, array, 0)
        operands = cython.declare(Ref[2], [array, index])
        return self.application(select, operands)

    def test(self, constructor: Function, object: Ref) -> Ref:
        """An object has a constructor just if that makes it from its own fields."""
        if self.applies(object, FunctionKind.CONSTRUCTOR):
            return TRUE_REF if label_of(self.graph, object) == constructor else FALSE_REF
        self.fields.clear()
        for position in range(self.signature.functions[constructor].arity):
            self.fields.push_back(
                self.application(selector_of(constructor, position), cython.address(object))
            )
        return self.same(object, self.application(constructor, self.fields.data()))

    def applies(self, object: Ref, kind: FunctionKind) -> cython.bint:
        return (
            shape_of(self.graph, object) == Shape.COMPOUND
            and self.signature.functions[label_of(self.graph, object)].kind == kind
        )

    def surely_differ(self, first: Ref, second: Ref) -> cython.bint:
        """Of two different nodes of one sort."""
        if is_formula(self.graph, first):
            return first == complement(second)
        if not is_number(self.graph, first):
            return (
                self.applies(first, FunctionKind.CONSTRUCTOR)
                and self.applies(second, FunctionKind.CONSTRUCTOR)
                and label_of(self.graph, first) != label_of(self.graph, second)
            )
        if leaf_count(self.graph, first) != leaf_count(self.graph, second):
            return False
        for position in range(leaf_count(self.graph, first)):
            if leaf_at(self.graph, first, position) != leaf_at(self.graph, second, position) or not Q.equal(
                coefficient_at(self.graph, first, position), coefficient_at(self.graph, second, position)
            ):
                return False
        return True
