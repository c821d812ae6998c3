"""The experiments of Gershman's thesis on HaifaSat: tables 2.1 and 4.2, on DIMACS files."""

from smtlib_benchmarks.experiments.claims import claims_table, saves_time
from smtlib_benchmarks.experiments.laboratory import Laboratory, Runs, farkas, installed
from smtlib_benchmarks.experiments.tables import Finding, totals_table

SECONDS = 5
PEERS: dict[str, tuple[str, ...]] = {"MiniSat": ("minisat", "-verb=0"), "CaDiCaL": ("cadical", "-q")}
COUNTERS = ["decisions", "conflicts", "propagations"]

HYPER_BINARY, RESOLUTION = "--hyper-binary=on", "--scoring=resolution"
# The thesis tries Berkmin and CMTF with either scoring. HaifaSat is CMTF with resolution-based scoring (RBS).
CONFIGURATIONS = {
    "default": (),
    "default + HyperBinFast": (HYPER_BINARY,),
    "default + RBS": (RESOLUTION,),
    "Berkmin": ("--decision=berkmin",),
    "Berkmin + RBS": ("--decision=berkmin", RESOLUTION),
    "CMTF": ("--decision=cmtf",),
    "CMTF + RBS": ("--decision=cmtf", RESOLUTION),
    "CMTF + RBS + HyperBinFast": ("--decision=cmtf", RESOLUTION, HYPER_BINARY),
    "VMTF": ("--decision=vmtf",),
    "Jeroslow-Wang": ("--decision=jeroslow-wang",),
    "DLIS": ("--decision=dlis",),
}


def hyper_binary(laboratory: Laboratory) -> list[Finding]:
    names = ["default", "default + HyperBinFast", "CMTF + RBS", "CMTF + RBS + HyperBinFast"]
    runs, totals = _measure(laboratory, names, [*COUNTERS, "hyper-binary-resolvents"])
    claims = [
        saves_time(runs, "CMTF + RBS + HyperBinFast", "CMTF + RBS", 20),
        saves_time(runs, "default + HyperBinFast", "default", 20),  # It is claimed for every solver tried.
    ]
    return [totals, claims_table(claims)]


def decisions(laboratory: Laboratory) -> list[Finding]:
    names = ["default", "CMTF", "CMTF + RBS", "Berkmin", "Berkmin + RBS", "VMTF", "Jeroslow-Wang", "DLIS"]
    runs, totals = _measure(laboratory, names, COUNTERS)
    claims = [
        saves_time(runs, "CMTF", "Berkmin", 10),
        saves_time(runs, "CMTF + RBS", "Berkmin + RBS", 10),
        saves_time(runs, "CMTF", "default"),
    ]
    return [totals, claims_table(claims)]


def scoring(laboratory: Laboratory) -> list[Finding]:
    names = ["default", "default + RBS", "Berkmin", "Berkmin + RBS", "CMTF", "CMTF + RBS"]
    runs, totals = _measure(laboratory, names, COUNTERS)
    claims = [
        saves_time(runs, "Berkmin + RBS", "Berkmin", 23),
        saves_time(runs, "CMTF + RBS", "CMTF", 23),
        saves_time(runs, "default + RBS", "default"),
        saves_time(runs, "CMTF + RBS", "default"),
    ]
    return [totals, claims_table(claims)]


def _measure(laboratory: Laboratory, names: list[str], counters: list[str]) -> tuple[Runs, Finding]:
    limit = laboratory.limit(SECONDS)
    configurations = {name: farkas(*CONFIGURATIONS[name]) for name in names} | installed(PEERS)
    runs = laboratory.run(laboratory.cnf_files(), configurations, limit)
    return runs, totals_table("DIMACS files", runs, limit, counters)
