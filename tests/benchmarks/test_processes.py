import os
import select
import signal
import sys

import pytest

# Only a failing test waits this long.
PATIENCE = 60


@pytest.fixture
def witness(bench):
    """A named pipe. It reads as ended only once every process that held it open is gone."""
    os.mkfifo(bench.root / "witness")
    descriptor = os.open(bench.root / "witness", os.O_RDONLY | os.O_NONBLOCK)
    yield descriptor
    os.close(descriptor)


def hear(witness):
    return os.read(witness, 100) if select.select([witness], [], [], PATIENCE)[0] else None


def with_child(bench, then):
    return f"exec 3> {bench.root}/witness; sleep {2 * PATIENCE} & echo started >&3; {then}"


def test_a_run_past_the_limit_is_unsolved_but_no_fault(bench):
    bench.benchmark()
    run = bench.run(bench.solver("slow", f"trap '' TERM; sleep {PATIENCE}; echo sat"), "--timeout=0.1")
    [row] = bench.rows()
    assert (row["ending"], row["answer"], run.returncode) == ("timeout", "", 0)
    assert "0 / 0.20" in run.stdout


def test_children_do_not_outlive_their_solver(bench, witness):
    bench.benchmark()
    assert bench.run(bench.solver("untidy", with_child(bench, "echo sat"))).returncode == 0
    assert [hear(witness), hear(witness)] == [b"started\n", b""]


@pytest.mark.parametrize(("number", "exit_code"), [(signal.SIGTERM, 130), (signal.SIGKILL, -9)])
def test_a_stopped_runner_leaves_its_results_and_no_process(bench, witness, number, exit_code):
    bench.benchmark()
    solvers = [bench.solver("quick", "echo sat"), bench.solver("stuck", with_child(bench, "wait"))]
    with bench.start(*solvers, "--timeout=1000") as runner:
        assert "Saving" in runner.stderr.readline()
        assert "[1/2]" in runner.stderr.readline()
        assert hear(witness) == b"started\n"
        runner.send_signal(number)
        assert runner.wait() == exit_code
    assert hear(witness) == b""
    assert [row["solver"] for row in bench.rows()] == ["quick"]


def test_each_run_has_its_own_peak_memory(bench):
    bench.benchmark()
    large = bench.solver("large", f"exec {sys.executable} -c \"b'x' * (100 << 20); print('sat')\"")
    bench.run(large, bench.solver("small", "echo sat"))
    large_mib, small_mib = (int(row["peak_memory_kib"]) >> 10 for row in bench.rows())
    assert small_mib < 50 < 100 <= large_mib


def test_a_program_that_cannot_start_is_a_crash(bench):
    bench.benchmark()
    solver = bench.solver("broken", "")
    (bench.root / "broken").write_bytes(b"\0")
    assert bench.run(solver).returncode == 1
    assert "cannot run" in bench.rows()[0]["detail"]
