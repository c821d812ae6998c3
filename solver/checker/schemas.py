"""The rules without premises whose conclusion may have any length. Each tells if a step has its shape."""

import cython
from cython.cimports.farkas.solver.checker.step import (
    FULL_FORMAT,
    Step,
    arity,
    has_kind,
    negated,
    part,
    side_of,
)
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.terms.store import (
    FALSE_TERM,
    NO_TERM,
    Kind,
    Sort,
    TermId,
    TermStore,
    argument,
    constant_value,
)


def and_pos(step: Step) -> bool:
    """(cl (not (and ... a ...)) a)"""
    if step.literals.size() != 2:
        return False
    return is_member(step, step.literals[1], negated(step.terms, step.literals[0]), Kind.AND)


def or_neg(step: Step) -> bool:
    """(cl (or ... a ...) (not a))"""
    if step.literals.size() != 2:
        return False
    return is_member(step, negated(step.terms, step.literals[1]), step.literals[0], Kind.OR)


def and_neg(step: Step) -> bool:
    """(cl (and a ... z) (not a) ... (not z))"""
    terms, count = step.terms, step.literals.size() - 1
    if count < 1 or not is_application(terms, step.literals[0], Kind.AND, count):
        return False
    for position in range(count):
        if negated(terms, step.literals[1 + position]) != argument(terms, step.literals[0], position):
            return False
    return True


def or_pos(step: Step) -> bool:
    """(cl (not (or a ... z)) a ... z)"""
    terms, count = step.terms, step.literals.size() - 1
    if count < 1 or not is_application(terms, negated(terms, step.literals[0]), Kind.OR, count):
        return False
    for position in range(count):
        if step.literals[1 + position] != argument(terms, negated(terms, step.literals[0]), position):
            return False
    return True


def eq_transitive(step: Step) -> bool:
    """(cl (not (= a b)) ... (not (= y z)) (= a z))"""
    terms = step.terms
    if step.literals.size() < 2 + step.is_strict or not has_kind(terms, step.literals.back(), Kind.EQUAL):
        return False
    for side in range(2):
        reached = argument(terms, step.literals.back(), side)
        for position in range(step.literals.size() - 1):
            reached = other_side(terms, negated(terms, step.literals[position]), reached)
        if reached == argument(terms, step.literals.back(), 1 - side):
            return True
    return False


def eq_congruent(step: Step) -> bool:
    """(cl (not (= a b)) ... (not (= y z)) (= (f a ... y) (f b ... z)))"""
    terms, count = step.terms, step.literals.size() - 1
    if count < 1 or not has_kind(terms, step.literals.back(), Kind.EQUAL):
        return False
    left, right = argument(terms, step.literals.back(), 0), argument(terms, step.literals.back(), 1)
    kind = cython.cast(Kind, terms.terms[left].kind)
    first: cython.int = kind == Kind.APPLY and step.format >= FULL_FORMAT  # past the function
    if kind >= Kind.FORALL or arity(terms, left) != first + count:
        return False
    if not is_application(terms, right, kind, first + count):
        return False
    if first and argument(terms, left, 0) != argument(terms, right, 0):
        return False
    for position in range(first, first + count):
        equality = negated(terms, step.literals[position - first])
        if not equates(terms, equality, argument(terms, left, position), argument(terms, right, position)):
            return False
    return True


def ite_intro(step: Step) -> bool:
    """(cl (= t (and t ... (ite c (= (ite c a b) a) (= (ite c a b) b)) ...)))"""
    terms, conjunction = step.terms, side_of(step, 1)
    if not has_kind(terms, conjunction, Kind.AND) or argument(terms, conjunction, 0) != side_of(step, 0):
        return False
    for position in range(1, arity(terms, conjunction)):
        cases = argument(terms, conjunction, position)
        first_case = part(terms, cases, Kind.ITE, 1)
        left, right = part(terms, first_case, Kind.EQUAL, 0), part(terms, first_case, Kind.EQUAL, 1)
        if not defines(terms, cases, left) and not defines(terms, cases, right):
            return False
    return True


