"""The rules for arrays and datatypes. Each tells if a step has its shape."""

import cython
from cython.cimports.farkas.solver.checker.step import (
    Step,
    arity,
    has_kind,
    negated,
    only_literal,
    part,
    side_of,
)
from cython.cimports.farkas.solver.terms.signature import (
    NO_FUNCTION,
    Function,
    FunctionKind,
    next_constructor,
    selector_of,
)
from cython.cimports.farkas.solver.terms.store import (
    NO_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    function_of,
)

from farkas.solver.checker.binders import Binders

# ---- Arrays


def arrays_idx(step: Step) -> bool:
    """(cl (= (select (store a i v) i) v))"""
    terms, read = step.terms, side_of(step, 0)
    written = operand(terms, read, FunctionKind.SELECT, 0)
    return (
        called(terms, written, FunctionKind.STORE) != NO_FUNCTION
        and operand(terms, written, FunctionKind.STORE, 1) == operand(terms, read, FunctionKind.SELECT, 1)
        and operand(terms, written, FunctionKind.STORE, 2) == side_of(step, 1)
    )


def arrays_row(step: Step) -> bool:
    """From (not (= i j)), (cl (= (select (store a i v) j) (select a j)))"""
    terms, indices = step.terms, negated(step.terms, step.premise)
    written, index = (
        operand(terms, side_of(step, 0), FunctionKind.SELECT, 0),
        part(terms, indices, Kind.EQUAL, 1),
    )
    return (
        called(terms, written, FunctionKind.STORE) != NO_FUNCTION
        and operand(terms, written, FunctionKind.STORE, 1) == part(terms, indices, Kind.EQUAL, 0)
        and reads(terms, side_of(step, 0), written, index)
        and reads(terms, side_of(step, 1), operand(terms, written, FunctionKind.STORE, 0), index)
    )


def arrays_const(step: Step) -> bool:
    """(cl (= (select (const v) i) v))"""
    terms = step.terms
    array = operand(terms, side_of(step, 0), FunctionKind.SELECT, 0)
    element = operand(terms, array, FunctionKind.CONSTANT_ARRAY, 0)
    return element != NO_TERM and element == side_of(step, 1)


def arrays_ext(step: Step, binders: Binders) -> bool:
    """From (not (= a b)), (cl (not (= (select a k) (select b k)))), for the choice k of such an index."""
    terms = step.terms
    are_equal, agree = negated(terms, step.premise), negated(terms, only_literal(step))
    index = operand(terms, part(terms, agree, Kind.EQUAL, 0), FunctionKind.SELECT, 1)
    for side in range(2):
        if not reads(
            terms, part(terms, agree, Kind.EQUAL, side), part(terms, are_equal, Kind.EQUAL, side), index
        ):
            return False
    variable = terms.bound_variable(terms.terms[index].sort)
    sides = []
    for side in range(2):
        kind, sort, arguments = terms.describe(argument(terms, agree, side))
        sides.append(binders.build(kind, sort, [*arguments[:2], variable]))
    differ = binders.build(Kind.NOT, Sort.BOOL, [binders.build(Kind.EQUAL, Sort.BOOL, sides)])
    wanted = binders.build(Kind.OR, Sort.BOOL, [are_equal, differ])
    return index == binders.bound(Kind.CHOICE, [variable], wanted)


# ---- Datatypes


def dt_select(step: Step) -> bool:
    """(cl (= (s (C ... a ...)) a))"""
    terms = step.terms
    value = operand(terms, side_of(step, 0), FunctionKind.SELECTOR, 0)
    constructor = called(terms, value, FunctionKind.CONSTRUCTOR)
    if constructor == NO_FUNCTION:
        return False
    selector = function_of(terms, side_of(step, 0))
    if terms.signature.functions[selector].constructor != constructor:
        return False
    position = selector - selector_of(constructor, 0)
    return operand(terms, value, FunctionKind.CONSTRUCTOR, position) == side_of(step, 1)


