"""The archive that `make dist` has written, unpacked outside the checkout. Run by `make test-dist`."""

import bz2
import gzip
import hashlib
import json
import lzma
import os
import re
import shutil
import subprocess
import tarfile
from pathlib import Path

import pytest

from farkas.frontend.options.table import SOLVER
from release import scripts
from release.bundle import NAME
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import HANG_SECONDS, pigeons
from tests.packaging.tracks import Tracks
from tests.packaging.using import (
    HUGE,
    REPLIES,
    REPOSITORY,
    SCRIPT,
    assert_is_the_man_page,
    assert_solves_among_namesakes,
    output,
)
from tests.test_shared import shared_scripts

ARCHIVE = REPOSITORY / "dist" / f"{NAME}.tar.gz"
C_LIBRARY = re.compile(r"/\S*/(?:ld-linux|lib(?:c|m|dl|pthread|rt|util)\.so)\S*")
NOBODY = 65534


def as_zstandard(data):
    """One frame with one uncompressed block."""
    return b"\x28\xb5\x2f\xfd\x20" + bytes([len(data)]) + (len(data) << 3 | 1).to_bytes(3, "little") + data


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """A root file system with only the bundle and the C library: no Python, GMP, shell or /tmp."""
    root = tmp_path_factory.mktemp("root")
    with tarfile.open(ARCHIVE) as archive:
        archive.extractall(root / "opt", filter="tar")
    [python] = (root / "opt" / NAME).glob("_internal/libpython*")
    for library in C_LIBRARY.findall(output("ldd", root / "opt" / NAME / "farkas", python)):
        (root / library[1:]).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(library, root / library[1:])
    (root / "script.smt2").write_text(SCRIPT)
    (root / "bin").mkdir()
    (root / "proc").mkdir()
    for script in scripts():
        (root / "bin" / script.name).symlink_to(f"../opt/{NAME}/{script.name}")
    folders = [root, *(path for path in root.rglob("*") if path.is_dir())]
    for folder in folders:
        folder.chmod(0o555)
    yield root
    for folder in folders:
        folder.chmod(0o755)


@pytest.fixture
def bundle(root):
    return root / "opt" / NAME


def confined(root, *command, script=b""):
    """Runs inside `root`, with a /proc of its own, as a user who can write nowhere in it."""
    enter = [shutil.which("unshare"), f"--root={root}", "--pid", "--fork", "--mount-proc"]
    enter += [f"--setuid={NOBODY}", f"--setgid={NOBODY}"] if os.geteuid() == 0 else ["--map-current-user"]
    options = {"input": script, "env": {"PATH": "/bin"}, "capture_output": True, "timeout": HANG_SECONDS}
    run = subprocess.run([*enter, *command], **options)
    return run.returncode, run.stdout.decode(), run.stderr.decode()


class TestEntryScripts(Tracks):
    @pytest.fixture
    def entry(self, bundle):
        return bundle / "smtcomp"


@pytest.mark.parametrize("program", [f"/opt/{NAME}/farkas", "/bin/farkas", "farkas"])
def test_it_needs_only_the_c_library_also_through_a_link(root, program):
    assert confined(root, program, "--check-model", script=SCRIPT.encode()) == (0, REPLIES, "")


@pytest.mark.parametrize(
    "encode",
    [gzip.compress, bz2.compress, lzma.compress, as_zstandard, lambda data: data.decode().encode("utf-16")],
)
def test_it_reads_every_form_of_input(root, encode):
    assert confined(root, "farkas", script=encode(SCRIPT.encode())) == (0, REPLIES, "")


def other_settings():
    for option in SOLVER:
        others = [not option.default] if isinstance(option.default, bool) else option.choices[1:]
        yield from (f"--{option.name}={option.show(value)}" for value in others)


@pytest.mark.parametrize("flag", ["--help", "--chek-model", *other_settings()])
def test_what_is_imported_on_demand_is_there(root, flag):
    script = (REPOSITORY / "smtlib_benchmarks/examples/qf_lra.smt2").read_bytes()
    script = script[: script.index(b"(check-sat)")] + b"(check-sat) (assert (misspelt))"
    installed = subprocess.run([find_executable("farkas"), flag], input=script, capture_output=True)
    expected = installed.returncode, installed.stdout.decode(), installed.stderr.decode()
    assert confined(root, "farkas", flag, script=script) == expected


@pytest.mark.parametrize(
    ("flags", "sign"), [(["--jobs=2", "--solo-ticks=0", "--stats"], ":worker"), (["--certify"], "unsat")]
)
def test_it_starts_workers_and_checks_proofs(root, flags, sign):
    code, replies, complaints = confined(root, "farkas", *flags, script=f"{pigeons(7)}(check-sat)".encode())
    assert (code, replies.split()[0], complaints) == (0, "unsat", "")
    assert sign in replies


def test_the_checker_accepts_a_model_and_refuses_another(root):
    def check(value):
        model = f"((define-fun x () Int {value}))".encode()
        return confined(root, "farkas-check", "/script.smt2", "-", script=model)

    assert check(HUGE) == (0, "valid\n", "")
    assert check(HUGE + 1)[0] == 1


def test_modules_of_the_user_do_not_hide_ours(root, tmp_path):
    assert_solves_among_namesakes(root / "bin/farkas", tmp_path)


@pytest.mark.parametrize(("script", "expected"), list(shared_scripts()))
def test_shared_script_gives_its_verdicts(bundle, script, expected, tmp_path):
    command = [bundle / "farkas", "--check-model", script]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace", timeout=HANG_SECONDS)
    assert [line for line in run.stdout.splitlines() if line in ("sat", "unsat", "unknown")] == expected
    assert run.returncode == 0, run.stdout + run.stderr


def test_every_library_has_its_licence(bundle):
    licences = {path.stem: path.read_text() for path in (bundle / "licences").iterdir()}
    libraries = {path.name.partition(".")[0] for path in bundle.glob("_internal/lib*.so*")}
    assert "libgmp" in libraries
    assert {name for name in libraries if not name.startswith("libpython")} <= licences.keys()
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in licences["Python"]
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in "".join(licences.values())
    assert (bundle / "LICENSE").read_text().startswith("MIT License")
    assert_is_the_man_page((bundle / "farkas.1").read_text(), bundle / "farkas")


def test_the_submission_names_this_archive_and_its_scripts(root):
    submission = json.loads((ARCHIVE.parent / "smtcomp.json").read_text())
    assert submission["archive"]["h"]["sha256"] == hashlib.sha256(ARCHIVE.read_bytes()).hexdigest()
    commands = [Path(root, "opt", *entry["command"]) for entry in submission["participations"]]
    assert [os.access(command, os.X_OK) for command in commands] == [True] * 4
