"""What the main process and the workers tell each other. It is plain data, and speaks only of terms."""

from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from farkas.solver.proof.shipping import ProofParcel
    from farkas.solver.terms.packing import TermParcel

Atom = tuple["TermParcel", int]  # a formula, as a parcel and its place there; equal formulas give equal atoms
Clauses = tuple["TermParcel", bytes]  # literals over the parcel's places, each clause after its size


class Choice(NamedTuple):
    """One literal of a cube."""

    atom: Atom
    holds: bool

    def opposite(self) -> "Choice":
        return Choice(self.atom, not self.holds)


class Problem(NamedTuple):
    """One check."""

    store: tuple[Any, ...]
    settings: dict[str, bool | int | str]
    facts: list[int]
    tracked: list[int]
    assumptions: list[int]


class Refutation(NamedTuple):
    """Why the problem has no model in which all of the `choices` hold."""

    choices: frozenset[Choice]
    core: frozenset[int]  # the tracked terms and assumptions that take part
    proof: "ProofParcel | None" = None  # a worker's, if one is wanted
    halves: "tuple[Refutation, ...]" = ()  # or else the two that it is the resolvent of


class Order(NamedTuple):
    """One turn: search this cube for so many ticks."""

    cube: tuple[Choice, ...]
    work: int
    clauses: list[Clauses]  # from the other workers
    quota: int  # how many literals to share in return
    proposes: bool = False  # the turn is for a proposer of models


class Report(NamedTuple):
    """The end of a turn. It has a model, or a refutation, or neither and most often a split."""

    ticks: int
    seconds: float  # of processor time
    search_seconds: float  # the part of it that the ticks account for
    spent: int  # as the resource limit counts
    counters: dict[str, int]
    clauses: Clauses | None
    model: object = None
    refutation: Refutation | None = None
    split: Choice | None = None  # the side that the worker's search is on
    may_propose: bool = False  # the problem suits a proposer, and the worker's has not given up
