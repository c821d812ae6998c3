"""Running out of memory in C++ or GMP. Neither can raise from there, so a handler ends the process."""

import cython
from cython.cimports.farkas.frontend.process.allocation import Handler
from cython.cimports.farkas.frontend.process.system import mp_set_memory_functions, set_new_handler
from cython.cimports.libc.stdlib import realloc

give_up = cython.declare(Handler)


def call_when_exhausted(handler: Handler) -> None:
    global give_up
    give_up = handler
    set_new_handler(handler)
    mp_set_memory_functions(allocate, reallocate, cython.NULL)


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
