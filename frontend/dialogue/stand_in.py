"""The dialogue under --as z3: where Z3 departs from the standard, and its clients rely on that."""

import cython
from cython.cimports.farkas.frontend.dialogue.interpreter import Interpreter
from cython.cimports.farkas.frontend.dialogue.outcome import Outcome

from farkas.frontend import VERSION
from farkas.parser.spelling import quoted_string, unquoted

Z3_VERSION = "4.8.12"  # Why3 accepts only versions that it knows
Z3_REASONS = {
    "incomplete": "(incomplete quantifiers)",
    "interrupted": "canceled",
    "resourceout": "max. resource limit exceeded",
}


@cython.final
@cython.cclass
class StandIn(Interpreter):
    @staticmethod
    def version_line() -> str:
        return f"Z3 version {Z3_VERSION} - 64 bit - farkas {VERSION} standing in"

    def start(self) -> None:
        self.limits.says_timeout = True
        self.chosen.setdefault("assumptions-in-cores", True)
        Interpreter.start(self)

    def reset(self) -> None:
        """The options stay."""
        self.start_script()

    def reset_assertions(self) -> None:
        """The scopes stay open, and keep their declarations."""
        self.outcome = None
        self.stack.clear(self.fresh_solver())
        if self.doubt is not None:
            self.doubt.follow_reset_assertions(keeps_scopes=True)

    def has_lasting_declarations(self) -> bool:
        return True

    def echo(self, string: str) -> str:
        return string if self.values["smtlib2-compliant"] else unquoted(string)

    def get_info(self, keyword: str) -> str:
        if keyword == ":version":
            return f"({keyword} {quoted_string(Z3_VERSION)})"
        if keyword == ":rlimit":
            return f"({keyword} {self.limits.budget.spent})"
        if keyword == ":reason-unknown" and self.outcome is not None:
            reason = self.outcome.reason
            is_our_doubt = reason == "incomplete" and self.doubt is not None
            return f"({keyword} {quoted_string(reason if is_our_doubt else Z3_REASONS.get(reason, reason))})"
        return Interpreter.get_info(self, keyword)

    def statistics(self) -> dict[str, int | float]:
        return {**Interpreter.statistics(self), "rlimit-count": self.limits.budget.spent}

    def check(self, assumptions: list[int], cores_list_assumptions: bool) -> str:
        answer = Interpreter.check(self, assumptions, cores_list_assumptions)
        if not self.limits.overtime_ticks.load():
            return answer
        self.limits.begin_last_answer()
        self.has_exited = True
        return "timeout"

    def solve(self, outcome: Outcome) -> None:
        outcome.has_z3_elements = True
        Interpreter.solve(self, outcome)

    @cython.cfunc
    def outcome_for(self, command: str, answer: str, option: str) -> Outcome:
        """After unknown, the candidate serves for a model."""
        if answer == "sat" and self.outcome is not None and self.outcome.has_model:
            answer = self.outcome.answer
        return Interpreter.outcome_for(self, command, answer, option)
