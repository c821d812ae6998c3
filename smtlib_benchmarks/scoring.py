"""Judges answers against `:status` and against each other, and scores them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from smtlib_benchmarks.results import Ending, Result

UNSOLVED_PENALTY = 2  # The 2 of PAR-2.

Item = TypeVar("Item")
Key = TypeVar("Key")


class Fault(StrEnum):
    """The gravest first."""

    WRONG = "wrong answer"
    DISAGREEMENT = "disagreement"
    CRASH = "crash"
    ERROR = "error"


@dataclass(frozen=True)
class Judgement:
    result: Result
    fault: Fault | None = None
    reason: str = ""

    @property
    def solved(self) -> bool:
        answer = self.result.answer
        decided = bool(answer) and "unknown" not in answer
        return decided and self.result.ending == Ending.FINISHED and self.fault is None

    @property
    def par2(self) -> float:
        return self.result.wall_seconds if self.solved else UNSOLVED_PENALTY * self.result.timeout_seconds


def judge_all(results: list[Result]) -> list[Judgement]:
    by_file = group(results, lambda result: result.file)
    return [judge(result, by_file[result.file]) for result in results]


def judge(result: Result, peers: Iterable[Result] = ()) -> Judgement:
    """`peers` are runs on the same file. One that `:status` proves wrong casts no doubt on the others."""
    answered = f"answered {' '.join(result.answer)}"
    if _is_wrong(result):
        return Judgement(result, Fault.WRONG, f"{answered}, but :status is {' '.join(result.expected)}")
    for peer in peers:
        if _contradict(result.answer, peer.answer) and not _is_wrong(peer):
            reason = f"{answered}, but {peer.solver} answered {' '.join(peer.answer)}"
            return Judgement(result, Fault.DISAGREEMENT, reason)
    if result.ending == Ending.CRASH:
        return Judgement(result, Fault.CRASH, result.detail)
    if result.ending == Ending.ERROR:
        return Judgement(result, Fault.ERROR, result.detail)
    return Judgement(result)


def group(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _is_wrong(result: Result) -> bool:
    return _contradict(result.answer, result.expected)


def _contradict(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    return any({one, other} == {"sat", "unsat"} for one, other in zip(first, second, strict=False))
