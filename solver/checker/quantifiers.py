"""The rules for quantifiers. Their terms are in the form of binders.py."""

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
from cython.cimports.farkas.solver.terms.store import NO_TERM, Kind, Sort, TermId, TermStore, argument

from farkas.solver.checker.binders import Binders


def forall_inst(step: Step, binders: Binders) -> bool:
    """(cl (or (not (forall xs F)) F[ts])), with the arguments ts"""
    terms, clause = step.terms, only_literal(step)
    quantifier = negated(terms, part(terms, clause, Kind.OR, 0))
    if arity(terms, clause) != 2 or not has_kind(terms, quantifier, Kind.FORALL):
        return False
    values = [step.arguments[position] for position in range(step.arguments.size())]
    if sorts_of(terms, values) != sorts_of(terms, binders.substitution.variables(quantifier)):
        return False
    return binders.substitution.instance(quantifier, values) == argument(terms, clause, 1)


def connective_def(step: Step) -> bool:
    """(cl (= (forall xs F) (not (exists xs (not F)))))"""
    terms, every, some = step.terms, side_of(step, 0), negated(step.terms, side_of(step, 1))
    return (
        has_kind(terms, every, Kind.FORALL)
        and part(terms, some, Kind.EXISTS, 0) == argument(terms, every, 0)
        and negated(terms, argument(terms, some, 1)) == argument(terms, every, 1)
    )


def binds(step: Step, binders: Binders, variables: list[int], latest: TermId) -> bool:
    """(cl (= (Q xs F) (Q xs G))), after (= F G) in a subproof that fixes xs."""
    terms = step.terms
    kind: Kind = Kind.FORALL if has_kind(terms, side_of(step, 0), Kind.FORALL) else Kind.EXISTS
    if not variables or not has_kind(terms, latest, Kind.EQUAL):
        return False
    for side in range(2):
        if side_of(step, side) != binders.bound(kind, variables, argument(terms, latest, side)):
            return False
    return True


def skolemizes(
    step: Step, binders: Binders, kind: Kind, variables: list[int], values: list[int], latest: TermId
) -> bool:
    """(cl (= (exists xs F) G)), after (= F G) in a subproof that gives each of xs its choice term."""
    terms, body = step.terms, part(step.terms, latest, Kind.EQUAL, 0)
    if body == NO_TERM or not variables or side_of(step, 1) != argument(terms, latest, 1):
        return False
    if terms.terms[body].sort != Sort.BOOL or side_of(step, 0) != binders.bound(kind, variables, body):
        return False
    for position, variable in enumerate(variables):
        later = variables[position + 1 :]
        wanted = binders.bound(kind, later, body) if later else body
        if kind == Kind.FORALL:
            wanted = binders.build(Kind.NOT, Sort.BOOL, [wanted])
        if values[position] != binders.bound(Kind.CHOICE, [variable], wanted):
            return False
        body = binders.substitution.apply(body, [variable], [values[position]])
    return body == side_of(step, 1)


@cython.cfunc
def sorts_of(terms: TermStore, members: list[int]) -> list[int]:
    return [terms.terms[member].sort for member in members]
