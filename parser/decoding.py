"""Decompresses and transcodes input as it arrives. Loaded only for input that needs it."""

import codecs
from collections.abc import Iterator
from typing import Protocol

from farkas.parser.errors import InputError

# However well the input was compressed, no more than this is unpacked at once.
LARGEST_CHUNK = 1 << 16


class Decompressor(Protocol):
    """For one stream, as `bz2` and `lzma` have it."""

    @property
    def eof(self) -> bool: ...
    @property
    def needs_input(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, max_length: int) -> bytes: ...


class GzipDecompressor:
    def __init__(self) -> None:
        import zlib

        self.stream = zlib.decompressobj(wbits=16 + zlib.MAX_WBITS)
        self.eof = False
        self.needs_input = True
        self.unused_data = b""

    def decompress(self, data: bytes, max_length: int) -> bytes:
        text = self.stream.decompress(self.stream.unconsumed_tail + data, max_length)
        self.eof, self.unused_data = self.stream.eof, self.stream.unused_data
        self.needs_input = len(text) < max_length
        return text


def new_decompressor(form: str) -> Decompressor:
    try:
        if form == "gzip":
            return GzipDecompressor()
        if form == "bzip2":
            from bz2 import BZ2Decompressor

            return BZ2Decompressor()
        if form == "xz":
            from lzma import LZMADecompressor

            return LZMADecompressor()
        from farkas.parser.zstandard import ZstdDecompressor

        return ZstdDecompressor()
    except (ImportError, OSError) as error:
        raise InputError(f"cannot unpack {form} data here ({error}); pipe it through {form} -dc") from None


def decompressed(chunks: Iterator[bytes], form: str) -> Iterator[bytes]:
    """Streams may follow each other, with zero bytes between them, as parallel compressors write them."""
    stream = None
    for data in chunks:
        while data or (stream and not stream.needs_input):
            if stream is None:
                data = data.lstrip(b"\0")
                if not data:
                    break
                stream = new_decompressor(form)
            try:
                text = stream.decompress(data, LARGEST_CHUNK)
            except Exception as error:  # each library has its own kind
                raise InputError(f"the {form} data is damaged: {error}") from None
            data = b""
            if stream.eof:
                data, stream = stream.unused_data, None
            if text:
                yield text
    if stream:
        raise InputError(f"the {form} data is cut off")


def transcoded(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding):
            yield text.encode()
    except UnicodeError as error:
        cause = getattr(error, "reason", error)
        raise InputError(f"the {encoding.upper()} text is damaged or cut off: {cause}") from None
