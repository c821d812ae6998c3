"""Schedules an engine that has only clauses, as with DIMACS input."""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import positive
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.schedule.plan import lone_plan
from cython.cimports.farkas.solver.schedule.scheduler import Crew, Scheduler
from cython.cimports.farkas.solver.schedule.workers.race import Race
from cython.cimports.farkas.solver.schedule.workers.variation import vary
from cython.cimports.farkas.solver.searches.search import Search
from cython.cimports.farkas.solver.settings import Settings

from farkas.solver.schedule.workers.team import Role, Team


def solve_clauses(engine: Engine, settings: Settings, team: Team | None) -> tuple[int, bytes | None]:
    """The verdict, and a worker's model with a byte for each variable. The engine holds any other model."""
    if team is None:
        return schedule(engine, None), None

    def work(role: Role) -> tuple[int, bytes] | None:
        for name, value in role.settings.items():
            settings.set(name, value)
        vary(engine, role)
        verdict = schedule(engine, None)
        return None if verdict == Verdict.UNKNOWN else (verdict, assignment(engine))

    race = Race(team, engine, lambda: team.roles(settings, has_theory=False), work)
    try:
        verdict = schedule(engine, race)
    finally:
        race.finish()
    if verdict != Verdict.UNKNOWN or race.answer is None:
        return verdict, None
    engine.statistics.count("worker-answers", 1)
    return race.answer


@cython.cfunc
def schedule(engine: Engine, crew: Crew | None) -> Verdict:
    scheduler = Scheduler(engine.budget, engine.statistics, crew)
    return scheduler.run(lone_plan(), lambda _: Search(engine, None))


@cython.cfunc
def assignment(engine: Engine) -> bytes:
    return bytes(
        [is_true(engine.trail, positive(variable)) for variable in range(engine.trail.owners.size())]
    )
