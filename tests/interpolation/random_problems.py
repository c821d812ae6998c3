"""Z3 judges the interpolants of random problems: `python -m tests.interpolation.random_problems FIRST COUNT`.

A problem grows one assertion at a time until it is refuted, and no part is refuted alone. Parts have symbols
of their own that are tied closely to shared ones, so that cuts, divisibility and mixed equalities are common.
"""

import re
import sys
from collections import Counter
from random import Random

from farkas.parser.reader import Reader
from farkas.solver.settings import Settings
from farkas.solver.solver import Solver
from farkas.solver.support.budget import Budget
from tests.differential.syntax import apply, constant, items, weighted_sum
from tests.frontend.embedded import interpret
from tests.interpolation.judging import Undecided, confirm, path

# The sorts of the constants, and whether there are functions.
KINDS = {
    "LRA": (["Real"], False),
    "LIA": (["Int"], False),
    "LIRA": (["Int", "Real"], False),
    "UF": (["U"], True),
    "UFLRA": (["Real"], True),
    "UFLIA": (["Int"], True),
    "UFLIRA": (["Int", "Real", "U"], True),
}
MOST_ASSERTIONS = 40
WORK = 200_000  # conflicts, pivots and projections; it only turns a hang into a failure
FUNCTION = re.compile(r"\b(f\d+)")
COUNTERS = re.compile(r":(lemmas-by-\w+|unmixed-lemmas|interpolation-\w+) (\d+)")


