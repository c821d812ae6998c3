"""Profile-guided and link-time optimization, for the modules in which a search or a proof spends its time.

They are optimized together into one object, so an edit to any other module leaves it as it is.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from release.extension.compiler import CORES, SUFFIX, Compiler
from release.extension.stamps import outdated

HOT = re.compile(
    r"""farkas\.solver\.(numbers|support|sat|theories|theories\.(simplex|difference|equality))\.\w+
    | farkas\.solver\.proof\.(steps|resolution|elaboration|prover\.board|standard\.(derivation|standardizer))
    | farkas\.frontend\.formats\.alethe(_terms)?""",
    re.VERBOSE,
)
TRAINING = Path("release/extension/training.py")
RECORDING = ("-fprofile-generate",)
OPTIMIZING = ("-flto", "-fprofile-use", "-fprofile-partial-training", "-Wno-missing-profile")
JOINING = ("-r", "-nostdlib", f"-flto={CORES}", "-flinker-output=nolto-rel", "-Wno-odr")


def is_hot(code: Path) -> bool:
    return bool(HOT.fullmatch(code.stem))


def tuned_object(compiler: Compiler, hot: list[Path], other_objects: list[Path]) -> Path:
    folder = compiler.folder / "tuning"
    target = compiler.folder / "tuned.o"
    with outdated(target, compiler.version, compiler.command, OPTIMIZING, TRAINING, *hot) as is_outdated:
        if is_outdated:
            shutil.rmtree(folder, ignore_errors=True)
            recording = compiler.compile_all(hot, folder, *RECORDING)
            train(compiler.link(recording + other_objects, folder / f"farkas/linked{SUFFIX}", *RECORDING))
            compiler.run(*JOINING, *compiler.compile_all(hot, folder, *OPTIMIZING), "-o", target)
    return target


def train(extension: Path) -> None:
    """The profile is written beside the objects when the process ends."""
    shutil.copy("farkas/__init__.py", extension.parent)
    subprocess.run([sys.executable, "-ISB", TRAINING, extension.parents[1], "."], check=True)
