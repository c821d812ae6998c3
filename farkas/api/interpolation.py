"""Craig interpolants, under the names that z3py had for them until version 4.8."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from farkas.api import parameters
from farkas.api.contexts import Context
from farkas.api.expressions import BOOL, Boolean, BoolRef
from farkas.api.lifting import Lifting
from farkas.api.models import ModelRef
from farkas.api.session import Session
from farkas.api.solvers import Formulas, Solver, formulas_in
from farkas.api.structure import below
from farkas.api.vectors import sat, unsat
from farkas.core import operators as op
from farkas.core.coercion import converted
from farkas.core.errors import FarkasError, UndecidedError, UnsupportedError
from farkas.core.nodes import make

Parameters = dict[str, Any] | None

# A mark is an If with equal branches, so that a marked formula keeps its meaning in any solver.
MARK = make(op.CONSTANT, BOOL, (), "interp")


class SatisfiableError(FarkasError):
    """The formulas have a model, and so no interpolants."""

    def __init__(self, model: ModelRef) -> None:
        super().__init__("the formulas have a model, so there are no interpolants")
        self.model = model


def Interpolant(a: Boolean, ctx: Context | None = None) -> BoolRef:
    """Marks a conjunct as one for which `tree_interpolant` is to find an interpolant."""
    formula = converted(a, BOOL)
    return make(op.ITE, BOOL, (MARK, formula, formula), None)


def binary_interpolant(
    a: Formulas, b: Formulas, p: Parameters = None, ctx: Context | None = None, **keys: object
) -> BoolRef:
    """A formula over their common symbols that follows from `a` and contradicts `b`."""
    return sequence_interpolant([a, b], p, ctx, **keys)[0]


def sequence_interpolant(
    v: Iterable[Formulas], p: Parameters = None, ctx: Context | None = None, **keys: object
) -> list[BoolRef]:
    """One between each two neighbours. Each follows from the one before it and the formula between them."""
    parts = [formulas_in([part]) for part in v]
    if len(parts) < 2:
        raise FarkasError("a sequence needs two or more formulas")
    return interpolants(parts, list(range(1, len(parts))), (p or {}) | keys)


def tree_interpolant(
    pat: Formulas, p: Parameters = None, ctx: Context | None = None, **keys: object
) -> list[BoolRef]:
    """One for each `Interpolant` in a nest of conjunctions, inner ones first and from the left."""
    parts: list[list[BoolRef]] = []
    parents: dict[int, int] = {}
    begun: list[tuple[list[BoolRef], list[int]]] = [([], [])]  # the conjuncts and children of each open part
    pending: list[BoolRef | None] = [None, *reversed(formulas_in([pat]))]
    while pending:
        if (formula := pending.pop()) is None:
            conjuncts, children = begun.pop()
            parents |= dict.fromkeys(children, len(parts))
            if begun:
                begun[-1][1].append(len(parts))
            parts.append(conjuncts)
        elif is_marked(formula):
            begun.append(([], []))
            pending += [None, formula._parts[1]]
        elif formula._operator is op.AND:
            pending += reversed(formula._parts)
        else:
            begun[-1][0].append(formula)
    if any(map(is_marked, below([formula for part in parts for formula in part]))):
        raise FarkasError("an Interpolant may be only inside And and Interpolant")
    return interpolants(parts, [parents[part] for part in range(len(parents))], (p or {}) | keys)


def is_marked(node: Any) -> bool:
    return node._operator is op.ITE and node._parts[0] is MARK and node._parts[1] is node._parts[2]


def interpolants(parts: list[list[BoolRef]], parents: list[int], chosen: dict[str, Any]) -> list[BoolRef]:
    options = parameters.defaults | parameters.understood(chosen)
    session = Session(options)
    found, claims = session.run(interpolate, session, parts, parents)
    if found is None:
        solver = solver_for([formula for part in parts for formula in part], chosen)
        if solver.check() is not sat:
            raise UndecidedError(f"the interpolation was not finished: {solver.reason_unknown()}")
        raise SatisfiableError(solver.model())
    for claim in claims:
        certify(solver_for(claim, chosen))
    return found


def interpolate(
    session: Session, parts: list[list[BoolRef]], parents: list[int]
) -> tuple[list[BoolRef] | None, list[list[BoolRef]]]:
    """With what must be refuted to certify them, if that is asked for."""
    from farkas.solver.services.interpolation.interpolator import Interpolator
    from farkas.solver.services.interpolation.problem import Problem
    from farkas.solver.services.interpolation.refutation import BrokenProof
    from farkas.solver.support.trampoline import OutOfBudget

    translation = session.translation
    terms = [list(map(translation.term, part)) for part in parts]
    while translation.axioms:
        terms[-1].append(translation.term(translation.axioms.pop()))
    problem = Problem(translation.store, terms, parents)
    try:
        found = Interpolator(session.solver.spawn_inquirer, session.budget).interpolants(problem)
    except OutOfBudget:
        raise UndecidedError(
            f"the interpolation was not finished: {session.stop() or 'incomplete'}"
        ) from None
    except BrokenProof as error:
        raise FarkasError(f"a bug in farkas: {error}") from None
    if found is None:
        return None, []
    certifies = session.options.get("certify")
    if certifies and not problem.uses_shared_symbols(found):
        raise FarkasError("a bug in farkas: an interpolant has a symbol that is not shared")
    lifted = Lifting(translation.store, translation.constants, translation.symbols).term
    claims = problem.claims(found) if certifies else []
    return list(map(lifted, found)), [list(map(lifted, claim)) for claim in claims]


def solver_for(formulas: list[BoolRef], chosen: dict[str, Any]) -> Solver:
    solver = Solver()
    solver.set(chosen | {"certify": False})
    solver.add(formulas)
    return solver


def certify(solver: Solver) -> None:
    """Where a theory has no proofs, the search's word stands."""
    answer = solver.check()
    if answer is sat:
        raise FarkasError("a bug in farkas: an interpolant fails its check")
    if answer is not unsat:
        raise UndecidedError(f"the check of an interpolant was not finished: {solver.reason_unknown()}")
    with suppress(UnsupportedError):
        solver.proof()
