import signal
import sys

import pytest

from tests.benchmarks.witness import PATIENCE, hear, with_child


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


def python_solver(bench, name, program):
    (bench.root / f"{name}.py").write_text(program)
    return bench.solver(name, f"exec {sys.executable} -S {bench.root}/{name}.py")


def test_a_child_that_leaves_the_group_is_killed_too(bench, witness):
    bench.benchmark()
    escape = f"setsid sh -c 'echo started >&3; : > {bench.root}/left; exec sleep {2 * PATIENCE}' &"
    script = f"exec 3> {bench.root}/witness; {escape} until test -e {bench.root}/left; do :; done; echo sat"
    assert bench.run(bench.solver("daemon", script)).returncode == 0
    assert [hear(witness), hear(witness)] == [b"started\n", b""]


def test_the_time_of_a_worker_that_nobody_waits_for_counts(bench):
    bench.benchmark()
    program = f"""import os, time
done, tell = os.pipe()
if os.fork() == 0:
    while time.process_time() < 0.2: pass
    os.write(tell, b".")
    time.sleep({PATIENCE})
os.read(done, 1)
print("sat")"""
    bench.run(python_solver(bench, "forking", program), f"--timeout={PATIENCE}")
    assert float(bench.rows()[0]["cpu_seconds"]) >= 0.2


def test_the_memory_limit_holds_for_all_processes_together(bench):
    bench.benchmark()
    hold, stay = "held = b'x' * (40 << 20)", f"time.sleep({PATIENCE})"
    programs = {
        "alone": f"more = b'x' * (40 << 20); {hold}; {stay}",
        "pair": f"os.fork(); {hold}; {stay}",
        "brief": "b'x' * (80 << 20); print('sat')",
        "sharing": f"{hold}; time.sleep(0.3) if os.fork() else {stay}; print('sat')",
    }
    solvers = [python_solver(bench, name, f"import os, time; {text}") for name, text in programs.items()]
    run = bench.run(*solvers, "--memory-limit=70", f"--timeout={PATIENCE}")
    _, pair, *_ = rows = bench.rows()
    assert [row["ending"] for row in rows] == ["memout", "memout", "memout", "finished"]
    assert int(pair["peak_memory_kib"]) < 70 << 10 < int(pair["combined_memory_kib"])
    assert run.returncode == 0
