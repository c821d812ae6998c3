"""The sources are as docs/architecture.md says."""

import re
from graphlib import TopologicalSorter

from tests.imports import ROOT, imports_of, sources

PAGE = (ROOT / "docs/architecture.md").read_text()


def first_cells(heading):
    """For each row of the section's tables, the paths in its first cell."""
    section = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    return [re.findall(r"`(.+?)`", cell) for cell in re.findall(r"^\| (`.*?) \|", section, re.MULTILINE)]


def module_at(path):
    name = path.removesuffix("/").removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    return name if name.startswith(("farkas", "smtlib_benchmarks")) else f"farkas.{name}"


LAYERS = {path: depth for depth, paths in enumerate(first_cells("Layers")) for path in paths}


def part_of(module):
    """The most specific path of the table that holds the module."""
    holders = [
        path
        for path in LAYERS
        if module == module_at(path) or (path.endswith("/") and module.startswith(f"{module_at(path)}."))
    ]
    assert holders, f"{module} is in no layer"
    return max(holders, key=lambda path: (len(module_at(path)), path.endswith(".py")))


def test_imports_have_no_circle():
    graph = {module: imports_of(module) for module in sources()}
    assert "farkas.solver.sat.trail" in graph["farkas.solver.sat.engine"]
    TopologicalSorter(graph).prepare()


def test_imports_point_down_the_layers():
    arrows = [(module, imported) for module in sources() for imported in imports_of(module)]
    assert len(arrows) > 1000
    assert [
        (module, imported)
        for module, imported in arrows
        if part_of(module) != part_of(imported) and LAYERS[part_of(module)] >= LAYERS[part_of(imported)]
    ] == []


def test_every_layer_exists():
    assert [path for path in LAYERS if module_at(path) not in sources()] == []


def test_a_check_passes_through_five_files_each_of_which_calls_the_next():
    steps = first_cells("The path of a check")
    assert 1 < len(steps) <= 5
    calls = re.findall(r"^\| `.*?` \| `(\w+)`", PAGE.partition("## The path of a check")[2], re.MULTILINE)
    texts = [(ROOT / "farkas" / path).read_text() for [path] in steps]
    for caller, callee, function in zip(texts, texts[1:], calls[1:], strict=False):
        assert f".{function}(" in caller and f"def {function}(" in callee
