"""The examples of the manual run as shown, and a user's program has sound types."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import farkas
from tests.imports import ROOT

TYPED_PROGRAM = Path(__file__).with_name("typed_program.py")


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/interpolation.md"])
def test_the_examples_run(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


def test_the_manual_names_only_what_is_there():
    table = (ROOT / "docs/python.md").read_text().partition("## Terms")[2].partition("An operand")[0]
    names = re.findall(r"`([A-Z]\w+)`", table)
    assert len(names) > 50 and set(names) <= set(farkas.__all__)


def test_a_typed_program_runs():
    """`make lint` checks its types in the checkout, and `make test-wheel` against the wheel."""
    assert subprocess.check_output([sys.executable, TYPED_PROGRAM], text=True) == "[1, 3, 0, 2] 2 5/2 True\n"
