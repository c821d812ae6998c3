"""Groups of assertions that a lazy solver is apt to get wrong. Each is about as likely to hold as to fail."""

from itertools import pairwise, permutations

from tests.differential.generators.signatures import BOOL, INT, REAL
from tests.differential.syntax import apply, constant

MOST_HOLES = 5


class Corners:
    """A corner returns formulas. What they need declared is left in `declarations`."""

    def __init__(self, rng, signature, terms):
        self._rng = rng
        self._signature = signature
        self._terms = terms
        self._chance = terms.chance
        self.declarations = []

    def any(self):
        options = [
            (self._not_convex, 3, lambda sort: sort == INT),
            (self._squeeze, 3, lambda sort: sort in (INT, REAL)),
            (self._pigeons, 2, lambda sort: sort.size <= MOST_HOLES),
            (self._wide_distinct, 0.5, lambda sort: sort in (INT, REAL) or sort.is_declared),
            (self._diamonds, 1, lambda sort: sort != BOOL),
            (self._store_chains, 4, lambda sort: sort.index),
            (self._extensionality, 2, lambda sort: sort.index),
            (self._cycle, 3, lambda sort: _steps(sort)),
            (self._case_split, 2, lambda sort: sort.constructors),
        ]
        choices = [
            (corner, weight, sorts)
            for corner, weight, fits in options
            if (sorts := list(filter(fits, self._signature.sorts)))
        ]
        [(corner, _, sorts)] = self._rng.choices(choices, [weight for _, weight, _ in choices])
        return corner(self._rng.choice(sorts))

    def symmetric(self, sort):
        """Formulas symmetric, or nearly, in new constants; and literals that would break the symmetry."""
        points = self._fresh(sort, self._rng.randint(2, 4))
        function = self._signature.fresh("g")
        self.declarations.append(apply("declare-fun", function, f"({sort.text})", sort.text))
        free = [self._terms.variable(sort), self._terms.small(sort), *self._fresh(sort, 1)]
        free.append(apply(function, free[0]))
        confined = [*free, *(apply(function, point) for point in points)][: self._rng.choice([2, 4, 9, 9])]
        formulas = [apply("or", *(self._equal(term, point) for point in points)) for term in confined]
        if self._chance(0.8):
            apart = [apply("not", apply("=", a, b)) for n, a in enumerate(points) for b in points[:n]]
            formulas += apart if self._chance(0.5) else [apply("distinct", *points)]
        shapes = [
            "{0}",
            "{1}",
            f"({function} {{0}})",
            f"({function} {{1}})",
            f"({function} ({function} {{0}}))",
        ]
        for _ in range(self._rng.randint(1, 3)):
            sides = [self._rng.sample(shapes + free[:2], 2) for _ in range(self._rng.randint(2, 3))]
            clause = apply("or", *(self._terms.signed(apply("=", *pair), 0.6) for pair in sides))
            formulas += dict.fromkeys(clause.format(*pair) for pair in permutations(points, 2))
        formulas.append(self._terms.signed(apply("=", *self._rng.sample(free, 2)), 0.7))
        breakers = [self._terms.signed(apply("=", term, point)) for term in confined for point in points]
        self._rng.shuffle(breakers)
        if self._chance(0.2):
            formulas.remove(self._rng.choice(formulas))
        elif self._chance(0.25):
            formulas.append(breakers.pop())
        return formulas, breakers

    def _not_convex(self, sort):
        term, see = self._terms.small(sort), self._terms.observer(sort)
        low = self._rng.randint(-1, 1)
        values = [constant(low + step, "Int") for step in range(self._rng.randint(2, 4))]
        bounds = apply("<=", values[0], term, values[-1])
        if self._chance(0.5):
            values.remove(self._rng.choice(values))
        if self._chance(0.4):
            return [bounds, apply("distinct", *map(see, [term, *values]))]
        return [bounds, *(apply("distinct", see(term), see(value)) for value in values)]

    def _squeeze(self, sort):
        """Bounds that force an equality, or leave just enough room."""
        (a, b), see = self._terms.pair(sort, 1), self._terms.observer(sort)
        above = apply("+", a, constant(1, sort.text))
        upper = self._rng.choice([apply("<=", b, a), apply("<", b, above), apply("<=", b, above)])
        lower = apply("<" if self._chance(0.2) else "<=", a, b)
        return [lower, upper, apply("distinct", see(a), see(b))]

    def _pigeons(self, sort):
        pigeons = self._fresh(sort, max(2, sort.size + self._rng.choice([-1, 0, 0, 1])))
        if self._chance(0.4):
            pigeons[0] = self._terms.small(sort)
        if self._chance(0.5):
            pigeons = list(map(self._terms.observer(sort), pigeons))
        if self._chance(0.5):
            return [apply("distinct", *pigeons)]
        return [apply("not", apply("=", a, b)) for n, a in enumerate(pigeons) for b in pigeons[:n]]

    def _wide_distinct(self, sort):
        members = self._fresh(sort, self._rng.randint(18, 38))
        if not sort.is_declared:  # Z3 is slow to keep many numbers apart.
            members[3:] = [constant(number, sort.text) for number in range(len(members) - 3)]
        members += self._terms.pair(sort, 1)
        self._rng.shuffle(members)
        wide = apply("distinct", *members)
        if self._chance(0.5):
            collisions = [self._equal(self._rng.choice(members), self._terms.small(sort)) for _ in range(2)]
            return [wide if self._chance(0.6) else apply("or", wide, self._terms.formula(0)), *collisions]
        # The only pair that may still be equal is the first with the last.
        formulas = [apply("not", wide), apply("distinct", *members[1:]), apply("distinct", *members[:-1])]
        return formulas + [apply("distinct", members[0], members[-1])] * self._chance(0.4)

    def _diamonds(self, sort):
        joints = [self._terms.small(sort), *self._fresh(sort, self._rng.randint(2, 4))]
        formulas = []
        for left, right in pairwise(joints):
            ways = [
                apply("and", self._equal(left, middle), self._equal(middle, right))
                for middle in self._fresh(sort, self._rng.choice([2, 2, 3]))
            ]
            if self._chance(0.25):
                ways[-1] = apply("and", self._equal(left, self._terms.small(sort)), self._terms.formula(0))
            formulas.append(apply("or", *ways))
        see = self._terms.observer(sort)
        return [*formulas, apply("not", apply("=", see(joints[0]), see(joints[-1])))]

    def _store_chains(self, sort):
        count = self._rng.randint(1, 4)
        writes = [(self._leaf(sort.index), self._leaf(sort.element)) for _ in range(count)]
        first = self._leaf(sort)
        second = first if self._chance(0.4) else self._leaf(sort)
        others = self._rng.sample(writes, count)
        if self._chance(0.5):
            others[0] = self._leaf(sort.index), self._leaf(sort.element)
        left, right = _stored(first, writes), _stored(second, others)
        if first != second and self._chance(0.7):
            # A name between them makes the solver find the chain from one base to the other.
            middle = self._terms.variable(sort)
            return [self._equal(left, middle), self._equal(_stored(middle, others[:1]), right)]
        see = self._terms.observer(sort)
        return [apply("not", apply("=", see(left), see(right)))]

    def _extensionality(self, sort):
        (a, b), see = self._terms.pair(sort, 1), self._terms.observer(sort)
        indices = self._fresh(sort.index, sort.index.size if sort.index.size <= 4 else 2)
        formulas = [self._equal(apply("select", a, index), apply("select", b, index)) for index in indices]
        if sort.index.size > 4:
            writes = [(index, self._leaf(sort.element)) for index in [*indices, self._leaf(sort.index)]]
            writes = writes[: self._rng.randint(2, 3)]
            formulas.append(self._equal(_stored(a, writes), _stored(b, writes)))
        elif len(indices) > 1 and self._chance(0.5):
            formulas.append(apply("distinct", *indices))
        return [*formulas, apply("distinct", see(a), see(b))]

    def _cycle(self, sort):
        nodes = [self._terms.small(sort), *self._fresh(sort, self._rng.randint(0, 3))]
        formulas = []
        for parent, child in pairwise([*nodes, nodes[0] if self._chance(0.7) else self._leaf(sort)]):
            constructor, selector = self._rng.choice(_steps(sort))
            if self._chance(0.5):
                fields = sort.constructors[constructor].items()
                arguments = [child if name == selector else self._leaf(each) for name, each in fields]
                formulas.append(self._equal(parent, self._terms.construct(sort, constructor, arguments)))
            else:
                formulas.append(self._equal(child, apply(selector, parent)))
                formulas += [self._terms.tester(sort, constructor, parent)] * self._chance(0.5)
        return formulas

    def _case_split(self, sort):
        """Two terms that agree in the fields of a constructor, which need not be theirs."""
        (a, b), see = self._terms.pair(sort, 1), self._terms.observer(sort)
        constructor = self._rng.choice(list(sort.constructors))
        formulas = [self._equal(apply(name, a), apply(name, b)) for name in sort.constructors[constructor]]
        formulas.append(self._terms.tester(sort, constructor, a))
        formulas += [
            apply("not", self._terms.tester(sort, c, b)) for c in sort.constructors if c != constructor
        ]
        if self._chance(0.6):
            formulas.remove(self._rng.choice(formulas))
        return [*formulas, apply("distinct", see(a), see(b))]

    def _fresh(self, sort, count):
        """Constants that no other term will mention."""
        names = [self._signature.fresh("k") for _ in range(count)]
        self.declarations += [apply("declare-const", name, sort.text) for name in names]
        return names

    def _leaf(self, sort):
        return self._terms.value(sort) if self._chance(0.5) else self._terms.variable(sort)

    def _equal(self, left, right):
        return apply("=", *self._rng.sample([left, right], 2))


def _steps(sort):
    """The constructors and selectors that lead from the sort to itself."""
    return [(c, name) for c, fields in sort.constructors.items() for name, to in fields.items() if to == sort]


def _stored(array, writes):
    for index, element in writes:
        array = apply("store", array, index, element)
    return array