class Generator:
    def __init__(self, kind, seed, is_subtle):
        self.random = random = Random(f"{kind} {seed}")
        self.sorts, self.has_functions = KINDS[kind]
        self.parents = self.shape(random.choice([2, 2, 2, 3, 4, 6]))
        self.size = len(self.parents) + 1
        self.width = random.choice([1, 1, 2, 3])  # of clauses
        self.largest = random.choice([1, 2, 3, 7])  # coefficient
        self.oddity = random.choice([0, 0, 0.1, 0.25])  # the share of ite, div and their like
        self.is_subtle = is_subtle
        self.knottiness = random.choice([0.3, 0.7, 0.9]) if is_subtle and kind != "LRA" else 0
        self.shared = set()
        self.declarations = ["(declare-sort U 0)"]
        self.symbols = [[] for _ in range(self.size)]  # by part: name, domain and sort
        for part, parent in enumerate([*self.parents, None]):
            for sort in self.sorts:
                for _ in range(random.randint(0, 2)):
                    self.declare([part], [], sort)
                for _ in range(0 if parent is None else random.randint(1, 2 if self.size == 2 else 1)):
                    self.declare([part, random.choice([parent, parent, self.size - 1])], [], sort)
        everywhere = range(self.size)
        for sort in self.sorts:
            if not all(self.constants(part, sort) for part in everywhere):
                self.declare(everywhere, [], sort)
        for _ in range(2 if self.oddity else 0):
            self.declare(random.sample(everywhere, 2), [], "Bool")
        for users in [everywhere, random.sample(everywhere, 2)][: random.randint(1, 2) * self.has_functions]:
            values = self.sorts * 4 + ["Bool"] * bool(self.oddity)
            self.declare(users, random.choices(values, k=random.choice([1, 1, 2])), random.choice(values))

    def shape(self, size):
        if self.random.random() < 0.5:
            return path(size)
        parents, orphans = {}, []
        for part in range(size):
            kept = self.random.randint(0, len(orphans)) if part < size - 1 else 0
            parents |= dict.fromkeys(orphans[kept:], part)
            orphans[kept:] = [part]
        return [parents[part] for part in range(size - 1)]

    def declare(self, users, domain, sort):
        name = f"{'f' if domain else sort[0].lower()}{len(self.declarations)}"
        self.declarations.append(f"(declare-fun {name} ({' '.join(domain)}) {sort})")
        self.shared.update([name][: len(set(users)) - 1])
        for part in users:
            self.symbols[part].append((name, domain, sort))

    def constants(self, part, sort):
        return [name for name, domain, own in self.symbols[part] if own == sort and not domain]

    def application(self, part, sort, depth):
        functions = [(name, domain) for name, domain, own in self.symbols[part] if own == sort and domain]
        if not functions:
            return None
        name, domain = self.random.choice(functions)
        return apply(name, *[self.argument(part, each, depth - 1) for each in domain])

    def argument(self, part, sort, depth):
        if sort == "Bool":
            return self.atom(part, depth)
        is_sum = sort != "U" and self.random.random() < 0.15
        return self.sum(part, sort, depth) if is_sum else self.leaf(part, sort, depth)

    def leaf(self, part, sort, depth):
        random = self.random
        if depth > 0 and random.random() < self.oddity:
            return self.odd_leaf(part, sort, depth - 1)
        if depth > 0 and random.random() < 0.2 * depth and (call := self.application(part, sort, depth)):
            return call
        if sort == "Real" and "Int" in self.sorts and random.random() < 0.3:
            return apply("to_real", self.leaf(part, "Int", depth))
        return random.choice(self.constants(part, sort))

    def odd_leaf(self, part, sort, depth):
        random = self.random
        if sort == "U" or random.random() < 0.5:
            branches = [self.argument(part, sort, depth) for _ in range(2)]
            if sort != "U" and random.random() < 0.3:
                branches = [constant(random.randint(-2, 2), sort) for _ in range(2)]
            return apply("ite", self.atom(part, depth), *branches)
        operand, divisor = self.sum(part, sort, depth), constant(random.choice([2, 2, 3, -3, 5, 0]), sort)
        if sort == "Real":
            return apply("/", operand, divisor)
        if "Real" in self.sorts and random.random() < 0.4:
            return apply("to_int", self.sum(part, "Real", depth))
        return random.choice(
            [apply("div", operand, divisor), apply("mod", operand, divisor), apply("abs", operand)]
        )

    def sum(self, part, sort, depth):
        random = self.random
        leaves = [self.leaf(part, sort, depth) for _ in range(random.choice([1, 1, 1, 2]))]
        factors = [random.choice([1, 1, random.randint(-self.largest, self.largest) or 2]) for _ in leaves]
        total = weighted_sum(factors, leaves, sort)
        return apply("+", total, constant(random.randint(-3, 3), sort)) if random.random() < 0.4 else total

    def atom(self, part, depth):
        random = self.random
        sort = random.choice(self.sorts)
        if random.random() < self.oddity and self.constants(part, "Bool"):
            return random.choice(self.constants(part, "Bool"))
        if depth > 0 and random.random() < 0.4 and (call := self.application(part, "Bool", depth)):
            return call
        if sort == "U":
            return apply("=", self.leaf(part, sort, depth), self.leaf(part, sort, depth))
        relation = random.choice(["<=", "<=", "<", "=", "="])
        return apply(relation, self.sum(part, sort, depth), self.sum(part, sort, depth))

    def assertion(self, part):
        random = self.random
        sort, style = random.choice(self.sorts), random.random()
        if style < 0.3 and (call := self.application(part, sort, 1)):
            value = self.leaf(part, sort, 0) if sort == "U" else constant(part + random.randint(0, 1), sort)
            return apply("=", call, value)
        if style > 0.75 and sort != "U":
            low, factor = self.sum(part, sort, 0), random.choice([1, self.largest])
            between = weighted_sum([factor], [self.leaf(part, sort, 0)], sort)
            return apply("<=", low, between, apply("+", low, constant(random.randint(0, 2), sort)))
        atoms = [self.atom(part, 2) for _ in range(random.randint(1, self.width))]
        literals = [apply("not", atom) if random.random() < 0.3 else atom for atom in atoms]
        return (
            apply(random.choice(["or", "or", "or", "xor", "=>"]), *literals)
            if len(atoms) > 1
            else literals[0]
        )

    def knot(self, part):
        """A new constant that the others leave little room, and a function's value there."""
        random = self.random
        sort = random.choice(self.sorts)
        functions = [each for each in self.symbols[part] if sort in each[1] and each[2] != "Bool"]
        anchors = [
            name for name in self.constants(part, sort) if name in self.shared or random.random() < 0.2
        ]
        if not anchors:
            return self.assertion(part)
        self.declare([part], [], sort)
        own = self.symbols[part][-1][0]
        facts = [apply("=", own, random.choice(anchors))]
        if sort != "U":
            if sort == "Real" and "Int" in self.sorts and random.random() < 0.5:
                anchors.append(apply("to_real", self.leaf(part, "Int", 0)))
            anchors = random.sample(anchors, min(len(anchors), random.choice([1, 1, 2])))
            factors = [random.randint(1, self.largest) for _ in range(len(anchors) + 1)]
            if functions and random.random() < 0.7:
                factors = [1] * len(factors)
            low = random.randint(-1, 1)
            ends = [constant(end, sort) for end in (low, low + random.choice([0, 0, 1, 2]))]
            slab = weighted_sum([-factors[0], *factors[1:]], [own, *anchors], sort)
            facts = [apply("<=", ends[0], slab, ends[1])]
        if functions:
            name, domain, result = random.choice(functions)
            call = apply(name, *[own if each == sort else self.argument(part, each, 0) for each in domain])
            value = self.leaf(part, result, 0) if result == "U" else constant(part, result)
            facts.append(apply("distinct" if random.random() < 0.2 else "=", call, value))
        return apply("and", *facts, "true")

    def refuted_parts(self):
        """None if it still has a model in the end."""
        parts = [[] for _ in range(self.size)]
        whole = Conjunction(self.declarations)
        for part in self.random.choices(range(self.size), k=MOST_ASSERTIONS):
            formula = self.knot(part) if self.random.random() < self.knottiness else self.assertion(part)
            parts[part].append(formula)
            if whole.admits([formula]):
                continue
            if Conjunction(self.declarations).admits(parts[part]) and not self.is_too_easy(parts):
                return parts
            parts[part].pop()
        return None

    def is_too_easy(self, parts):
        """Whether it is refuted without what is to make it hard: shared functions, or else integers."""
        if self.is_subtle and self.has_functions:
            functions = [each for each in self.declarations if FUNCTION.search(each)]
            copies = [FUNCTION.sub(rf"\1_{part}", each) for part in range(self.size) for each in functions]
            apart = [FUNCTION.sub(rf"\1_{at}", each) for at, part in enumerate(parts) for each in part]
            return not Conjunction(self.declarations + copies).admits(apart)
        if self.is_subtle and "Int" in self.sorts and not self.oddity:
            reals = [each.replace("Int", "Real") for each in self.declarations]
            return not Conjunction(reals).admits([each for part in parts for each in part])
        return False


