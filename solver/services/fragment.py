"""Which quantified formulas are linear arithmetic. Ground terms of any theory count as constants."""

from cython.cimports.farkas.solver.numbers import rational as Q
from cython.cimports.farkas.solver.terms.signature import is_object
from cython.cimports.farkas.solver.terms.store import (
    Kind,
    TermId,
    TermStore,
    Trait,
    argument,
    constant_value,
    is_constant,
)


def is_arithmetic(terms: TermStore, formulas: list[int]) -> bool:
    """Whether all bound variables are Bool, Int or Real, with nothing but linear operations above them."""
    return obstacle(terms, formulas) is None


def obstacle(terms: TermStore, formulas: list[int]) -> str | None:
    """Why the formulas are not `is_arithmetic`."""
    seen = set(formulas)
    pending = list(seen)
    while pending:
        term: TermId = pending.pop()
        if not terms.terms[term].traits & Trait.BOUND_VARIABLES or terms.terms[term].kind == Kind.PATTERN:
            continue
        if (name := foreign_operation(terms, term)) is not None:
            return f"a bound variable occurs in {name}"
        for part in terms.describe(term)[2]:
            if part not in seen:
                seen.add(part)
                pending.append(part)
    return None


def foreign_operation(terms: TermStore, term: TermId) -> str | None:
    """What to call the term, unless linear arithmetic defines it from its arguments."""
    known = terms.terms[term]
    if known.kind == Kind.APPLY:
        return "the argument of a function, an array or a datatype"
    for part in (term, *terms.describe(term)[2]):
        if is_object(terms.terms[part].sort) and known.kind not in (Kind.FORALL, Kind.EXISTS):
            return "a term whose sort is not Bool, Int or Real"
    if known.kind == Kind.MULTIPLY:
        if len([factor for factor in terms.describe(term)[2] if not is_constant(terms, factor)]) > 1:
            return "a nonlinear product"
    elif known.kind in (Kind.DIVIDE, Kind.DIV, Kind.MOD):
        divisor = argument(terms, term, 1)
        if not is_constant(terms, divisor):
            return "a division by an unknown"
        if Q.is_zero(constant_value(terms, divisor)):
            return "a division by zero"
    return None
