"""Builds a graph of `Steps` from Python, as the solver would record it."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z
from cython.cimports.farkas.solver.proof import steps as S
from cython.cimports.farkas.solver.proof.steps import Steps, claim_of
from cython.cimports.farkas.solver.support.containers import vector

RULES = {
    "assume": S.ASSUME,
    "resolution": S.RESOLUTION,
    "la_generic": S.LA_GENERIC,
    "or": S.RULE_OR,
    "eq_congruent": S.EQ_CONGRUENT,
    "distinct_elim": S.DISTINCT_ELIM,
    "div_intro": S.DIV_INTRO,
    "mod_intro": S.MOD_INTRO,
    "to_int_intro": S.TO_INT_INTRO,
    "eq_symmetric": S.EQ_SYMMETRIC,
    "folded": S.FOLDED,
    "poly_simp": S.POLY_SIMP,
    "la_mult_pos": S.LA_MULT_POS,
    "la_mult_neg": S.LA_MULT_NEG,
    "instance": S.INSTANCE,
    "witness": S.WITNESS,
    "read_written": S.READ_WRITTEN,
    "read_other": S.READ_OTHER,
    "read_constant": S.READ_CONSTANT,
    "extensionality": S.EXTENSIONALITY,
    "datatype_select": S.DATATYPE_SELECT,
    "datatype_test": S.DATATYPE_TEST,
    "datatype_cases": S.DATATYPE_CASES,
    "datatype_expand": S.DATATYPE_EXPAND,
    "datatype_cycle": S.DATATYPE_CYCLE,
}


def no_steps() -> Steps:
    return Steps()


def add_step(steps: Steps, rule: str, literals: list[int], premises: list[int], details: list[int]) -> int:
    """The details are the coefficients of la_generic, or the values of an instance."""
    claims, cited = cython.declare(vector[cython.int]), cython.declare(vector[cython.int])
    for literal in literals:
        claims.push_back(claim_of(literal))
    for premise in premises:
        cited.push_back(premise)
    first: cython.int = steps.values.size() if rule == "instance" else steps.coefficients.size()
    for detail in details:
        if rule == "instance":
            steps.values.push_back(detail)
        else:
            steps.coefficients.push_back(Z.from_python(detail))
    return steps.add(RULES[rule], first, claims.data(), claims.size(), cited.data(), cited.size())
