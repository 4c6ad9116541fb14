import random
from itertools import product

import pytest

from tests.support.projects.buildings import add_room, block, empty_project
from tests.support.projects.orders import apply, passes, proposal_for, ratings_in
from worksheets.assessment.result import assess
from worksheets.design import order, schedule
from worksheets.design.overview import RoomLine
from worksheets.models import Exposure, FacadeElement, NoiseSource
from worksheets.models.schedules import Schedule

WINDOWS, VENTS = range(30, 37), range(38, 45)


def is_ranked(facades, ratings):
    pairs = product(zip(facades, ratings, strict=True), repeat=2)
    return all(own >= other for (loud, own), (quiet, other) in pairs if loud[0] > quiet[0])


def ranked(facades, offered):
    return [way for way in product(offered, repeat=len(facades)) if is_ranked(facades, way)]


def least(choices, weights, price, most, allowed=lambda flat: True):
    """Tries every class for every facade of every room."""
    every = (sum(ways, ()) for ways in product(*choices))
    return min(
        sum(weight * price(one) for weight, one in zip(weights, flat, strict=True))
        for flat in every
        if len(set(flat)) <= most and allowed(flat)
    )


def small_building(seed):
    dice = random.Random(seed)

    def facade(low, high):
        return round(dice.uniform(low, high), 1), dice.choice((1.5, 2, 3, 4)), None, 50, 30

    return [[facade(60, 62.5), facade(57, 61)], [facade(59, 62), facade(59, 62)], [facade(60, 65)]]


def window_choices(rooms, offered):
    return [[w for w in ranked(one, offered) if passes(one, w, [44] * len(one))] for one in rooms]


def areas_of(rooms):
    return [facade[1] for facades in rooms for facade in facades]


@pytest.mark.parametrize(("seed", "most"), list(product(range(6), (1, 2, 3))))
def test_windows_and_then_vents_agree_with_brute_force(seed, most):
    rooms = small_building(seed)
    proposal = proposal_for(rooms, window_classes=most, vent_classes=most)
    apply(proposal)
    choices, window_sum, vent_sum = [], 0, 0
    for facades, room in zip(rooms, proposal.settings.project.rooms, strict=True):
        windows, vents = ratings_in(room, "window"), ratings_in(room, "vent")
        assert passes(facades, windows, vents)
        assert is_ranked(facades, windows) and is_ranked(facades, vents)
        choices.append([way for way in ranked(facades, VENTS) if passes(facades, windows, way)])
        window_sum += sum(f[1] * rating for f, rating in zip(facades, windows, strict=True))
        vent_sum += sum(vents)
    assert window_sum == least(window_choices(rooms, WINDOWS), areas_of(rooms), float, most)
    assert vent_sum == least(choices, [1] * 5, float, most)
    assert max(sum(c.kind == kind for c in proposal.classes) for kind in ("window", "vent")) <= most


@pytest.mark.parametrize("seed", range(6))
def test_with_window_prices_alone_the_cost_agrees_with_brute_force(seed):
    # 33 dB costs more than 34 dB does.
    prices = {30: 100, 32: 110, 33: 190, 34: 150, 35.5: 260, 37: 400}
    rooms, offers = small_building(seed), [("window", *pair) for pair in prices.items()]
    proposal = proposal_for(rooms, offers, objective="cost", window_classes=2)
    best = least(window_choices(rooms, prices), areas_of(rooms), prices.get, 2)
    assert proposal.cost == pytest.approx(best)
    assert "vents-unpriced" in [note.code for note in proposal.notes]


@pytest.mark.parametrize("seed", range(6))
def test_with_prices_windows_and_vents_are_chosen_together(seed):
    windows, vents = {30: 100, 33: 130, 36: 170, 40: 260}, {38: 50, 41: 120, 44: 400, 48: 900}
    offers = [("window", *at) for at in windows.items()] + [("vent", *at) for at in vents.items()]
    rooms = small_building(seed)

    def cost(facades, panes, holes):
        ways = product(ranked(facades, panes), ranked(facades, holes))
        costs = (
            sum(f[1] * windows[w] + vents[v] for f, w, v in zip(facades, *way, strict=True))
            for way in ways
            if passes(facades, *way)
        )
        return min(costs, default=1e9)

    sets = product(product(windows, repeat=2), product(vents, repeat=2))
    best = min(sum(cost(facades, *chosen) for facades in rooms) for chosen in sets)
    proposal = proposal_for(rooms, offers, objective="cost", window_classes=2, vent_classes=2)
    assert proposal.cost == pytest.approx(best)


@pytest.mark.parametrize("seed", range(6))
def test_a_type_with_one_class_on_a_side_agrees_with_brute_force(seed):
    # Windows with no type are of one type where their size is the same.
    rooms = [[(level, 2, *rest) for level, _, *rest in room] for room in small_building(seed)]
    proposal = proposal_for(rooms, uniform="building", best_window=40)
    apply(proposal)
    found = [at for room in proposal.settings.project.rooms for at in ratings_in(room, "window")]

    def is_uniform(flat):
        return flat[0] == flat[2] == flat[4] and flat[1] == flat[3]

    assert is_uniform(found)
    assert sum(found) == least(window_choices(rooms, range(30, 41)), [1] * 5, float, 3, is_uniform)


def test_storeys_may_differ_where_a_type_is_uniform_by_storey():
    project = empty_project()
    for name, floor, level in (("a", "1", 66), ("b", "1", 60), ("c", "2", 60)):
        add_room(project, name, (level, 2, 30, 50, None), floor=floor)
    apply(schedule.propose(project.add(Schedule(uniform="storey"))))
    # 2 · 10^(−R/10) + 8 · 10⁻⁵ under 10^((30.45 − 69)/10) · 10 is 31.8 dB, and at 63 it is 25.6.
    assert [ratings_in(room, "window") for room in project.rooms] == [[32], [32], [26]]


