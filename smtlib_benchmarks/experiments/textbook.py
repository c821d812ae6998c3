"""The methods of Kroening and Strichman's book, which claims no figures: each beside the default."""

from smtlib_benchmarks.experiments.laboratory import Laboratory, Problem, farkas
from smtlib_benchmarks.experiments.tables import Finding, problems_table
from smtlib_benchmarks.generators.arrangement import arrangement

SECONDS = 2
# Variables, hyperplanes.
SKELETONS = [(3, 10), (3, 20), (3, 30), (3, 60)]
SYSTEMS = [(2, 20), (3, 30), (4, 30), (6, 30), (10, 40)]


def bdd(laboratory: Laboratory) -> list[Finding]:
    problems = _arrangements(laboratory, SKELETONS, clauses_per_hyperplane=3)
    return [_beside_default(laboratory, problems, "BDD", "--engine=bdd", ["bdd-nodes", "bdd-paths"])]


def fourier_motzkin(laboratory: Laboratory) -> list[Finding]:
    problems = _arrangements(laboratory, SYSTEMS, clauses_per_hyperplane=2)
    flag, counters = "--arithmetic=fourier-motzkin", ["eliminations", "combinations"]
    return [_beside_default(laboratory, problems, "Fourier-Motzkin", flag, counters)]


def omega(laboratory: Laboratory) -> list[Finding]:
    problems = _arrangements(laboratory, SYSTEMS, clauses_per_hyperplane=2, integers=True)
    counters = ["real-shadows", "dark-shadows", "grey-shadows"]
    return [_beside_default(laboratory, problems, "Omega", "--arithmetic=omega", counters)]


def _arrangements(
    laboratory: Laboratory, sizes: list[tuple[int, int]], clauses_per_hyperplane: int, integers: bool = False
) -> list[Problem]:
    problems = []
    for variables, hyperplanes in laboratory.some(sizes):
        clauses = clauses_per_hyperplane * hyperplanes
        name = f"{variables} {'integers' if integers else 'reals'}, {hyperplanes} atoms, {clauses} clauses"
        problems.append(
            laboratory.generated(name, arrangement(variables, hyperplanes, clauses, integers=integers))
        )
    return problems


def _beside_default(
    laboratory: Laboratory, problems: list[Problem], name: str, flag: str, counters: list[str]
) -> Finding:
    limit = laboratory.limit(SECONDS)
    runs = laboratory.run(problems, {name: farkas(flag), "default": farkas()}, limit)
    return problems_table(
        problems, runs, limit, [*((name, counter) for counter in counters), ("default", "pivots")]
    )
