"""Decides from the runs whether a claim reproduces."""

from enum import StrEnum
from typing import NamedTuple

from smtlib_benchmarks.experiments.laboratory import Run, Runs
from smtlib_benchmarks.experiments.tables import Finding, solved, table, total_seconds

NOISE_PERCENT = 3  # A smaller gain in time counts as none.


class Outcome(StrEnum):
    YES = "yes"
    IN_PART = "in part"
    NO = "no"
    UNMEASURED = "not measured"
    UNCLAIMED = "no claim"


class Claim(NamedTuple):
    subject: str
    claimed: str
    measured: str
    outcome: Outcome


def claims_table(claims: list[Claim]) -> Finding:
    summary = [
        f"{claim.subject}: {claim.measured} (**{claim.outcome}**)" for claim in claims if claim.claimed
    ]
    return Finding(table(["Comparison", "Claimed", "Measured", "Reproduces"], [], claims), summary)


def unmeasured(subject: str, claimed: str) -> Claim:
    return Claim(subject, claimed, "too few runs finished", Outcome.UNMEASURED)


def yes_or_no(holds: bool) -> Outcome:
    return Outcome.YES if holds else Outcome.NO


def saves_time(runs: Runs, method: str, baseline: str, claimed_percent: int | None = None) -> Claim:
    """A gain that is beyond the noise but short of the claim reproduces it in part."""
    subject = f"{method} against {baseline}"
    claimed = f"{claimed_percent}% less time" if claimed_percent else ""
    if not solved(runs[method] + runs[baseline]):
        return unmeasured(subject, claimed)
    gain = 100 * (1 - total_seconds(runs[method]) / total_seconds(runs[baseline]))
    measured = f"{abs(gain):.1f}% {'less' if gain >= 0 else 'more'} time"
    return Claim(subject, claimed, measured, _graded(gain, claimed_percent, NOISE_PERCENT))


def solves_more(runs: Runs, method: str, baseline: str, claimed_percent: int) -> Claim:
    subject, claimed = f"{method} against {baseline}", f"{claimed_percent}% more solved"
    ours, theirs = solved(runs[method]), solved(runs[baseline])
    if not theirs:
        return unmeasured(subject, claimed)
    gain = 100 * (ours - theirs) / theirs
    measured = f"{ours} against {theirs} solved ({gain:+.1f}%)"
    return Claim(subject, claimed, measured, _graded(gain, claimed_percent, 0))


def is_ahead(ours: list[Run], theirs: list[Run]) -> bool:
    return total_seconds(ours) < total_seconds(theirs) * (1 - NOISE_PERCENT / 100)


def _graded(gain: float, claimed: int | None, noise: int) -> Outcome:
    if claimed is None:
        return Outcome.UNCLAIMED
    return Outcome.YES if gain >= claimed else Outcome.IN_PART if gain > noise else Outcome.NO
