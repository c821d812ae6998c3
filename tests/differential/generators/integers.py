"""Small integer and mixed problems on which plain branch and bound runs forever.

Nearly all are unbounded and have real solutions, so only integer reasoning decides them.
"""

from fractions import Fraction

from tests.differential.generators.constants import huge, signed
from tests.differential.syntax import apply, constant, weighted_sum


def hard_integer_problem(rng):
    problem = Problem(rng)
    return _script([problem], problem.assertions())


def integer_bundle(rng):
    """Many of them side by side, as choices among three: hard cores inside a larger formula."""
    problems = [Problem(rng, prefix=f"p{index}") for index in range(3 * rng.randint(2, 10))]
    conjunctions = [apply("and", "true", *problem.assertions()) for problem in problems]
    choices = [apply("or", *conjunctions[first : first + 3]) for first in range(0, len(problems), 3)]
    return _script(problems, choices)


def _script(problems, assertions):
    reals = [name for problem in problems for name in problem.reals]
    return [
        apply("set-logic", "QF_LIRA" if reals else "QF_LIA"),
        *(apply("declare-const", name, "Int") for problem in problems for name in problem.integers),
        *(apply("declare-const", name, "Real") for name in reals),
        *(apply("assert", assertion) for assertion in assertions),
        "(check-sat)",
    ]


