"""Builds the Boolean connectives in normal form, folding constants and repeated operands."""

import cython
from cython.cimports.farkas.solver.formula.graph import (
    FALSE_REF,
    TRUE_REF,
    Graph,
    Ref,
    Shape,
    complement,
    is_complemented,
    operand,
    plain,
    shape_of,
)
from cython.cimports.farkas.solver.formula.logic import either
from cython.cimports.farkas.solver.support.containers import sort


def conjunction(graph: Graph, operands: cython.pointer[Ref], count: cython.int) -> Ref:
    """Overwrites `operands`."""
    sort(operands, operands + count)
    kept: cython.int = 0
    previous: Ref = TRUE_REF
    for position in range(count):
        if operands[position] == complement(previous):
            return FALSE_REF
        if operands[position] != previous:
            previous = operands[position]
            operands[kept] = previous
            kept += 1
    return graph.intern(Shape.CONJUNCTION, False, operands, kept, cython.NULL, 0) if kept > 1 else previous


def both(graph: Graph, first: Ref, second: Ref) -> Ref:
    operands = cython.declare(Ref[2], [first, second])
    return conjunction(graph, operands, 2)


def parity(graph: Graph, first: Ref, second: Ref) -> Ref:
    flip = is_complemented(first ^ second)
    operands = cython.declare(Ref[2], [plain(min(first, second)), plain(max(first, second))])
    if operands[0] == operands[1]:
        return FALSE_REF ^ flip
    if operands[0] == TRUE_REF:
        return complement(operands[1]) ^ flip
    return graph.intern(Shape.PARITY, False, operands, 2, cython.NULL, 0) ^ flip


def choice(graph: Graph, condition: Ref, then: Ref, otherwise: Ref) -> Ref:
    if is_complemented(condition):
        condition, then, otherwise = complement(condition), otherwise, then
    if shape_of(graph, then) == Shape.CHOICE and operand(graph, then, 0) == condition:
        then = operand(graph, then, 1) ^ is_complemented(then)
    if shape_of(graph, otherwise) == Shape.CHOICE and operand(graph, otherwise, 0) == condition:
        otherwise = operand(graph, otherwise, 2) ^ is_complemented(otherwise)
    if condition == TRUE_REF or then == otherwise:
        return then
    if then in (TRUE_REF, condition):
        return either(graph, condition, otherwise)
    if then == FALSE_REF or then == complement(condition):
        return both(graph, complement(condition), otherwise)
    if otherwise in (FALSE_REF, condition):
        return both(graph, condition, then)
    if otherwise == TRUE_REF or otherwise == complement(condition):
        return either(graph, complement(condition), then)
    if then == complement(otherwise):
        return parity(graph, condition, otherwise)
    flip = is_complemented(then)
    operands = cython.declare(Ref[3], [condition, then ^ flip, otherwise ^ flip])
    return graph.intern(Shape.CHOICE, False, operands, 3, cython.NULL, 0) ^ flip
