import cython
from cython.cimports.farkas.solver.pipeline.context import engine_for
from cython.cimports.farkas.solver.sat.clauses import BINARY, clause_after, clause_at, literals_of
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import Literal
from cython.cimports.farkas.solver.sat.trail import is_true, level_of
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.support.budget import Budget
from cython.cimports.farkas.solver.support.containers import vector
from cython.cimports.farkas.solver.support.statistics import Statistics


@cython.cclass
class Sat:
    engine: Engine

    def __init__(self, **chosen):
        settings = Settings()
        for name, value in chosen.items():
            settings.set(name, value)
        self.engine = engine_for(settings, Budget(), Statistics())
        self.engine.may_eliminate = True

    def new_literal(self):
        return self.engine.new_literal()

    def add(self, literals):
        clause = cython.declare(vector[Literal])
        for literal in literals:
            clause.push_back(literal)
        self.engine.backtrack(0)
        self.engine.add_clause(cython.address(clause))

    def limit_jumps(self, levels):
        self.engine.longest_jump = levels

    def bump_reasons(self, depth):
        self.engine.decisions.reason_depth = depth

    def push(self):
        self.engine.push_scope()

    def pop(self):
        self.engine.pop_scope()

    def solve(self, assumptions=()):
        self.engine.assumptions.clear()
        for literal in assumptions:
            self.engine.assumptions.push_back(literal)
        return self.engine.solve() == Verdict.SAT

    def holds(self, literal):
        return is_true(self.engine.trail, literal)

    def failed(self):
        return [self.engine.failed[index] for index in range(self.engine.failed.size())]

    def search_for(self, conflicts):
        """Leaves the trail as it is when the search stops, and returns the last clause learned."""
        budget = self.engine.budget
        budget.limit = budget.spent + conflicts
        self.solve()
        budget.reason = 0
        learned = self.engine.analysis.learned
        return [learned[index] for index in range(learned.size())]

    def pause_after(self, ticks):
        self.engine.budget.pause_at = self.engine.budget.ticks + ticks

    def levels(self):
        """The trail, level by level. From level 1 on, each starts with its decision."""
        trail = self.engine.trail
        levels = [[] for _ in range(trail.level + 1)]
        for literal in trail.literals:
            levels[level_of(trail, literal)].append(literal)
        return levels

    def clauses(self):
        """Given and learned, each sorted."""
        clauses = self.engine.clauses
        found = []
        for literal in range(clauses.watches.size()):
            for watch in clauses.watches[literal]:
                if watch.clause == BINARY and literal < watch.blocker:
                    found.append([literal, watch.blocker])
        reference: cython.int = 0
        while reference < clauses.arena.size():
            clause = clause_at(clauses, reference)
            found.append(sorted([literals_of(clause)[index] for index in range(clause.size)]))
            reference = clause_after(clauses, reference)
        return sorted(found)

    def activities(self):
        activities = self.engine.decisions.order.activities
        return [activities[variable] for variable in range(activities.size())]

    def counters(self):
        return self.engine.statistics.as_dict()

    def reductions(self):
        return self.engine.reductions

    def size(self):
        watches = 0
        for literal in range(self.engine.clauses.watches.size()):
            watches += self.engine.clauses.watches[literal].size()
        return self.engine.trail.owners.size(), self.engine.clauses.arena.size(), watches
