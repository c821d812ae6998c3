import bz2
import gzip
import lzma
import struct

import pytest

from farkas.parser.errors import InputError
from farkas.parser.source import CHUNK_SIZE, plain_text
from tests.parser.reading import chunked

TEXT = "; Gödel €\n" + "(check-sat)\n" * 10_000
CLEAN = TEXT.encode()
ZSTD_MAGIC = b"\x28\xb5\x2f\xfd"
# `(check-sat)` and a newline 10,000 times, packed by zstd 1.5.
ZSTD_SAMPLE = bytes.fromhex("28b52ffd0468a500006028636865636b2d736174290a0100b1d4cf4b12bd3077f8")


def zstd_stored(data):
    """A frame of uncompressed blocks, which needs no library to write."""
    blocks = [data[start : start + 50_000] for start in range(0, len(data), 50_000)]
    headers = [len(block) << 3 | (number == len(blocks)) for number, block in enumerate(blocks, 1)]
    body = b"".join(
        header.to_bytes(3, "little") + block for header, block in zip(headers, blocks, strict=True)
    )
    return ZSTD_MAGIC + b"\xa0" + struct.pack("<I", len(data)) + body


PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress, "zstd": zstd_stored}
ENCODINGS = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def chunks_of(data, size=4096):
    return list(iter(plain_text(chunked(data, size)), b""))


@pytest.mark.parametrize("size", [1, 4096])
@pytest.mark.parametrize(
    "data",
    [
        *(("\ufeff" + TEXT[:300]).encode(encoding) for encoding in ENCODINGS),
        *(TEXT[:300].encode(encoding) for encoding in ENCODINGS[:3]),
        gzip.compress(TEXT[:300].encode("utf-16")),
        lzma.compress(bz2.compress(TEXT[:300].encode())),
    ],
    ids=range(10),
)
def test_encodings(data, size):
    assert b"".join(chunks_of(data, size)) == TEXT[:300].encode()


@pytest.mark.parametrize("form", PACKERS)
@pytest.mark.parametrize("size", [7, 1 << 20])
def test_compressed_streams_in_a_row(form, size):
    chunks = chunks_of(PACKERS[form](CLEAN) + PACKERS[form](b"(exit)") + b"\0" * 8, size)
    assert b"".join(chunks) == CLEAN + b"(exit)"
    assert max(map(len, chunks)) <= CHUNK_SIZE


def test_zstd_that_unpacks_to_several_chunks():
    assert b"".join(chunks_of(ZSTD_SAMPLE)) == b"(check-sat)\n" * 10_000


@pytest.mark.parametrize("window_log", [28, 30, 31])
def test_zstd_with_a_large_window(window_log):
    frame = ZSTD_MAGIC + bytes([0, window_log - 10 << 3, 6 << 3 | 1, 0, 0]) + b"(exit)"
    assert chunks_of(frame) == [b"(exit)"]


@pytest.mark.parametrize("magic", range(0x184D2A50, 0x184D2A60))
def test_zstd_that_starts_with_a_skippable_frame(magic):
    assert b"".join(chunks_of(struct.pack("<II", magic, 3) + b"abc" + zstd_stored(b"(exit)"), 1)) == b"(exit)"


@pytest.mark.parametrize("form", PACKERS)
def test_broken_compressed_data(form):
    data = PACKERS[form](CLEAN)
    with pytest.raises(InputError, match=f"the {form} data is cut off"):
        chunks_of(data[:-5])
    with pytest.raises(InputError, match=f"the {form} data is damaged"):
        chunks_of(data[:6] + b"\xff" * 40 + data[46:])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "Git LFS pointer"),
        (b"PK\3\4\0\0", "ZIP archive"),
        ("(exit)".encode("utf-16")[:-1], "UTF-16 text is damaged or cut off"),
        (
            gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"()"))))),
            "more than 4 times",
        ),
    ],
    ids=["lfs", "zip", "utf-16", "layers"],
)
def test_what_is_not_a_script(data, cause):
    with pytest.raises(InputError, match=cause):
        chunks_of(data)


@pytest.mark.parametrize("data", [b"", b"(", b"v", b"\xff", b"\0", b"BZ", b"; \xe9\n"])
def test_other_bytes_pass_unchanged(data):
    assert b"".join(chunks_of(data, 1)) == data


@pytest.mark.parametrize(
    "data", [b"(exit)", "(exit)".encode("utf-16"), gzip.compress(b"(exit)")[:-8]], ids=range(3)
)
def test_a_first_command_is_passed_on_without_waiting_for_more(data):
    assert plain_text([data].pop)() == b"(exit)"
