"""Interpolants for a conflict of linear constraints over the reals: the partial sums of its Farkas proof."""

from math import lcm

import cython
from cython.cimports.farkas.solver.numbers import delta as D, integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics
from cython.cimports.farkas.solver.theories.forms import Column, Forms, Monomial
from cython.cimports.farkas.solver.theories.simplex.bounds import LOWER, UPPER, Side
from cython.cimports.farkas.solver.theories.simplex.simplex import Feasibility, Simplex

from farkas.solver.services.interpolation.partial import Partial
from farkas.solver.services.linear.forms import ONE, combined, content, scaled
from farkas.solver.services.linear.formulas import AT_MOST, EQUALS, FALSE
from farkas.solver.support.trampoline import OutOfBudget

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from typing import Any

    from farkas.solver.services.interpolation.tree import Tree


@cython.final
@cython.cclass
class Row:
    """Its form is at most 0."""

    form: dict[int, int]
    is_strict: cython.bint
    source: tuple[int, int]  # a formula and its home

    def __init__(self, form: dict[int, int], is_strict: cython.bint, source: tuple[int, int]) -> None:
        self.form, self.is_strict, self.source = form, is_strict, source


def by_sums(
    vocabulary: "Any", tree: "Tree", conflict: list[tuple[int, int]], budget: Budget
) -> tuple[Partial, list[int]] | None:
    """With the formulas that it takes. None if the bounds and equations have a real solution."""
    rows = rows_of(vocabulary, conflict)
    row: Row
    sums: dict[int, tuple[dict[int, int], bool]] = {}
    taken = []
    for position, weight in (multipliers(rows, budget) if rows else {}).items():
        row = rows[position]
        formula, home = row.source
        form, is_strict = sums.get(home, ({}, False))
        sums[home] = combined(form, 1, row.form, weight), is_strict or row.is_strict
        taken.append(formula)
    formulas = {}
    while sums:
        part = min(sums)
        form, is_strict = sums.pop(part)
        formulas[part] = vocabulary.below(form) if is_strict else vocabulary.at_most(form)
        if sums:
            others, are_strict = sums.get(tree.parents[part], ({}, False))
            sums[tree.parents[part]] = combined(others, 1, form, 1), is_strict or are_strict
        elif formulas[part] == FALSE:
            return Partial(tree.above[part], formulas), taken
    return None


@cython.cfunc
def rows_of(vocabulary: "Any", conflict: list[tuple[int, int]]) -> list[Row]:
    rows = []
    for source in conflict:
        node, is_negated = vocabulary[source[0]], source[0] & 1
        if node.shape == AT_MOST:
            form, is_strict = vocabulary.bound(source[0])
            rows.append(Row(form, is_strict, source))
        elif node.shape == EQUALS and not is_negated and not vocabulary.is_about_objects(node.forms[0]):
            rows += [Row(node.forms[0], False, source), Row(scaled(node.forms[0], -1), False, source)]
    return rows


@cython.cfunc
def multipliers(rows: list[Row], budget: Budget) -> dict[int, int]:
    """By position, those that add the rows up to a contradiction; none if there is a solution."""
    row: Row
    forms = Forms()
    variables: dict[int, int] = {}
    simplex = Simplex(forms, 0, budget, Statistics())
    divisor = cython.declare(Integer)
    monomials = cython.declare(vector[Monomial])
    is_feasible: cython.bint = True
    for position, row in enumerate(rows):
        monomials.clear()
        for leaf, coefficient in row.form.items():
            if leaf != ONE:
                if leaf not in variables:
                    variables[leaf] = forms.variable(False)
                monomials.push_back(
                    Monomial(cython.cast(Column, variables[leaf]), Z.from_python(coefficient))
                )
        column = forms.form(cython.address(monomials), cython.address(divisor))
        simplex.admit_columns()
        side: Side = UPPER if Z.is_positive(divisor) else LOWER
        limit = Q.divide(Q.from_python(-row.form.get(ONE, 0)), Q.whole(divisor))
        margin: cython.int = 0 if not row.is_strict else -1 if side == UPPER else 1
        is_feasible = simplex.assert_bound(column, side, D.make(limit, Q.of(margin)), position)
        if not is_feasible:
            break
    feasibility: Feasibility = simplex.check() if is_feasible else Feasibility.INFEASIBLE
    if feasibility == Feasibility.UNDECIDED:
        raise OutOfBudget
    if feasibility == Feasibility.FEASIBLE:
        return {}
    # The simplex weighs columns, each of which is its row's form divided by the content.
    found = [
        (
            premise.reason,
            Z.to_python(premise.multiplier),
            content(cython.cast(Row, rows[premise.reason]).form),
        )
        for premise in simplex.conflict
    ]
    common = lcm(*[size for _, _, size in found])
    return {position: multiplier * common // size for position, multiplier, size in found}
