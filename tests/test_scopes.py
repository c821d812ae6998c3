from tests.frontend.running import replies
from tests.solving import declare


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
