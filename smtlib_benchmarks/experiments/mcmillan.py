"""The experiments of McMillan, Kuehlmann and Sagiv on GDPLL (section 2.3), and job shop beside them."""

from math import log
from statistics import median

from smtlib_benchmarks.experiments.claims import (
    Claim,
    Outcome,
    claims_table,
    is_ahead,
    saves_time,
    unmeasured,
    yes_or_no,
)
from smtlib_benchmarks.experiments.laboratory import (
    Command,
    Laboratory,
    Problem,
    Run,
    Runs,
    farkas,
    installed,
)
from smtlib_benchmarks.experiments.tables import Finding, problems_table, solved, table
from smtlib_benchmarks.generators.diamonds import diamonds
from smtlib_benchmarks.generators.job_shop import job_shop
from smtlib_benchmarks.generators.timing import timing

SECONDS = 2
DEDUCTIONS = "gdpll-deductions"
PEERS: dict[str, Command] = {"Z3": ("z3",), "Yices": ("yices-smt2",)}

CHAINS = [5, 10, 15, 25, 100, 1000]
LINEAR_EXPONENT = 1.1  # The most that still passes for linear.
LEAST_GROWTH = 1.5  # Of the conflicts with each diamond, to pass for exponential.
LONG_CHAIN = 1000
REPEATS = 5
GOAL_RATIO = 10

GATES = [100, 300, 1000, 3000]
SHOPS = [(4, 4), (6, 6), (10, 10)]  # Jobs, machines.


def diamond_chains(laboratory: Laboratory) -> list[Finding]:
    limit = laboratory.limit(SECONDS)
    sizes = laboratory.some(CHAINS)
    problems = [laboratory.generated(f"{size} diamonds", diamonds(size), "unsat") for size in sizes]
    runs = laboratory.run(problems, _configurations(), limit)
    counters = [("GDPLL", DEDUCTIONS), ("CDCL(T)", "conflicts")]
    return [
        problems_table(problems, runs, limit, counters),
        claims_table([_is_linear(sizes, runs["GDPLL"]), _is_exponential(sizes, runs["CDCL(T)"])]),
        _long_chains(laboratory, limit),
    ]


def timing_circuits(laboratory: Laboratory) -> list[Finding]:
    limit = laboratory.limit(SECONDS)
    problems = [
        laboratory.generated(f"{gates} gates, {title}", timing(gates, satisfiable=answer == "sat"), answer)
        for gates in laboratory.some(GATES)
        for title, answer in (("in time", "sat"), ("too late", "unsat"))
    ]
    runs = laboratory.run(problems, _configurations(), limit)
    claims = [_outperforms(runs, name) for name in runs if name not in ("GDPLL", "default")]
    return [
        problems_table(problems, runs, limit, [("GDPLL", DEDUCTIONS), ("CDCL(T)", "conflicts")]),
        claims_table([*claims, saves_time(runs, "GDPLL", "default")]),
    ]


def job_shops(laboratory: Laboratory) -> list[Finding]:
    limit = laboratory.limit(SECONDS)
    problems = [
        laboratory.generated(
            f"{jobs} jobs, {machines} machines, {title}", job_shop(jobs, machines, tightness)
        )
        for jobs, machines in laboratory.some(SHOPS)
        for title, tightness in (("loose", 0), ("tight", 55))
    ]
    runs = laboratory.run(problems, _configurations(), limit)
    return [
        problems_table(problems, runs, limit, [("GDPLL", DEDUCTIONS), ("CDCL(T)", "conflicts")]),
        claims_table([saves_time(runs, "GDPLL", "CDCL(T)"), saves_time(runs, "GDPLL", "default")]),
    ]


def _configurations() -> dict[str, Command]:
    ours = {"GDPLL": farkas("--engine=gdpll"), "CDCL(T)": farkas("--engine=cdcl"), "default": farkas()}
    return ours | installed(PEERS)


