"""The garbage-collected home of integers too large for a word.

Numbers are immutable and copied like plain words, so arithmetic needs no ownership rules and the
small case pays nothing. The price is one rule: a number that must outlive a call to `collect_garbage`
is held by a `NumberOwner`. The checked build collects far more often and overwrites what it frees.

The executables have one heap. Solvers that may run in different threads each need one of their own.
"""

import cython
from cython.cimports.cpython.ref import Py_DECREF, Py_INCREF
from cython.cimports.farkas.solver.numbers import gmp
from cython.cimports.farkas.solver.numbers.gmp import Mpz
from cython.cimports.farkas.solver.numbers.heap import Cell
from cython.cimports.farkas.solver.numbers.thread import heap_of_thread
from cython.cimports.farkas.solver.support.checks import CHECKED
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libcpp.deque import deque

TYPE_CHECKING = False  # `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    Result = TypeVar("Result")

CELL_WORDS = cython.declare(cython.long, 6)
LEAST_ALLOWANCE = cython.declare(cython.long, 50_000)  # words; small enough to stay in the cache
MOST_IDLE_LIMBS = cython.declare(cython.int, 64)


@cython.final
@cython.cclass
class Heap:
    storage: deque[Cell]  # which never moves a cell, and is slow to index
    cells: vector[cython.pointer[Cell]]
    free_cells: vector[cython.pointer[Cell]]
    owners: vector[cython.p_void]  # under the GIL, as Python may free an owner in any thread
    taken: cython.long
    allowance: cython.long  # words that may be taken before the next collection

    def __dealloc__(self) -> None:
        for cell in self.cells:
            gmp.mpz_clear(cython.address(cell.value))

    def run(self, work: "Callable[..., Result]", *arguments: object) -> "Result":
        """The numbers and owners that the call makes live here. One thread at a time. Collects garbage."""
        outer = heap_of_thread[0]
        heap_of_thread[0] = cython.cast(cython.p_void, self)
        try:
            self.collect()
            return work(*arguments)
        finally:
            heap_of_thread[0] = outer

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def spare(self) -> cython.pointer[Cell]:
        if self.free_cells.empty():
            self.storage.resize(self.storage.size() + 1)
            self.cells.push_back(cython.address(self.storage.back()))
            gmp.mpz_init(cython.address(self.cells.back().value))
            self.free_cells.push_back(self.cells.back())
        return self.free_cells.back()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def take_spare(self) -> cython.pointer[Cell]:
        cell = self.free_cells.back()
        self.free_cells.pop_back()
        self.taken += CELL_WORDS + gmp.mpz_size(cython.address(cell.value))
        return cell

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def collect(self) -> cython.long:
        recently_taken = self.taken
        self.taken = 0
        self.allowance -= recently_taken
        if self.allowance < 0:
            effort = self.mark()
            effort += self.sweep()
            self.allowance = effort // 64 if CHECKED else LEAST_ALLOWANCE + effort
        return recently_taken

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def mark(self) -> cython.long:
        """Returns its effort, as does `sweep`."""
        effort: cython.long = 0
        with cython.gil:
            for owner in self.owners:
                effort += cython.cast(NumberOwner, owner).mark_numbers()
        return effort

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def sweep(self) -> cython.long:
        effort: cython.long = self.cells.size()
        self.free_cells.clear()
        for cell in self.cells:
            if cell.marked:
                cell.marked = False
                effort += CELL_WORDS + gmp.mpz_size(cython.address(cell.value))
                continue
            self.free_cells.push_back(cell)
            if cell.value._mp_alloc > MOST_IDLE_LIMBS:
                gmp.mpz_realloc2(cython.address(cell.value), 128)
            if CHECKED:
                gmp.mpz_set_si(cython.address(cell.value), 0)
        return effort


heap_of_process = cython.declare(Heap, Heap())


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def current_heap() -> cython.p_void:
    heap = heap_of_thread[0]
    return heap if heap else cython.cast(cython.p_void, heap_of_process)


class NumberOwner:
    def __cinit__(self) -> None:
        self.heap = current_heap()
        heap = cython.cast(Heap, self.heap)
        Py_INCREF(heap)
        self.slot = heap.owners.size()
        heap.owners.push_back(cython.cast(cython.p_void, self))

    def __dealloc__(self) -> None:
        heap = cython.cast(Heap, self.heap)
        cython.cast(NumberOwner, heap.owners.back()).slot = self.slot
        heap.owners[self.slot] = heap.owners.back()
        heap.owners.pop_back()
        Py_DECREF(heap)

    def mark_numbers(self) -> cython.long:
        return 0


def spare_value() -> cython.pointer[Mpz]:
    return cython.address(cython.cast(Heap, current_heap()).spare().value)


def take_spare_cell() -> cython.pointer[Cell]:
    return cython.cast(Heap, current_heap()).take_spare()


def collect_garbage() -> cython.long:
    """Frees what no owner holds, when that pays. Returns the words taken since the last call."""
    return cython.cast(Heap, current_heap()).collect()
