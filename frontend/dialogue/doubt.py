"""Which verdicts can still be trusted after commands have failed. Loaded when one does.

With an assertion missing, `unsat` is still true of the script as written, but `sat` may not be. With a `pop`
missing, or a setting that gives the script its meaning, neither is.
"""

from farkas.parser.damage import Damage

FOR_GOOD = -1  # a depth that no pop reaches


class Doubt:
    """Lasts until `reset` at most."""

    def __init__(self) -> None:
        self.partial_depth: int | None = None  # of the outermost scope that lacks an assertion
        self.has_lost_scopes = False
        self.has_lost_meaning = False

    def covers(self, answer: str) -> bool:
        lacks_assertion = self.partial_depth is not None
        return self.has_lost_scopes or self.has_lost_meaning or (answer == "sat" and lacks_assertion)

    def add(self, damage: Damage, depth: int, has_lasting_declarations: bool) -> None:
        if damage.drops_recursion and has_lasting_declarations:
            self.partial_depth = FOR_GOOD
        elif damage.drops_assertion and self.partial_depth is None:
            self.partial_depth = depth
        self.has_lost_scopes |= damage.hides_scopes
        self.has_lost_meaning |= damage.hides_anything

    def follow_pop(self, depth: int) -> None:
        if self.partial_depth is not None and depth < self.partial_depth:
            self.partial_depth = None

    def follow_reset_assertions(self, keeps_scopes: bool = False) -> None:
        self.follow_pop(FOR_GOOD)
        self.has_lost_scopes &= keeps_scopes
