"""Recognizes a job shop in clauses of differences.

Each task has a window and a duration. Units link tasks without a cycle. Every other clause keeps two tasks
from overlapping, and those clauses form cliques: the machines.
"""

import cython
from cython.cimports.farkas.solver.searches.proposers.precedences import Precedence, Precedences
from cython.cimports.farkas.solver.searches.proposers.shop import AFTER, BEFORE, Link
from cython.cimports.farkas.solver.support.containers import vector


class Shop:
    def read(self, problem: Precedences) -> cython.bint:
        """False if it is none."""
        count = problem.windows.size()
        self.tasks.resize(count)
        self.links.resize(2 * count)
        rivals = cython.declare(vector[cython.int])
        rivals.assign(count, 0)
        for task in range(count):
            self.tasks[task].machine = task
        for index in range(problem.clauses.size()):
            clause = cython.address(problem.clauses[index])
            if clause.size() > 1:
                if clause.size() > 2 or not self.add_conflict(clause[0][0], clause[0][1]):
                    return False
                rivals[clause[0][0].earlier] += 1
                rivals[clause[0][0].later] += 1
        for index in range(problem.clauses.size()):
            if problem.clauses[index].size() == 1:
                unit = problem.clauses[index][0]
                lag = unit.gap - self.tasks[unit.earlier].duration
                if lag < 0:
                    return False
                self.links[2 * unit.earlier + AFTER].push_back(Link(unit.later, lag))
                self.links[2 * unit.later + BEFORE].push_back(Link(unit.earlier, lag))
        for task in range(count):
            self.tasks[task].margins[BEFORE] = problem.windows[task].low
            self.tasks[task].margins[AFTER] = -problem.windows[task].high - self.tasks[task].duration
        return self.assign_seats(cython.address(rivals)) and self.sort_tasks()

    def add_conflict(self, first: Precedence, second: Precedence) -> cython.bint:
        if first.earlier != second.later or first.later != second.earlier:
            return False
        for way in range(2):
            precedence = second if way else first
            task = cython.address(self.tasks[precedence.earlier])
            if precedence.gap <= 0 or task.duration not in (0, precedence.gap):
                return False
            task.duration = precedence.gap
            task.machine = min(task.machine, precedence.later)
        return True

    def assign_seats(self, rivals: cython.pointer[vector[cython.int]]) -> cython.bint:
        """False unless each task has as many rivals as its machine has other tasks."""
        seats = cython.declare(vector[cython.int])
        seats.assign(self.tasks.size(), 0)
        for task in range(self.tasks.size()):
            self.tasks[task].seat = seats[self.tasks[task].machine]
            seats[self.tasks[task].machine] += 1
            self.most_seats = max(self.most_seats, seats[self.tasks[task].machine])
        for task in range(self.tasks.size()):
            if rivals[0][task] != seats[self.tasks[task].machine] - 1:
                return False
        return True

    def sort_tasks(self) -> cython.bint:
        """Breadth first, so that the jobs advance together. False if the links have a cycle."""
        waiting = cython.declare(vector[cython.int])
        for task in range(self.tasks.size()):
            waiting.push_back(self.links[2 * task + BEFORE].size())
            if not waiting.back():
                self.order.push_back(task)
        done: cython.int = 0
        while done < self.order.size():
            for link in self.links[2 * self.order[done] + AFTER]:
                waiting[link.task] -= 1
                if not waiting[link.task]:
                    self.order.push_back(link.task)
            done += 1
        return done == self.tasks.size()
