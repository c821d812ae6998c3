"""The interpolation problems of other solvers' tests in ../shared, which are read in place."""

import re

import pytest

from tests.differential.syntax import items
from tests.frontend.running import run
from tests.interpolation.judging import confirm
from tests.test_shared import SHARED, indexed_scripts

FOLDER = SHARED / "interpolation"


def refuted_scripts():
    if not FOLDER.is_dir():
        absent = pytest.mark.skip(
            reason="../shared/interpolation is absent; it is not part of the repository"
        )
        return [pytest.param(None, marks=absent)]
    paths = [path for path, expected in indexed_scripts(FOLDER) if expected == "unsat"]
    return [pytest.param(path, id=path.relative_to(FOLDER).as_posix()) for path in paths]


def commands_in(path):
    """Without the sorts Int and Real of a script's own, which farkas does not allow."""
    text = re.sub(r"(\|[^|]*\|)|;.*", r"\1", path.read_text())
    for sort in re.findall(r"declare-sort (Int|Real)", text):
        text = re.sub(rf"\b{sort}\b", "Own", text)
    ignored = ("(set-info", "(get-unsat-core", "(set-option :verbosity")
    return [command for command in items(f"({text})") if not command.startswith(ignored)]


def read_tree(expressions, parts, parents):
    """Returns the parts that have no parent yet."""
    orphans = []
    for expression in expressions:
        if expression.startswith("(") and not expression.startswith("(and "):
            orphans += read_tree(items(expression), parts, parents)
        else:
            parents |= dict.fromkeys(orphans, len(parts))
            orphans = [len(parts)]
            parts.append(items(expression)[1:] if expression.startswith("(") else [expression])
    return orphans


@pytest.mark.parametrize("path", refuted_scripts())
def test_z3_confirms_the_interpolants(path):
    commands = commands_in(path)
    process = run("--check-interpolants", script="\n".join(commands))
    verdict, *replies = process.stdout.decode().splitlines()
    assert (verdict, process.returncode) == ("unsat", 0), replies
    declarations = [command for command in commands if command.startswith("(declare-")]
    annotated = [items(items(command)[1]) for command in commands if command.startswith("(assert")]
    named = {name: formula for _, formula, _, name in annotated}
    requests = [items(command)[1:] for command in commands if command.startswith("(get-interpolants")]
    assert len(replies) == len(requests) > 0
    for request, reply in zip(requests, replies, strict=True):
        parts, parents = [], {}
        read_tree(request, parts, parents)
        assert sorted(name for part in parts for name in part) == sorted(named)
        formulas = [[named[name] for name in part] for part in parts]
        confirm(declarations, formulas, [parents[part] for part in sorted(parents)], items(reply))
