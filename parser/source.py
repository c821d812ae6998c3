"""The bytes of a script, from a file or a pipe, however it was saved.

The first bytes tell a compressed or UTF-16 file from a plain one; its name is never consulted. No more of
them are awaited than it takes to tell, since a client on a pipe sends one command and waits.
"""

import posix  # `os` is slow to import

from farkas.parser.errors import InputError

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

CHUNK_SIZE = 1 << 16
DEEPEST_WRAPPING = 4
FOLDER, REGULAR_FILE = 4, 8  # the high bits of a file's mode

# The longer of two marks that start alike comes first.
MARKS = {
    b"\xef\xbb\xbf": "utf-8",
    b"\xff\xfe\0\0": "utf-32",
    b"\0\0\xfe\xff": "utf-32",
    b"\xff\xfe": "utf-16",
    b"\xfe\xff": "utf-16",
    b"\x1f\x8b": "gzip",
    b"BZh": "bzip2",
    b"\xfd7zXZ\0": "xz",
    b"\x28\xb5\x2f\xfd": "zstd",
    **{b"%c\x2a\x4d\x18" % first: "zstd" for first in range(0x50, 0x60)},  # a skippable frame
    b"PK\3\4": "zip",
    b"version https://git-lfs": "lfs",
}
NOT_SCRIPTS = {
    "zip": "the input is a ZIP archive; unpack the script from it",
    "lfs": "the input is a Git LFS pointer, not the script itself; fetch it with git lfs pull",
}


def file_type(file: str | int) -> int | None:
    """Of a path or a descriptor. None if there is no telling: reading it will say why."""
    try:
        return posix.stat(file).st_mode >> 12
    except (OSError, ValueError):
        return None


def is_regular_file(file: str | int) -> bool:
    return file_type(file) == REGULAR_FILE


def open_script(path: str) -> int:
    if file_type(path) == FOLDER:
        raise InputError(f"cannot read {path}: it is a folder")
    try:
        return posix.open(path, posix.O_RDONLY)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def read_chunk(descriptor: int) -> bytes:
    while True:
        try:
            return posix.read(descriptor, CHUNK_SIZE)
        except BlockingIOError:
            import select

            select.select([descriptor], [], [])
        except OSError as error:
            raise InputError(f"cannot read the input: {error.strerror}") from None


def plain_text(read: "Callable[[], bytes]") -> "Callable[[], bytes]":
    """Wraps a function that returns the next raw bytes, and none at the end, in one that returns text."""
    chunks = unwrapped(iter(read, b""), DEEPEST_WRAPPING)
    return lambda: next(chunks, b"")


def unwrapped(chunks: "Iterator[bytes]", layers_left: int) -> "Iterator[bytes]":
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 2 and not any(mark.startswith(head) for mark in MARKS):
            break
    form = form_of(head)
    if form in NOT_SCRIPTS:
        raise InputError(NOT_SCRIPTS[form])
    chunks = joined(head[3:] if form == "utf-8" else head, chunks)
    if form is None or form == "utf-8":
        yield from chunks
        return
    from farkas.parser import decoding

    if form.startswith("utf"):
        yield from decoding.transcoded(chunks, form)
    elif layers_left:
        yield from unwrapped(decoding.decompressed(chunks, form), layers_left - 1)
    else:
        raise InputError(f"the input is compressed more than {DEEPEST_WRAPPING} times over")


def form_of(head: bytes) -> str | None:
    for mark, form in MARKS.items():
        if head.startswith(mark):
            return form
    # A script starts with an ASCII character, so UTF-16 shows even without its mark.
    if head[:2].count(0) == 1 and len(head) >= 2:
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    return None


def joined(head: bytes, rest: "Iterator[bytes]") -> "Iterator[bytes]":
    if head:
        yield head
    yield from rest
