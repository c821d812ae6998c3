"""Random pySMT terms and atoms.

A comparison with an arbitrary huge constant is almost always trivial. So there is a hidden point, and the
constant of an atom is chosen close to the value that its term has there. Atoms then cut through one small
region, however large the numbers are, and an error in the last digit changes answers.
"""

from fractions import Fraction
from math import floor
from typing import NamedTuple

from pysmt import shortcuts as smt
from pysmt.fnode import FNode
from pysmt.typing import BOOL, INT, REAL

from tests.differential.generators.constants import huge, signed
from tests.differential.generators.printing import operation

LOGICS = {"QF_LRA": [REAL], "QF_RDL": [REAL], "QF_IDL": [INT], "QF_LIA": [INT], "QF_LIRA": [INT, REAL]}
INEQUALITIES = ("<=", "<", ">=", ">")
RELATIONS = (*INEQUALITIES, *INEQUALITIES, "=", "distinct")


class Term(NamedTuple):
    node: FNode
    sort: object
    value: Fraction | int  # At the hidden point. Only a guess where a condition decides it.


class Terms:
    def __init__(self, logic, rng):
        self.rng = rng
        self.sorts = LOGICS[logic]
        self.differences_only = logic.endswith("DL")
        self.symbols = []
        self.variables = []
        self.booleans = []
        self._shared_terms = []
        self._shared_formulas = []
        # Huge numbers come in three ways: a region that is far away, one that is vast, and steep atoms.
        self.unit = huge(rng) // rng.choice([1, 2, 5]) if self.chance(0.15) else 1
        self._is_far = self.chance(0.2)
        self._huge_coefficients = rng.choice([0] * 8 + [0.1, 0.5])
        self._zero_divisors = rng.choice([0, 0, 0.4])

    def chance(self, probability):
        return self.rng.random() < probability

    def declare(self, numbers, booleans=0):
        """Adds to the variables that terms are built from."""
        for _ in range(numbers):
            value = signed(self.rng, huge(self.rng)) if self._is_far and self.chance(0.7) else 0
            self.variables.append(self.variable(self.rng.choice(self.sorts), value))
        self.booleans += [self.boolean() for _ in range(booleans)]

    def variable(self, sort, value=0):
        return Term(self._symbol("n" if sort == INT else "x", sort), sort, value)

    def boolean(self):
        return self._symbol("p", BOOL)

    def constant(self, value, sort):
        if sort == INT:
            return Term(smt.Int(floor(value)), INT, floor(value))
        return Term(smt.Real(Fraction(value)), REAL, value)

    def noise(self, sort, reach=5):
        steps = self.rng.randint(-reach, reach)
        if sort == REAL and self.chance(0.2):
            return Fraction(steps * self.unit, self.rng.choice([2, 3, 10]))
        return steps * self.unit + (self.rng.randint(-1, 1) if self.unit > 1 else 0)

    def coefficient(self, sort):
        magnitude = self._factor()
        if sort == REAL and self.chance(0.15):
            magnitude = Fraction(magnitude, self._factor())
        return signed(self.rng, magnitude)

    def some(self, population, fewest, most):
        return self.rng.sample(population, min(len(population), self.rng.randint(fewest, most)))

    def weighted_sum(self, coefficients, terms):
        terms = self._same_sort(terms)
        products = [self._product(*pair) for pair in zip(coefficients, terms, strict=True)]
        return Term(
            smt.Plus(term.node for term in products), terms[0].sort, sum(term.value for term in products)
        )

    def linear(self, terms):
        terms = self._same_sort(terms)
        return self.weighted_sum([self.coefficient(term.sort) for term in terms], terms)

    def shifted(self, term, offset):
        offset = self.constant(offset, term.sort)
        return Term(smt.Plus(term.node, offset.node), term.sort, term.value + offset.value)

    def minus(self, left, right):
        left, right = self._same_sort([left, right])
        return Term(smt.Minus(left.node, right.node), left.sort, left.value - right.value)

    def ite(self, condition, then, otherwise):
        then, otherwise = self._same_sort([then, otherwise])
        return self.rng.choice([then, otherwise])._replace(node=smt.Ite(condition, then.node, otherwise.node))

    def term(self, depth):
        if depth == 0 or self.chance(0.15):
            return self.rng.choice(self.variables)
        if self._shared_terms and self.chance(0.25):
            return self.rng.choice(self._shared_terms)
        operators = [self._sum, self._sum, self._conditional, self._sign, self._quotient]
        if len(self.sorts) > 1:
            operators.append(self._floor)
        self._shared_terms.append(self.rng.choice(operators)(depth - 1))
        return self._shared_terms[-1]

    def relate(self, relation, *terms):
        nodes = [term.node for term in self._same_sort(terms)]
        native = {"<=": smt.LE, "<": smt.LT, "=": smt.Equals}
        # pySMT would turn > into <, and has no chains.
        if relation in native and len(nodes) == 2:
            return native[relation](*nodes)
        return operation(relation, BOOL, *nodes)

    def compare(self, relation, term, value):
        return self.relate(relation, term, self.constant(value, term.sort))

    def near(self, term, relations=RELATIONS):
        return self.compare(self.rng.choice(relations), term, term.value + self.noise(term.sort))

    def atom(self, depth=0, relations=RELATIONS):
        if self.chance(0.15):
            return self.near(self.rng.choice(self.variables), relations)
        if self.differences_only or self.chance(0.1):
            return self._difference_atom(depth, relations)
        if depth == 0:
            return self.near(self.linear(self.some(self.variables, 2, 4)), relations)
        if len(self.sorts) > 1 and self.chance(0.1):
            return operation("is_int", BOOL, self._real(self.term(depth)).node)
        if self.chance(0.6):
            return self.near(self.term(depth), relations)
        first, *others = (self.term(depth - 1) for _ in range(self.rng.choice([2, 2, 3])))
        return self.relate(
            self.rng.choice(relations), first, *(self._beside(first, other) for other in others)
        )

    def literal(self, formula):
        return smt.Not(formula) if self.chance(0.5) else formula

    def formula(self, depth):
        if self._shared_formulas and self.chance(0.2):
            return self.literal(self.rng.choice(self._shared_formulas))
        if self.chance(0.02):
            return smt.Bool(self.chance(0.5))
        if depth > 0 and self.chance(0.75):
            formula = self._connective(depth - 1)
        elif self.booleans and self.chance(0.2):
            formula = self.rng.choice(self.booleans)
        else:
            formula = self.atom(self.rng.randint(0, depth + 1))
        self._shared_formulas.append(formula)
        return self.literal(formula)

    def _connective(self, depth):
        operator = self.rng.choice(["and", "and", "or", "or", "=>", "=", "xor", "distinct", "ite"])
        arity = 3 if operator == "ite" or self.chance(0.25) else 2
        operands = [self.formula(depth) for _ in range(arity)]
        native = {"and": smt.And, "or": smt.Or, "ite": smt.Ite}
        if arity == 2:
            native |= {"=>": smt.Implies, "=": smt.Iff}
        return native[operator](*operands) if operator in native else operation(operator, BOOL, *operands)

    def _difference_atom(self, depth, relations):
        # Seldom x - x: one false atom would make a large formula trivial.
        with_repeats = len(self.variables) < 2 or self.chance(0.03)
        left, right = (self.rng.choices if with_repeats else self.rng.sample)(self.variables, k=2)
        if depth > 0 and self.chance(0.2):
            left = self.ite(self.formula(0), left, self._beside(left, self.rng.choice(self.variables)))
        if self.chance(0.3):
            return self.relate(self.rng.choice(relations), left, self._beside(left, right))
        if self.chance(0.05):
            left, right = (self.weighted_sum([1, 1], [term, term]) for term in (left, right))
        return self.near(self.minus(left, right), relations)

    def _beside(self, anchor, term):
        """`term`, moved close to `anchor`."""
        offset = anchor.value - term.value + (self.noise(term.sort) if self.chance(0.6) else 0)
        return self.shifted(term, offset) if offset else term

    def _sum(self, depth):
        total = self.linear([self.term(depth) for _ in range(self.rng.randint(1, 3))])
        if self.chance(0.3):
            return self.minus(total, self.term(depth))
        return self.shifted(total, self.noise(total.sort)) if self.chance(0.3) else total

    def _conditional(self, depth):
        then = self.term(depth)
        if self.chance(0.3):
            return self.ite(
                self.formula(0), then, self.constant(then.value + self.noise(then.sort), then.sort)
            )
        return self.ite(self.formula(0), then, self._beside(then, self.term(depth)))

    def _sign(self, depth):
        node, sort, value = self.term(depth)
        if sort == INT and self.chance(0.7):
            return Term(operation("abs", INT, node), INT, abs(value))
        return Term(operation("-", sort, node), sort, -value)

    def _quotient(self, depth):
        node, sort, value = self.term(depth)
        divisor = self.constant(0 if self.chance(self._zero_divisors) else self.coefficient(sort), sort)
        operator = "/" if sort == REAL else self.rng.choice(["div", "mod"])
        if divisor.value == 0:
            value = 0
        elif operator == "mod":
            value %= abs(divisor.value)
        else:
            value = Fraction(value if sort == REAL else value - value % abs(divisor.value), divisor.value)
        return Term(operation(operator, sort, node, divisor.node), sort, value)

    def _floor(self, depth):
        node, _, value = self.linear([self._real(self.term(depth))])
        return Term(operation("to_int", INT, node), INT, floor(value))

    def _factor(self):
        if self.chance(self._huge_coefficients):
            return huge(self.rng)
        return self.rng.choice([1, 1, 1, 2, 2, 3, 4, 5, 7])

    def _product(self, coefficient, term):
        if coefficient == 1:
            return term
        factors = self.rng.sample([self.constant(coefficient, term.sort).node, term.node], 2)
        return Term(smt.Times(factors), term.sort, coefficient * term.value)

    def _real(self, term):
        return term if term.sort == REAL else Term(smt.ToReal(term.node), REAL, term.value)

    def _same_sort(self, terms):
        return terms if all(term.sort == INT for term in terms) else [self._real(term) for term in terms]

    def _symbol(self, prefix, sort):
        self.symbols.append(smt.Symbol(f"{prefix}{len(self.symbols)}", sort))
        return self.symbols[-1]
