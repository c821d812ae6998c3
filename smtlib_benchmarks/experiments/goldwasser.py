"""The experiments of Goldwasser's thesis: table 2 on polarity, and section 5.3 on cell traversal."""

from smtlib_benchmarks.experiments.claims import (
    Claim,
    Outcome,
    claims_table,
    is_ahead,
    saves_time,
    solves_more,
    unmeasured,
    yes_or_no,
)
from smtlib_benchmarks.experiments.laboratory import Laboratory, Runs, farkas
from smtlib_benchmarks.experiments.tables import Finding, problems_table, solved, total_seconds, totals_table
from smtlib_benchmarks.generators.arrangement import arrangement, most_cells

POLARITY_FILES = 40
PIVOTS = (2, 4, 14)
SECONDS = 2

SPIDER_FILES = 8
TWO_ORDERS = 100
# Variables, hyperplanes. Clauses are so wide and so many that most of the space must be searched.
ARRANGEMENTS = [(2, 50), (2, 200), (2, 800), (3, 50), (3, 200), (4, 50), (6, 50)]
CLAUSE_WIDTH = 5
CLAUSES_PER_HYPERPLANE = 8


def polarity(laboratory: Laboratory) -> list[Finding]:
    limit = laboratory.limit(SECONDS)
    flags = {"false": "--polarity=false", "saved": "--polarity=saved", "0-pivot": "--polarity=theory"}
    flags |= {f"{pivots}-pivot": f"--polarity-pivots={pivots}" for pivots in PIVOTS}
    configurations = {
        name: farkas("--engine=cdcl", "--arithmetic=simplex", flag) for name, flag in flags.items()
    }
    runs = laboratory.run(laboratory.library("QF_LRA", POLARITY_FILES), configurations, limit)
    claims = [
        saves_time(runs, "0-pivot", "false", 11),
        solves_more(runs, "0-pivot", "false", 5),
        saves_time(runs, "0-pivot", "saved", 5),  # 64,887 s against 68,656 s
        _pivots_do_not_pay(runs),
    ]
    counters = ["decisions", "conflicts", "pivots", "polarity-improvements"]
    return [totals_table("QF_LRA files", runs, limit, counters), claims_table(claims)]


def cells(laboratory: Laboratory) -> list[Finding]:
    limit = laboratory.limit(SECONDS)
    configurations = {"cells": farkas("--engine=cells"), "CDCL(T)": farkas("--engine=cdcl")}
    sizes = laboratory.some(ARRANGEMENTS)
    problems = [
        laboratory.generated(
            f"{hyperplanes} hyperplanes in {variables} variables",
            arrangement(variables, hyperplanes, CLAUSES_PER_HYPERPLANE * hyperplanes, CLAUSE_WIDTH),
        )
        for variables, hyperplanes in sizes
    ]
    runs = laboratory.run(problems, configurations, limit)
    spider = laboratory.run(
        laboratory.library("QF_LRA", SPIDER_FILES, "spider_benchmarks"), configurations, limit
    )
    counters = [("cells", "cell-plunges"), ("cells", "conflicts"), ("CDCL(T)", "conflicts")]
    claims = [_stays_within_cells(runs, sizes), _wins_in_few_dimensions(runs), _loses_on_spider(spider)]
    return [
        problems_table(problems, runs, limit, counters),
        totals_table("Spider benchmarks", spider, limit, ["conflicts", "pivots", "cell-plunges"]),
        claims_table(claims),
    ]


def _pivots_do_not_pay(runs: Runs) -> Claim:
    subject, claimed = "k-pivot against 0-pivot", "more time for every k"
    if not solved(runs["0-pivot"]):
        return unmeasured(subject, claimed)
    others = [f"{pivots}-pivot" for pivots in PIVOTS]
    measured = ", ".join(saves_time(runs, other, "0-pivot").measured for other in others)
    return Claim(
        subject, claimed, measured, yes_or_no(all(is_ahead(runs["0-pivot"], runs[k]) for k in others))
    )


def _stays_within_cells(runs: Runs, sizes: list[tuple[int, int]]) -> Claim:
    subject, claimed = "Dead ends of the traversal", "at most the O(n^d) cells"
    shares = [
        run.counters["conflicts"] / most_cells(*size)
        for run, size in zip(runs["cells"], sizes, strict=True)
        if run.answer
    ]
    if not shares:
        return unmeasured(subject, claimed)
    return Claim(
        subject, claimed, f"at most {max(shares):.2%} of the O(n^d) cells", yes_or_no(max(shares) <= 1)
    )


def _wins_in_few_dimensions(runs: Runs) -> Claim:
    """The thesis conjectures this. Fewer conflicts in more time is an advantage only in part."""
    subject, claimed = "cells against CDCL(T), few variables", "may have an advantage"
    ours, theirs = _common_totals(runs, "conflicts")
    if not theirs:
        return unmeasured(subject, claimed)
    measured = f"{ours:,} against {theirs:,} conflicts, {saves_time(runs, 'cells', 'CDCL(T)').measured}"
    if is_ahead(runs["cells"], runs["CDCL(T)"]):
        return Claim(subject, claimed, measured, Outcome.YES)
    return Claim(subject, claimed, measured, Outcome.IN_PART if ours < theirs else Outcome.NO)


def _loses_on_spider(runs: Runs) -> Claim:
    subject, claimed = "cells against CDCL(T), spider", "two orders of magnitude slower"
    if not solved(runs["CDCL(T)"]):
        return unmeasured(subject, claimed)
    ratio = total_seconds(runs["cells"]) / total_seconds(runs["CDCL(T)"])
    is_slower = is_ahead(runs["CDCL(T)"], runs["cells"])
    outcome = Outcome.YES if ratio >= TWO_ORDERS else Outcome.IN_PART if is_slower else Outcome.NO
    # On files this small most of the time is start-up, which the pivots do not show.
    ours, theirs = _common_totals(runs, "pivots")
    measured = f"{ratio:.1f} times as long with start-up, {ours:,} against {theirs:,} pivots"
    return Claim(subject, claimed, measured, outcome)


def _common_totals(runs: Runs, counter: str) -> tuple[int, int]:
    """For the traversal and for CDCL(T), over the problems that both solve."""
    pairs = [(a, b) for a, b in zip(runs["cells"], runs["CDCL(T)"], strict=True) if a.answer and b.answer]
    return sum(a.counters[counter] for a, _ in pairs), sum(b.counters[counter] for _, b in pairs)
