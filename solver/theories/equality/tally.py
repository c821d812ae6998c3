"""How often each step has come up in explanations."""

import cython
from cython.cimports.farkas.solver.support.hash_index import HashIndex, first_candidate, mix, next_candidate
from cython.cimports.farkas.solver.theories.equality.explainer import Step

MOST_STEPS = cython.declare(cython.int, 1 << 16)  # then it starts afresh, which favours recent ones
FAR_OFF = cython.declare(cython.int, -1000)


class StepTally:
    def __init__(self) -> None:
        self.index = HashIndex()

    def count(self, step: Step) -> cython.int:
        """Counts it once more."""
        if self.steps.size() >= MOST_STEPS:
            self.clear()
        entry = self.find(step)
        self.counts[entry] += 1
        return self.counts[entry]

    def restart(self, step: Step) -> None:
        """It has its lemma. If that is forgotten and the step stays frequent, it gets another."""
        entry = self.find(step)
        self.counts[entry] = FAR_OFF

    def clear(self) -> None:
        self.index.truncate(0)
        self.steps.clear()
        self.counts.clear()

    def find(self, step: Step) -> cython.int:
        step = Step(min(step.left, step.right), step.middle, max(step.left, step.right))
        hash = mix(mix(mix(0, step.left), step.middle), step.right)
        entry = first_candidate(self.index, hash)
        while entry >= 0:
            known = self.steps[entry]
            if known.left == step.left and known.middle == step.middle and known.right == step.right:
                return entry
            entry = next_candidate(self.index, entry)
        self.steps.push_back(step)
        self.counts.push_back(0)
        return self.index.add(hash)
