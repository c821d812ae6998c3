"""A proof for an `unsat` whose own record gives none, from another search."""

from farkas.solver.proof.errors import ProofFailure
from farkas.solver.settings import OutOfReach

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Some steps of these are beyond the prover.
UNJUSTIFIED = ("finite-domains", "pseudo-boolean", "clauses-first", "lazy-distinct")


def prove_afresh(spawn: "Callable[[Any], Any]", settings: "Any", formulas: list[int], is_new: bool) -> object:
    """None if the budget ran out. Unless `is_new`, a search with the same settings would only fail again."""
    cause = ""
    for is_plain in (False, True) if is_new else (True,):
        solver = spawn(settings.without(*UNJUSTIFIED) if is_plain else settings)
        solver.counters.count("proof-searches", 1)
        try:
            return solver.refute(formulas, is_plain)
        except ProofFailure as failure:
            cause = str(failure)
    raise OutOfReach(f"there is no proof of this yet: {cause}")