def test_a_louder_facade_is_not_made_weaker_to_spare_its_large_window():
    # Left free, 8 m² of 33 dB beside 0.5 m² of 38 would be the least.
    facades = [(61.3, 8, 30, 50, 44), (61, 0.5, 30, 50, 44)]
    free = [way for way in product(range(30, 45), repeat=2) if passes(facades, way, [44, 44])]
    cheapest = min(free, key=lambda way: 8 * way[0] + 0.5 * way[1])
    assert cheapest[0] < cheapest[1]
    proposal = proposal_for([facades], best_window=44)
    apply(proposal)
    loud, quiet = ratings_in(proposal.settings.project.rooms[0], "window")
    assert loud >= quiet


def test_a_door_takes_its_facade_s_window_class():
    settings = proposal_for([[(62, 2, 30, 50, None)]]).settings
    room = settings.project.rooms[0]
    room.facades[0].add(FacadeElement(kind="door", area=2, rating=20))
    apply(schedule.propose(settings))
    # 4 · 10^(−R/10) + 6 · 10⁻⁵ under 10^((30.45 − 65)/10) · 10 is 30.6 dB.
    assert ratings_in(room, "door") == ratings_in(room, "window") == [31]


def test_applied_every_room_passes_with_margin_allowances_and_headroom():
    project = block(40, maxima=True)
    project.safety_margin, project.window_allowance = 0.5, 2
    proposal = schedule.propose(project.add(Schedule(least_headroom=1.2)))
    assert not proposal.is_applied and not proposal.rooms("left-out")
    assert {assess(room).verdict for room in project.rooms} == {"pass", "fail"}
    apply(proposal)
    results = list(map(assess, project.rooms))
    assert [one.room for one in results if one.verdict != "pass"] == proposal.rooms("hopeless")
    assert [one.room for one in results if 0 <= one.headroom < 1.2] == proposal.rooms("thin")
    assert sum(one.headroom >= 1.2 for one in results) > 30
    assert schedule.propose(proposal.settings).is_applied
    assert [row.article for row in order.rows_of(project)] == [
        row.article for row in proposal.order.rows
    ]


def test_a_room_with_many_facades_gets_classes_that_pass():
    project = empty_project()
    room = add_room(project, "Hall", volume=200)
    for level in range(55, 62):
        for facade in add_room(empty_project(), "", (level, 2, 30, 50, 40)).facades:
            facade.exposures[0].source = project.sources[0]
            room.add(facade)
    apply(schedule.propose(project.add(Schedule())))
    assert assess(room).verdict == "pass"
    assert ratings_in(room, "window") == sorted(ratings_in(room, "window"))


def test_facades_that_swap_places_between_the_sum_and_the_loudest_source_share_a_class():
    settings = proposal_for(
        [[(60, 4, 30, 50, None), (62, 1, 30, 50, None)]], weakest_window=20
    ).settings
    room, rail = settings.project.rooms[0], settings.project.add(NoiseSource(kind="rail"))
    for facade, level in zip(room.facades, (60, 30), strict=True):
        facade.add(Exposure(source=rail, level=level, free_field=True, is_lden=False))
    apply(schedule.propose(settings))
    assert len(set(ratings_in(room, "window"))) == 1


def test_rooms_that_no_window_saves_and_rooms_that_lack_inputs_are_named_and_not_settled():
    proposal = proposal_for([[(60, 2, 30, 50, 40)], [(70, 2, 30, 30, 40)], [(None, 2, 30, 50, 40)]])
    assert [room.name for room in proposal.rooms("hopeless")] == ["1"]
    assert [room.name for room in proposal.rooms("left-out")] == ["2"]
    apply(proposal)
    recorded = order.order_of(proposal.settings.project)
    assert [row.rating for row in recorded.rows if row.kind == "window"] == [30, None, None]
    assert recorded.remarks[0].code == "no-class"
    assert [room.name for room in recorded.remarks[0].rooms] == ["1", "2"]


def test_a_room_with_no_limit_gets_the_weakest_class():
    settings = proposal_for(
        [[(64, 2, 30, 50, None)], [(70, 1, 40, 50, None)]], window_classes=1
    ).settings
    living, bath = settings.project.rooms
    bath.use = "bathroom"
    proposal = schedule.propose(settings)
    apply(proposal)
    assert ratings_in(bath, "window") == ratings_in(living, "window") == [30]
    assert not proposal.named


def test_a_weak_vent_that_is_kept_makes_a_room_hopeless():
    rooms = [[(62, 2, 30, 50, 30)]]
    assert not proposal_for(rooms).rooms("hopeless")
    assert proposal_for(rooms, vent_classes=0).rooms("hopeless")


@pytest.mark.parametrize("settings", [{"objective": "cost"}, {"weakest_window": 40}])
def test_nothing_to_choose_from_is_an_error(settings):
    proposal = proposal_for(small_building(0), **settings)
    assert proposal.errors and not proposal.ratings and not proposal.is_applied


@pytest.mark.parametrize("seed", range(3))
def test_the_required_window_and_vent_are_the_least_that_pass(seed):
    facades = [(level, area, 36, wall, 44) for level, area, _, wall, _ in small_building(seed)[0]]
    line = RoomLine(add_room(empty_project(), "1", *facades))
    assert line.window.rating == next(r for r in range(99) if passes(facades, [r, r], [44, 44]))
    windows = [line.window.rating] * 2
    assert line.vent.rating == next(r for r in range(99) if passes(facades, windows, [r, r]))
