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

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable


def solve_clauses(
    engine: Engine, settings: Settings, team: Team | None, evidence: "Callable[[], object]"
) -> tuple[int, object]:
    """The verdict, and what a worker sent if one won: a byte for each variable, or else its `evidence`."""
    if team is None:
        return schedule(engine, None), None

    def work(role: Role) -> tuple[int, object] | None:
        for name, value in role.settings.items():
            settings.set(name, value)
        vary(engine, role)
        verdict = schedule(engine, None)
        if verdict == Verdict.UNKNOWN:
            return None
        return verdict, assignment(engine) if verdict == Verdict.SAT else evidence()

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