def distinct_elim(step: Step) -> bool:
    """(cl (= (distinct a b c ...) (and (not (= a b)) (not (= a c)) ... (not (= b c)) ...)))"""
    terms, distinct, pairs = step.terms, side_of(step, 0), side_of(step, 1)
    if not has_kind(terms, distinct, Kind.DISTINCT):
        return False
    count = arity(terms, distinct)
    if count > 2 and terms.terms[argument(terms, distinct, 0)].sort == Sort.BOOL:
        if pairs == FALSE_TERM or step.is_strict:
            return pairs == FALSE_TERM
    position: cython.int = 0
    for first in range(count):
        for second in range(first + 1, count):
            equality = negated(terms, pairs if count == 2 else part(terms, pairs, Kind.AND, position))
            if not equates(
                terms, equality, argument(terms, distinct, first), argument(terms, distinct, second)
            ):
                return False
            position += 1
    return position == arity(terms, pairs)


def nary_elim(step: Step) -> bool:
    """(cl (= (xor a b c) (xor (xor a b) c))) and (cl (= (=> a b c) (=> a (=> b c))))"""
    terms, flat, nested = step.terms, side_of(step, 0), side_of(step, 1)
    kind: Kind = Kind.XOR if has_kind(terms, flat, Kind.XOR) and not step.is_strict else Kind.IMPLIES
    if not has_kind(terms, flat, kind):
        return False
    last = arity(terms, flat) - 1
    outer: cython.int = kind == Kind.XOR  # the side of `nested` that has a single argument of `flat`
    for depth in range(last):
        expected = argument(terms, flat, last - depth if outer else depth)
        if not is_application(terms, nested, kind, 2) or argument(terms, nested, outer) != expected:
            return False
        nested = argument(terms, nested, 1 - outer)
    return nested == argument(terms, flat, 0 if outer else last)


@cython.cfunc
def is_application(terms: TermStore, term: TermId, kind: Kind, count: cython.int) -> cython.bint:
    return has_kind(terms, term, kind) and arity(terms, term) == count


@cython.cfunc
def is_member(step: Step, member: TermId, whole: TermId, kind: Kind) -> cython.bint:
    """At the position that the step's argument gives, which only a lenient check can do without."""
    terms = step.terms
    if member == NO_TERM or not has_kind(terms, whole, kind) or step.arguments.size() > 1:
        return False
    if step.arguments.empty():
        for position in range(0 if step.is_strict else arity(terms, whole)):
            if argument(terms, whole, position) == member:
                return True
        return False
    if not has_kind(terms, step.arguments[0], Kind.NUMBER):
        return False
    index = constant_value(terms, step.arguments[0])
    if not Q.is_whole(index) or Q.sign(index) < 0 or not Q.less(index, Q.of(arity(terms, whole))):
        return False
    return argument(terms, whole, Z.small_value(index.numerator)) == member


@cython.cfunc
def other_side(terms: TermStore, equality: TermId, side: TermId) -> TermId:
    left, right = part(terms, equality, Kind.EQUAL, 0), part(terms, equality, Kind.EQUAL, 1)
    return right if left == side else left if right == side else NO_TERM


@cython.cfunc
def equates(terms: TermStore, equality: TermId, first: TermId, second: TermId) -> cython.bint:
    """Either way round. `first` and `second` are terms."""
    return other_side(terms, equality, first) == second


@cython.cfunc
def defines(terms: TermStore, cases: TermId, choice: TermId) -> cython.bint:
    return (
        has_kind(terms, choice, Kind.ITE)
        and part(terms, cases, Kind.ITE, 0) == argument(terms, choice, 0)
        and equates(terms, argument(terms, cases, 1), choice, argument(terms, choice, 1))
        and equates(terms, argument(terms, cases, 2), choice, argument(terms, choice, 2))
    )


SCHEMAS = {
    "and_pos": and_pos,
    "or_neg": or_neg,
    "and_neg": and_neg,
    "or_pos": or_pos,
    "eq_transitive": eq_transitive,
    "eq_congruent": eq_congruent,
    "ite_intro": ite_intro,
    "distinct_elim": distinct_elim,
    "nary_elim": nary_elim,
}
