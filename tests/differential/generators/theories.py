"""Random scripts and dialogues with functions, declared sorts, arrays and datatypes."""

from typing import NamedTuple

from tests.differential.generators.corners import Corners
from tests.differential.generators.dialogues import OPTIONS
from tests.differential.generators.signatures import BOOL, INT, REAL, Scope, Signature
from tests.differential.generators.theory_terms import Terms
from tests.differential.syntax import apply


class Mix(NamedTuple):
    """The least and the most of each kind of declaration."""

    numbers: tuple = ()
    sorts: tuple = (0, 0)
    datatypes: tuple = (0, 0)
    arrays: tuple = (0, 0)
    functions: tuple = (0, 0)
    formulas: int = 8  # At most, beside the corners. It sets the share of scripts that are satisfiable.


MIXES = {
    "QF_UF": Mix(sorts=(1, 2), functions=(1, 3), formulas=11),
    "QF_UFLIA": Mix((INT,), sorts=(0, 1), functions=(1, 3)),
    "QF_UFLRA": Mix((REAL,), sorts=(0, 1), functions=(1, 3)),
    "QF_UFIDL": Mix((INT,), sorts=(0, 1), functions=(1, 3), formulas=7),
    "QF_AX": Mix(sorts=(1, 2), arrays=(1, 3), formulas=11),
    "QF_AUFLIA": Mix((INT,), sorts=(0, 1), arrays=(1, 3), functions=(0, 2), formulas=10),
    "QF_DT": Mix(datatypes=(1, 3), formulas=5),
    "theories": Mix((INT, REAL), (0, 1), (0, 2), (0, 3), (1, 3)),
}


