"""Variables in a heap by their decaying share in conflicts: Chaff's VSIDS in MiniSat's exponential form."""

import cython
from cython.cimports.farkas.solver.sat.literal import Variable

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
        self.heap.push_back(variable)
        self.sift_up(variable, self.heap.size() - 1)

    def remove(self, variable: Variable) -> None:
        position = self.positions[variable]
        last = self.heap.back()
        self.heap.pop_back()
        self.positions[variable] = -1
        if last != variable:
            self.sift_down(last, position)
            self.sift_up(last, self.positions[last])

    def bump(self, variable: Variable) -> None:
        self.activities[variable] += self.increment
        if self.positions[variable] >= 0:
            self.sift_up(variable, self.positions[variable])

    def rank(self, variable: Variable, activity: cython.double) -> None:
        """For heuristics that keep an order of their own in the heap."""
        self.activities[variable] = activity
        if self.positions[variable] >= 0:
            self.sift_up(variable, self.positions[variable])
            self.sift_down(variable, self.positions[variable])

    def decay(self, factor: cython.double) -> None:
        self.increment /= factor
        if self.increment > RESCALE_AT:
            self.increment /= RESCALE_AT
            for variable in range(self.activities.size()):
                self.activities[variable] /= RESCALE_AT

    def precedes(self, first: Variable, second: Variable) -> cython.bint:
        if self.activities[first] != self.activities[second]:
            return self.activities[first] > self.activities[second]
        return first < second

    def sift_up(self, variable: Variable, position: cython.int) -> None:
        while position > 0:
            parent = self.heap[(position - 1) // 2]
            if not self.precedes(variable, parent):
                break
            self.heap[position] = parent
            self.positions[parent] = position
            position = (position - 1) // 2
        self.heap[position] = variable
        self.positions[variable] = position

    def sift_down(self, variable: Variable, position: cython.int) -> None:
        size = self.heap.size()
        while 2 * position + 1 < size:
            child: cython.int = 2 * position + 1
            if child + 1 < size:
                child += self.precedes(self.heap[child + 1], self.heap[child])
            if not self.precedes(self.heap[child], variable):
                break
            self.heap[position] = self.heap[child]
            self.positions[self.heap[child]] = position
            position = child
        self.heap[position] = variable
        self.positions[variable] = position