class Conjunction:
    """Takes on formulas for as long as it has a model. Its list of declarations may grow."""

    def __init__(self, declarations):
        self.declarations, self.declared = declarations, 0
        self.unread = []
        self.reader = Reader(self.unread.pop)
        self.solver = Solver(self.reader.terms, Settings(), Budget())

    def admits(self, formulas):
        commands = [*self.declarations[self.declared :], apply("assert", apply("and", *formulas))]
        self.declared = len(self.declarations)
        self.unread.append("".join(commands).encode())
        *_, (_, term, _) = [self.reader.read() for _ in commands]
        if has_model := self.solver.check([term]) == "sat":
            self.solver.add(term)
        return has_model


def tree_text(parents, part):
    children = [tree_text(parents, child) for child, parent in enumerate(parents) if parent == part]
    return " ".join([*children[:1], *[f"({text})" for text in children[1:]], f"P{part}"])


def script_for(generator, parts, by_groups):
    """With groups, there is one request for each prefix, in any order."""
    parents = generator.parents
    if by_groups:
        asserted = [
            f"(assert (! {each} :interpolation-group g{at}))"
            for at, part in enumerate(parts)
            for each in part
        ]
        asserted += [f"(assert (! true :interpolation-group g{at}))" for at in range(len(parts))]
        order = generator.random.sample(range(len(parents)), len(parents))
        requests = [f"(get-interpolant ({' '.join(f'g{at}' for at in range(last + 1))}))" for last in order]
    else:
        asserted = [f"(assert (! (and true {' '.join(part)}) :named P{at}))" for at, part in enumerate(parts)]
        order, requests = None, [f"(get-interpolants {tree_text(parents, len(parents))})"]
    commands = [*generator.declarations, *asserted, "(check-sat)", *requests, "(get-info :all-statistics)"]
    return "\n".join(commands), order


def judge(kind, seed, options):
    """Returns what it has met, by name."""
    attempt = 0
    while (
        parts := (generator := Generator(kind, f"{seed}.{attempt}", seed % 4 > 0)).refuted_parts()
    ) is None:
        attempt += 1
    by_groups = generator.parents == path(generator.size) and seed % 3 == 0
    script, order = script_for(generator, parts, by_groups)
    output, code = interpret(script.encode(), {"reproducible-resource-limit": WORK, **options})
    try:
        verdict, *replies = output.splitlines()
        assert (verdict, code) == ("unsat", 0)
        interpolants = [replies[order.index(at)] for at in sorted(order)] if by_groups else items(replies[0])
        confirm(generator.declarations, parts, generator.parents, interpolants)
    except Undecided:
        return Counter([f"Z3 gives up on {seed}"])
    except AssertionError as error:
        raise AssertionError(f"{kind} {seed}: {error}\n{script}\n{output[:2000]}") from None
    shape = (
        "binary"
        if generator.size == 2
        else "sequence"
        if generator.parents == path(generator.size)
        else "tree"
    )
    features = [name for name, _ in COUNTERS.findall(output)] + ["groups"] * by_groups
    return Counter(["confirmed", shape, *features])


def campaign(kind, seeds, options):
    return sum((judge(kind, seed, options) for seed in seeds), Counter())


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:3])
    for name in sys.argv[3:] or KINDS:
        print(name, dict(campaign(name, range(first, first + count), {})), flush=True)