def random_theory_script(kind, rng):
    author = Author(rng, kind)
    commands = [apply("set-logic", "ALL" if kind == "theories" else kind), *author.declare_all()]
    is_symmetric = author.can_be_symmetric() and rng.random() < (0.35 if kind == "QF_UF" else 0.15)
    formulas = author.symmetric()[0] if is_symmetric else author.corners.any() * (rng.random() < 0.7)
    most = MIXES[kind].formulas
    formulas += [author.formula() for _ in range(rng.randint(0, most // 2) if formulas else most)]
    rng.shuffle(formulas)
    return [*commands, *author.assertions(formulas), "(check-sat)"]


def random_theory_dialogue(rng):
    return list(DialogueAuthor(rng).write())


class Author:
    def __init__(self, rng, kind, named_share=0):
        self._rng = rng
        self._mix = MIXES[kind]
        self._named_share = named_share
        self._signature = Signature(rng)
        self._terms = Terms(rng, self._signature, differences_only=kind == "QF_UFIDL")
        self._chance = self._terms.chance
        self.corners = Corners(rng, self._signature, self._terms)

    def declare_all(self):
        yield from self._declare_basics()
        mix, signature = self._mix, self._signature
        for _ in range(self._rng.randint(*mix.sorts)):
            yield from signature.add_declared_sort()
        steps = [signature.add_datatype] * self._rng.randint(*mix.datatypes)
        steps += [signature.add_array] * self._rng.randint(*mix.arrays)
        self._rng.shuffle(steps)
        for step in steps + [signature.add_function] * self._rng.randint(*mix.functions):
            yield from step()

    def formula(self):
        return self._terms.formula(self._rng.choice([0, 0, 0, 1, 1, 2]))

    def can_be_symmetric(self):
        return self._mix.functions[1] and any(sort.is_declared for sort in self._signature.sorts)

    def symmetric(self):
        return self.corners.symmetric(self._rng.choice([s for s in self._signature.sorts if s.is_declared]))

    def assertions(self, formulas):
        yield from self.corners.declarations
        self.corners.declarations.clear()
        for formula in formulas:
            is_named = self._chance(self._named_share)
            yield apply(
                "assert", apply("!", formula, ":named", self._signature.fresh("c")) if is_named else formula
            )

    def _declare_basics(self):
        # Without numbers, the sorts that are built on Bool are finite.
        numbers = self._mix.numbers
        for sort in [BOOL, *(sort for sort in numbers if len(numbers) == 1 or self._chance(0.45))]:
            yield from self._signature.add(sort)


class DialogueAuthor(Author):
    def __init__(self, rng):
        kind = rng.choice(["theories", "theories", "theories", *MIXES])
        super().__init__(rng, kind, named_share=rng.choice([0, 0, 0.3, 0.9]))

    def write(self):
        options = [option for option in OPTIONS if self._named_share or option != ":produce-unsat-cores"]
        yield from (apply("set-option", option, "true") for option in options)
        yield "(set-logic ALL)"
        yield from self._begin()
        weights = {
            self._assert: 26,
            self._corner: 8,
            self._symmetry: 2,
            self._check: 14,
            self._push: 8,
            self._pop: 14,
            self._declare: 10,
            self._reset_assertions: 1.5,
        }
        for action in self._rng.choices(
            list(weights), list(weights.values()), k=self._rng.choice([12, 20, 35])
        ):
            yield from action()
        yield from self._check()

    def _begin(self):
        if self._chance(0.65):
            yield from self.declare_all()
        else:  # The solver has searched before it hears of any theory but arithmetic.
            yield from self._declare_basics()
            yield from self._assert()
            yield from self._check()
            yield from self._push()
            yield from self.declare_all()

    def _declare(self):
        mix, signature = self._mix, self._signature
        steps = [signature.add_declared_sort] * mix.sorts[1] + [signature.add_datatype] * mix.datatypes[1]
        steps += [signature.add_array] * mix.arrays[1] + [signature.add_function] * mix.functions[1]
        yield from self._rng.choice(steps)()
        yield from self._assert()

    def _assert(self):
        yield from self.assertions([self.formula()])

    def _corner(self):
        yield from self._push()
        formulas = self.corners.any()
        self._rng.shuffle(formulas)
        yield from self.assertions(formulas[1:])
        if self._chance(0.4):
            yield from self._check()
        yield from self.assertions(formulas[:1])
        yield from self._check()
        yield from self._pop()

    def _symmetry(self):
        """What a solver adds to break a symmetry must not outlive the check."""
        if not self.can_be_symmetric():
            yield from self._signature.add_declared_sort()
        if self._chance(0.5):
            yield from self._push()
        formulas, breakers = self.symmetric()
        yield from self.assertions(formulas)
        yield "(check-sat)"
        yield from self._check(breakers[:1])
        for breaker in breakers[1:3]:
            yield from self.assertions([breaker])
            yield from self._check([])

    def _check(self, assumptions=None):
        if assumptions is None:
            assumptions = [self._assumption() for _ in range(self._rng.choice([0, 0, 0, 1, 2, 4]))]
        yield apply("check-sat-assuming", apply(*assumptions)) if assumptions else "(check-sat)"
        terms = [self._terms.small(self._rng.choice(self._signature.sorts)) for _ in range(3)]
        queries = ["(get-model)", apply("get-value", apply(*terms))]
        queries += ["(get-unsat-core)"] * bool(self._named_share)
        queries += ["(get-unsat-assumptions)"] * bool(assumptions)
        yield from (query for query in self._rng.sample(queries, len(queries)) if self._chance(0.35))

    def _assumption(self):
        return self._terms.signed(self._terms.variable(BOOL)) if self._chance(0.4) else self._terms.formula(0)

    def _push(self):
        levels = self._rng.choice([1, 1, 1, 2])
        self._signature.scopes += [Scope() for _ in range(levels)]
        yield apply("push", str(levels))

    def _pop(self):
        scopes = self._signature.scopes
        if levels := min(self._rng.choice([1, 1, 1, 2, 3]), len(scopes) - 1):
            del scopes[-levels:]
            yield apply("pop", str(levels))
        else:
            yield from self._push()

    def _reset_assertions(self):
        yield "(reset-assertions)"
        self._signature.scopes = [Scope()]
        yield from self._begin()
