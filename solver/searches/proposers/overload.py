"""Refutes a job shop in which some tasks of one machine have less time between them than they take.

That is the bound of Jackson's preemptive schedule (Carlier, 1982). Clause learning would go through the
orders of those tasks, as it does with pigeons, and so would a proof: this serves only where none is wanted.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Verdict
from cython.cimports.farkas.solver.searches.proposers.precedences import Precedences
from cython.cimports.farkas.solver.searches.proposers.shop import AFTER, BEFORE, Shop, Side
from cython.cimports.farkas.solver.searches.search import Search


class Overload(Search):
    def solve(self) -> Verdict:
        self.engine.failed = self.engine.assumptions
        self.engine.statistics.count("overload-answers", 1)
        return Verdict.UNSAT


def is_overloaded(problem: Precedences, shop: Shop) -> cython.bint:
    if problem.is_narrowed:
        return False
    heads, tails = margins(shop, BEFORE), margins(shop, AFTER)
    machines = {}
    for task in range(shop.tasks.size()):
        if shop.tasks[task].duration:
            machines.setdefault(shop.tasks[task].machine, []).append(task)
    for tasks in machines.values():
        tasks.sort(key=tails.__getitem__, reverse=True)
        for earliest in {heads[task] for task in tasks}:
            crowd, end = set(), earliest
            for each in tasks:
                if heads[each] >= earliest:
                    crowd.add(each)
                    end += shop.tasks[each].duration
                    if end + tails[each] > 0:
                        return exclude_each_other(problem, crowd)
    return False


@cython.cfunc
def margins(shop: Shop, side: Side) -> list[int]:
    """By task: its earliest start, or minus its latest end, along the links."""
    found = [shop.tasks[task].margins[side] for task in range(shop.tasks.size())]
    for position in range(shop.order.size()):
        task = shop.order[position if side == BEFORE else shop.order.size() - 1 - position]
        for link in shop.links[2 * task + side]:
            found[task] = max(found[task], found[link.task] + shop.tasks[link.task].duration + link.lag)
    return found


@cython.cfunc
def exclude_each_other(problem: Precedences, crowd: set[int]) -> cython.bint:
    """The shop has only counted the clauses of each machine, and one may have come twice."""
    pairs = set()
    for index in range(problem.clauses.size()):
        first = problem.clauses[index][0]
        if problem.clauses[index].size() == 2 and first.earlier in crowd and first.later in crowd:
            pairs |= {(first.earlier, first.later), (first.later, first.earlier)}
    return len([pair for pair in pairs if pair[0] != pair[1]]) == len(crowd) * (len(crowd) - 1)
