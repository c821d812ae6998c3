"""The solver's own switches. The front end splices SETTINGS into its option table."""

# Name, default, help. The type of the default is the type of the setting; numbers are not negative.
# A tuple lists the choices, the default first.
SETTINGS: tuple[tuple[str, bool | int | tuple[str, ...], str], ...] = (
    ("random-seed", 0, "seed of the heuristics' random choices"),
    ("produce-proofs", False, "allow get-proof"),
    ("engine", ("auto", "cdcl", "gdpll", "cells", "bdd"), "the search: CDCL(T), or a method of methods.md"),
    ("arithmetic", ("auto", "simplex", "difference", "fourier-motzkin", "omega"), "the theory solver"),
    (
        "decision",
        ("vsids", "vmtf", "cmtf", "berkmin", "jeroslow-wang", "dlis"),
        "which variable to decide next",
    ),
    (
        "scoring",
        ("conflict", "resolution"),
        "what raises a variable's score: being in a conflict, or its part in the resolution",
    ),
    (
        "reason-depth",
        3,
        "VSIDS with the simplex over the reals: also bump the reasons of a learned clause, this far back",
    ),
    (
        "polarity",
        ("theory", "saved", "false"),
        "how to decide a variable: an atom as the theory's solution has it, or all as last time, or false",
    ),
    (
        "polarity-pivots",
        0,
        "with --polarity=theory, first improve the simplex point by up to this many pivots",
    ),
    ("hyper-binary", False, "add hyper-binary resolvents and merge equivalent literals before the search"),
    ("vivify", True, "in a long search, shorten clauses by assuming that they fail"),
    ("eliminate-booleans", True, "in a long search, resolve away Boolean variables that are not atoms"),
    ("inprocessing-first", False, "do both before each search too, wherever they can run"),
    ("eliminate-variables", True, "substitute variables that top-level equalities define"),
    ("lift-ite", True, "turn comparisons of ite nests with constant leaves into Boolean structure"),
    ("case-tables", True, "turn facts that define a variable by cases into one equation"),
    ("ite-offsets", True, "take what the branches of an integer ite share out of it"),
    ("bound-analysis", True, "simplify with the bounds that top-level constraints imply"),
    ("unconstrained", True, "remove variables that can satisfy their constraints on their own"),
    ("pseudo-boolean", True, "encode constraints over 0/1 variables and small domains as clauses"),
    ("clauses-first", False, "give those clauses the first turn, ahead of the simplex"),
    ("clause-sums", True, "give the simplex the clauses over what the sums count"),
    ("lazy-distinct", True, "expand only the pairs of a long distinct that collide"),
    ("finite-domains", True, "give bounded integers turns with propagation in the place of the simplex"),
    ("propagation-first", False, "give that propagation the first turn wherever all integers are bounded"),
    ("local-search", True, "give counting problems turns with a local search"),
    ("grid-search", True, "give short sums without constants turns with a SAT encoding of small values"),
    ("jump-search", True, "give dense clauses of differences turns with a local search over values"),
    ("tabu-search", True, "give job shops turns with a local search over the order on each machine"),
    ("proposers-first", False, "give those three the first turn wherever they can run"),
    ("common-equalities", True, "add the equalities that all sides of a disjunction imply"),
    ("symmetry-breaking", True, "order the constants that a lone batch of assertions treats alike"),
    (
        "ackermann-lemmas",
        True,
        "functions: give frequent steps of congruence and transitivity their own lemma",
    ),
    ("spread-model", True, "functions: move numbers apart before proposing that they are equal"),
    ("loose-instances", True, "quantifiers: go beyond the patterns when matching runs dry"),
    ("difference-logic", True, "use the graph solver when all atoms are differences"),
    ("theory-propagation", True, "derive atoms from short rows of the tableau, or paths of the graph"),
    ("gcd-test", True, "integers: refute rows by divisibility"),
    ("patching", True, "integers: repair fractional values by moving one other variable"),
    ("cube-test", True, "integers: round the centre of a unit cube that fits the constraints"),
    ("gomory-cuts", True, "integers: add Gomory mixed-integer cuts"),
    ("tighten-bounds", True, "integers: round the bounds that rows imply"),
    ("diophantine", True, "integers: solve the equalities, and tighten bounds with the solution"),
    ("proof-branching", True, "integers: branch on why the tight bounds hold no integer point"),
    ("lattice", True, "integers: round and branch in a reduced lattice basis; needed for termination"),
    ("retries", True, "integers: give long branching short turns that start afresh with other seeds"),
    ("small-boxes", False, "integers: before a variable runs far off, try to keep it in a growing box"),
)
PROPOSERS = ("grid-search", "jump-search", "tabu-search")
FORCED_ENGINES = ("gdpll", "cells", "bdd")
# A change to one of these has the solver start over from the assertions.
STRUCTURAL = (
    "engine",
    "arithmetic",
    "decision",
    "scoring",
    "reason-depth",
    "polarity",
    "polarity-pivots",
    "hyper-binary",
    "produce-proofs",
)
# What cannot log a proof, and so is refused beside one.
UNLOGGED_SWITCHES = ("hyper-binary",)
UNLOGGED_CHOICES = ("cells", "bdd", "fourier-motzkin", "omega")


class OutOfReach(Exception):
    """The options ask for a method that cannot decide this formula, or for two that exclude each other."""


class PassSettings:
    pass


class EngineSettings:
    pass


class ArithmeticSettings:
    pass


class IntegerSettings:
    pass


class EqualitySettings:
    pass


class QuantifierSettings:
    pass


class Settings:
    """A method keeps its record, and so follows a change that comes between checks."""

    def __init__(self) -> None:
        self.of_passes = PassSettings()
        self.of_engine = EngineSettings()
        self.of_arithmetic = ArithmeticSettings()
        self.of_integers = IntegerSettings()
        self.of_equality = EqualitySettings()
        self.of_quantifiers = QuantifierSettings()
        for name, default, _ in SETTINGS:
            self.set(name, default[0] if isinstance(default, tuple) else default)

    def records(self) -> tuple[object, ...]:
        return (
            self,
            self.of_passes,
            self.of_engine,
            self.of_arithmetic,
            self.of_integers,
            self.of_equality,
            self.of_quantifiers,
        )

    def set(self, name: str, value: object) -> None:
        attribute = name.replace("-", "_")
        for record in self.records():
            if hasattr(record, attribute):
                self.revision += name in STRUCTURAL and value != getattr(record, attribute)
                setattr(record, attribute, value)

    def values(self) -> dict[str, bool | int | str]:
        attributes = {name: name.replace("-", "_") for name, _, _ in SETTINGS}
        return {
            name: getattr(record, attribute)
            for name, attribute in attributes.items()
            for record in self.records()
            if hasattr(record, attribute)
        }

    def without(self, *switches: str) -> object:
        """A copy in which these are off."""
        copy = Settings()
        for name, value in self.values().items():
            copy.set(name, name not in switches and value)
        return copy
