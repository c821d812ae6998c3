"""Random formulas in the shapes that different parts of a solver specialize in.

Each shape yields assertions. Its ratios are tuned so that about half of its formulas are satisfiable.
"""

from itertools import combinations, pairwise

from pysmt import shortcuts as smt
from pysmt.environment import Environment

from tests.differential.generators.constants import signed
from tests.differential.generators.printing import print_script
from tests.differential.generators.terms import INEQUALITIES, Terms

# Sizes and their weights. Most faults show on tiny formulas; the largest need hundreds of conflicts.
SIZES = {1: 20, 2: 28, 3: 24, 5: 18, 8: 7, 14: 3}


def random_formula(logic, rng):
    [size] = rng.choices(list(SIZES), list(SIZES.values()))
    shapes = [shape for shape in SHAPES if shape is not pseudo_boolean or not logic.endswith("DL")]
    with Environment():
        terms = Terms(logic, rng)
        assertions = list(rng.choice(shapes)(terms, size))
        if terms.variables and terms.chance(0.25):
            assertions.append(smt.Or(terms.formula(2), terms.formula(1)))
        if terms.chance(0.5):
            rng.shuffle(assertions)
        if terms.chance(0.1):
            assertions = [smt.And(assertions)]
        return print_script(logic, terms.symbols, assertions, with_lets=terms.chance(0.2))


