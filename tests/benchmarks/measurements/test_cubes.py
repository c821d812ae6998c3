from smtlib_benchmarks.measurements.cubes import Run, replay


def test_a_replayed_turn_waits_for_its_worker_and_for_its_cube():
    turns = [(0, 4.0, None), (1, 1.0, None), (1, 1.0, None), (2, 2.0, 0)]
    assert replay(turns[:3], 0) == 4
    assert replay(turns[1:3], 0.5) == 3
    assert replay(turns, 0.5) == 7


def test_the_round_trip_is_what_two_workers_did_not_spend_on_their_turns():
    assert Run("unsat", 6.0, 1.0, [(0, 4.0, None), (1, 2.0, None), (1, 2.5, 0)]).round_trip() == 0.5
