"""Sets a worker's copy of a search under way on another course. Its clauses and its tableau stay."""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine
from cython.cimports.farkas.solver.support.random import RandomState, random_below
from cython.cimports.libc.limits import LONG_MAX

from farkas.solver.sat.decisions import POLARITIES
from farkas.solver.schedule.workers.team import Role

SHUFFLED_RANKS = cython.declare(cython.int, 1 << 30)


def vary(engine: Engine, role: Role) -> None:
    """Once the role's settings are in effect."""
    settings = engine.settings
    engine.backtrack(0)
    engine.admit_variables()
    engine.decisions.polarity = POLARITIES[settings.polarity]
    if role.restarts != "alternating":
        engine.restarts.stable = role.restarts == "stable"
        engine.restarts.mode_end = LONG_MAX
    if role.order != "kept" and settings.decision in ("vsids", "berkmin"):  # others keep ranks of their own
        reorder(engine, role.order == "shuffled", settings.random_seed)


@cython.cfunc
@cython.exceptval(check=False)
def reorder(engine: Engine, shuffles: cython.bint, random: RandomState) -> cython.void:
    """The new activities are all below what one conflict adds."""
    order = engine.decisions.order
    variables = order.activities.size()
    for variable in range(variables):
        share: cython.double = variable / cython.cast(cython.double, variables)
        if shuffles:
            share = random_below(cython.address(random), SHUFFLED_RANKS) / cython.cast(
                cython.double, SHUFFLED_RANKS
            )
        order.rank(variable, share * order.increment)
