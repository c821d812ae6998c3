import re
import subprocess
import sys

import pytest

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.experiments import page
from smtlib_benchmarks.experiments.__main__ import EXPERIMENTS
from smtlib_benchmarks.experiments.claims import saves_time, solves_more
from smtlib_benchmarks.experiments.laboratory import Laboratory, Run, farkas
from smtlib_benchmarks.experiments.tables import problems_table, totals_table
from smtlib_benchmarks.generators.arrangement import arrangement
from tests.benchmarks.conftest import REPOSITORY

FAR_OFF = 60  # seconds
CONTRADICTION = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"


@pytest.fixture
def folders(tmp_path):
    spider = tmp_path / "library/QF_LRA/spider_benchmarks"
    spider.mkdir(parents=True)
    (spider / "a.smt2").write_text(arrangement(3, 20, 80))
    (tmp_path / "cnf").mkdir()
    (tmp_path / "cnf/a.cnf").write_text(CONTRADICTION)
    return tmp_path / "library", tmp_path / "cnf"


@pytest.fixture
def laboratory(tmp_path, folders):
    return Laboratory(tmp_path, *folders, quiet=True)


def command(folders, *arguments):
    options = [
        "--benchmarks",
        folders[0],
        "--cnf",
        folders[1],
        "--sample=1",
        f"--timeout={FAR_OFF}",
        "--quiet",
    ]
    line = [sys.executable, "-m", "smtlib_benchmarks.experiments", *options, *arguments]
    return subprocess.run(line, cwd=REPOSITORY, capture_output=True, text=True)


def shell(script):
    return "/bin/sh", "-c", script


def test_every_experiment_fills_its_part_of_the_page_and_leaves_the_rest(folders, tmp_path):
    def parts(text):
        return re.split(r"<!-- (?:experiment: \S+|end) -->", text)

    copy = tmp_path / "methods.md"
    copy.write_text(original := (REPOSITORY / "docs/methods.md").read_text())
    process = command(folders, "--update", copy)
    assert process.returncode == 0, process.stdout + process.stderr
    assert parts(copy.read_text())[::2] == parts(original)[::2]
    summaries = parts(copy.read_text())[1::2]
    assert len(summaries) == len(EXPERIMENTS)
    assert all("--sample 1" in summary for summary in summaries)
    results = re.findall(r"^- (.+?): (.+) \(\*\*(.+)\*\*\)$", "".join(summaries), re.MULTILINE)
    printed = re.findall(r"^\| ([^|]+) \| [^|]+ \| ([^|]+) \| ([^|]+) \|$", process.stdout, re.MULTILINE)
    assert results and set(results) <= set(printed)
    # A counter that the solver has renamed would leave a column of dashes.
    for table in re.findall(r"(?:^\|.*\n)+", process.stdout, re.MULTILINE):
        header, _, *rows = (line.split(" | ") for line in table.replace(" |\n", "\n").splitlines())
        assert [title for title, *cells in zip(header, *rows, strict=True) if set(cells) == {"-"}] == []


def test_a_wrong_answer_is_a_fault_of_the_command(folders):
    (folders[1] / "index.tsv").write_text("file\texpected\na.cnf\tsat\n")
    process = command(folders, "hyper-binary")
    assert process.returncode == 1
    assert "**Fault:** wrong answer of default on a.cnf: answered unsat" in process.stdout
    assert "not measured" in process.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["magic"], "there is no experiment magic; choose from polarity"),
        (["--timeout=soon"], "soon is not a number of seconds"),
        (["bdd", "polarity", "--benchmarks=nowhere"], "nowhere is not a folder; name one with --benchmarks"),
        (["bdd", "scoring", "--cnf=docs"], "there is no .cnf file in docs"),
        (["bdd", "--update=README.md"], "README.md needs one line <!-- experiment: bdd -->"),
        (["bdd", "--update=nowhere.md"], "No such file or directory"),
    ],
)
def test_wrong_usage_is_explained_before_anything_runs(folders, arguments, message):
    process = command(folders, *arguments)
    assert (process.returncode, process.stdout) == (2, "")
    assert message in process.stderr


