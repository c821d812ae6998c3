"""The process's heap. C++ and GMP cannot raise when it runs out, so a handler ends the process."""

import cython
from cython.cimports.cpython.mem import PyMem_RawFree, PyMem_RawMalloc
from cython.cimports.farkas.frontend.process.allocation import (
    M_MMAP_THRESHOLD,
    M_TOP_PAD,
    M_TRIM_THRESHOLD,
    MADV_HUGEPAGE,
    Handler,
    madvise,
    mallopt,
    sbrk,
)
from cython.cimports.farkas.frontend.process.system import mp_set_memory_functions, set_new_handler
from cython.cimports.libc.stdlib import realloc

HUGE_PAGE = cython.declare(cython.size_t, 2 << 20)
LARGEST_ON_HEAP = cython.declare(cython.int, 32 << 20)  # as large as glibc allows
ROOM = cython.declare(cython.int, 256 << 20)  # of addresses only

give_up = cython.declare(Handler)


def call_when_exhausted(handler: Handler) -> None:
    global give_up
    give_up = handler
    set_new_handler(handler)
    mp_set_memory_functions(allocate, reallocate, cython.NULL)


def prefer_huge_pages() -> None:
    """For a run that will fill fresh memory fast. It gives none back. A small one stays on small pages."""
    mallopt(M_MMAP_THRESHOLD, LARGEST_ON_HEAP)
    mallopt(M_TRIM_THRESHOLD, 2 * ROOM)
    start = (cython.cast(cython.size_t, sbrk(0)) + 2 * HUGE_PAGE - 1) // HUGE_PAGE * HUGE_PAGE
    mallopt(M_TOP_PAD, ROOM)
    PyMem_RawFree(PyMem_RawMalloc(HUGE_PAGE))  # extends the heap by the padding
    mallopt(M_TOP_PAD, HUGE_PAGE)
    if (end := cython.cast(cython.size_t, sbrk(0))) > start:
        madvise(cython.cast(cython.p_void, start), end - start, MADV_HUGEPAGE)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def allocate(size: cython.size_t) -> cython.p_void:
    return reallocate(cython.NULL, 0, size)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def reallocate(block: cython.p_void, old_size: cython.size_t, size: cython.size_t) -> cython.p_void:
    block = realloc(block, size)
    if block == cython.NULL:
        give_up()
    return block
