"""Which proposer suits a check. The features have only told that one may."""

from cython.cimports.farkas.solver.encode.encoder import Encoder
from cython.cimports.farkas.solver.searches.gdpll.snapshot import Snapshot
from cython.cimports.farkas.solver.searches.proposers.jump import JumpSearch
from cython.cimports.farkas.solver.searches.proposers.overload import Overload, is_overloaded
from cython.cimports.farkas.solver.searches.proposers.precedences import Precedences
from cython.cimports.farkas.solver.searches.proposers.shop import Shop
from cython.cimports.farkas.solver.searches.proposers.tabu import TabuSearch
from cython.cimports.farkas.solver.searches.proposers.whole_problem import WholeProblem
from cython.cimports.farkas.solver.settings import Settings
from cython.cimports.farkas.solver.theories.arithmetic import Arithmetic


def proposer_for(encoder: Encoder, theory: Arithmetic, suits_grid: bool, settings: Settings) -> object:
    problem: Precedences = Precedences(encoder)
    if problem.read():
        shop: Shop = Shop()
        if settings.tabu_search and shop.read(problem):
            if not settings.produce_proofs and is_overloaded(problem, shop):
                return Overload(encoder.engine, theory)
            return TabuSearch(problem, shop, theory)
        if settings.jump_search:
            return JumpSearch(problem, theory)
    if settings.grid_search and (suits_grid or settings.proposers_first):
        from farkas.solver.searches.proposers.grid_search import GridSearch

        whole = WholeProblem(Snapshot(encoder.engine, theory))
        if whole.fits:
            return GridSearch(encoder.engine, whole)
    return None
