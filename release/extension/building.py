"""The steps of the build, in order."""

import shutil
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from release.extension.compiler import CORES, SUFFIX, Compiler
from release.extension.inventory import write_inventory
from release.extension.joining import Methods, final_methods, joined
from release.extension.sources import IMPORTER, PACKAGES, Source, sources_in
from release.extension.tables import write_tables
from release.extension.translation import inputs_of, translate
from release.extension.tuning import is_hot, tuned_object


def member_code(folder: Path, methods: Methods, source: Source, inputs: list[Path]) -> Path | None:
    """None if Cython has reported errors."""
    if (translated := translate(source, inputs)) is None:
        return None
    code = folder / f"{source.name}.cpp"
    code.write_text(joined(translated.read_text(encoding="utf-8"), source, methods), encoding="utf-8")
    return code


def translate_members(sources: list[Source], folder: Path) -> list[Path]:
    with ProcessPoolExecutor(CORES) as pool:
        job = partial(member_code, folder, final_methods(sources))
        return accepted(list(pool.map(job, sources, map(inputs_of, sources))))


def accepted(codes: list[Path | None]) -> list[Path]:
    if None in codes:
        raise SystemExit("Cython rejects the source")
    return [code for code in codes if code]


def lone_object(compiler: Compiler, source: Source, *headers: Path) -> Path:
    [code] = accepted([translate(source, inputs_of(source))])
    return compiler.compile(code, compiler.folder / f"{source.name}.o", f"-I{compiler.folder}", also=headers)


def build_extension(compiler: Compiler) -> Path:
    write_tables()
    compiler.precompile_headers()
    sources = sources_in(*PACKAGES)
    codes = translate_members([source for source in sources if source.is_compiled], compiler.folder)
    hot = [code for code in codes if compiler.tunes and is_hot(code)]
    objects = compiler.compile_all([code for code in codes if code not in hot], compiler.folder)
    objects.append(lone_object(compiler, Source(IMPORTER), write_inventory(sources, compiler.folder)))
    if hot:
        objects.append(tuned_object(compiler, hot, objects))
    return compiler.link(objects, compiler.folder / f"linked{SUFFIX}")


def build_probe(compiler: Compiler, source: Source) -> Path:
    """An extension of its own, through which a test reaches C-level interfaces."""
    return compiler.link([lone_object(compiler, source)], compiler.folder / f"{source.name}{SUFFIX}")


def put_beside(source: Path, extension: Path) -> None:
    """By renaming, since a running process may have the old file mapped."""
    target = source.with_suffix(SUFFIX)
    shutil.copy(extension, target.with_suffix(".new"))
    target.with_suffix(".new").replace(target)
