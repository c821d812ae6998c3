"""Keeps the results in a Markdown page up to date. Each experiment owns the text between two markers."""

import os
import re
import shutil
from pathlib import Path

from smtlib_benchmarks import UsageError

END = "<!-- end -->"


def require_markers(page: Path, name: str) -> None:
    _split(page, name)


def update(page: Path, name: str, text: str) -> None:
    before, after = _split(page, name)
    page = page.resolve()
    draft = page.with_name(f".{page.name}.{os.getpid()}")  # A full disk must not cost the page.
    try:
        draft.write_text(f"{before}\n{text}\n{after}", "utf-8", "surrogateescape")
        shutil.copymode(page, draft)
        draft.replace(page)
    finally:
        draft.unlink(missing_ok=True)


def _split(page: Path, name: str) -> tuple[str, str]:
    """The text up to the experiment's part, and from the end of it."""
    start = f"<!-- experiment: {name} -->"
    text = page.read_text("utf-8", "surrogateescape")
    part = re.search(f"{re.escape(start)}(.*?){END}", text, re.DOTALL)
    if part is None or "<!-- experiment:" in part[1] or text.count(start) > 1:
        raise UsageError(f"{page} needs one line {start}, and a line {END} before the next experiment")
    return text[: part.start(1)], text[part.end(1) :]