def nested(terms, size):
    """Every operator, with shared subterms."""
    terms.declare(2 + size // 2, booleans=terms.rng.randint(0, 2))
    for _ in range(2 + size + size // 3):
        # Many plain conjuncts would contradict each other before any search.
        yield smt.Or(
            terms.formula(terms.rng.randint(1, 3)) for _ in range(1 if terms.chance(1.5 / size**0.5) else 3)
        )


def conjunction(terms, size):
    """Work for the theory alone."""
    terms.declare(size + 1)
    for _ in range(size + 3 if terms.differences_only else 3 * size // 2 + 3):
        yield terms.atom(depth=int(terms.chance(0.15)))


def clauses(terms, size):
    """Random 3-SAT near its threshold, over atoms that constrain each other."""
    terms.declare(size + 1, booleans=size * size // 3)
    pool = terms.booleans + [terms.atom() for _ in range(3 * size + 2)]
    for _ in range(int(3.6 * len(pool))):
        yield smt.Or(terms.literal(atom) for atom in terms.some(pool, 3, 3))


def definitions(terms, size):
    """Top-level equalities and bounds, which a preprocessor eliminates. Some equalities form cycles."""
    terms.declare(size + 2, booleans=2)
    for variable in terms.some(terms.variables, 1, size + 1):
        body = terms.term(0 if terms.differences_only else terms.rng.randint(0, 2))
        offset = variable.value - body.value + (terms.noise(body.sort, 2) if terms.chance(0.4) else 0)
        yield terms.relate("=", *terms.rng.sample([variable, terms.shifted(body, offset)], 2))
    yield from _box(terms, terms.some(terms.variables, 1, size + 2))
    yield smt.Iff(terms.booleans[0], terms.formula(1))
    for _ in range(2):
        yield terms.formula(1)


def constant_nests(terms, size):
    """Nests of `ite` with constant leaves, as a compiled state machine has them."""
    terms.declare(2, booleans=size + 1)
    state = terms.variables[0]
    leaves = [terms.constant(state.value + terms.noise(state.sort), state.sort) for _ in range(size + 2)]
    nests = []
    for _ in range(3 * size + 1):
        if nests and terms.chance(0.3):
            condition = terms.relate("=", terms.rng.choice(nests[: 2 * size]), terms.rng.choice(leaves))
        else:
            condition = terms.rng.choice(terms.booleans) if terms.chance(0.7) else terms.atom()
        nests.append(terms.ite(condition, terms.rng.choice(leaves), terms.rng.choice(nests[-4:] or leaves)))
    for nest in terms.some(nests, 2, 3 + size // 3):
        if not terms.differences_only and terms.chance(0.2):
            yield terms.near(terms.linear([nest, terms.rng.choice(nests)]))
        else:
            other = terms.rng.choice(terms.rng.choice([leaves, leaves, nests, [state]]))
            yield terms.relate(terms.rng.choice(["=", "=", "distinct", *INEQUALITIES]), nest, other)


def pseudo_boolean(terms, size):
    """Cardinality and knapsack constraints over 0/1 terms, in each of the ways that people write those."""
    bits = []
    for _ in range(2 * size + 2):
        sort = terms.rng.choice(terms.sorts)
        if terms.chance(0.3):
            bits.append(terms.ite(terms.boolean(), terms.constant(1, sort), terms.constant(0, sort)))
            continue
        bits.append(bit := terms.variable(sort))
        if sort.is_real_type() or terms.chance(0.1):
            yield smt.Or(terms.compare("=", bit, 0), terms.compare("=", bit, 1))
        else:
            yield terms.compare(">=", bit, 0)
            yield terms.compare("<", bit, 2) if terms.chance(0.3) else terms.compare("<=", bit, 1)
    for _ in range(size + 2):
        chosen = terms.some(bits, 2, 3 + size)
        heaviest = terms.rng.choice([1, 1, 4, 20])
        weights = [terms.rng.randint(1, heaviest) * terms.unit for _ in chosen]
        if terms.chance(0.5):
            weights = [signed(terms.rng, weight) for weight in weights]
        bound = sum(weights[: len(weights) // 2]) + terms.rng.choice([-1, 0, 0, 0, 0, 1])
        total = terms.weighted_sum(weights, chosen)
        constraint = terms.compare(terms.rng.choice(["<=", ">=", "=", *INEQUALITIES]), total, bound)
        yield smt.Or(constraint, terms.compare("=", bits[0], 1)) if terms.chance(0.15) else constraint


def all_different(terms, size):
    """Pigeons in barely enough holes."""
    count = min(size + 2, 7)
    base = int(terms.noise(terms.sorts[0]))
    terms.variables += [terms.variable(terms.rng.choice(terms.sorts), base) for _ in range(count)]
    for pigeon in terms.variables:
        first = base + terms.chance(0.15)
        last = base + count - 1 - terms.chance(1 - 0.7 / count)
        if pigeon.sort.is_real_type():
            yield smt.Or(terms.compare("=", pigeon, first + step) for step in range(last - first + 1))
        else:
            yield smt.And(terms.compare(">", pigeon, first - 1), terms.compare("<=", pigeon, last))
    if terms.chance(0.7):
        yield terms.relate("distinct", *terms.variables)
    else:
        yield from (smt.Not(terms.relate("=", *pair)) for pair in combinations(terms.variables, 2))
    yield terms.relate(terms.rng.choice(INEQUALITIES), *terms.some(terms.variables, 2, 3))


def job_shop(terms, size):
    """Jobs that visit every machine in an order of their own, with a deadline near the optimum."""
    jobs, machines = 2 + size // 3, 1 + (size + 1) // 3
    terms.declare(1)
    origin = terms.variables[0]

    def before(first, duration, second):
        return terms.compare(">" if terms.chance(0.1) else ">=", terms.minus(second, first), duration)

    visits = [[] for _ in range(machines)]
    routes = []
    for _ in range(jobs):
        routes.append([(origin, 0)])
        for machine in terms.rng.sample(visits, machines):
            task = (
                terms.variable(terms.rng.choice(terms.sorts), origin.value),
                terms.rng.randint(1, 9) * terms.unit,
            )
            terms.variables.append(task[0])
            machine.append(task)
            routes[-1].append(task)
    busiest = max(sum(duration for _, duration in tasks) for tasks in visits + routes)
    deadline = busiest + terms.rng.randint(-1, 2 * machines - 1) * terms.unit
    for route in routes:
        yield from (before(*task, following) for task, (following, _) in pairwise(route))
        last, duration = route[-1]
        yield before(last, duration - deadline, origin)
    for machine in visits:
        for one, other in combinations(machine, 2):
            yield smt.Or(before(*one, other[0]), before(*other, one[0]))


def _box(terms, variables):
    for variable in variables:
        for relations, side in (([">=", ">=", ">"], -1), (["<=", "<=", "<"], 1)):
            if terms.chance(0.8):
                bound = variable.value + side * abs(terms.noise(variable.sort))
                yield terms.compare(terms.rng.choice(relations), variable, bound)


SHAPES = (
    nested,
    nested,
    clauses,
    clauses,
    conjunction,
    definitions,
    constant_nests,
    pseudo_boolean,
    all_different,
    job_shop,
)
