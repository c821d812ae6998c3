"""--check-model and --certify against solvers that lie."""

import pytest

from farkas.solver.solver import Solver
from tests.frontend.embedded import interpret

FALSE_TERM = 1


class ForgetfulSolver:
    """Keeps only the first assertion, and no assumption."""

    def __init__(self, *arguments):
        self.solver = Solver(*arguments)
        self.model = self.solver.model
        self.is_first = True

    def add(self, term, tracked):
        if self.is_first:
            self.solver.add(term, tracked)
        self.is_first = False

    def check(self, assumptions):
        return self.solver.check([])


@pytest.mark.parametrize(
    ("rest", "place"),
    [
        ("(assert (< x 0))\n(check-sat)", "assertion 2"),
        ("\n(check-sat-assuming (true (< x 0)))", "assumption 2"),
    ],
)
def test_a_wrong_model_is_never_called_sat(rest, place):
    script = f"(declare-const x Int)(assert (> x 0)){rest}".encode()
    assert interpret(script, {}, ForgetfulSolver) == ("sat\n", 0)
    expected = f'(error "line 2 column 1: a bug in farkas: the model violates {place}")\nunknown\n'
    assert interpret(script, {"check-model": True}, ForgetfulSolver) == (expected, 1)
    assert interpret(script, {"certify": True}, ForgetfulSolver) == (expected, 1)


class GloomySolver:
    """Asserts false on top of what it is given."""

    def __init__(self, *arguments):
        solver = Solver(*arguments)
        solver.add(FALSE_TERM)
        self.add, self.check, self.proof = solver.add, solver.check, solver.proof


def test_a_wrong_refutation_is_never_called_unsat():
    script = b"(declare-const x Int)(assert (> x 0))(check-sat)"
    assert interpret(script, {}, GloomySolver) == ("unsat\n", 0)
    replies, exit_code = interpret(script, {"certify": True}, GloomySolver)
    error, answer = replies.splitlines()
    assert "the proof is invalid: assume a1" in error
    assert (answer, exit_code) == ("unknown", 1)
