"""Which searches get turns on a check, and how long ones: data, derived from the formula's features."""

import cython
from cython.cimports.farkas.solver.pipeline.features import Features, is_plain_arithmetic
from cython.cimports.farkas.solver.schedule.plan import Lane, Turn
from cython.cimports.farkas.solver.settings import Settings, is_forced
from cython.cimports.farkas.solver.support.budget import NEVER
from cython.cimports.libc.math import sqrt

FIRST_TURN = cython.declare(cython.long, 20_000_000)  # ticks; about a tenth of a second
FIRST_TURN_BESIDE_PROPAGATION = cython.declare(cython.long, 2_000_000)  # and for each literal:
TICKS_PER_LITERAL_ENCODED = cython.declare(cython.long, 200)
FIRST_LOCAL_TURN = cython.declare(cython.long, 4_000_000)
FIRST_PROPOSING_TURN = cython.declare(cython.long, 100_000_000)  # its share then shrinks with each round
MAIN_TICKS_PER_RETRY_TICK = cython.declare(cython.long, 3)
GROWTH_BESIDE_RETRIES = cython.declare(cython.double, 2.5)
GROWTH_BESIDE_RIVAL = cython.declare(cython.double, 1.25)  # with each turn of either

# Generalized DPLL gets one turn in proportion to the formula, which is all that a chain needs, then a small
# share.
NARROW_TICKS_PER_LITERAL = cython.declare(cython.long, 2000)
NARROW_TICKS_PER_ASSUMED_PAIR = cython.declare(cython.long, 4)  # each clause may list all assumptions
MAIN_TICKS_PER_NARROW_TICK = cython.declare(cython.long, 16)
FEWEST_VARIABLES = cython.declare(cython.int, 16)  # numeric ones
MOST_BOOLEANS_PER_VARIABLE = cython.declare(cython.int, 8)

# Testing a large new formula's width costs little beside reading it. On any other, a short turn comes first.
LARGE_FORMULA = cython.declare(cython.int, 1000)  # Boolean variables
SHORT_TURN = cython.declare(cython.long, 200_000)  # ticks, and the next for each Boolean variable
SHORT_TURN_PER_BOOLEAN = cython.declare(cython.long, 50)
MOST_SETBACKS = cython.declare(cython.int, 10)  # each doubles the short turn


class Plan:
    """One round of turns, which the scheduler repeats."""


def plan_for(settings: Settings, features: Features, allows_rival: cython.bint) -> Plan:
    """In constant time, as every check asks."""
    if is_forced(settings):
        return lone_plan()
    plan = Plan()
    has_rival: cython.bint = allows_rival and wants_rival(features)
    main = Turn(Lane.MAIN, NEVER, 1)
    first_turn = FIRST_TURN
    if features.suits_propagation or features.propagates:
        encoding = FIRST_TURN_BESIDE_PROPAGATION + TICKS_PER_LITERAL_ENCODED * features.literals
        first_turn = min(first_turn, encoding) << min(features.rival_setbacks, MOST_SETBACKS)
    if has_rival:
        main = Turn(Lane.MAIN, first_turn, GROWTH_BESIDE_RIVAL**2)
    if features.suits_local_search and allows_rival:
        if not has_rival:
            main = Turn(Lane.MAIN, first_turn, GROWTH_BESIDE_RIVAL**2)
        plan.turns.push_back(short_turn(features, features.local_setbacks))
        plan.turns.push_back(Turn(Lane.LOCAL, FIRST_LOCAL_TURN, GROWTH_BESIDE_RIVAL))
    elif settings.engine == "auto" and not settings.polarity_pivots and may_be_narrow(features):
        if features.setbacks or features.new_booleans < max(LARGE_FORMULA, features.booleans // 2):
            plan.turns.push_back(short_turn(features, features.setbacks))
        work = NARROW_TICKS_PER_LITERAL * features.literals
        work += NARROW_TICKS_PER_ASSUMED_PAIR * features.assumptions * features.assumptions
        if not has_rival:
            main = Turn(Lane.MAIN, MAIN_TICKS_PER_NARROW_TICK * work, 2)
        plan.turns.push_back(Turn(Lane.NARROW, work, GROWTH_BESIDE_RIVAL if has_rival else 2))
    has_proposer: cython.bint = allows_rival and wants_proposer(settings, features)
    if has_proposer and not has_rival:
        main = Turn(
            Lane.MAIN, FIRST_TURN << min(features.proposer_setbacks, MOST_SETBACKS), GROWTH_BESIDE_RIVAL**2
        )
    has_retries: cython.bint = allows_rival and not has_rival and wants_retries(settings, features)
    if has_retries and not has_proposer:
        main = Turn(Lane.MAIN, FIRST_TURN, GROWTH_BESIDE_RETRIES)
    plan.turns.push_back(main)
    if has_retries:
        plan.turns.push_back(Turn(Lane.RETRY, main.work // MAIN_TICKS_PER_RETRY_TICK, main.growth))
    if has_rival:
        plan.turns.push_back(Turn(Lane.RIVAL, int(GROWTH_BESIDE_RIVAL * first_turn), main.growth))
    if has_proposer:
        place = plan.turns.begin() if settings.proposers_first else plan.turns.end()
        plan.turns.insert(place, Turn(Lane.PROPOSER, FIRST_PROPOSING_TURN, GROWTH_BESIDE_RIVAL))
    return plan


@cython.cfunc
@cython.exceptval(check=False)
def short_turn(features: Features, setbacks: cython.int) -> Turn:
    work = SHORT_TURN + SHORT_TURN_PER_BOOLEAN * features.booleans
    return Turn(Lane.MAIN, work << min(setbacks, MOST_SETBACKS), 0)


def wants_rival(features: Features) -> cython.bint:
    if features.suits_propagation or features.propagates:
        return True
    return features.suits_other_passes and not features.needs_refinement


@cython.cfunc
def wants_proposer(settings: Settings, features: Features) -> cython.bint:
    if settings.engine != "auto" or settings.polarity_pivots or not is_plain_arithmetic(features):
        return False
    return (
        settings.proposers_first
        or (features.suits_grid and settings.grid_search)
        or (features.suits_sequencing and (settings.jump_search or settings.tabu_search))
    )


@cython.cfunc
@cython.exceptval(check=False)
def wants_retries(settings: Settings, features: Features) -> cython.bint:
    is_cheap_to_encode: cython.bint = TICKS_PER_LITERAL_ENCODED * features.literals < FIRST_TURN
    return settings.retries and features.may_branch and is_plain_arithmetic(features) and is_cheap_to_encode


def proposing_work(main_work: float) -> float:
    """How many ticks a proposer has had by the time that the main search has had these."""
    scale = sqrt(1 + main_work * (GROWTH_BESIDE_RIVAL**2 - 1) / FIRST_TURN)
    return FIRST_PROPOSING_TURN * (scale - 1) / (GROWTH_BESIDE_RIVAL - 1)


def lone_plan() -> Plan:
    plan = Plan()
    plan.turns.push_back(Turn(Lane.MAIN, NEVER, 1))
    return plan


@cython.cfunc
@cython.exceptval(check=False)
def may_be_narrow(features: Features) -> cython.bint:
    variables = features.loose_variables
    return (
        is_plain_arithmetic(features)
        and variables >= FEWEST_VARIABLES
        and features.booleans <= MOST_BOOLEANS_PER_VARIABLE * variables
    )
