"""A resolution proof as a list of steps, in which premises come first and the last step has no literals."""

import cython
from cython.cimports.farkas.solver.proof.resolution import ResolutionRecorder
from cython.cimports.farkas.solver.proof.steps import StepId, claims_of, premises_of
from cython.cimports.farkas.solver.support.containers import vector


class Step:
    """Without premises, it is a clause of its part, or else a lemma: one that holds in the theories."""

    __slots__ = ("clause", "part", "premises")

    def __init__(self, clause: list[int], premises: "list[Step]", part: int | None = None) -> None:
        self.clause = clause  # of the engine's literals
        self.premises = premises  # in the order of a chain
        self.part = part


def recorded_steps(recorder: ResolutionRecorder) -> dict[int, Step]:
    """Those that its refutation rests on, by their ids."""
    needed = cython.declare(vector[StepId])
    recorder.steps.find_needed(recorder.refutation, cython.address(needed))
    steps = {}
    for step in needed:
        claims, premises = claims_of(recorder.steps, step), premises_of(recorder.steps, step)
        known = recorder.steps.steps[step]
        steps[step] = Step(
            [claims[position] for position in range(known.size)],
            [steps[premises[position]] for position in range(known.premise_count)],
        )
    return steps


def proof_of(last: Step) -> list[Step]:
    proof, seen = [], set()
    pending = [(last, False)]
    while pending:
        step, is_ready = pending.pop()
        if is_ready:
            proof.append(step)
        elif step not in seen:
            seen.add(step)
            pending.append((step, True))
            pending += [(premise, False) for premise in step.premises if premise not in seen]
    return proof


def resolutions(step: Step) -> list[tuple[int, Step]]:
    """The premises after the first, each with its pivot. One is idle if an explanation repeats a literal."""
    resolvent: set[int] = set(step.premises[0].clause)
    found = []
    literal: cython.int
    for premise in step.premises[1:]:
        clause: list[int] = premise.clause
        for literal in clause:
            if literal ^ 1 in resolvent:
                resolvent.update(clause)
                resolvent.remove(literal)
                resolvent.remove(literal ^ 1)
                found.append((literal >> 1, premise))
                break
    if not resolvent.issubset(step.clause):
        raise BrokenProof("a step of the proof behind the interpolants is no resolution")
    return found


class BrokenProof(Exception):
    """A bug, or two clauses with one fingerprint."""
