"""--cluster, with real Dask schedulers and workers, each a process of its own, on the loopback interface."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from smtlib_benchmarks.running.solvers import find_executable
from tests.benchmarks.running.test_cluster import Cluster
from tests.cubes.random_problems import compare
from tests.frontend.running import (
    HANG_SECONDS,
    Client,
    modules_loaded,
    pigeons,
    replies,
    run,
    without_sanitizer,
)
from tests.frontend.test_jobs import children, counters_of, status, until
from tests.frontend.test_limits import ENDLESS, WHY

pytestmark = pytest.mark.skipif(not find_spec("distributed"), reason="the extra [cluster] is not installed")

LOCAL = ("--cluster=local", "--jobs=2")
LOOPBACK_IN_HEX = "0100007F"
# For a worker to load. It is killed as it starts its fifth turn, which is long before any test's last.
DOOM = """
import itertools, os, distributed
class Doom(distributed.WorkerPlugin):
    turns = itertools.count(1)
    def transition(self, key, start, finish, **_):
        if finish == "executing" and key.startswith("take_turn") and next(self.turns) == 5:
            os.kill(os.getpid(), 9)
async def dask_setup(worker):
    await worker.plugin_add(Doom())
"""


def hear(client, pattern):
    """The first line that has it. The lines before it must be comments."""
    while not re.search(pattern, line := client.reply()):
        assert line.startswith("; ")
    return line


def answer_of(client):
    return hear(client, "^[^;]")


def start_endless_check(client):
    """Returns once it has been split."""
    client.send(f"(set-option :verbose true){ENDLESS}(check-sat)")
    hear(client, r"% closed, 2 workers, 2 open cubes")


def listening(process):
    """The hosts, in hexadecimal, and the ports."""
    sockets = {os.path.realpath(link).rpartition("/")[2] for link in Path(f"/proc/{process}/fd").iterdir()}
    rows = [
        line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()
    ]
    addresses = [row[1].split(":") for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]
    return [(host, int(port, 16)) for host, port in addresses]


def servers_of(client):
    """The scheduler, then the workers."""
    assert client.ask('(echo "up")') == '"up"'
    # The twentieth field after the name is the time of its start.
    return sorted(
        children(client),
        key=lambda process: int(Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[19]),
    )


def have_ended(processes):
    return all(status(process)[0] == "Z" for process in processes)


# ---- Answers


@pytest.mark.parametrize("is_certified", [True, False], ids=["certified", "sharing"])
def test_random_problems_agree_with_z3(is_certified):
    tally = compare(0, 8, is_certified)
    assert min(tally["sat"], tally["unsat"]) > 0


# ---- A cluster that the user runs


@pytest.fixture
def cluster(tmp_path):
    cluster = Cluster(tmp_path)
    try:
        yield cluster
    finally:
        for process in cluster.processes.values():
            process.kill()
            process.wait()


def start_scheduler(cluster):
    file = cluster.folder / "scheduler.json"
    cluster.start("scheduler", "dask_scheduler", "--port=0", f"--scheduler-file={file}")
    return until(lambda: file.exists() and re.search(r'"(tcp://.*?)"', file.read_text()))[1]


def is_idle(dask_client):
    return not any(dask_client.run(lambda dask_worker: len(dask_worker.state.tasks)).values())


def test_a_check_outlives_its_workers_and_a_run_its_scheduler(cluster):
    import distributed

    address = start_scheduler(cluster)
    (cluster.folder / "doom.py").write_text(DOOM)
    for name in ("first", "second"):
        preload = f"--preload={cluster.folder / 'doom.py'}"
        cluster.start(name, "dask_worker", address, "--nthreads=1", "--no-nanny", preload)
    with Client(f"--cluster={address}", "--solo-ticks=0", "--certify") as client:
        client.send(f"(push){pigeons(7)}(check-sat)")
        assert [cluster.processes[name].wait(HANG_SECONDS) for name in ("first", "second")] == [-9, -9]
        cluster.start("third", "dask_worker", address, "--nthreads=2", "--no-nanny")
        assert answer_of(client) == "unsat"
        counters = counters_of(client)
        assert (counters["workers"], counters["lost-workers"]) == (4, 2) and counters["cubes"] > 1

        client.send("(pop)(set-option :certify false)")
        with distributed.Client(address) as observer:
            start_endless_check(client)
            client.process.send_signal(signal.SIGINT)
            assert [answer_of(client), client.ask(WHY)] == ["unknown", "(:reason-unknown interrupted)"]
            until(lambda: is_idle(observer))

            client.send("(pop)(set-option :timeout 300)")
            client.send(f"{ENDLESS}(check-sat)")
            assert [answer_of(client), client.ask(WHY)] == ["unknown", "(:reason-unknown timeout)"]
            until(lambda: is_idle(observer))

            observer.run(exec, "import farkas.frontend.cluster.desk as desk; desk.VERSION += '+1'")
            client.send("(set-option :timeout 0)(check-sat)")
            hear(client, r"^; the worker at .* it has farkas \S+\+1, not ")
            assert [answer_of(client), client.ask(WHY)] == ["unknown", "(:reason-unknown worker-failed)"]
            observer.run(
                exec, "import farkas.frontend.cluster.desk as desk; desk.VERSION = desk.VERSION[:-2]"
            )

        client.send("(pop)")
        start_endless_check(client)
        cluster.processes["scheduler"].kill()
        hear(client, "^; .*scheduler")
        assert [answer_of(client), client.ask(WHY)] == ["unknown", "(:reason-unknown scheduler-lost)"]
        assert client.hang_up() == 0


# ---- A local cluster


def test_a_local_cluster_listens_on_loopback_and_goes_on_without_a_worker():
    with Client(*LOCAL, "--solo-ticks=100000") as client:
        scheduler, *workers = servers = servers_of(client)
        assert [host for server in servers for host, _ in listening(server)] == [LOOPBACK_IN_HEX] * 3
        assert listening(client.process.pid) == []
        start_endless_check(client)
        os.kill(workers[0], signal.SIGKILL)
        hear(client, "closed, 1 worker,")
        os.kill(workers[1], signal.SIGKILL)
        assert [answer_of(client), client.ask(WHY)] == ["unknown", "(:reason-unknown workers-lost)"]

        os.kill(scheduler, signal.SIGKILL)
        until(lambda: have_ended([scheduler]))
        client.send("(check-sat)")
        assert answer_of(client) == "unknown"
        client.send("(pop)(check-sat)")
        assert answer_of(client) == "sat"  # a short check needs no cluster


def test_nothing_is_left_of_it_when_the_main_process_is_killed(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with Client(*LOCAL) as client:
        servers = servers_of(client)
        start_endless_check(client)
    until(lambda: have_ended(servers))
    assert len(servers) == 3 and list(tmp_path.iterdir()) == []


@without_sanitizer
def test_the_memory_limit_is_for_all_of_its_processes():
    """Each takes about 60 MB."""
    lines = replies(
        f"{ENDLESS}(check-sat){WHY}", "--cluster=local", "--jobs=5", "--solo-ticks=0", "-memory:150"
    )
    assert lines == ["unknown", "(:reason-unknown memout)"]


@pytest.mark.skipif(not shutil.which("openssl"), reason="it makes the certificate")
def test_dasks_settings_for_tls_hold(tmp_path, monkeypatch):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    request = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test"]
    subprocess.run([*request, "-keyout", key, "-out", certificate], check=True, capture_output=True)
    without_tls = {**os.environ, "DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "1s"}
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TLS__CA_FILE", str(certificate))
    for role in ("CLIENT", "SCHEDULER", "WORKER"):
        monkeypatch.setenv(f"DASK_DISTRIBUTED__COMM__TLS__{role}__CERT", str(certificate))
        monkeypatch.setenv(f"DASK_DISTRIBUTED__COMM__TLS__{role}__KEY", str(key))
    with Client("--cluster=local", "--jobs=1") as client:
        [(_, port)] = listening(servers_of(client)[0])
        script = f"{pigeons(4)}(check-sat)"
        assert replies(script, f"--cluster=tls://127.0.0.1:{port}", "--solo-ticks=0") == ["unsat"]
        refused = run(f"--cluster=tcp://127.0.0.1:{port}", script=script, env=without_tls)
        assert (refused.returncode, refused.stdout) == (2, b"")


# ---- No cluster


def test_an_address_with_no_scheduler_is_an_error(monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "200ms")
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        for address in (f"tcp://127.0.0.1:{reserved.getsockname()[1]}", "pigeon://127.0.0.1"):
            process = run("--cluster", address, script="(check-sat)")
            assert (process.returncode, process.stdout) == (2, b"")
            assert process.stderr.startswith(f"farkas: cannot reach a Dask scheduler at {address}: ".encode())


@pytest.mark.parametrize("lack", ["sys.modules['distributed'] = None", "sys.frozen = True"])
def test_without_dask_the_error_says_how_to_get_it(lack):
    program = f"import sys; {lack}; exec(open({find_executable('farkas')!r}).read())"
    process = subprocess.run([sys.executable, "-IS", "-c", program, *LOCAL], input=b"", capture_output=True)
    assert process.returncode == 2 and re.match(
        rb"farkas: --cluster needs Dask.* pip", process.stderr.replace(b"`", b" ")
    )


def test_dimacs_input_is_refused():
    process = run("--cluster=local", "--jobs=1", script="p cnf 1 1\n1 0\n")
    assert process.returncode == 2 and b"DIMACS input has --jobs" in process.stderr


def test_a_run_without_the_flag_loads_none_of_it():
    loaded = modules_loaded("(declare-const x Real)(assert (> x 1))(check-sat)")
    assert "solver.solver" in loaded
    assert [name for name in loaded if re.search("cluster|cubes|packing|dask|site$", name)] == []
