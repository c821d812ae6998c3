from collections import Counter
from pathlib import Path

import pytest

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.inputs.library import Benchmark, expected_verdicts, find_benchmarks
from smtlib_benchmarks.inputs.selection import listed_in, sample


@pytest.mark.parametrize("start", ["", "QF_LIA", "QF_LIA/rings", "QF_LIA/rings/large"])
def test_the_library_layout_is_recognized_from_any_level(bench, start):
    bench.benchmark("QF_LIA/rings/large/a.smt2")
    [benchmark] = find_benchmarks(bench.folder / start)
    assert (benchmark.logic, benchmark.family) == ("QF_LIA", "rings")


def test_elsewhere_the_script_names_its_logic(bench):
    bench.benchmark("mine/deep/a.smt2")
    (bench.folder / "z.smt2").write_text("; (set-logic QF_BV)\n( set-logic\n QF_RDL)")
    found = [(benchmark.logic, benchmark.family) for benchmark in find_benchmarks(bench.folder)]
    assert found == [("ALL", "mine"), ("QF_RDL", "library")]


def test_a_folder_without_benchmarks_is_refused(tmp_path):
    with pytest.raises(UsageError, match=r"no \.smt2 file"):
        find_benchmarks(tmp_path)


def test_each_check_has_its_own_status_and_quoted_commands_do_not_count(tmp_path):
    script = tmp_path / "a.smt2"
    script.write_text(
        """(set-info :status unsat) (set-info :source |was
        (set-info :status sat)|) (echo "a ""(check-sat)"" ;") (check-sat) ; (check-sat)
        (check-sat) (set-info :status sat) (check-sat-assuming (p)) (exit) (check-sat)"""
    )
    assert expected_verdicts(script) == ("unsat", "unknown", "sat")


def test_samples_are_spread_nested_and_independent_of_order():
    sizes = {"large": 50, "medium": 5, "single": 1}
    library = [
        Benchmark(Path(), f"{family}/{n}", "QF_LRA", family) for family in sizes for n in range(sizes[family])
    ]
    assert Counter(benchmark.family for benchmark in sample(library, 7)) == {
        "large": 3,
        "medium": 3,
        "single": 1,
    }
    assert set(sample(library, 4)) < set(sample(library[::-1], 7))
    assert sample(library, 100) == library


def test_a_list_names_files_from_either_folder_and_none_that_is_missing(bench):
    for name in "abc":
        bench.benchmark(f"{name}.smt2")
    library = find_benchmarks(bench.folder)
    listing = bench.root / "list"
    listing.write_text(f"# slow ones\n\n{bench.folder}/c.smt2\r\n./a.smt2")
    assert [benchmark.name for benchmark in listed_in(library, listing)] == ["a.smt2", "c.smt2"]
    listing.write_text("d.smt2")
    with pytest.raises(UsageError, match=r"names d\.smt2"):
        listed_in(library, listing)
