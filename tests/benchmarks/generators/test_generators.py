import subprocess

import pytest

from smtlib_benchmarks.generators.__main__ import main
from smtlib_benchmarks.generators.arrangement import arrangement, most_cells
from smtlib_benchmarks.generators.diamonds import diamonds
from smtlib_benchmarks.generators.job_shop import job_shop
from smtlib_benchmarks.generators.timing import timing
from smtlib_benchmarks.running.solvers import find_executable
from tests.frontend.running import replies


def agreed_verdict(script):
    z3 = subprocess.run([find_executable("z3"), "-in"], input=script, capture_output=True, text=True)
    [verdict] = z3.stdout.splitlines()
    assert replies(script) == [verdict]
    return verdict


@pytest.mark.parametrize(
    ("arguments", "script"),
    [
        ("diamonds 3", diamonds(3)),
        (
            "diamonds 3 --satisfiable --shape sides --integers --weak --side 2 --heaviest 5 --seed 7",
            diamonds(
                3, satisfiable=True, shape="sides", sort="Int", strict=False, side=2, heaviest=5, seed=7
            ),
        ),
        (
            "diamonds 3 --rename --shuffle --scale --scale-variables --offsets",
            diamonds(3, rename=True, shuffle=True, scale=True, scale_variables=True, offsets=True),
        ),
        ("timing 9 --satisfiable --width 3", timing(9, satisfiable=True, width=3)),
        ("job-shop 2 3 --tightness 10 --integers --seed 1", job_shop(2, 3, 10, seed=1, integers=True)),
        ("arrangement 2 5 7 --width 2 --integers", arrangement(2, 5, 7, width=2, integers=True)),
    ],
    ids=lambda text: text.split()[0],
)
def test_the_command_passes_its_options_on(arguments, script, capsys):
    main(arguments.split())
    assert capsys.readouterr().out == script


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "required: KIND"),
        ("pearls 3", "invalid choice: 'pearls'"),
        ("diamonds 0", "DIAMONDS: 0 is not a whole number from 1"),
        ("timing many", "GATES: many is not a whole number"),
        ("timing 5 --width 1", "--width: 1 is not a whole number from 2"),
        ("job-shop 3", "required: MACHINES"),
        ("job-shop 3 3 --tightness 101", "101 is not a whole number from 0 to 100"),
        (
            "diamonds 2 --integers --satisfiable --scale-variables --shape equalities",
            "need not be satisfiable",
        ),
    ],
)
def test_bad_arguments_are_explained(arguments, message, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments.split())
    output = capsys.readouterr()
    assert (output.out, message in output.err) == ("", True)


@pytest.mark.parametrize(("jobs", "machines", "integers"), [(1, 1, False), (4, 3, False), (3, 5, True)])
@pytest.mark.parametrize(("tightness", "expected"), [(0, "sat"), (100, "unsat")])
def test_a_job_shop_has_the_status_that_it_states(jobs, machines, integers, tightness, expected):
    script = job_shop(jobs, machines, tightness, integers=integers)
    assert f":status {expected})" in script
    assert agreed_verdict(script) == expected


def test_two_tasks_on_one_machine_never_overlap():
    assert job_shop(4, 3).count("(or ") == 3 * (4 * 3 // 2)


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [((1, 1, 1), "sat"), ((2, 3, 0), "sat"), ((2, 20, 10), "sat"), ((2, 20, 200), "unsat")],
)
def test_an_arrangement_gets_harder_to_satisfy_with_its_clauses(sizes, expected):
    assert agreed_verdict(arrangement(*sizes)) == expected


def test_the_seed_alone_decides_the_script():
    for generate in (job_shop, lambda *sizes, seed: arrangement(*sizes, 9, seed=seed)):
        assert generate(3, 4, seed=1) == generate(3, 4, seed=1) != generate(3, 4, seed=2)


def test_the_number_of_cells():
    assert [most_cells(2, lines) for lines in range(5)] == [1, 2, 4, 7, 11]
    assert most_cells(5, 3) == 2**3
