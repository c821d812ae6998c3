"""Lenstra-Lenstra-Lovász reduction of a lattice basis, in de Weger's form, in which every number is whole."""

import cython
from cython.cimports.farkas.solver.numbers import integer as Z, rational as Q
from cython.cimports.farkas.solver.numbers.heap import collect_garbage
from cython.cimports.farkas.solver.numbers.integer import Integer
from cython.cimports.farkas.solver.support.budget import Budget, exhausted, tick
from cython.cimports.farkas.solver.support.containers import vector


class BasisReduction:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget

    def run(self) -> None:
        """Leaves short, nearly orthogonal vectors in `basis`, the shorter first. Collects garbage."""
        self.volumes.assign(1, Z.of(1))
        self.projections.clear()
        index: cython.int = 0
        while index < self.basis.size() and not exhausted(self.budget):
            tick(self.budget, collect_garbage() + self.weights.size() + self.basis.size())
            if index == self.projections.size():
                self.orthogonalize(index)
            if index > 0:
                self.shorten(index, index - 1)
                if self.swap_if_shorter(index):
                    index -= 1
                    continue
            for earlier in range(index - 2, -1, -1):
                self.shorten(index, earlier)
            index += 1

    def orthogonalize(self, index: cython.int) -> None:
        self.projections.resize(index + 1)
        for other in range(index + 1):
            product = Z.of(0)
            for coordinate in range(self.weights.size()):
                weighted = Z.multiply(self.basis[index][coordinate], self.weights[coordinate])
                product = Z.add_product(product, weighted, self.basis[other][coordinate])
            for inner in range(other):
                overlap = Z.multiply(self.projections[index][inner], self.projections[other][inner])
                product = Z.subtract(Z.multiply(self.volumes[inner + 1], product), overlap)
                product = Z.divide_exactly(product, self.volumes[inner])
            if other < index:
                self.projections[index].push_back(product)
            else:
                self.volumes.push_back(product)

    def shorten(self, index: cython.int, earlier: cython.int) -> None:
        """Subtracts the nearest multiple of an earlier vector."""
        own = self.projections[index].data()
        factor = Z.negate(Q.nearest(Q.reduced(own[earlier], self.volumes[earlier + 1])))
        if Z.is_zero(factor):
            return
        coordinates = self.basis[index].data()
        for position in range(self.weights.size()):
            coordinates[position] = Z.add_product(
                coordinates[position], factor, self.basis[earlier][position]
            )
        own[earlier] = Z.add_product(own[earlier], factor, self.volumes[earlier + 1])
        for inner in range(earlier):
            own[inner] = Z.add_product(own[inner], factor, self.projections[earlier][inner])

    def swap_if_shorter(self, index: cython.int) -> cython.bint:
        """Swaps a vector with the one before it, if that shrinks a volume by a tenth."""
        link = self.projections[index][index - 1]
        old, following = self.volumes[index], self.volumes[index + 1]
        new = Z.divide_exactly(Z.add_product(Z.multiply(self.volumes[index - 1], following), link, link), old)
        if not Z.less(Z.multiply(new, Z.of(10)), Z.multiply(old, Z.of(9))):
            return False
        self.basis[index].swap(self.basis[index - 1])
        self.projections[index].swap(self.projections[index - 1])
        self.projections[index - 1].pop_back()
        self.projections[index].push_back(link)
        for later in range(index + 1, self.projections.size()):
            row = self.projections[later].data()
            kept = row[index]
            row[index] = Z.divide_exactly(
                Z.subtract(Z.multiply(following, row[index - 1]), Z.multiply(link, kept)), old
            )
            row[index - 1] = Z.divide_exactly(
                Z.add_product(Z.multiply(new, kept), link, row[index]), following
            )
        self.volumes[index] = new
        return True

    def mark_numbers(self) -> cython.long:
        mark_all(cython.address(self.weights))
        mark_all(cython.address(self.volumes))
        for index in range(self.basis.size()):
            mark_all(cython.address(self.basis[index]))
        for index in range(self.projections.size()):
            mark_all(cython.address(self.projections[index]))
        return self.basis.size() * self.weights.size()


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def mark_all(numbers: cython.pointer[vector[Integer]]) -> cython.void:
    for value in numbers[0]:
        Z.mark(value)
