"""Hands the build to release/extension. Metadata and tool settings are in setup.cfg."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_lib import install_lib

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))


class BuildExtension(build_ext):
    def build_extension(self, extension: Extension) -> None:
        from release.extension.building import build_extension
        from release.extension.compiler import Compiler

        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build_extension(Compiler("release")), target)


class InstallLibrary(install_lib):
    """Installs from a build folder that is kept between builds, and writes the man page from its modules."""

    def get_exclusions(self) -> set[str]:
        """Modules whose source is gone."""
        steps = map(self.get_finalized_command, ("build_py", "build_ext"))
        current = {Path(file) for step in steps for file in step.get_outputs()}
        stale = (file for file in Path(self.build_dir).rglob("*") if file.is_file() and file not in current)
        return {os.path.join(self.install_dir, file.relative_to(self.build_dir)) for file in stale}

    def run(self) -> None:
        super().run()
        page = Path(self.get_finalized_command("install").install_data, "share/man/man1/farkas.1")
        page.parent.mkdir(parents=True, exist_ok=True)
        command = [sys.executable, "-B", "-m", "farkas.frontend.cli.manual", "man"]
        page.write_bytes(subprocess.check_output(command, cwd=self.install_dir))


if __name__ == "__main__":
    setup(
        ext_modules=[Extension("farkas.linked", [])],
        cmdclass={"build_ext": BuildExtension, "install_lib": InstallLibrary},
        options={"build": {"build_base": "build/setuptools"}},
    )