class Problem:
    def __init__(self, rng, prefix=""):
        self._rng = rng
        self.integers = [f"{prefix}n{index}" for index in range(rng.randint(2, 5))]
        self.reals = [f"{prefix}x{index}" for index in range(rng.choice([0, 0, 0, 1, 1, 2]))]
        self._largest = rng.choice([3, 6, 6, 12, 12, 50, 1000, 10**6])
        self._huge_share = rng.choice([0, 0, 0, 0, 0.15, 0.6])
        self._sort = "Real" if self.reals else "Int"
        self._columns = (
            [apply("to_real", name) for name in self.integers] + self.reals if self.reals else self.integers
        )

    def assertions(self):
        rng = self._rng
        shapes = [self.equations, self.thin_slabs, self.prism, self.cone, self.residues]
        if self.reals:
            shapes += [self.rounding, self.rounding, self.mixed_gap]
        assertions = list(rng.choice(shapes)())
        if rng.random() < 0.3:
            extra = list(rng.choice(shapes)())
            assertions += [rng.choice(extra)] if rng.random() < 0.6 else [apply("or", extra[0], extra[-1])]
        if rng.random() < 0.3:
            assertions += self.half_bounds()
        rng.shuffle(assertions)
        return assertions

    def equations(self):
        """A Diophantine system. Its rows agree modulo a small number, which hides whether it is solvable."""
        modulus = self._rng.choice([2, 2, 3, 5])
        residues = self._row()
        for _ in range(self._rng.randint(1, len(self._columns) - 1)):
            row = [residue + modulus * entry for residue, entry in zip(residues, self._row(), strict=True)]
            yield self._compare("=", row, self._coefficient())

    def thin_slabs(self):
        """Slabs that are nearly parallel, so that their intersection is a long needle."""
        direction = self._row()
        for _ in range(self._rng.randint(2, len(self._columns))):
            factor = self._rng.randint(1, 10)
            row = [factor * entry + self._rng.randint(-2, 2) for entry in direction]
            yield from self._between(row, self._coefficient(), self._rng.randint(1, 3))

    def prism(self):
        """A small simplex that is infinite in the remaining directions, none of them along an axis."""
        rank = self._rng.randint(1, len(self._columns) - 1)
        axes = [self._row() for _ in range(rank)]
        faces = [[self._rng.randint(-4, 4) for _ in axes] for _ in axes]
        faces.append([-sum(column) for column in zip(*faces, strict=True)])
        offsets = [self._rng.randint(-20, 20) for _ in axes]
        offsets.append(self._rng.randint(0, 3 * rank) - sum(offsets))
        for face, offset in zip(faces, offsets, strict=True):
            row = [sum(map(int.__mul__, face, column)) for column in zip(*axes, strict=True)]
            yield self._compare("<=", row, offset)

    def cone(self):
        """A narrow cone, whose first integer point may be far from its tip."""
        direction = self._row()
        for index in range(len(self._columns) + self._rng.randint(0, 2)):
            row = [(-1) ** index * 7 * entry + self._rng.randint(-2, 2) for entry in direction]
            yield self._compare(self._rng.choice(["<=", "<"]), row, self._coefficient())

    def residues(self):
        """Congruences and quotients of a few terms, by moduli that share factors."""
        terms = [self._integer_form() for _ in range(2)]
        base = self._rng.choice([2, 3, 4, 7, 256, 2**32, abs(self._coefficient())])
        for _ in range(self._rng.randint(2, 4)):
            modulus = base * self._rng.randint(1, 4)
            divisor = constant(modulus if self._rng.random() < 0.85 else -modulus, "Int")
            term = self._rng.choice(terms)
            quotient, remainder = apply("div", term, divisor), apply("mod", term, divisor)
            if self._rng.random() < 0.6:
                yield apply(
                    self._rng.choice(["=", "=", "=", "<", ">"]), remainder, str(self._rng.randrange(modulus))
                )
            else:
                multiple = weighted_sum([modulus + self._rng.randint(-1, 1)], [quotient], "Int")
                yield apply(self._rng.choice(["=", "<", ">", "distinct"]), multiple, self._rng.choice(terms))
            terms.append(
                self._rng.choice([quotient, term, apply("abs", term), apply("+", remainder, terms[0])])
            )

    def rounding(self):
        """Floors and fractional parts of multiples of one real term."""
        base = self._rng.choice([self.reals[0], weighted_sum(self._row(), self._columns, "Real")])
        for _ in range(self._rng.randint(2, 4)):
            factor = Fraction(self._rng.randint(1, 6), self._rng.randint(1, 3))
            term = apply("+", weighted_sum([factor], [base], "Real"), self._fraction())
            floor = apply("to_int", term)
            fractional_part = apply("-", term, apply("to_real", floor))
            yield self._rng.choice(
                [
                    apply("is_int", term),
                    apply("is_int", term),
                    apply("not", apply("is_int", term)),
                    apply("=", floor, self._integer_form()),
                    apply(self._rng.choice(["<", ">", "="]), fractional_part, self._fraction()),
                ]
            )

    def mixed_gap(self):
        """Reals in short intervals, which may or may not bridge the gaps between lattice points."""
        for real in self.reals:
            spacing = self._rng.randint(1, 3)
            lattice = weighted_sum([spacing], [apply("to_real", self._integer_form())], "Real")
            yield apply(
                "=", apply("+", real, self._rng.choice([lattice, apply("-", lattice)])), self._fraction()
            )
            low = Fraction(self._rng.randint(-12, 12), 4)
            high = low + Fraction(self._rng.randint(1, 12), 4)
            yield apply(self._rng.choice(["<", "<="]), constant(low, "Real"), real, constant(high, "Real"))

    def half_bounds(self):
        for name in self._rng.sample(self.integers, self._rng.randint(1, len(self.integers))):
            bound = self._rng.choice([0, self._coefficient()])
            yield apply(self._rng.choice([">=", ">=", "<="]), name, constant(bound, "Int"))

    def _between(self, row, low, width):
        yield self._compare(self._rng.choice([">=", ">"]), row, low)
        yield self._compare(self._rng.choice(["<=", "<"]), row, low + width)

    def _compare(self, relation, row, bound):
        return apply(relation, weighted_sum(row, self._columns, self._sort), constant(bound, self._sort))

    def _integer_form(self):
        names = self._rng.sample(self.integers, self._rng.randint(1, 2))
        return weighted_sum([self._coefficient() for _ in names], names, "Int")

    def _row(self):
        return [self._coefficient() if self._rng.random() < 0.85 else 0 for _ in self._columns]

    def _coefficient(self):
        is_huge = self._rng.random() < self._huge_share
        return signed(self._rng, huge(self._rng) if is_huge else self._rng.randint(1, self._largest))

    def _fraction(self):
        denominator = self._rng.choice([1, 2, 3, 4, 10])
        return constant(Fraction(self._rng.randrange(denominator), denominator), "Real")
