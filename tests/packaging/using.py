"""What must work after any way of installing."""

import os
import re
import subprocess
from pathlib import Path

from farkas.frontend import VERSION
from tests.frontend.running import HANG_SECONDS

REPOSITORY = Path(__file__).parents[2]

# Too large for a machine word, so that GMP is needed.
HUGE = 10**40
SCRIPT = f"(declare-const x Int) (assert (= (* 7 x) {7 * HUGE})) (check-sat) (get-value (x))"
REPLIES = f"sat\n((x {HUGE}))\n"


def output(*command, **options):
    run = subprocess.run(command, capture_output=True, text=True, timeout=HANG_SECONDS, **options)
    assert (run.returncode, run.stderr) == (0, ""), run.stdout
    return run.stdout


def assert_solves_among_namesakes(farkas, folder):
    """The user's folder has modules with the names of ours, and may be on PYTHONPATH."""
    for name in ("parser", "solver", "frontend"):
        (folder / f"{name}.py").write_text("raise SystemExit('the wrong module was imported')")
    (folder / "script.smt2").write_text(SCRIPT)
    for more in ({}, {"PYTHONPATH": "."}, {"PYTHONPATH": f"{folder}{os.pathsep}"}):
        assert output(farkas, "--check-model", "script.smt2", cwd=folder, env=more) == REPLIES
    assert output(farkas, "--version", cwd=folder) == f"farkas {VERSION}\n"
    link = output(farkas, "--link-z3", folder / "links").strip()
    assert output(link, "-version").startswith("Z3 version")
    assert output(link, "script.smt2", cwd=folder) == REPLIES


def assert_is_the_man_page(text, farkas):
    assert f'"farkas {VERSION}"' in text.splitlines()[0]
    flags = re.findall(r"^  (--\S+)", output(farkas, "--help"), re.MULTILINE)
    assert flags and [flag for flag in flags if flag.replace("-", r"\-") not in text] == []
