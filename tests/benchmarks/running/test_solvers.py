import sys

import pytest

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.running.solvers import choose_solvers


def test_a_peer_is_sought_beside_python_then_on_the_path(bench, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(bench.root / "python"))
    monkeypatch.setenv("PATH", str(bench.folder))
    with pytest.raises(UsageError, match=r"cannot find z3 .* `pip install z3-solver` provides it"):
        choose_solvers(["z3"], [], check_models=False)
    for place in ("library/z3", "z3"):
        bench.solver(place, "")
        [z3] = choose_solvers(["z3"], [], check_models=False)
        assert z3.command == (str(bench.root / place),)


def test_a_definition_is_split_into_words_and_may_replace_a_known_solver(bench):
    bench.solver("farkas", "")
    program = str(bench.root / "farkas")
    solvers = choose_solvers(["z3"], [f"tuned={program} 'a b' c=d", "z3=/bin/sh"], check_models=True)
    assert [(solver.name, solver.command) for solver in solvers] == [
        ("z3", ("/bin/sh",)),
        ("tuned", (program, "a b", "c=d", "--check-model")),
    ]


def test_z3_is_not_faulted_for_the_option_of_another_solver(bench):
    bench.benchmark(text="(set-option :incremental false) (check-sat)")
    bench.benchmark("QF_LRA/family/b.smt2", text="(set-option :incremental false) (assert x) (check-sat)")
    bench.run("--solvers", "z3")
    assert [row["ending"] for row in bench.rows()] == ["finished", "error"]
