import subprocess
import sys

import pytest

from tests.benchmarks.conftest import REPOSITORY
from tests.benchmarks.samples import result, saved, table_rows


def test_a_clean_run_is_shown_saved_and_reported_again(bench):
    bench.benchmark("QF_LRA/first/a.smt2")
    bench.benchmark("QF_LIA/second/b c.smt2")
    run = bench.run(
        bench.solver("right", 'test -f "$1" && echo sat'), bench.solver("shy", "echo unknown"), "--jobs=2"
    )
    assert run.returncode == 0
    assert "[4/4]" in run.stderr
    assert ["QF_LIA", "second", "1"] in [row[:3] for row in table_rows(run.stdout)]
    assert sorted((row["file"], row["solver"], row["answer"]) for row in bench.rows()) == [
        ("QF_LIA/second/b c.smt2", "right", "sat"),
        ("QF_LIA/second/b c.smt2", "shy", "unknown"),
        ("QF_LRA/first/a.smt2", "right", "sat"),
        ("QF_LRA/first/a.smt2", "shy", "unknown"),
    ]
    assert bench.report().stdout == run.stdout


@pytest.mark.parametrize(
    ("script", "fault", "detail"),
    [
        ("echo unsat", "wrong answer", "answered unsat, but :status is sat"),
        ("echo sat; kill -KILL $$", "crash", "signal 9"),
        ("echo out of luck >&2; exit 3", "crash", "exit code 3: out of luck"),
        ("echo sat; echo '(error \"bad model\")'; exit 1", "error", '(error "bad model")'),
        (r"printf 'satisfiable\377\n'", "error", "a check got no verdict: satisfiable"),
    ],
)
def test_a_fault_comes_first_and_sets_the_exit_code(bench, script, fault, detail):
    bench.benchmark()
    run = bench.run(bench.solver("faulty", script))
    first_row = table_rows(run.stdout)[2]
    assert first_row[:3] == [fault, "faulty", "QF_LRA/family/a.smt2"]
    assert first_row[3].startswith(detail)
    assert run.returncode == bench.report().returncode == 1


def test_only_farkas_is_asked_to_check_models(bench):
    bench.benchmark()
    farkas = bench.solver("farkas", 'test "$1" = --check-model && echo sat')
    other = bench.solver("other", "test $# = 1 && echo sat")
    assert bench.run(farkas, other, "--check-models").returncode == 0


def test_filters_combine(bench):
    for name in ("QF_LRA/x/a", "QF_LRA/x/b", "QF_LRA/x/c", "QF_LRA/y/a", "QF_LIA/x/a"):
        bench.benchmark(f"{name}.smt2")
    listing = bench.root / "list"
    listing.write_text("QF_LRA/x/b.smt2\nQF_LRA/y/a.smt2\nQF_LIA/x/a.smt2\n")
    bench.run(
        bench.solver("one", "echo sat"), "--files", listing, "--logic=QF_LRA", "--family=x", "--sample=2"
    )
    assert [row["file"] for row in bench.rows()] == ["QF_LRA/x/b.smt2"]


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("--solvers=", "no solver to run"),
        ("--solvers=z4", "unknown solver z4"),
        ("--solver=mine=not-installed-anywhere", "solver mine: cannot find not-installed-anywhere"),
        ("--solver=mine", "takes NAME='command line'"),
        ("--solver=mine='open", "No closing quotation"),
        ("--logic=QF_BV", "choose from QF_LRA"),
        ("--files=no-such-list", "no-such-list"),
        ("--timeout=nan", "not a number of seconds"),
        ("--memory-limit=1G", "not a positive whole number"),
        ("--html=results.csv", "does not end in .html"),
        ("--cactus=plot.gif", "does not end in .svg or .png"),
        ("--virtual-best=", "names of solvers"),
        ("--jobs=0", "not a positive whole number"),
    ],
)
def test_wrong_usage_is_explained_before_anything_is_written(bench, argument, message):
    bench.benchmark()
    run = bench.run(argument)
    assert run.returncode == 2
    assert message in run.stderr
    assert not bench.output.exists()


def test_earlier_results_are_not_overwritten(bench):
    bench.benchmark()
    bench.output.write_text("hours of work")
    assert bench.run(bench.solver("one", "echo sat")).returncode == 2
    assert bench.output.read_text() == "hours of work"


def test_a_misspelt_solver_in_a_report_option_is_found_before_the_run(bench):
    bench.benchmark()
    for option in ("--memory-against=two", "--virtual-best=one,two"):
        run = bench.run(bench.solver("one", "echo sat"), option)
        assert (run.returncode, bench.output.exists()) == (2, False)
        assert "two is not among the solvers; choose from one" in run.stderr


@pytest.mark.parametrize(
    ("option", "library", "extra"),
    [
        ("--html=a.html", "plotly", "plot"),
        ("--cactus=a.svg", "matplotlib", "plot"),
        ("--scheduler=somewhere", "distributed", "cluster"),
    ],
)
def test_a_missing_extra_is_named_before_the_run(bench, option, library, extra):
    bench.benchmark()
    without_packages = [sys.executable, "-S", "-m", "smtlib_benchmarks"]
    command = [*without_packages, bench.folder, "--output", bench.output, option]
    run = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True)
    assert (run.returncode, bench.output.exists()) == (2, False)
    assert f"pip install {library}" in run.stderr and f"[{extra}]" in run.stderr


def test_a_name_outside_the_locales_alphabet_is_reported(bench, monkeypatch):
    saved(bench.output, [result(family="café")])
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert r"caf\xe9" in bench.report().stdout
