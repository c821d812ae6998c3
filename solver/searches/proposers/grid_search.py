"""Looks for a model whose numbers are all small and whole, by SAT solving on one grid after another.

Where the constants are zero, a solution can be scaled, and often a tiny one exists. A clause learned on a
grid is about values, and says much more than one about the formula's atoms. Run times are heavy-tailed, so
each try is short and starts afresh.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Verdict
from cython.cimports.farkas.solver.sat.literal import negate, positive
from cython.cimports.farkas.solver.sat.trail import is_true
from cython.cimports.farkas.solver.searches.gdpll.snapshot import column_of
from cython.cimports.farkas.solver.searches.proposers.grid import Grid
from cython.cimports.farkas.solver.searches.proposers.proposer import Proposer
from cython.cimports.farkas.solver.searches.proposers.whole_problem import WholeProblem
from cython.cimports.farkas.solver.support.budget import exhausted, ticks_after
from cython.cimports.farkas.solver.theories.forms import NO_COLUMN

# The range of the hubs, and that of the other variables. Each round tries one more of those still open.
RANGES = (
    ((0, 1), (0, 1)),
    ((0, 1), (0, 4)),
    ((0, 2), (0, 6)),
    ((0, 3), (0, 9)),
    ((-1, 1), (-3, 4)),
    ((0, 7), (0, 15)),
    ((-3, 3), (-7, 8)),
)
FIRST_TRY = 20_000_000  # ticks, and for each clause:
TICKS_PER_CLAUSE = 300
GROWTH = 1.04  # with each try


@cython.final
@cython.cclass
class GridSearch(Proposer):
    problem: WholeProblem
    open_ranges: list[tuple[tuple[int, int], tuple[int, int]]]
    round_size: cython.int
    position: cython.int  # in the round
    grid: Grid  # or None between tries
    tries: cython.int
    work_left: cython.long  # of this try

    def __init__(self, engine: Engine, problem: WholeProblem) -> None:
        super().__init__(engine, problem.snapshot.theory)
        self.problem = problem
        self.open_ranges = list(RANGES)
        self.round_size = 2

    @cython.cfunc
    def solve(self) -> Verdict:
        while self.open_ranges and not exhausted(self.engine.budget):
            if self.grid is None:
                self.start_try()
            verdict = self.continue_try()
            if verdict == Verdict.SAT:
                return self.propose()
            if verdict == Verdict.UNSAT:
                del self.open_ranges[self.position]
                self.grid = cython.cast(Grid, None)
            elif self.work_left <= 0:
                self.position += 1
                self.grid = cython.cast(Grid, None)
        self.has_given_up = not self.open_ranges
        return Verdict.UNKNOWN

    @cython.cfunc
    def start_try(self) -> cython.void:
        if self.position >= min(self.round_size, len(self.open_ranges)):
            self.position, self.round_size = 0, self.round_size + 1
        self.grid = Grid(self.problem, self.engine, *self.open_ranges[self.position])
        if self.tries:  # the first keeps all as near to zero and false as it can
            self.grid.shuffle(cython.address(self.random))
        self.work_left = int(
            (FIRST_TRY + TICKS_PER_CLAUSE * self.problem.clauses.size()) * GROWTH**self.tries
        )
        self.tries += 1
        self.engine.statistics.count("grids", 1)

    @cython.cfunc
    def continue_try(self) -> Verdict:
        budget = self.engine.budget
        turn_end, try_end = budget.pause_at, ticks_after(budget, self.work_left)
        budget.pause_at = min(turn_end, try_end)
        with cython.nogil:
            verdict = self.grid.solve()
        budget.pause_at, self.work_left = turn_end, try_end - budget.ticks
        return verdict

    @cython.cfunc
    def propose(self) -> Verdict:
        self.propositions.clear()
        for variable in range(self.problem.snapshot.variables):
            literal = positive(variable)
            if column_of(self.problem.snapshot, literal) == NO_COLUMN:
                self.propositions.push_back(
                    literal if is_true(self.grid.engine.trail, literal) else negate(literal)
                )
        for column in range(self.grid.numbers.size()):
            self.numbers[column] = self.grid.encoding.value_of(self.grid.numbers[column])
        return self.confirm("grid-answers")
