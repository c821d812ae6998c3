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
from farkas.solver.services.linear.forms import ONE, combined, content, scaled, shifted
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
    home: int

    def __init__(self, form: dict[int, int], is_strict: cython.bint, home: int) -> None:
        self.form, self.is_strict, self.home = form, is_strict, home


def by_sums(
    vocabulary: "Any", tree: "Tree", conflict: list[tuple[int, int]], budget: Budget
) -> Partial | None:
    """None if its bounds and equations have a real solution."""
    rows = rows_of(vocabulary, conflict)
    weights = multipliers(rows, budget) if rows else {}
    if not weights:
        return None
    row: Row
    sums: dict[int, tuple[dict[int, int], bool]] = {}
    for position, weight in weights.items():
        row = rows[position]
        form, is_strict = sums.get(row.home, ({}, False))
        sums[row.home] = combined(form, 1, row.form, weight), is_strict or row.is_strict
    formulas = {}
    while True:
        part = min(sums)
        form, is_strict = sums.pop(part)
        formulas[part] = vocabulary.below(form) if is_strict else vocabulary.at_most(form)
        if not sums:
            return Partial(tree.above[part], formulas) if formulas[part] == FALSE else None
        others, are_strict = sums.get(tree.parents[part], ({}, False))
        sums[tree.parents[part]] = combined(others, 1, form, 1), is_strict or are_strict


@cython.cfunc
def rows_of(vocabulary: "Any", conflict: list[tuple[int, int]]) -> list[Row]:
    rows = []
    for formula, home in conflict:
        node = vocabulary[formula]
        if node.shape == AT_MOST and not formula & 1:
            rows.append(Row(node.forms[0], False, home))
        elif node.shape == AT_MOST:
            opposite = scaled(node.forms[0], -1)
            rows.append(Row(shifted(opposite, 1) if node.is_whole else opposite, not node.is_whole, home))
        elif node.shape == EQUALS and not formula & 1 and not vocabulary.is_about_objects(node.forms[0]):
            rows += [Row(node.forms[0], False, home), Row(scaled(node.forms[0], -1), False, home)]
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
                monomials.push_back(Monomial(cython.cast(Column, variables[leaf]), Z.from_python(coefficient)))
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
        (premise.reason, Z.to_python(premise.multiplier), content(cython.cast(Row, rows[premise.reason]).form))
        for premise in simplex.conflict
    ]
    common = lcm(*[size for _, _, size in found])
    return {position: multiplier * common // size for position, multiplier, size in found}
