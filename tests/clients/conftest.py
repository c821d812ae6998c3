"""Real clients of Z3, run through a link to farkas."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.frontend.running import HANG_SECONDS, replies


@pytest.fixture(scope="session")
def link(tmp_path_factory):
    [path] = replies("", "--link-z3", tmp_path_factory.mktemp("bin"))
    return Path(path)


@pytest.fixture(scope="session")
def client(link):
    """Runs a command with the link first on its PATH, and returns what it prints."""

    def run(program, *arguments):
        if shutil.which(program) is None:
            pytest.skip(f"{program} is not installed (apt-get install {program})")
        environment = {**os.environ, "PATH": f"{link.parent}{os.pathsep}{os.environ['PATH']}"}
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "timeout": HANG_SECONDS}
        return subprocess.run([program, *arguments], env=environment, text=True, **options).stdout

    return run
