import sys

import pytest

from tests.benchmarks.samples import table_rows
from tests.benchmarks.witness import PATIENCE

SCRIPT = """(set-logic QF_LIA) (declare-const |x (| Int) ; a comment (
(assert (> |x (| 0)) (echo "unsat") (set-info :status sat) (check-sat)
(push 1) (declare-const y Int) (assert (< |x (| y 1)) (set-info :status unsat) (check-sat) (pop 1)
(push 1) (declare-const y Bool) (assert (=> y (> |x (| 7))) (set-info :status sat) (check-sat-assuming (y))
(exit) (check-sat)"""


@pytest.mark.parametrize("manner", [["--incremental"], []])
def test_the_known_solvers_answer_every_check_with_valid_models(bench, manner):
    bench.benchmark(text=SCRIPT if manner else SCRIPT.replace('(echo "unsat")', ""))
    run = bench.run("--solvers=farkas,z3,yices", "--validate-models", "--timeout=60", *manner)
    assert [(row["answer"], row["model"]) for row in bench.rows()] == [("sat unsat sat", "valid")] * 3
    assert run.returncode == 0


def test_a_dialogue_survives_reset(bench):
    bench.benchmark(
        text="(set-logic QF_LIA) (assert false) (check-sat) (reset) (set-logic QF_LRA) (check-sat)"
    )
    bench.run("--solvers=farkas,z3", "--incremental", "--timeout=60")
    assert [(row["answer"], row["ending"]) for row in bench.rows()] == [("unsat sat", "finished")] * 2


def test_a_solver_sees_one_command_at_a_time_and_no_status(bench):
    bench.benchmark(text="(set-info :status sat)\n(assert p)\n(get-model)\n(check-sat)\n(exit)")
    (bench.root / "eager.py").write_text(
        f"""import os, select
while command := os.read(0, 1000):
    print(command, select.select([0], [], [], 0.02)[0], file=open("{bench.root}/heard", "a"))
    model = b'; so\\n(\\n(a ")\\n" |)|)\\n)\\n'
    os.write(1, b"sat\\n" if b"check" in command else model if b"model" in command else b"success\\n")"""
    )
    bench.run(bench.solver("eager", f"exec {sys.executable} -S {bench.root}/eager.py"), "--incremental")
    commands = ["(set-option :print-success true)", "(assert p)", "(get-model)", "(check-sat)"]
    assert (bench.root / "heard").read_text().splitlines() == [rf"b'{each}\n' []" for each in commands]
    assert (bench.rows()[0]["answer"], bench.rows()[0]["input"]) == ("sat", "dialogue")


def test_answers_before_a_limit_or_a_crash_are_kept(bench):
    bench.benchmark(text="(check-sat) (check-sat) (check-sat)")
    start = "read line; echo success; read line; echo sat; read line"
    solvers = bench.solver("stuck", f"{start}; sleep {PATIENCE}"), bench.solver("broken", f"{start}; exit 3")
    run = bench.run(*solvers, "--incremental", "--timeout=1")
    assert [(row["answer"], row["ending"]) for row in bench.rows()] == [("sat", "timeout"), ("sat", "crash")]
    assert ["stuck", "3", "1"] in table_rows(run.stdout)
