from pathlib import Path

import smtlib_benchmarks
from smtlib_benchmarks.inputs.library import find_benchmarks

EXAMPLES = Path(smtlib_benchmarks.__file__).with_name("examples")


def test_every_logic_has_an_example_that_farkas_and_its_peers_solve(bench):
    logics = [benchmark.logic for benchmark in find_benchmarks(EXAMPLES)]
    assert logics == ["QF_IDL", "QF_LIA", "QF_LIRA", "QF_LRA", "QF_RDL"]
    bench.folder = EXAMPLES
    run = bench.run("--solvers=farkas,z3,yices", "--check-models", "--validate-models", "--timeout=60")
    assert run.returncode == 0, run.stdout + run.stderr
    assert [row["answer"] == row["expected"] != "unknown" for row in bench.rows()] == [True] * 15
    assert {row["model"] for row in bench.rows() if row["answer"] == "sat"} == {"valid"}
