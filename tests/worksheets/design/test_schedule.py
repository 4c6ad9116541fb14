import math
import random
from itertools import product

import pytest

from tests.support.buildings import add_room, block, empty_project
from worksheets.assessment.result import assess
from worksheets.design import required, schedule
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import schedule_tabs
from worksheets.models.schedules import Offer, Schedule

WINDOWS, VENTS = range(30, 37), range(38, 45)


def passes(facades, windows, vents):
    """By hand, with A = 10 m²: the sum must show as 30.4 dB or less."""
    through = 0
    for (level, area, _, wall, _), window, vent in zip(facades, windows, vents, strict=True):
        leaks = (
            area / 10 ** (window / 10) + (10 - area) / 10 ** (wall / 10) + 10 / 10 ** (vent / 10)
        )
        through += 10 ** ((level + 3) / 10) * leaks / 10
    return 10 * math.log10(through) < 30.45


def least(choices, weights, price, most):
    """Tries every class for every facade of every room."""
    every = (sum(ways, ()) for ways in product(*choices))
    return min(
        sum(weight * price(one) for weight, one in zip(weights, flat, strict=True))
        for flat in every
        if len(set(flat)) <= most
    )


def small_building(seed):
    dice = random.Random(seed)

    def facade(low, high):
        return round(dice.uniform(low, high), 1), dice.choice((1.5, 2, 3, 4)), None, 50, 30

    return [[facade(60, 62.5), facade(57, 61)], [facade(59, 62), facade(59, 62)], [facade(60, 65)]]


def proposal_for(rooms, offers=(), **settings):
    project = empty_project()
    for number, facades in enumerate(rooms):
        add_room(project, str(number), *facades)
    ranges = {"weakest_window": 30, "best_window": 36, "weakest_vent": 38, "best_vent": 44}
    stored = project.add(Schedule(**ranges | settings))
    for kind, rating, price in offers:
        stored.add(Offer(kind=kind, rating=rating, price=price))
    return schedule.propose(stored)


def apply(proposal):
    for element, rating in proposal.ratings:
        for name, value in required.typed_as(rating).items():
            setattr(element, name, value)


def ratings_in(room, kind):
    return [one.rating for facade in room.facades for one in facade.elements if one.kind == kind]


def window_choices(rooms, offered):
    return [
        [way for way in product(offered, repeat=len(one)) if passes(one, way, [44] * len(one))]
        for one in rooms
    ]


@pytest.mark.parametrize(("seed", "most"), list(product(range(6), (1, 2, 3))))
def test_windows_and_then_vents_agree_with_brute_force(seed, most):
    rooms = small_building(seed)
    proposal = proposal_for(rooms, window_classes=most, vent_classes=most)
    areas = [facade[1] for facades in rooms for facade in facades]
    best = least(window_choices(rooms, WINDOWS), areas, float, most)
    assert proposal.windows.total == pytest.approx(best)

    apply(proposal)
    choices = []
    for facades, room in zip(rooms, proposal.settings.project.rooms, strict=True):
        windows, ways = ratings_in(room, "window"), product(VENTS, repeat=len(facades))
        choices.append([way for way in ways if passes(facades, windows, way)])
        assert passes(facades, windows, ratings_in(room, "vent"))
    assert proposal.vents.total == least(choices, [1] * len(areas), float, most)
    assert max(len(proposal.windows.classes), len(proposal.vents.classes)) <= most


@pytest.mark.parametrize("seed", range(6))
def test_the_least_cost_agrees_with_brute_force(seed):
    # 33 dB costs more than 34 dB does.
    prices = {30: 100, 32: 110, 33: 190, 34: 150, 35.5: 260, 37: 400}
    rooms, offers = small_building(seed), [("window", *pair) for pair in prices.items()]
    proposal = proposal_for(rooms, offers, objective="cost", window_classes=2)
    areas = [facade[1] for facades in rooms for facade in facades]
    best = least(window_choices(rooms, prices), areas, prices.get, 2)
    assert proposal.windows.total == pytest.approx(best)
    assert "vents-unpriced" in [note.code for note in proposal.notes]


def test_applied_every_room_passes_night_events_too_and_the_schedule_stays():
    project = block(40, maxima=True)
    proposal = schedule.propose(project.add(Schedule()))
    assert not proposal.is_applied and not proposal.left_out
    assert {assess(room).verdict for room in project.rooms} == {"pass", "fail"}
    apply(proposal)
    failing = [room for room in project.rooms if assess(room).verdict != "pass"]
    assert failing == proposal.hopeless
    assert schedule.propose(proposal.settings).is_applied


def test_rooms_that_no_window_saves_and_rooms_that_lack_inputs_are_named():
    proposal = proposal_for([[(60, 2, 30, 50, 40)], [(70, 2, 30, 30, 40)], [(None, 2, 30, 50, 40)]])
    assert [room.name for room in proposal.hopeless] == ["1"]
    assert [room.name for room in proposal.left_out] == ["2"]
    assert [one.room_count for one in proposal.windows.classes] == [1]


def test_a_weak_vent_that_is_kept_makes_a_room_hopeless():
    rooms = [[(62, 2, 30, 50, 30)]]
    assert not proposal_for(rooms).hopeless
    assert proposal_for(rooms, vent_classes=0).hopeless


@pytest.mark.parametrize("settings", [{"objective": "cost"}, {"weakest_window": 40}])
def test_nothing_to_choose_from_is_an_error(settings):
    proposal = proposal_for(small_building(0), **settings)
    assert proposal.errors and not proposal.ratings


@pytest.mark.parametrize("seed", range(3))
def test_the_required_window_and_vent_are_the_least_that_pass(seed):
    facades = [(level, area, 36, wall, 44) for level, area, _, wall, _ in small_building(seed)[0]]
    line = RoomLine(add_room(empty_project(), "1", *facades))
    assert line.window.rating == next(r for r in range(99) if passes(facades, [r, r], [44, 44]))
    windows = [line.window.rating] * 2
    assert line.vent.rating == next(r for r in range(99) if passes(facades, windows, [r, r]))


def test_the_schedule_and_its_workbook_name_a_room_in_doubt():
    settings = proposal_for([[(62, 2, 30, 50, 44)]] * 2).settings
    first, second = settings.project.rooms
    first.use, second.use = "bedroom", "living-room"
    proposal = schedule.propose(settings)
    assert proposal.unsettled == [first]
    assert "An open doubt" in str(schedule_tabs.of(proposal)[1].rows[-1][-1])
    first.use = "living-room"
    assert not schedule.propose(settings).unsettled
