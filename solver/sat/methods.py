"""Sets an engine up with the methods that only a flag selects."""

from cython.cimports.farkas.solver.sat.engine import Engine

from farkas.solver.settings import OutOfReach
from farkas.solver.support.loading import load

# The module, the class, and whether it chooses by scores.
HEURISTICS = {
    "vsids": ("farkas.solver.sat.heuristics.scored", "Scored", True),
    "berkmin": ("farkas.solver.sat.heuristics.berkmin", "Berkmin", True),
    "cmtf": ("farkas.solver.sat.heuristics.cmtf", "Cmtf", True),
    "vmtf": ("farkas.solver.sat.heuristics.vmtf", "Vmtf", False),
    "jeroslow-wang": ("farkas.solver.sat.heuristics.tally", "JeroslowWang", False),
    "dlis": ("farkas.solver.sat.heuristics.tally", "Dlis", False),
}


def equip(engine: Engine) -> None:
    """Before the first clause."""
    settings = engine.settings
    module, name, keeps_scores = HEURISTICS[settings.decision]
    if settings.scoring == "resolution" and not keeps_scores:
        raise OutOfReach(
            f"--decision={settings.decision} keeps no conflict scores; "
            "--scoring=resolution needs vsids, berkmin or cmtf"
        )
    if (settings.decision, settings.scoring) != ("vsids", "conflict"):
        heuristic = load(module, name)
        engine.decisions = heuristic(
            engine.trail, engine.clauses, engine.theories, settings, engine.statistics
        )
    if settings.hyper_binary:
        from farkas.solver.sat.hyper_binary.fast import HyperBinFast

        engine.preprocessor = HyperBinFast(engine.decisions, engine.budget)
