"""Which technique runs when, and for how long: each gets a share of the search that went before.

All that elimination derives follows from the formula, so a refutation stands as it is. A model does not: the
engine gets its clauses back, and finds the model again under all of them.
"""

import cython
from cython.cimports.farkas.solver.sat.engine import Engine, Inprocessor
from cython.cimports.farkas.solver.sat.inprocessing.elimination import BoundedElimination
from cython.cimports.farkas.solver.sat.inprocessing.shelf import Shelf
from cython.cimports.farkas.solver.sat.inprocessing.vivification import Vivification
from cython.cimports.farkas.solver.support.budget import exhausted

FIRST_PATIENCE = cython.declare(cython.long, 1900)  # conflicts
LEARNED_SHARE = cython.declare(cython.double, 0.2)
PERMANENT_SHARE = cython.declare(cython.double, 0.03)
GROWTH_OF_PATIENCE = cython.declare(cython.long, 4)
# What an elimination may take. The search must have had a quarter of that.
TICKS_PER_LITERAL = cython.declare(cython.long, 200)


class Rounds(Inprocessor):
    def __init__(self) -> None:
        self.shelf = Shelf()
        self.patience = FIRST_PATIENCE

    def run(self, engine: Engine) -> None:
        if not (engine.settings.vivify or engine.settings.eliminate_booleans):
            return
        engine.backtrack(0)
        if not engine.propagate():
            engine.refute()
        elif not exhausted(engine.budget):
            with cython.gil:
                self.run_round(engine)

    def run_round(self, engine: Engine) -> None:
        work = engine.budget.ticks - self.last_end
        if engine.settings.inprocessing_first:
            work += TICKS_PER_LITERAL * engine.literals_given
        self.searched += work
        if engine.settings.vivify:
            self.vivify(engine, False, int(LEARNED_SHARE * work))
            self.vivify(engine, True, int(PERMANENT_SHARE * work))
        if self.is_elimination_due(engine) and not (engine.refuted or exhausted(engine.budget)):
            self.patience = GROWTH_OF_PATIENCE * undisturbed_conflicts(engine)
            self.eliminate(engine, TICKS_PER_LITERAL * engine.literals_given)
        self.last_end = engine.budget.ticks

    def is_elimination_due(self, engine: Engine) -> cython.bint:
        if not (engine.may_eliminate and engine.settings.eliminate_booleans):
            return False
        return engine.settings.inprocessing_first or (
            undisturbed_conflicts(engine) >= self.patience
            and 4 * self.searched >= TICKS_PER_LITERAL * engine.literals_given
        )

    def vivify(self, engine: Engine, is_permanent: cython.bint, work: cython.long) -> None:
        vivification: Vivification = Vivification(engine)
        with cython.nogil:
            vivification.run(is_permanent, work)
        engine.statistics.count("vivified-clauses", vivification.replaced.size())

    def eliminate(self, engine: Engine, work: cython.long) -> None:
        elimination: BoundedElimination = BoundedElimination(engine, self.shelf)
        before = self.shelf.variables.size()
        with cython.nogil:
            elimination.run(work)
        engine.statistics.count("eliminated-booleans", self.shelf.variables.size() - before)
        engine.statistics.count("subsumed-clauses", elimination.subsumed)

    def restore_eliminated(self, engine: Engine) -> cython.bint:
        if self.shelf.variables.empty():
            return False
        engine.backtrack(0)
        self.shelf.restore(engine)
        self.patience = FIRST_PATIENCE
        return True


@cython.cfunc
@cython.exceptval(check=False)
def undisturbed_conflicts(engine: Engine) -> cython.long:
    return engine.restarts.conflicts - engine.undisturbed_since
