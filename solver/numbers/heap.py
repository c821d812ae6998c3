"""The garbage-collected home of integers too large for a word.

Numbers are immutable and copied like plain words, so arithmetic needs no ownership rules and the
small case pays nothing. The price is one rule: a number that must outlive a call to `collect_garbage`
is held by a `NumberOwner`. The checked build collects far more often and overwrites what it frees.
"""

import cython
from cython.cimports.farkas.solver.numbers import gmp
from cython.cimports.farkas.solver.numbers.gmp import Mpz
from cython.cimports.farkas.solver.numbers.heap import Cell
from cython.cimports.farkas.solver.support.checks import CHECKED
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.libcpp.deque import deque

CELL_WORDS = cython.declare(cython.long, 6)
LEAST_ALLOWANCE = cython.declare(cython.long, 50_000)  # words; small enough to stay in the cache
MOST_IDLE_LIMBS = cython.declare(cython.int, 64)

cells = cython.declare(deque[Cell])
free_cells = cython.declare(vector[cython.pointer[Cell]])
owners = cython.declare(vector[cython.p_void])
taken = cython.declare(cython.long, 0)
allowance = cython.declare(cython.long, 0)  # words that may be taken before the next collection


class NumberOwner:
    def __cinit__(self) -> None:
        self.slot = owners.size()
        owners.push_back(cython.cast(cython.p_void, self))

    def __dealloc__(self) -> None:
        cython.cast(NumberOwner, owners.back()).slot = self.slot
        owners[self.slot] = owners.back()
        owners.pop_back()

    def mark_numbers(self) -> cython.long:
        return 0


def take_cell(value: cython.pointer[Mpz]) -> cython.pointer[Cell]:
    """Moves `value` into a cell, and leaves it the cell's old storage."""
    global taken
    if free_cells.empty():
        cells.resize(cells.size() + 1)
        gmp.mpz_init(cython.address(cells.back().value))
        free_cells.push_back(cython.address(cells.back()))
    cell = free_cells.back()
    free_cells.pop_back()
    taken += CELL_WORDS + gmp.mpz_size(value)
    gmp.mpz_swap(cython.address(cell.value), value)
    return cell


def collect_garbage() -> cython.long:
    """Frees what no owner holds, when that pays. Returns the words taken since the last call."""
    global allowance, taken
    recently_taken, taken = taken, 0
    allowance -= recently_taken
    if allowance < 0:
        allowance = mark_and_sweep() // 64 if CHECKED else LEAST_ALLOWANCE + mark_and_sweep()
    return recently_taken


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def mark_and_sweep() -> cython.long:
    """Returns its effort."""
    effort: cython.long = cells.size()
    for owner in owners:
        effort += cython.cast(NumberOwner, owner).mark_numbers()
    free_cells.clear()
    for index in range(cells.size()):
        cell = cython.address(cells[index])
        if cell.marked:
            cell.marked = False
            effort += CELL_WORDS + gmp.mpz_size(cython.address(cell.value))
            continue
        free_cells.push_back(cell)
        if cell.value._mp_alloc > MOST_IDLE_LIMBS:
            gmp.mpz_realloc2(cython.address(cell.value), 128)
        if CHECKED:
            gmp.mpz_set_si(cython.address(cell.value), 0)
    return effort
