"""Zstandard through the system's libzstd, which Python has no module for before 3.14."""

import ctypes
import sys
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_void_p

WINDOW_LOG_MAX = 100  # the parameter ZSTD_d_windowLogMax, which is 27 unless it is set
LARGEST_WINDOW_LOG = 31 if sys.maxsize >> 32 else 30


class Buffer(ctypes.Structure):
    _fields_ = (("data", c_char_p), ("size", c_size_t), ("position", c_size_t))


library = ctypes.CDLL("libzstd.1.dylib" if sys.platform == "darwin" else "libzstd.so.1")
library.ZSTD_createDStream.restype = c_void_p
library.ZSTD_DCtx_setParameter.argtypes = [c_void_p, c_int, c_int]
library.ZSTD_freeDStream.argtypes = [c_void_p]
library.ZSTD_decompressStream.argtypes = [c_void_p, POINTER(Buffer), POINTER(Buffer)]
library.ZSTD_decompressStream.restype = c_size_t
library.ZSTD_isError.argtypes = [c_size_t]
library.ZSTD_getErrorName.argtypes = [c_size_t]
library.ZSTD_getErrorName.restype = c_char_p


class ZstdDecompressor:
    """For one frame, with the interface of `bz2.BZ2Decompressor`."""

    def __init__(self) -> None:
        self.stream = library.ZSTD_createDStream()
        library.ZSTD_DCtx_setParameter(self.stream, WINDOW_LOG_MAX, LARGEST_WINDOW_LOG)
        self.eof = False
        self.needs_input = True
        self.unused_data = b""

    def __del__(self) -> None:
        library.ZSTD_freeDStream(self.stream)

    def decompress(self, data: bytes, max_length: int) -> bytes:
        data = self.unused_data + data
        text = ctypes.create_string_buffer(max_length)
        source, target = Buffer(data, len(data), 0), Buffer(ctypes.cast(text, c_char_p), max_length, 0)
        status = library.ZSTD_decompressStream(self.stream, target, source)
        if library.ZSTD_isError(status):
            raise ValueError(library.ZSTD_getErrorName(status).decode())
        self.unused_data = data[source.position :]
        self.eof = status == 0
        self.needs_input = not self.unused_data and target.position < max_length
        return text.raw[: target.position]
