"""Random incremental scripts, aimed at state that must survive a check or vanish with a scope.

Names come back after a pop with another sort or meaning, terms come back in other scopes, variables are
defined by equalities and constrained later, and general atoms may follow a long run of difference atoms.
"""

from fractions import Fraction
from itertools import count
from typing import NamedTuple

from tests.differential.generators.constants import huge, signed
from tests.differential.syntax import TOKEN, apply, constant, weighted_sum

LOGICS = {"QF_LRA": ["Real"], "QF_LIA": ["Int"], "QF_LIRA": ["Int", "Real"]}
RELATIONS = ("<=", "<", ">=", ">", "<=", ">=", "=", "distinct")
OPTIONS = (":produce-models", ":produce-unsat-cores", ":produce-unsat-assumptions")


class Symbol(NamedTuple):
    name: str
    sort: str
    parameters: tuple = ()


def random_dialogue(rng):
    return list(Author(rng).write())


class Author:
    def __init__(self, rng):
        self._rng = rng
        self._logic = rng.choice(list(LOGICS))
        self._sorts = LOGICS[self._logic]
        self._global_declarations = self._chance(0.1)
        # Names protect assertions from preprocessing, so many scripts must go without them.
        self._named_share = rng.choice([0, 0, 0.3, 0.9])
        self._huge_share = rng.choice([0, 0, 0, 0.1])
        self._differences_only = self._chance(0.5)
        self._scopes = [[]]
        self._earlier_atoms = []  # Each with the symbols that it mentions.

    def write(self):
        options = [option for option in OPTIONS if self._named_share or option != ":produce-unsat-cores"]
        options += [":global-declarations"] * self._global_declarations
        yield from (apply("set-option", option, "true") for option in options)
        yield apply("set-logic", self._logic)
        yield from self._declare_basics()
        weights = {
            self._assert: 30,
            self._equate: 8,
            self._check: 20,
            self._push: 12,
            self._pop: 13,
            self._declare: 5,
            self._define: 4,
            self._reset_assertions: 1.5,
        }
        steps = self._rng.choice([15, 30, 50, 100])
        general_from = self._rng.randrange(steps * 3 // 2)
        for step, action in enumerate(self._rng.choices(list(weights), list(weights.values()), k=steps)):
            self._differences_only &= step < general_from
            yield from action()
        yield from self._check()

    def _declare_basics(self):
        for sort in [*self._sorts * self._rng.randint(2, 3), "Bool", "Bool"]:
            yield from self._declare(sort)

    def _declare(self, sort=None):
        sort = sort or self._rng.choice([*self._sorts, *self._sorts, "Bool"])
        name = self._introduce("v", sort)
        yield (
            apply("declare-const", name, sort)
            if self._chance(0.5)
            else apply("declare-fun", name, "()", sort)
        )

    def _define(self):
        sorts = [*self._sorts, "Bool"]
        # A parameter may hide a constant of the same name.
        names = self._rng.sample(["a", "b", "v0"], self._rng.randint(0, 2))
        parameters = [Symbol(name, self._rng.choice(sorts)) for name in names]
        self._scopes.append(parameters)
        sort = self._rng.choice(sorts)
        body = self._expression(sort, 1)
        self._scopes.pop()
        name = self._introduce("f", sort, tuple(parameter.sort for parameter in parameters))
        signature = " ".join(apply(parameter.name, parameter.sort) for parameter in parameters)
        yield apply("define-fun", name, f"({signature})", sort, body)

    def _assert(self):
        yield self._assertion(self._formula(self._rng.choice([0, 0, 1, 1, 2])))

    def _equate(self):
        """An equality that a preprocessor would solve for its variable."""
        sort = self._rng.choice([*self._sorts, *self._sorts, "Bool"])
        value = self._constant(sort) if sort != "Bool" and self._chance(0.2) else self._expression(sort, 1)
        yield self._assertion(apply("=", *self._rng.sample([self._variable(sort), value], 2)))

    def _assertion(self, formula):
        if self._chance(self._named_share):
            formula = apply("!", formula, ":named", self._introduce("c", "Bool"))
        return apply("assert", formula)

    def _check(self):
        assumptions = []
        if self._chance(0.4):
            for _ in range(self._rng.randint(0, 4)):
                assumptions.append(
                    self._literal(self._variable("Bool") if self._chance(0.6) else self._atom(0))
                )
            yield apply("check-sat-assuming", f"({' '.join(assumptions)})")
        else:
            yield "(check-sat)"
        terms = [self._expression(self._rng.choice([*self._sorts, "Bool"]), 1) for _ in range(2)]
        queries = ["(get-model)", apply("get-value", apply(self._variable(self._sorts[0]), *terms))]
        queries += ["(get-unsat-core)"] * bool(self._named_share) + ["(get-unsat-assumptions)"] * bool(
            assumptions
        )
        yield from (query for query in self._rng.sample(queries, len(queries)) if self._chance(0.6))

    def _push(self):
        levels = self._rng.choice([0, 1, 1, 1, 1, 1, 2, 3])
        self._scopes += [[] for _ in range(levels)]
        yield apply("push", str(levels))

    def _pop(self):
        levels = min(self._rng.choice([0, 1, 1, 1, 2, 2, 5]), len(self._scopes) - 1)
        if len(self._scopes) == 1:
            yield from self._push()
        else:
            del self._scopes[len(self._scopes) - levels :]
            yield apply("pop", str(levels))

    def _reset_assertions(self):
        yield "(reset-assertions)"
        del self._scopes[1:]
        if not self._global_declarations:
            self._scopes = [[]]
            yield from self._declare_basics()

    def _expression(self, sort, depth):
        return self._formula(depth) if sort == "Bool" else self._term(sort, depth)

    def _formula(self, depth):
        if depth > 0:
            operator = self._rng.choice(["or", "or", "or", "or", "and", "=>", "xor", "=", "ite"])
            arity = 3 if operator == "ite" or self._chance(0.2) else 2
            return apply(operator, *(self._formula(self._rng.randrange(depth)) for _ in range(arity)))
        if self._chance(0.01):
            return self._rng.choice(["true", "false"])
        return self._literal(self._use("Bool") if self._chance(0.2) else self._atom(self._rng.randint(0, 2)))

    def _literal(self, formula):
        return apply("not", formula) if self._chance(0.35) else formula

    def _atom(self, depth):
        visible = self._visible()
        known = [atom for atom, symbols in self._earlier_atoms if symbols <= set(visible.values())]
        if known and self._chance(0.25):
            return self._rng.choice(known)
        atom = self._new_atom(depth)
        self._earlier_atoms.append(
            (atom, {visible[token] for token in TOKEN.findall(atom) if token in visible})
        )
        return atom

    def _new_atom(self, depth):
        sort = self._rng.choice(self._sorts)
        relation = self._rng.choice(RELATIONS)
        if self._chance(0.2):
            return apply(relation, self._variable(sort), self._constant(sort))
        if self._differences_only or self._chance(0.2):
            return apply(
                relation, apply("-", self._variable(sort), self._variable(sort)), self._constant(sort)
            )
        if len(self._sorts) > 1 and self._chance(0.1):
            return apply("is_int", self._term("Real", depth))
        return apply(relation, self._term(sort, depth), self._term(sort, 1))

    def _term(self, sort, depth):
        if depth == 0:
            return self._variable(sort)
        if self._differences_only:
            return apply("+", self._variable(sort), self._constant(sort))
        other_sort = self._rng.choice(self._sorts)
        if other_sort != sort and self._chance(0.5):
            return apply(f"to_{sort.lower()}", self._term(other_sort, depth - 1))
        operand = self._term(sort, depth - 1)
        match self._rng.choice(["sum", "sum", "sum", "sum", "ite", "quotient", "use"]):
            case "ite":
                return apply("ite", self._literal(self._variable("Bool")), operand, self._constant(sort))
            case "quotient":
                operator = "/" if sort == "Real" else self._rng.choice(["div", "mod"])
                return apply(operator, operand, constant(self._rng.choice([-3, 0, 2, 2, 3, 5]), sort))
            case "use":
                return self._use(sort)
        coefficients = [self._rng.choice([-3, -2, -1, 1, 1, 1, 2, 4]) for _ in range(2)]
        return weighted_sum([*coefficients, 1], [operand, self._variable(sort), self._constant(sort)], sort)

    def _use(self, sort):
        """Any symbol of the sort: a constant, a parameter, the name of an assertion, or a macro."""
        symbol = self._rng.choice([symbol for symbol in self._visible().values() if symbol.sort == sort])
        return (
            apply(symbol.name, *map(self._variable, symbol.parameters)) if symbol.parameters else symbol.name
        )

    def _variable(self, sort):
        symbols = self._visible().values()
        return self._rng.choice(
            [each.name for each in symbols if each.sort == sort and each.name[0] in "vab"]
        )

    def _constant(self, sort):
        value = (
            signed(self._rng, huge(self._rng)) if self._chance(self._huge_share) else self._rng.randint(-6, 6)
        )
        return constant(Fraction(value, self._rng.choice([1, 1, 2, 3]) if sort == "Real" else 1), sort)

    def _introduce(self, prefix, sort, parameters=()):
        """Takes the first free name, so that the names of a popped scope are soon used again."""
        visible = self._visible()
        name = next(f"{prefix}{number}" for number in count() if f"{prefix}{number}" not in visible)
        self._scopes[0 if self._global_declarations else -1].append(Symbol(name, sort, parameters))
        return name

    def _visible(self):
        return {symbol.name: symbol for scope in self._scopes for symbol in scope}

    def _chance(self, probability):
        return self._rng.random() < probability
