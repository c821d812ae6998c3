"""Cube-and-conquer with real solvers, but in one process and without Dask."""

import random
import re
from array import array
from collections import Counter

import pytest
import z3

from farkas.solver.cubes.campaign import Campaign
from farkas.solver.settings import Settings
from farkas.solver.solver import Solver
from farkas.solver.support.budget import Budget
from farkas.solver.terms.building import Builder
from farkas.solver.terms.packing import Unpacker, unpack_store
from smtlib_benchmarks.generators.job_shop import job_shop
from tests.cubes.random_problems import STYLES, Crowded
from tests.cubes.simulating import Simulation
from tests.frontend.running import pigeons
from tests.frontend.test_jobs import seating


def crowded(style, seed):
    problem = Crowded(random.Random(seed), style)
    return "".join([*problem.declarations(), *(f"(assert {formula})" for formula in problem.assertions())])


def agree_with_z3(style, count, **options):
    simulation, verdicts = Simulation(4), Counter()
    for seed in range(count):
        script, reference = crowded(style, seed), z3.SimpleSolver()
        reference.from_string(script)
        verdict = str(reference.check())
        assert simulation.replies(f"{script}(check-sat)", **options) == [verdict], seed
        verdicts[verdict] += 1
    assert min(verdicts["sat"], verdicts["unsat"]) > 0 and simulation.count("cubes") > 2 * count
    return simulation


@pytest.mark.parametrize("style", STYLES)
def test_workers_that_share_agree_with_z3(style):
    simulation = agree_with_z3(style, 15)
    assert simulation.count("imported-clauses") > 50


@pytest.mark.parametrize("style", STYLES)
def test_the_proofs_of_the_cubes_join_into_a_valid_one(style):
    simulation = agree_with_z3(style, 15, certify=True)
    assert simulation.count("exported-clauses") == 0
    assert any(each.root.refutation and each.root.refutation.halves for each in simulation.campaigns)


def clauses_in(terms, parcel):
    """Each as the formulas that are true if it is false."""
    unpacker, builder, words = Unpacker(terms, parcel[0]), Builder(terms), iter(array("i", parcel[1]))
    for size in words:
        literals = [divmod(next(words), 2) for _ in range(size)]
        yield [
            unpacker.term(place) if sign else builder.negation(unpacker.term(place))
            for place, sign in literals
        ]


def check_shared_clauses(script, monkeypatch):
    """Returns how many it has checked, and how many of those have a term that the script lacks."""
    parcels, note = [], Campaign.note
    with monkeypatch.context() as patch:
        patch.setattr(Campaign, "note", lambda *given: parcels.append(given[2].clauses) or note(*given))
        simulation = Simulation(3)
        if simulation.replies(f"{script}(check-sat)") != ["sat"] or not simulation.campaigns:
            return Counter()
    problem = simulation.campaigns[0].problem
    terms, counts = unpack_store(problem.store), Counter()
    judge = Solver(terms, Settings().without("symmetry-breaking"), Budget())
    for fact in problem.facts:
        judge.add(fact)
    for parcel in filter(None, parcels):
        counts["parcels with new terms"] += bool(parcel[0][1])
        for denial in clauses_in(terms, parcel):
            assert judge.check(denial) == "unsat"
            counts["clauses"] += 1
    return counts


@pytest.mark.parametrize("style", STYLES)
def test_each_shared_clause_follows_from_the_facts(style, monkeypatch):
    counts = sum((check_shared_clauses(crowded(style, seed), monkeypatch) for seed in range(15)), Counter())
    assert counts["clauses"] > 50 and counts["parcels with new terms"] > 0


def test_a_core_has_what_any_cube_needs_and_no_choice():
    named = "(declare-const idle Bool)(declare-const on Bool)(assert (! idle :named idle!))"
    count = iter(range(1000))
    script = re.sub(
        r"\(assert \(or (.*?)\)\)",
        lambda row: f"(assert (! (or (not on) {row[1]}) :named r{next(count)}))",
        pigeons(5),
    )
    questions = "(check-sat-assuming (on))(get-unsat-core)(get-unsat-assumptions)(check-sat)"
    for minimize in (False, True):
        simulation = Simulation(4)
        replies = simulation.replies(
            named + script + questions,
            produce_unsat_cores=True,
            produce_unsat_assumptions=True,
            minimize_cores=minimize,
        )
        assert replies == ["unsat", "(r0 r1 r2 r3 r4 r5)", "(on)", "sat"]
        assert simulation.campaigns[0].root.refutation.halves


def test_a_range_is_split_where_the_script_has_no_atom():
    """Its only atoms are facts."""
    weights = [1009, 1361, 1723, 2131, 2557]
    script = "".join(f"(declare-const x{weight} Int)(assert (<= 0 x{weight} 9))" for weight in weights)
    total = " ".join(f"(* {weight} x{weight})" for weight in weights)
    simulation = Simulation(2)
    assert simulation.replies(f"{script}(assert (<= 4001 (+ {total}) 4002))(check-sat)", certify=True) == [
        "unsat"
    ]
    [choice] = simulation.campaigns[0].root.halves[0].choices
    assert choice.atom[0][1], "the atom is a new term"


def test_the_rival_search_gets_turns():
    simulation = Simulation(2)
    assert simulation.replies(f"{seating(14)}(check-sat)", clauses_first=True) == ["unsat"]
    assert simulation.count("refuted-cubes") > 0


def test_the_resource_limit_counts_the_workers():
    script = f"{pigeons(15)}(check-sat)(get-info :reason-unknown)"
    replies = Simulation(2).replies(script, reproducible_resource_limit=300)
    assert replies == ["unknown", "(:reason-unknown resourceout)"]


@pytest.mark.parametrize(
    ("formula", "verdict"),
    [("(forall ((y Int)) (> (f y) (f x)))", "unsat"), ("(= (* x x) 49)", "sat"), ("(> (f x) x)", "sat")],
)
def test_only_quantifiers_and_products_stay_in_the_main_process(formula, verdict):
    simulation = Simulation(2)
    script = f"(declare-fun f (Int) Int)(declare-const x Int)(assert {formula})(check-sat)"
    assert simulation.replies(script) == [verdict]
    assert len(simulation.campaigns) == (formula == "(> (f x) x)")


@pytest.mark.parametrize(("tightness", "verdict"), [(55, "sat"), (85, "unsat")])
def test_a_proposer_answers_for_the_whole_problem(tightness, verdict):
    simulation = Simulation(2)
    assert simulation.replies(job_shop(15, 15, tightness=tightness)) == [verdict]
    assert simulation.campaigns[0].proposing_ticks > 0