@pytest.mark.parametrize(("name", "flag"), [("polarity", "--benchmarks"), ("scoring", "--cnf")])
def test_an_experiment_on_files_asks_for_their_folder(name, flag):
    line = [sys.executable, "-m", "smtlib_benchmarks.experiments", "bdd", name]
    process = subprocess.run(line, cwd=REPOSITORY, capture_output=True, text=True)
    assert (process.returncode, process.stdout) == (2, "")
    assert f"files with {flag}" in process.stderr


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        ("echo unsat", "disagreement of other on tiny: answered unsat, but ours answered sat"),
        ("echo '(error \"no\")'; exit 1", 'error of other on tiny: (error "no")'),
        ("echo ouch; exit 3", "crash of other on tiny: exit code 3: ouch"),
        ("true", "error of other on tiny: a check got no verdict: no output"),
    ],
)
def test_a_faulty_run_counts_as_unsolved(laboratory, script, fault):
    problem = laboratory.generated("tiny", "(check-sat)")
    runs = laboratory.run([problem], {"ours": farkas(), "other": shell(script)}, FAR_OFF)
    assert fault in laboratory.faults
    assert (runs["other"][0].answer, runs["other"][0].seconds) == ("", FAR_OFF)


def test_a_run_that_outlasts_the_limit_costs_the_limit(laboratory):
    runs = laboratory.run([laboratory.generated("tiny", "(check-sat)")], {"slow": shell("sleep 100")}, 0.05)
    assert (runs, laboratory.faults) == ({"slow": [Run("", 0.05, {})]}, [])


def test_experiments_share_a_run(laboratory, tmp_path):
    problem = laboratory.generated("tiny", "(check-sat)")
    for name in ("one", "another"):
        runs = laboratory.run([problem], {name: shell(f"echo sat | tee -a {tmp_path}/log")}, FAR_OFF)
        assert runs[name][0].answer == "sat"
    assert (tmp_path / "log").read_text() == "sat\n"


@pytest.mark.parametrize(
    ("seconds", "measured", "outcome"),
    [
        (75, "25.0% less time", "yes"),
        (90, "10.0% less time", "in part"),
        (99, "1.0% less time", "no"),
        (150, "50.0% more time", "no"),
    ],
)
def test_a_claim_on_time_is_graded(seconds, measured, outcome):
    runs = {"new": [Run("sat", seconds, {})], "old": [Run("sat", 100, {})]}
    assert saves_time(runs, "new", "old", 20) == ("new against old", "20% less time", measured, outcome)


@pytest.mark.parametrize(("number", "outcome"), [(42, "yes"), (41, "in part"), (40, "no")])
def test_a_claim_on_solved_problems_is_graded(number, outcome):
    runs = {"new": [Run("sat", 1, {})] * number, "old": [Run("sat", 1, {})] * 40}
    assert solves_more(runs, "new", "old", 5).outcome == outcome


def test_counters_are_summed_over_the_problems_that_all_solve():
    runs = {
        "a": [Run("sat", 1, {"pivots": 1000}), Run("sat", 1, {"pivots": 7})],
        "b": [Run("sat", 0.5, {}), Run("", 2, {})],
    }
    text, summary = totals_table("Files", runs, 2, ["pivots"])
    assert text.splitlines()[-2:] == ["| a | 2 | 2.00 | 1,000 |", "| b | 1 | 2.50 | - |"]
    assert summary == ["Files (2, 2 s each), solved/seconds: a 2/2.00, b 1/2.50"]


def test_a_summary_names_the_first_problem_that_the_method_misses(laboratory):
    problems = [laboratory.generated(name, "(check-sat)") for name in ("small", "large", "huge")]
    done, missed = Run("sat", 1, {}), Run("", 2, {})
    summary = problems_table(problems, {"new": [done, missed, missed], "old": [done] * 3}, 2, []).summary
    assert summary == ["Solved of 3 within 2 s: new 1, old 3. new first fails on large."]


def test_a_missing_end_marker_does_not_cost_the_next_experiment(tmp_path):
    text = "<!-- experiment: a -->\nprose\n<!-- experiment: b -->\n<!-- end -->\n"
    (path := tmp_path / "page.md").write_text(text)
    with pytest.raises(UsageError, match="needs one line"):
        page.update(path, "a", "table")
    assert path.read_text() == text
