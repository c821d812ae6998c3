"""From Python to C++, by Cython."""

from functools import cache
from pathlib import Path
from typing import Any

import Cython
from Cython.Build.Dependencies import create_dependency_tree
from Cython.Compiler import Options
from Cython.Compiler.Main import CompilationOptions, Context, compile_single

from release.extension.sources import Source
from release.extension.stamps import outdated

FOLDER = Path("build/cpp")
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "cdivision": True,
    "binding": False,
    "auto_pickle": False,
    "emit_code_comments": False,
}


def options(**more: object) -> Any:
    return CompilationOptions(include_path=["."], cplus=True, compiler_directives=dict(DIRECTIVES), **more)


@cache
def dependency_tree() -> Any:
    return create_dependency_tree(Context.from_options(options()), quiet=True)


def inputs_of(source: Source) -> list[Path]:
    """The source, and each interface that it reaches."""
    return sorted({Path(file).resolve() for file in dependency_tree().all_dependencies(str(source.path))})


def translate(source: Source, inputs: list[Path]) -> Path | None:
    """None if Cython has reported errors."""
    target = FOLDER / f"{source.name}.cpp"
    with outdated(target, Cython.__version__, DIRECTIVES, *inputs) as is_outdated:
        if is_outdated:
            Options.docstrings = False
            result = compile_single(str(source.path), options(output_file=str(target.resolve())), source.name)
            if result.num_errors:
                target.unlink(missing_ok=True)
    return target if target.exists() else None
