# What PyInstaller puts into the bundle. release/bundle.py runs it, and adds the rest.

from pathlib import Path

from release import bundle, scripts

executables = scripts()
analysis = Analysis(
    [str(script.resolve()) for script in executables],
    pathex=[str(Path.cwd())],
    hiddenimports=bundle.needed_modules(),
    excludes=bundle.LEFT_OUT,
    binaries=[(str(library), ".") for library in bundle.libraries_loaded_by_name()],
)
bundle.write_bundle_notices([Path(source) for _, source, kind in analysis.binaries if kind == "BINARY"])

archive = PYZ(analysis.pure)
programs = [
    # With its own script alone: PyInstaller's start-up hooks import slow modules that farkas does not use.
    EXE(archive, [entry], exclude_binaries=True, name=script.name)
    for script in executables
    for entry in analysis.scripts
    if entry[0] == script.name
]
COLLECT(*programs, analysis.binaries, analysis.datas, strip=True, name="bundle")
