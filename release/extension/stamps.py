"""Tells what is out of date by content, so that a file which was only touched costs no compilation."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def outdated(target: Path, *ingredients: object) -> Iterator[bool]:
    """Whether the block must make the target. A path among the ingredients stands for its content."""
    digest = hashlib.blake2b()
    for ingredient in ingredients:
        digest.update(ingredient.read_bytes() if isinstance(ingredient, Path) else repr(ingredient).encode())
    stamp = target.with_name(f"{target.name}.stamp")
    if target.exists() and stamp.exists() and stamp.read_text() == digest.hexdigest():
        yield False
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    stamp.unlink(missing_ok=True)
    yield True
    stamp.write_text(digest.hexdigest())
