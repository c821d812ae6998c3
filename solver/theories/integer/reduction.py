"""Lenstra-Lenstra-Lovász reduction of a lattice basis, in the manner of Schnorr and Euchner.

Floating point picks the steps, and the steps are exact and unimodular: rounding can only make the result
less short, never a basis of another lattice.
"""

import cython
from cython.cimports.libc.math import fabs, frexp, isfinite, ldexp, round as round_to_nearest
from cython.cimports.solver.numbers import integer as Z
from cython.cimports.solver.numbers.integer import Integer
from cython.cimports.solver.support.budget import Budget, exhausted

LOVASZ_FACTOR = cython.declare(cython.double, 0.99)
STEPS_PER_PAIR = cython.declare(cython.long, 2000)  # rounding could make it cycle
WORD_BITS = cython.declare(cython.int, 53)


class BasisReduction:
    def __init__(self, budget: Budget) -> None:
        self.budget = budget

    def run(self) -> None:
        """Leaves short, nearly orthogonal vectors in `basis`, the shortest near the front."""
        size = self.basis.size()
        self.approximations.resize(size)
        self.projections.resize(size)
        self.heights.resize(size)
        for index in range(size):
            self.projections[index].resize(size)
            if not self.approximate(index):
                return
        index = 0
        for _ in range(STEPS_PER_PAIR * size * size):
            if index == size or exhausted(self.budget):
                break
            self.orthogonalize(index)
            if self.shorten(index):
                if not self.approximate(index):
                    return
            elif index > 0 and self.heights[index] < self.heights[index - 1] * (
                LOVASZ_FACTOR - self.projections[index][index - 1] * self.projections[index][index - 1]
            ):
                self.basis[index].swap(self.basis[index - 1])
                self.approximations[index].swap(self.approximations[index - 1])
                index -= 1
            else:
                index += 1

    def approximate(self, index: cython.int) -> cython.bint:
        """False if the vector is too long for floating point."""
        self.approximations[index].clear()
        square: cython.double = 0
        for coordinate in range(self.weights.size()):
            value = Z.ratio(self.basis[index][coordinate], Z.of(1)) * self.weights[coordinate]
            self.approximations[index].push_back(value)
            square += value * value
        return isfinite(square)

    def orthogonalize(self, index: cython.int) -> None:
        own = self.approximations[index].data()
        row = self.projections[index].data()
        self.work += (index + 1) * self.weights.size() // 16
        for earlier in range(index + 1):
            other = self.approximations[earlier].data()
            product: cython.double = 0
            for coordinate in range(self.weights.size()):
                product += own[coordinate] * other[coordinate]
            for inner in range(earlier):
                product -= self.projections[earlier][inner] * row[inner] * self.heights[inner]
            if earlier == index:
                self.heights[index] = product
            else:
                row[earlier] = product / self.heights[earlier] if self.heights[earlier] > 0 else 0

    def shorten(self, index: cython.int) -> cython.bint:
        """Subtracts the nearest multiples of the earlier vectors. False if there is nothing to subtract."""
        changed: cython.bint = False
        row = self.projections[index].data()
        for earlier in range(index - 1, -1, -1):
            if not isfinite(row[earlier]) or fabs(row[earlier]) <= 0.51:
                continue
            changed = True
            multiple = round_to_nearest(row[earlier])
            factor = exactly(-multiple)
            for coordinate in range(self.weights.size()):
                self.basis[index][coordinate] = Z.add_product(
                    self.basis[index][coordinate], factor, self.basis[earlier][coordinate]
                )
            for inner in range(earlier):
                row[inner] -= multiple * self.projections[earlier][inner]
            self.work += self.weights.size() // 4
        return changed


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def exactly(whole: cython.double) -> Integer:
    exponent: cython.int = 0
    frexp(whole, cython.address(exponent))
    shift = max(0, exponent - WORD_BITS)
    result = Z.of(cython.cast(cython.long, ldexp(whole, -shift)))
    for _ in range(shift):
        result = Z.add(result, result)
    return result