def _series(sizes: list[int], runs: list[Run], counter: str) -> list[tuple[int, int]]:
    """Each size that was solved, with its count."""
    counts = (run.counters.get(counter, 0) if run.answer else 0 for run in runs)
    return [(size, count) for size, count in zip(sizes, counts, strict=True) if count]


def _is_linear(sizes: list[int], runs: list[Run]) -> Claim:
    subject, claimed = "Deductions of GDPLL on n diamonds", "linear in n"
    if len(series := _series(sizes, runs, DEDUCTIONS)) < 2:
        return unmeasured(subject, claimed)
    (small, few), *_, (large, many) = series
    exponent = log(many / few) / log(large / small)
    measured = f"n^{exponent:.2f} from {small} to {large}"
    return Claim(subject, claimed, measured, yes_or_no(exponent <= LINEAR_EXPONENT and large == sizes[-1]))


def _is_exponential(sizes: list[int], runs: list[Run]) -> Claim:
    subject, claimed = "Conflicts of CDCL(T) on n diamonds", "exponential in n"
    if len(series := _series(sizes, runs, "conflicts")) < 2:
        return unmeasured(subject, claimed)
    (small, few), *_, (large, many) = series
    growth = (many / few) ** (1 / (large - small))
    return Claim(
        subject, claimed, f"{growth:.2f}^n from {small} to {large}", yes_or_no(growth >= LEAST_GROWTH)
    )


def _outperforms(runs: Runs, rival: str) -> Claim:
    claim = saves_time(runs, "GDPLL", rival)._replace(claimed="faster than lazy solvers")
    if claim.outcome == Outcome.UNMEASURED:
        return claim
    measured = f"{claim.measured}, {solved(runs['GDPLL'])} against {solved(runs[rival])} solved"
    return claim._replace(measured=measured, outcome=yes_or_no(is_ahead(runs["GDPLL"], runs[rival])))


def _long_chains(laboratory: Laboratory, limit: float) -> Finding:
    """The default options against the time that Z3 needs just to start and read the script."""
    if not (z3 := installed({"Z3": PEERS["Z3"]})):
        excuse = "The comparison with Z3's reading time needs Z3, which was not installed."
        return Finding(excuse, [excuse])
    scripts = {
        "plain": diamonds(LONG_CHAIN),
        "renamed and shuffled": diamonds(LONG_CHAIN, rename=True, shuffle=True),
        "also scaled and offset": diamonds(LONG_CHAIN, rename=True, shuffle=True, scale=True, offsets=True),
        "also with scaled variables": diamonds(
            LONG_CHAIN, rename=True, shuffle=True, scale=True, offsets=True, scale_variables=True
        ),
    }

    def typical(problem: Problem, configuration: dict[str, Command]) -> float | None:
        copies = [problem._replace(name=f"{problem.name}, run {repeat + 1}") for repeat in range(REPEATS)]
        [runs] = laboratory.run(laboratory.some(copies), configuration, limit, alone=True).values()
        seconds = median(run.seconds for run in runs)
        return seconds if seconds < limit else None

    rows = []
    for title, script in laboratory.some(list(scripts.items())):
        ours = typical(laboratory.generated(title, script, "unsat"), {"default": farkas()})
        reading = typical(laboratory.generated(f"{title}, no check", script.replace("(check-sat)", "")), z3)
        times = [f"{seconds:.3f}" if seconds else f"> {limit:g}" for seconds in (ours, reading)]
        ratio = f"{ours / reading:.1f}" if ours and reading else "-"
        is_met = (
            yes_or_no(ours is not None and ours < GOAL_RATIO * reading) if reading else Outcome.UNMEASURED
        )
        rows.append([title, *times, ratio, is_met])
    figures = ["default, s", "Z3 reading, s", "Ratio", f"Under {GOAL_RATIO}"]
    ratios = ", ".join(f"{title} {ratio}" for title, *_, ratio, _ in rows)
    summary = f"Default on {LONG_CHAIN:,} diamonds, over Z3's reading time: {ratios}"
    return Finding(table([f"{LONG_CHAIN:,} diamonds"], figures, rows), [summary])
