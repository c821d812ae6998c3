"""Variables in a heap by their decaying share in conflicts: Chaff's VSIDS in MiniSat's exponential form."""

import cython
from cython.cimports.farkas.solver.sat.literal import Variable
from cython.cimports.farkas.solver.sat.vsids import Ranked, precedes

RESCALE_AT = cython.declare(cython.double, 1e150)


class Vsids:
    def __init__(self) -> None:
        self.increment = 1

    def resize(self, variables: cython.int) -> None:
        known = self.positions.size()
        for variable in range(variables, known):
            if self.positions[variable] >= 0:
                self.remove(variable)
        self.activities.resize(variables, 0)
        self.positions.resize(variables, -1)
        for variable in range(known, variables):
            self.insert(variable)

    def insert(self, variable: Variable) -> None:
        self.heap.push_back(Ranked(self.activities[variable], variable))
        self.sift_up(self.heap.back(), self.heap.size() - 1)

    def remove(self, variable: Variable) -> None:
        last = self.heap.back()
        self.heap.pop_back()
        if last.variable != variable:
            self.sift_up(last, self.sink_hole(self.positions[variable]))
        self.positions[variable] = -1

    def bump(self, variable: Variable) -> None:
        self.activities[variable] += self.increment
        if self.positions[variable] >= 0:
            self.sift_up(Ranked(self.activities[variable], variable), self.positions[variable])

    def rank(self, variable: Variable, activity: cython.double) -> None:
        """For heuristics that keep an order of their own in the heap."""
        self.activities[variable] = activity
        if self.positions[variable] >= 0:
            self.sift_up(Ranked(activity, variable), self.sink_hole(self.positions[variable]))

    def decay(self, factor: cython.double) -> None:
        self.increment /= factor
        if self.increment > RESCALE_AT:
            self.increment /= RESCALE_AT
            for variable in range(self.activities.size()):
                self.activities[variable] /= RESCALE_AT
            for position in range(self.heap.size()):
                self.heap[position].activity /= RESCALE_AT

    def sift_up(self, entry: Ranked, position: cython.int) -> None:
        heap, positions = self.heap.data(), self.positions.data()
        while position > 0 and precedes(entry, heap[(position - 1) >> 1]):
            heap[position] = heap[(position - 1) >> 1]
            positions[heap[position].variable] = position
            position = (position - 1) >> 1
        heap[position] = entry
        positions[entry.variable] = position

    def sink_hole(self, position: cython.int) -> cython.int:
        """Down to a leaf, where most entries belong: that takes one comparison for each level (Floyd)."""
        heap, positions = self.heap.data(), self.positions.data()
        last: cython.int = self.heap.size() - 1
        while 2 * position < last:
            child: cython.int = 2 * position + 1
            child += precedes(heap[min(child + 1, last)], heap[child])
            heap[position] = heap[child]
            positions[heap[position].variable] = position
            position = child
        return position
