import pytest

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.reporting.comparison import compare
from tests.benchmarks.samples import result, saved, table_rows


def timed(**seconds):
    return [
        result(file=file, wall_seconds=time or 10, ending="finished" if time else "timeout")
        for file, time in seconds.items()
    ]


def test_changes_are_counted_and_listed_on_common_files():
    old = timed(a=1, b=None, c=1, d=4, noise=0.01, dropped=1)
    new = timed(a=None, b=2, c=4, d=2, noise=0.04, added=1)
    _, (faults, summary, changes) = compare(old, new)
    assert faults.rows == []
    assert summary.rows == [["one", "5", "4 / 26.01", "4 / 28.04", "1", "1", "1", "1", "2.00"]]
    assert changes.rows == [
        ["lost", "one", "a", "1.00 s", "timeout"],
        ["gained", "one", "b", "timeout", "2.00 s"],
        ["slower", "one", "c", "1.00 s", "4.00 s"],
        ["faster", "one", "d", "4.00 s", "2.00 s"],
    ]


def test_a_longer_limit_is_no_gain():
    _, (_, summary, changes) = compare(timed(a=None), [result(file="a", wall_seconds=15, timeout_seconds=60)])
    assert (summary.rows[0][2:4], changes.rows) == (["0 / 20.00", "0 / 20.00"], [])


def test_solvers_are_matched_by_name_unless_each_run_has_one():
    assert compare([result()], [result(solver="two")])[1][1].rows[0][0] == "one to two"
    with pytest.raises(UsageError, match="no solver in common"):
        compare([result()], [result(solver="two"), result(solver="three")])
    with pytest.raises(UsageError, match="no file in common"):
        compare([result()], [result(file="other")])


def test_a_changed_answer_comes_first_and_sets_the_exit_code(bench):
    old = saved(bench.root / "old.csv", [result(expected=("unknown",))])
    new = saved(bench.root / "new.csv", [result(expected=("unknown",), answer=("unsat",))])
    assert bench.call("--compare", old, old).returncode == 0
    run = bench.call("--compare", old, new)
    assert run.returncode == 1
    reason = "answered unsat, but one (old) answered sat"
    assert table_rows(run.stdout)[2] == ["disagreement", "one (new)", "a.smt2", reason]
