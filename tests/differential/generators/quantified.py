"""Random linear formulas with up to four alternations of quantifiers, anywhere in the Boolean structure."""

from fractions import Fraction

from tests.differential.syntax import apply, constant, weighted_sum

QUANTIFIED = {"LRA": ["Real"], "LIA": ["Int"], "LIRA": ["Int", "Real"]}
COEFFICIENTS = [1, 1, 1, 1, -1, -1, -1, 2, -2, 3, -3, 5]
DUAL = {"forall": "exists", "exists": "forall"}


def random_quantified_script(logic, random):
    generator = Generator(random, QUANTIFIED[logic])
    free = generator.variables(random.randint(1, 3))
    assertions = [generator.quantified(free, random.choice([1, 1, 2, 2, 3, 4, 5]), random.choice([*DUAL]))]
    assertions += [generator.formula(free, 1) for _ in range(random.randint(0, 2))]
    return [
        *(apply("declare-const", name, sort) for name, sort in free),
        *(apply("assert", assertion) for assertion in assertions),
        "(check-sat)",
    ]


class Generator:
    def __init__(self, random, sorts):
        self.random = random
        self.sorts = sorts
        self.count = 0
        self.fancy = random.choice([0, 0, 0.1, 0.2])  # how often a summand is more than a variable

    def variables(self, count):
        """The first is a number."""
        sorts = [self.random.choice(self.sorts * 5 + ["Bool"] * (at > 0)) for at in range(count)]
        self.count += count
        return [(f"v{self.count - at}", sort) for at, sort in enumerate(sorts)]

    def quantified(self, scope, blocks, quantifier):
        """With so many blocks of quantifiers in a row."""
        random = self.random
        bound = self.variables(random.choice([1, 1, 2, 3] if blocks < 3 else [1, 1, 1, 2]))
        scope = scope + bound
        parts = [self.formula(scope, random.randint(0, 1)) for _ in range(random.randint(1, 3))]
        if blocks == 1:
            parts.append(self.formula(scope, 2))
        else:
            parts.append(self.placed(self.quantified(scope, blocks - 1, DUAL[quantifier]), scope))
        random.shuffle(parts)
        # Miniscoping cannot split the first kind of body.
        tight, loose = ("and", "or") if quantifier == "exists" else ("or", "and")
        body = apply(tight if random.random() < 0.85 else loose, *parts)
        return apply(quantifier, apply(*(apply(*pair) for pair in bound)), body)

    def placed(self, formula, scope):
        match self.random.randrange(12):
            case 0:
                return apply(self.random.choice(["=", "xor", "=>"]), formula, self.atom(scope))
            case 1:
                return apply("ite", formula, self.atom(scope), self.atom(scope))
            case 2:
                sort = self.sorts[-1]
                choice = apply("ite", formula, self.sum(scope, sort), self.sum(scope, sort))
                return apply("<", choice, self.sum(scope, sort))
        return formula

    def formula(self, scope, depth):
        if depth == 0:
            return self.atom(scope)
        parts = [self.formula(scope, self.random.randrange(depth)) for _ in range(self.random.randint(2, 3))]
        return apply(self.random.choice(["and", "and", "or", "or", "=>", "xor"]), *parts)

    def atom(self, scope):
        random = self.random
        name, sort = self.pick(scope)
        if sort == "Bool":
            return random.choice([name, apply("not", name)])
        if len(self.sorts) > 1 and sort == "Real" and random.random() < self.fancy / 2:
            return apply("is_int", self.sum(scope, sort))
        relation = random.choice(["<", "<=", ">", ">=", "<", "<=", ">", ">=", "=", "distinct"])
        if random.random() < 0.15:
            return apply(relation, name, self.sum(scope, sort))
        denominator = random.choice([1, 1, 2, 3]) if sort == "Real" else 1
        return apply(
            relation, self.sum(scope, sort), constant(Fraction(random.randint(-6, 6), denominator), sort)
        )

    def pick(self, variables):
        """Inner ones more often."""
        return self.random.choices(variables, range(1, len(variables) + 1))[0]

    def sum(self, scope, sort, most=3):
        numbers = [variable for variable in scope if variable[1] != "Bool"]
        fitting = [variable for variable in numbers if sort in ("Real", variable[1])]
        chosen = dict.fromkeys(self.pick(fitting or numbers) for _ in range(self.random.randint(1, most)))
        summands = [self.summand(scope, variable, sort) for variable in chosen]
        return weighted_sum([self.random.choice(COEFFICIENTS) for _ in summands], summands, sort)

    def summand(self, scope, variable, sort):
        random = self.random
        term, own = variable
        if random.random() < self.fancy:
            divisor = constant(random.choice([2, 2, 3, 4, -3]), own)
            inner = apply("+", term, self.sum(scope, own, 1))
            match random.randrange(4):
                case 0:
                    term = apply("ite", self.atom(scope), term, self.sum(scope, own, 1))
                case 1 if own == "Int":
                    term = apply("abs", inner)
                case _ if own == "Int":
                    term = apply(random.choice(["div", "mod"]), inner, divisor)
                case _ if len(self.sorts) > 1:
                    term, own = apply("to_int", inner), "Int"
                case _:
                    term = apply("/", inner, divisor)
        return term if own == sort else apply("to_real" if sort == "Real" else "to_int", term)
