"""The split tree, and who searches which cube. The reports are made up."""

import pytest

from farkas.solver.cubes.campaign import TURN_SECONDS, Campaign
from farkas.solver.cubes.messages import Choice, Refutation, Report
from farkas.solver.cubes.tree import Cube

A, B, C = (Choice(name, True) for name in "abc")
NOT_A, NOT_B = A.opposite(), B.opposite()


def refutation(*choices, core=()):
    return Refutation(frozenset(choices), frozenset(core))


def report(ticks=1, clauses=None, seconds=0.0, chores=0.0, **outcome):
    return Report(ticks, seconds + chores, seconds, 1, {}, clauses, **outcome)


def four_leaves():
    root = Cube()
    root.split(A)
    for half in root.halves:
        half.split(B)
    return root


def open_leaves(root):
    return [leaf.choices for leaf in root.open_leaves()]


def test_a_refutation_closes_each_cube_that_has_its_choices():
    root = four_leaves()
    assert root.close(refutation(B)) == 2
    assert open_leaves(root) == [(A, NOT_B), (NOT_A, NOT_B)] and root.closed_share() == 0.5


def test_one_that_needs_no_last_choice_closes_the_sibling():
    root = four_leaves()
    assert root.close(refutation(A)) == 2
    assert open_leaves(root) == [(NOT_A, B), (NOT_A, NOT_B)]


def test_the_root_has_the_cores_of_the_refutations_that_it_needs():
    root = four_leaves()
    root.close(refutation(A, B, core=[1]))
    root.close(refutation(NOT_A, B, core=[2]))
    root.close(refutation(A, core=[3]))
    assert root.refutation is None and root.closed_share() == 0.75
    root.close(refutation(NOT_B, core=[4]))
    assert root.refutation[:2] == (frozenset(), {2, 3, 4}) and root.closed_share() == 1


def campaign_with_two_halves():
    campaign = Campaign(None, 1000, 100)
    first, second = campaign.join(), campaign.join()
    whole, scouting = campaign.next_order(first), campaign.next_order(second)
    assert whole.cube == scouting.cube == () and scouting.work < whole.work
    campaign.note(second, report(split=A))
    assert campaign.next_order(second).cube == (A,)
    campaign.note(first, report(split=A))
    assert campaign.next_order(first).cube == (NOT_A,)
    return campaign, first, second


def test_a_cube_is_split_only_for_a_worker_that_has_none():
    campaign, first, second = campaign_with_two_halves()
    campaign.note(first, report(split=B))
    assert campaign.next_order(first).cube == (NOT_A,)
    campaign.note(second, report(refutation=refutation(A)))
    assert campaign.next_order(second).cube == (NOT_A, NOT_B)
    campaign.note(first, report())
    assert campaign.next_order(first).cube == (NOT_A, B)


def test_it_is_the_one_that_has_run_longest():
    campaign, first, second = campaign_with_two_halves()
    for seat, ticks, split in ((first, 5, B), (second, 9, C)):
        campaign.note(seat, report(ticks, split=split))
        campaign.next_order(seat)
    assert campaign.next_order(campaign.join()).cube == (A, C.opposite())


def test_the_cube_of_a_lost_worker_goes_to_another():
    campaign, first, second = campaign_with_two_halves()
    campaign.lose(first)
    campaign.note(second, report(refutation=refutation(A)))
    assert not campaign.is_over and campaign.next_order(second).cube == (NOT_A,)
    campaign.note(second, report(refutation=refutation(NOT_A)))
    assert campaign.is_over


def test_turns_grow_until_they_fill_their_time_or_outweigh_their_chores():
    campaign = Campaign(None, 1000, 100)
    seat, lengths = campaign.join(), []
    for chores in (0, 0, 0, 0, TURN_SECONDS, 0):
        lengths.append(work := campaign.next_order(seat).work)
        campaign.note(seat, report(work, seconds=TURN_SECONDS * work / 4096, chores=chores))
    assert lengths == pytest.approx([1000, 2000, 4000, 4096, 4096, 8192], abs=2)


def test_clauses_go_to_the_others_once():
    campaign, first, second = campaign_with_two_halves()
    campaign.note(first, report(clauses="learned"))
    assert [campaign.next_order(seat).clauses for seat in (first, second, second)] == [[], ["learned"], []]


def test_the_first_worker_proposes_its_share_and_leaves_its_cube_to_the_others():
    campaign = Campaign(None, 1000, 10**6)
    first, second = campaign.join(), campaign.join()
    for seat in (first, second):
        assert not campaign.next_order(seat).proposes
        campaign.note(seat, report(10**6, may_propose=True))
    order = campaign.next_order(first)
    assert (order.proposes, order.cube) == (True, ())
    order = campaign.next_order(second)
    assert (order.proposes, order.work) == (False, second.work)  # and not that of a scout
    campaign.note(first, report(10**8, may_propose=True))
    assert not campaign.next_order(first).proposes
