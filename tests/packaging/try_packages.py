"""Installs farkas into a new environment outside the checkout. Run by `make test-wheel` and its like.

From the source archive or from git, that compiles everything, and takes minutes.
"""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from farkas.frontend import VERSION
from release import scripts
from tests.api.test_manual import TYPED_PROGRAM
from tests.imports import sources
from tests.packaging.using import REPOSITORY, assert_is_the_man_page, assert_solves_among_namesakes, output


def the_wheel():
    [wheel] = (REPOSITORY / "dist").glob(f"farkas-{VERSION}-*.whl")
    return wheel


SOURCES = {
    "from_wheel": the_wheel,
    "from_sdist": lambda: REPOSITORY / "dist" / f"farkas-{VERSION}.tar.gz",
    "from_git": lambda: f"git+{REPOSITORY.as_uri()}",  # The last commit.
}


@pytest.fixture(scope="module", params=SOURCES)
def environment(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    plain = {name: value for name, value in os.environ.items() if not name.startswith(("FARKAS", "PYTHON"))}
    install = [folder / "bin/pip", "install", "--no-cache-dir", SOURCES[request.param]()]
    subprocess.run(install, cwd=folder, env=plain, check=True)
    return folder


def test_it_solves_from_any_folder(environment, tmp_path):
    assert_solves_among_namesakes(environment / "bin/farkas", tmp_path)


def test_mypy_accepts_a_program_that_uses_the_api(environment, tmp_path):
    program, python = shutil.copy(TYPED_PROGRAM, tmp_path), environment / "bin/python"
    mypy = [sys.executable, "-m", "mypy", "--strict", "--python-executable", python, program]
    assert output(*mypy, cwd=tmp_path).startswith("Success")
    assert output(python, "-I", program) == output(sys.executable, TYPED_PROGRAM)


def test_it_brings_no_other_package(environment):
    listing = output(environment / "bin/pip", "list", "--format=freeze", "--disable-pip-version-check")
    assert [line for line in listing.split() if not line.startswith(("pip=", "setuptools="))] == [
        f"farkas=={VERSION}"
    ]


def test_it_has_two_names_and_every_module(environment):
    [site] = environment.glob("lib/python*/site-packages")
    [record] = site.glob("farkas-*.dist-info/RECORD")
    folders = {line.partition("/")[0] for line in record.read_text().splitlines()}
    assert {name for name in folders if name.isidentifier()} == {"farkas", "smtlib_benchmarks"}
    modules = [name for name, files in sources().items() if any(file.suffix == ".py" for file in files)]
    optional = {"__main__", "cluster", "cactus", "page"}  # need other packages, or run
    imports = "; ".join(f"import {name}" for name in modules if optional.isdisjoint(name.split(".")))
    assert output(environment / "bin/python", "-I", "-c", f"{imports}; print('all')") == "all\n"
    assert {path.name for path in site.glob("smtlib_benchmarks/reporting/page/page.*")} == {
        "page.html",
        "page.css",
        "page.js",
    }


def test_it_lives_beside_packages_named_solver_and_parser(environment, tmp_path):
    [site] = environment.glob("lib/python*/site-packages")
    for name in ("solver", "parser"):
        (site / name).mkdir()
        (site / name / "__init__.py").write_text(f"OWNER = 'another {name}'")
    program = "import solver, farkas.frontend.cli.main, parser; print(solver.OWNER, parser.OWNER)"
    assert output(environment / "bin/python", "-I", "-c", program) == "another solver another parser\n"
    assert_solves_among_namesakes(environment / "bin/farkas", tmp_path)


def test_it_has_its_man_page_and_companions(environment, tmp_path):
    assert_is_the_man_page((environment / "share/man/man1/farkas.1").read_text(), environment / "bin/farkas")
    for script in scripts():
        assert "usage" in output(environment / "bin" / script.name, "--help", cwd=tmp_path).lower()
    [examples] = environment.glob("lib/python*/site-packages/smtlib_benchmarks/examples")
    bench = [environment / "bin/farkas-bench", examples, "--solvers=farkas", "--validate-models"]
    assert "| 5 / " in subprocess.check_output(bench, cwd=tmp_path, text=True)


@pytest.mark.parametrize("environment", ["from_wheel"], indirect=True)
def test_gmp_and_its_licence_are_inside(environment):
    program = "import farkas.frontend.cli.main; print(open('/proc/self/maps').read())"
    loaded = [
        line for line in output(environment / "bin/python", "-I", "-c", program).split() if "libgmp" in line
    ]
    assert loaded and all(path.startswith(str(environment)) for path in loaded)
    assert "manylinux" in the_wheel().name
    with zipfile.ZipFile(the_wheel()) as wheel:
        licences = b"".join(wheel.read(name) for name in wheel.namelist() if "/licenses/" in name)
    assert b"GNU LESSER GENERAL PUBLIC LICENSE" in licences and b"The farkas authors" in licences