def dt_test(step: Step) -> bool:
    """(cl (is-C (C ...))) and (cl (not (is-C (D ...))))"""
    terms, test = step.terms, only_literal(step)
    holds = not has_kind(terms, test, Kind.NOT)
    test = test if holds else negated(terms, test)
    constructor = called(terms, operand(terms, test, FunctionKind.TESTER, 0), FunctionKind.CONSTRUCTOR)
    return constructor != NO_FUNCTION and (tested(terms, test) == constructor) == holds


def dt_cases(step: Step) -> bool:
    """(cl (is-C t) ... (is-Z t))"""
    terms = step.terms
    value: TermId = (
        NO_TERM if step.literals.empty() else operand(terms, step.literals[0], FunctionKind.TESTER, 0)
    )
    if value == NO_TERM:
        return False
    datatype = terms.signature.sorts[cython.cast(cython.int, terms.terms[value].sort)]
    if step.literals.size() != datatype.constructors:
        return False
    constructor = datatype.first_function
    for test in step.literals:
        if tested(terms, test) != constructor or operand(terms, test, FunctionKind.TESTER, 0) != value:
            return False
        constructor = next_constructor(terms.signature, constructor)
    return True


def dt_expand(step: Step) -> bool:
    """(cl (not (is-C t)) (= t (C (s1 t) ... (sn t))))"""
    if step.literals.size() != 2:
        return False
    terms, test = step.terms, negated(step.terms, step.literals[0])
    value, rebuilt = (
        part(terms, step.literals[1], Kind.EQUAL, 0),
        part(terms, step.literals[1], Kind.EQUAL, 1),
    )
    constructor = called(terms, rebuilt, FunctionKind.CONSTRUCTOR)
    if constructor == NO_FUNCTION or tested(terms, test) != constructor:
        return False
    for position in range(arity(terms, rebuilt) - 1):
        field = operand(terms, rebuilt, FunctionKind.CONSTRUCTOR, position)
        if called(terms, field, FunctionKind.SELECTOR) != selector_of(constructor, position):
            return False
        if operand(terms, field, FunctionKind.SELECTOR, 0) != value:
            return False
    return operand(terms, test, FunctionKind.TESTER, 0) == value


def dt_cycle(step: Step) -> bool:
    """(cl (not (= a (C ... b ...))) (not (= b (D ... c ...))) ... (not (= z (Z ... a ...))))"""
    terms, count = step.terms, step.literals.size()
    for position in range(count):
        value = part(terms, negated(terms, step.literals[position]), Kind.EQUAL, 1)
        field = part(terms, negated(terms, step.literals[(position + 1) % count]), Kind.EQUAL, 0)
        if (
            called(terms, value, FunctionKind.CONSTRUCTOR) == NO_FUNCTION
            or field not in terms.describe(value)[2]
        ):
            return False
    return count > 0


# ---- These pass NO_TERM on


@cython.cfunc
def called(terms: TermStore, term: TermId, kind: FunctionKind) -> Function:
    """The function that the term applies, if it is of this kind."""
    if has_kind(terms, term, Kind.APPLY) and terms.signature.functions[function_of(terms, term)].kind == kind:
        return function_of(terms, term)
    return NO_FUNCTION


@cython.cfunc
def operand(terms: TermStore, term: TermId, kind: FunctionKind, position: cython.int) -> TermId:
    return NO_TERM if called(terms, term, kind) == NO_FUNCTION else argument(terms, term, 1 + position)


@cython.cfunc
def tested(terms: TermStore, test: TermId) -> Function:
    tester = called(terms, test, FunctionKind.TESTER)
    if tester == NO_FUNCTION:
        return NO_FUNCTION
    return terms.signature.functions[tester].constructor


@cython.cfunc
def reads(terms: TermStore, term: TermId, array: TermId, index: TermId) -> cython.bint:
    if called(terms, term, FunctionKind.SELECT) == NO_FUNCTION:
        return False
    return argument(terms, term, 1) == array and argument(terms, term, 2) == index


THEORIES = {
    "arrays_idx": arrays_idx,
    "arrays_row": arrays_row,
    "arrays_const": arrays_const,
    "dt_select": dt_select,
    "dt_test": dt_test,
    "dt_cases": dt_cases,
    "dt_expand": dt_expand,
    "dt_cycle": dt_cycle,
}
