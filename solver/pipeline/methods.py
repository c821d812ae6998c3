"""The methods that only a flag selects: where each lives, and which formulas are beyond it."""

import cython
from cython.cimports.farkas.solver.formula.graph import Shape
from cython.cimports.farkas.solver.pipeline.features import Features
from cython.cimports.farkas.solver.preprocess.batch import Batch
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.terms.signature import SortKind
from cython.cimports.farkas.solver.theories.simplex.real_theory import RealTheory

from farkas.solver.sat.methods import equip
from farkas.solver.settings import FORCED_ENGINES, OutOfReach
from farkas.solver.support.loading import load

# The module, the class, and whether it takes integers.
ENGINES = {
    "gdpll": ("farkas.solver.searches.gdpll.search", "GeneralizedDpll", False),
    "cells": ("farkas.solver.searches.cells.search", "CellTraversal", False),
    "bdd": ("farkas.solver.searches.bdd.search", "BddSearch", True),
}
THEORIES = {
    "fourier-motzkin": ("farkas.solver.theories.projection.fourier_motzkin", "FourierMotzkinTheory", False),
    "omega": ("farkas.solver.theories.projection.omega", "OmegaTheory", True),
}


def forced_theory(arithmetic: str, budget: object) -> object:
    return load(*THEORIES[arithmetic][:2])(budget)


def forced_search(name: str, engine: Engine, theory: object) -> object:
    return load(*ENGINES[name][:2])(engine, theory)


def pace(theory: RealTheory, settings: Settings) -> None:
    if settings.engine in FORCED_ENGINES:
        raise OutOfReach(f"--polarity-pivots guides CDCL(T), and cannot serve --engine={settings.engine}")
    from farkas.solver.theories.simplex.polarity import BoundedPivoting

    theory.pacing = BoundedPivoting(theory.simplex, settings.polarity_pivots)


def equip_engine(engine: Engine, settings: Settings) -> None:
    """With heuristics other than the default ones."""
    if settings.engine in FORCED_ENGINES:
        raise OutOfReach(
            "--decision, --scoring, --polarity and --hyper-binary belong to CDCL, "
            f"and cannot go with --engine={settings.engine}"
        )
    equip(engine)
    if settings.polarity_pivots and engine.settings.polarity != "theory":
        raise OutOfReach(
            f"--polarity-pivots needs --polarity=theory, not --polarity={engine.settings.polarity}"
        )


def require_reach(settings: Settings, features: Features, batch: Batch) -> None:
    """Judges the formula as given, so that the error does not depend on what the passes achieve."""
    if settings.polarity_pivots and settings.arithmetic not in ("auto", "simplex"):
        raise OutOfReach("--polarity-pivots needs --polarity=theory and the simplex")
    require_compatible(settings.engine, settings.arithmetic)
    if features.has_functions and (settings.engine in ENGINES or settings.arithmetic in THEORIES):
        flag = (
            f"engine={settings.engine}" if settings.engine in ENGINES else f"arithmetic={settings.arithmetic}"
        )
        raise OutOfReach(f"--{flag} decides arithmetic, and this formula has functions or other sorts")
    if features.needs_refinement and settings.arithmetic == "difference":
        raise OutOfReach("--arithmetic=difference takes neither quantifiers nor nonlinear terms")
    require_sorts(settings.engine, settings.arithmetic, features.was_given_integers, features.was_given_reals)
    if settings.arithmetic == "difference":
        given = Features()
        given.measure(batch.graph, cython.address(batch.roots))
        if not given.only_differences or features.shapes >> Shape.SHAPES + SortKind.ARRAY:
            raise OutOfReach("--arithmetic=difference needs every atom to compare x - y or x with a constant")


def require_compatible(engine: str, arithmetic: str) -> None:
    if engine in ("gdpll", "cells") and arithmetic not in (
        "auto",
        "simplex" if engine == "cells" else "auto",
    ):
        raise OutOfReach(
            f"--engine={engine} does its own arithmetic, and cannot use --arithmetic={arithmetic}"
        )


def require_sorts(engine: str, arithmetic: str, has_integers: bool, has_reals: bool) -> None:
    for flag, name, methods in (("engine", engine, ENGINES), ("arithmetic", arithmetic, THEORIES)):
        if has_integers and name in methods and not methods[name][2]:
            raise OutOfReach(f"--{flag}={name} decides real arithmetic, and this formula has integers")
    if arithmetic == "omega" and has_reals:
        raise OutOfReach("--arithmetic=omega decides integer arithmetic, and this formula has reals")
    if arithmetic == "difference" and has_integers and has_reals:
        raise OutOfReach("--arithmetic=difference takes one sort, and this formula has integers and reals")
