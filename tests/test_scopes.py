import pytest

from tests.frontend.running import replies, without_sanitizer
from tests.solving import declare


@without_sanitizer
def test_scopes_do_not_grow_the_solver():
    def peak_megabytes(rounds):
        script = declare("Int", "x y") + "(assert (< 0 (+ x (* 2 y)) 100))"
        for index in range(rounds):
            script += (
                f"(push) (declare-const z{index} Int) (assert (or (> (+ z{index} x) {index} y) (< y 0)))"
            )
            script += f"(assert (< (* 3 z{index}) (+ y {index}))) (check-sat) (pop)"
        lines = replies(script + "(get-info :all-statistics)")
        return float(lines[-1].split()[-1].rstrip(")"))

    assert peak_megabytes(30_000) < peak_megabytes(5_000) + 2


@pytest.mark.parametrize("scopes", ["(push)USE(pop)", "(push)(push)USE(pop 2)", "(push)USE(pop)(push)"])
def test_a_formula_keeps_its_meaning_after_a_scope_used_its_negation(scopes):
    apart = "(and (distinct x y) (distinct x z))"
    script = declare("Real", "x y z") + f"(check-sat-assuming ({apart}))"
    script += scopes.replace("USE", f"(assert (xor (< x 0) {apart}))(check-sat)")
    script += f"(assert (xor (< y 9) {apart}))(check-sat-assuming ((< x y z 5)))"
    assert replies(script) == ["sat", "sat", "unsat"]
