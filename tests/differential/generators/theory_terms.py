"""Random terms over a `Signature`. They come back often and their numbers are small, so that they collide."""

from fractions import Fraction
from functools import partial

from tests.differential.generators.signatures import BOOL, INT, REAL
from tests.differential.syntax import apply, constant

LONGEST_REUSED = 80  # characters


class Terms:
    def __init__(self, rng, signature, differences_only=False):
        self._rng = rng
        self._signature = signature
        self._differences_only = differences_only

    def chance(self, probability):
        return self._rng.random() < probability

    def term(self, sort, depth):
        scopes = self._signature.scopes
        if depth <= 0:
            return self.value(sort) if self.chance(0.2) else self.variable(sort)
        if self.chance(0.35):
            known = [term for scope in scopes for each, term in scope.terms if each == sort]
            if known:
                return self._rng.choice(known)
        term = self._rng.choice(self._makers(sort))(depth - 1)
        if len(term) <= LONGEST_REUSED:
            scopes[-1].terms.append((sort, term))
        return term

    def small(self, sort):
        return self.term(sort, self._rng.choice([0, 0, 1, 1, 2]))

    def variable(self, sort):
        functions = self._signature.functions
        return self._rng.choice([f.name for f in functions if not f.parameters and f.sort == sort])

    def value(self, sort):
        if sort == BOOL:
            return self._rng.choice(["true", "false"])
        if sort in (INT, REAL):
            denominator = 2 if sort == REAL and self.chance(0.3) else 1
            return constant(Fraction(self._rng.choice([-1, 0, 0, 1, 1, 2, 3]), denominator), sort.text)
        # Whether stores can cover a constant array depends on the size of its index sort. farkas takes a
        # declared sort to be infinite, and Z3 may not.
        if sort.index and not sort.index.is_open:
            return apply(f"(as const {sort.text})", self.term(sort.element, 0))
        leaves = [name for name, fields in sort.constructors.items() if not fields]
        return self.construct(sort, self._rng.choice(leaves), []) if leaves else self.variable(sort)

    def construct(self, sort, constructor, arguments):
        if sort.is_parametric and (not arguments or self.chance(0.2)):
            constructor = apply("as", constructor, sort.text)
        return apply(constructor, *arguments) if arguments else constructor

    def tester(self, sort, constructor, term):
        # Z3 finds (_ is C) ambiguous once a parametric datatype has two instances.
        is_old = sort.is_parametric or self.chance(0.2)
        return apply(f"is-{constructor}" if is_old else f"(_ is {constructor})", term)

    def observer(self, sort):
        """A context with a hole of the sort, through which another theory must see equalities."""
        places = [(f.name, f.parameters) for f in self._signature.functions if sort in f.parameters]
        places += [(f"select {self.variable(s)}", (sort,)) for s in self._signature.sorts if s.index == sort]
        for each in self._signature.sorts:
            places += [(c, tuple(f.values())) for c, f in each.constructors.items() if sort in f.values()]
        if not places:
            return str
        head, parameters = self._rng.choice(places)
        hole = self._rng.choice([position for position, each in enumerate(parameters) if each == sort])
        others = [self.term(each, 0) for each in parameters]
        return lambda term: apply(head, *others[:hole], term, *others[hole + 1 :])

    def formula(self, depth):
        if depth <= 0:
            return self.signed(self.atom(self._rng.choice([0, 1, 1, 2])))
        operator = self._rng.choice(["or", "or", "or", "and", "and", "=>", "xor", "=", "ite"])
        arity = 3 if operator == "ite" or self.chance(0.2) else 2
        return apply(operator, *(self.formula(self._rng.randrange(depth)) for _ in range(arity)))

    def signed(self, formula, negated_share=0.4):
        return apply("not", formula) if self.chance(negated_share) else formula

    def atom(self, depth):
        sorts = self._signature.sorts
        [sort] = self._rng.choices(sorts, [1 if each.size <= 2 else 3 for each in sorts])
        if sort == BOOL:
            return self.term(BOOL, depth)
        if sort.constructors and self.chance(0.3):
            return self.tester(sort, self._rng.choice(list(sort.constructors)), self.term(sort, depth))
        left, right = self.pair(sort, depth)
        if sort in (INT, REAL) and self.chance(0.6):
            relation = self._rng.choice(["<", "<=", "<=", ">=", ">"])
            if self.chance(0.3):
                return apply(relation, apply("-", left, right), self.value(sort))
            return apply(relation, left, right)
        if self.chance(0.1):
            return apply(
                self._rng.choice(["distinct", "distinct", "="]), left, right, self.term(sort, depth + 1)
            )
        return apply("=", left, right)

    def pair(self, sort, depth):
        """Two terms, seldom the same: a rewriter would settle their atom before any theory saw it."""
        left = self.term(sort, depth)
        for _ in range(4):
            if (right := self.term(sort, self._rng.randint(0, max(depth, 1)))) != left:
                break
        return left, right

    def _makers(self, sort):
        makers = [partial(self._ite, sort)]
        for function in self._signature.functions:
            if function.parameters and function.sort == sort:
                makers += [partial(self._call, function.name, function.parameters)] * 3
        for each in self._signature.sorts:
            if each.element == sort:
                makers += [partial(self._call, "select", (each, each.index))] * 3
            for fields in each.constructors.values():
                makers += [partial(self._call, name, (each,)) for name, to in fields.items() if to == sort]
            if each.constructors and self.chance(0.4):
                makers.append(partial(self._match, each, sort))
        if sort.index:
            makers += [partial(self._call, "store", (sort, sort.index, sort.element))] * 5
        makers += [partial(self._build, sort, constructor) for constructor in sort.constructors] * 2
        if sort in (INT, REAL):
            makers += [partial(self._arithmetic, sort)] * 3
        return [*makers, self.atom, self.atom] if sort == BOOL else makers

    def _ite(self, sort, depth):
        return apply("ite", self.term(BOOL, depth), self.term(sort, depth), self.term(sort, 0))

    def _call(self, name, parameters, depth):
        if name.startswith("f") and INT in self._signature.sorts:
            parameters = [INT if each == REAL and self.chance(0.3) else each for each in parameters]
        return apply(name, *self._arguments(parameters, depth))

    def _build(self, sort, constructor, depth):
        arguments = self._arguments(sort.constructors[constructor].values(), depth)
        return self.construct(sort, constructor, arguments)

    def _arguments(self, sorts, depth):
        return [self.term(sort, depth if self.chance(0.7) else 0) for sort in sorts]

    def _match(self, datatype, sort, depth):
        cases = []
        for constructor, fields in self._rng.sample(
            [*datatype.constructors.items()], len(datatype.constructors)
        ):
            is_rest = self.chance(0.2)
            bound = {"rest": datatype} if is_rest else {f"m{n}": to for n, to in enumerate(fields.values())}
            bodies = [name for name, each in bound.items() if each == sort]
            if sort == BOOL:
                bodies += [apply("=", name, self.term(each, 0)) for name, each in bound.items()]
            pattern = "rest" if is_rest else apply(constructor, *bound) if bound else constructor
            cases.append(apply(pattern, self._rng.choice(bodies) if bodies else self.term(sort, 0)))
            if is_rest:
                break
        return apply("match", self.term(datatype, depth), apply(*cases))

    def _arithmetic(self, sort, depth):
        operand = self.term(sort, depth)
        if self._differences_only or self.chance(0.4):
            return apply(self._rng.choice("+-"), operand, self.value(sort))
        other = REAL if sort == INT else INT
        if other in self._signature.sorts and self.chance(0.3):
            return apply(f"to_{sort.text.lower()}", self.term(other, depth))
        if self.chance(0.4):
            operator = self._rng.choice(["*", "*", "div", "mod"] if sort == INT else ["*", "/"])
            return apply(operator, operand, constant(self._rng.choice([-1, 2, 2, 3]), sort.text))
        return apply(self._rng.choice("+-"), operand, self.term(sort, 0))
