import pytest

from smtlib_benchmarks import UsageError
from smtlib_benchmarks.results import append_result, create_results_file, read_results
from tests.benchmarks.records import result

# The stored format. Every later version must still read this.
HEADER = (
    "file,logic,family,solver,expected,answer,ending,"
    "wall_seconds,cpu_seconds,peak_memory_kib,exit_code,timeout_seconds"
)
ROW = "a.smt2,QF_LRA,family,one,sat,sat,finished,1.5,1.25,2048,0,10"


def read(tmp_path, *lines):
    (tmp_path / "results.csv").write_text("\n".join(lines))
    return read_results(tmp_path / "results.csv")


def test_awkward_text_comes_back_unchanged_and_is_no_formula(tmp_path):
    results = [result(file=name) for name in ("=1+1.smt2", "'a.smt2", 'b,"c"\n.smt2', "caf\udce9.smt2")]
    path = tmp_path / "new" / "results.csv"
    with create_results_file(path) as stream:
        for each in results:
            append_result(stream, each)
        assert read_results(path) == results
    assert b"\n'=1+1.smt2," in path.read_bytes()


def test_optional_columns_may_be_absent_and_unknown_ones_present(tmp_path):
    assert read(tmp_path, HEADER, ROW) == [result()]
    assert read(tmp_path, f"host,{HEADER}", f"elsewhere,{ROW}") == [result()]


def test_the_later_row_for_a_run_counts(tmp_path):
    assert read(tmp_path, HEADER, ROW, ROW.replace("1.5", "3")) == [result(wall_seconds=3)]


def test_a_last_row_that_was_cut_off_is_ignored(tmp_path):
    assert read(tmp_path, HEADER, ROW, "b.smt2,QF_L") == [result()]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([], "not a results file"),
        (["file,time", "a,1"], "no column logic"),
        ([HEADER, "b.smt2,QF_L", ROW], "line 2: too few cells"),
        ([HEADER, ROW, ROW.replace("1.5", "fast")], "line 3: .*fast"),
    ],
)
def test_a_damaged_file_is_explained(tmp_path, lines, message):
    with pytest.raises(UsageError, match=message):
        read(tmp_path, *lines)
