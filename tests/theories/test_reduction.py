import random
from fractions import Fraction

from tests.probes.simplex import reduce_basis


def dot(first, second):
    return sum(a * b for a, b in zip(first, second, strict=True))


def test_the_result_is_a_reduced_basis_of_the_same_lattice():
    generator = random.Random(1)
    for size in range(2, 9):
        weights = [generator.getrandbits(200) for _ in range(size)]
        basis = [[int(row == column) for column in range(size)] + [weights[row]] for row in range(size)]
        reduced = reduce_basis(basis)
        assert all(dot(vector[:-1], weights) == vector[-1] for vector in reduced)

        orthogonal, volume = [], 1
        for vector in reduced:
            rest, share = vector, 0
            for earlier in orthogonal:
                share = Fraction(dot(vector, earlier)) / dot(earlier, earlier)
                assert abs(share) <= Fraction(1, 2)
                rest = [a - share * b for a, b in zip(rest, earlier, strict=True)]
            if orthogonal:
                assert dot(rest, rest) >= (Fraction(9, 10) - share**2) * dot(orthogonal[-1], orthogonal[-1])
            orthogonal.append(rest)
            volume *= dot(rest, rest)
        assert volume == 1 + dot(weights, weights)
