"""A real Dask scheduler and workers, each a process of its own, on the loopback interface.

The tests share one cluster, and each kills more of it than the one before.
"""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from collections import Counter
from importlib.util import find_spec

import pytest

from tests.benchmarks.conftest import REPOSITORY
from tests.benchmarks.witness import PATIENCE, hear, with_child

pytestmark = pytest.mark.skipif(not find_spec("distributed"), reason="the extra [cluster] is not installed")

ON_LOOPBACK = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.processes = {}

    def start(self, name, program, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.{program}", *ON_LOOPBACK, *arguments]
        environment = {**os.environ, "WORKER": name, "DASK_TEMPORARY_DIRECTORY": str(self.folder)}
        self.processes[name] = subprocess.Popen(command, cwd=REPOSITORY, env=environment)

    def start_all(self):
        file = self.folder / "scheduler.json"
        self.start("scheduler", "dask_scheduler", "--port=0", f"--scheduler-file={file}")
        eventually(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        for name in ("first", "second"):
            self.start(name, "dask_worker", self.address, "--nthreads=1", "--no-nanny")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("dask"))
    try:
        cluster.start_all()
        yield cluster
    finally:
        for process in cluster.processes.values():
            process.kill()
            process.wait()


@pytest.fixture
def brief_retries(monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "2s")


def test_a_worker_that_is_killed_costs_no_result_and_repeats_none(bench, cluster, witness):
    files = [f"{number:02}.smt2" for number in range(12)]
    for file in files:
        bench.benchmark(file)
    # The first worker finishes one run and is killed in its next. The second holds its run until then.
    script = f"""cd {bench.root}; echo "$WORKER $(basename "$1")" >> log
    if test $WORKER = second; then until test -e killed; do sleep 0.05; done
    elif test -e warm; then {with_child(bench, "wait")}
    fi; test $WORKER = second || : > warm; echo sat"""
    with bench.start(bench.solver("one", script), "--scheduler", cluster.address, "--timeout=1000") as runner:
        try:
            assert hear(witness) == b"started\n"
            cluster.processes["first"].kill()
            assert hear(witness) == b""
            (bench.root / "killed").touch()
            runner.communicate(timeout=PATIENCE)
        finally:
            runner.kill()
    assert runner.returncode == 0
    rows = bench.rows()
    assert sorted((row["file"], row["answer"]) for row in rows) == [(file, "sat") for file in files]
    started = [line.split() for line in (bench.root / "log").read_text().splitlines()]
    _, interrupted = (file for worker, file in started if worker == "first")
    assert Counter(file for _, file in started)[interrupted] == 2


def test_a_killed_runner_leaves_no_solver_on_the_cluster(bench, cluster, witness):
    bench.benchmark()
    solver = bench.solver("stuck", with_child(bench, "wait"))
    with bench.start(solver, "--scheduler", cluster.address, "--timeout=1000") as runner:
        heard = hear(witness)
        runner.send_signal(signal.SIGKILL)
    assert [heard, hear(witness)] == [b"started\n", b""]


def test_a_lost_scheduler_is_explained(bench, cluster, witness, brief_retries):
    bench.benchmark()
    solver = bench.solver("stuck", with_child(bench, "wait"))
    with bench.start(solver, "--scheduler", cluster.address, "--timeout=1000") as runner:
        heard = hear(witness)
        cluster.processes["scheduler"].kill()
        _, complaints = runner.communicate(timeout=PATIENCE)
    assert (heard, runner.returncode) == (b"started\n", 2)
    assert "scheduler was lost" in complaints and "--resume" in complaints and "Traceback" not in complaints


def test_an_address_where_nobody_listens_is_explained(bench, brief_retries):
    bench.benchmark()
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        run = bench.run(bench.solver("one", "echo sat"), f"--scheduler=127.0.0.1:{unused.getsockname()[1]}")
    assert (run.returncode, bench.output.exists()) == (2, False)
    assert "cannot reach a Dask scheduler" in run.stderr
