"""The standalone folder and its archive: farkas with Python, GMP and the C++ library, by PyInstaller.

PyInstaller cannot see what the extension module imports. So the list of the standard library's modules
is read from the sources.
"""

import ast
import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

from farkas.frontend import VERSION
from farkas.frontend.cli.manual import man_page
from release import DIST, WORK, notices, scripts
from release.extension.sources import PACKAGES, PACKAGES_OF_EXECUTABLES, sources_in

NAME = f"farkas-{VERSION}-linux-{platform.machine()}"
LEFT_OUT = [
    *(package.replace("/", ".") for package in PACKAGES),  # They are inside the extension module.
    "farkas.api",  # The bundle has only the executables.
    *("cython", "Cython", "lark", "setuptools", "pkg_resources"),
    "readline",  # Under the GPL. Without it the prompt has no line editing.
    *("_hashlib", "_ssl"),  # OpenSSL, which only corners of the standard library mention.
]
NEEDING_DASK = ("farkas/frontend/cluster", "farkas/solver/cubes")  # which the bundle lacks
TRACKS = {
    "SingleQuery": "single-query",
    "Incremental": "incremental",
    "UnsatCore": "unsat-core",
    "ModelValidation": "model-validation",
}
LOGICS = [
    *("QF_IDL", "QF_LIA", "QF_LIRA", "QF_LRA", "QF_RDL"),
    *("QF_UF", "QF_UFIDL", "QF_UFLIA", "QF_UFLRA", "QF_AX", "QF_ALIA", "QF_AUFLIA"),
    *("QF_DT", "QF_UFDT", "QF_UFDTLIA", "QF_UFDTLIRA"),
]


def needed_modules() -> list[str]:
    sources = set(sources_in(*PACKAGES_OF_EXECUTABLES)).difference(sources_in(*NEEDING_DASK))
    imported = {name for source in sources for name in _imports(source.path)}
    return [
        "farkas.linked",
        *sorted(name for name in imported if name.split(".")[0] in sys.stdlib_module_names),
    ]


def _imports(source: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(source.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module


def libraries_loaded_by_name() -> list[Path]:
    """For scripts that are compressed with Zstandard, as the SMT-LIB library's are."""
    import farkas.parser.zstandard  # noqa: F401 (loads the library)

    mapped = {line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines()}
    return [Path(path).with_name("libzstd.so.1") for path in mapped if "/libzstd.so" in path]


def write_bundle_notices(libraries: list[Path]) -> None:
    others = [notices.system_library(library) for library in libraries if "libpython" not in library.name]
    shutil.rmtree(WORK / "licences", ignore_errors=True)
    notices.write_notices(WORK / "licences", [notices.python(), notices.bootloader(), *others])


def _freeze(folder: Path) -> None:
    options = ["--noconfirm", "--clean", f"--workpath={WORK}", f"--distpath={WORK}"]
    command = [sys.executable, "-m", "PyInstaller", *options, "release/farkas.spec"]
    subprocess.run(command, check=True, env={**os.environ, "PYI_LOG_LEVEL": "WARN"})
    shutil.rmtree(folder, ignore_errors=True)
    shutil.move(WORK / "bundle", folder)
    for script in scripts():
        # The bootloader itself needs zlib, and by default looks for it only in the system.
        rpath = ["--force-rpath", "--set-rpath", "$ORIGIN/_internal"]
        subprocess.run([Path(sys.executable).with_name("patchelf"), *rpath, folder / script.name], check=True)


def _add_documents(folder: Path) -> None:
    shutil.copytree(WORK / "licences", folder / "licences")
    shutil.copytree("release/smtcomp", folder / "smtcomp")
    shutil.copytree("docs", folder / "docs")
    for name in ("LICENSE", "README.md"):
        shutil.copy(name, folder)
    (folder / "farkas.1").write_text(man_page(), encoding="utf-8")


def _anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode = 0o755 if member.mode & 0o100 else 0o644
    return member


def _submission(archive: Path) -> dict[str, object]:
    """SMT-COMP's form, but for what only the entrants know: their names, and where the archive is."""
    return {
        "name": "farkas",
        "solver_type": "Standalone",
        "archive": {"h": {"sha256": hashlib.sha256(archive.read_bytes()).hexdigest()}},
        "participations": [
            {"tracks": [track], "logics": LOGICS, "command": [f"{NAME}/smtcomp/{script}"]}
            for track, script in TRACKS.items()
        ],
    }


def main() -> None:
    DIST.mkdir(exist_ok=True)
    folder, archive = DIST / NAME, DIST / f"{NAME}.tar.gz"
    _freeze(folder)
    _add_documents(folder)
    with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
        tar.add(folder, NAME, filter=_anonymous)
    (DIST / "smtcomp.json").write_text(json.dumps(_submission(archive), indent=2) + "\n")
    print(archive)


if __name__ == "__main__":
    main()
