"""The solver is checked against `assess`, which works the whole room and counts its events."""

import itertools
import math
import random

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, evaluate
from tests.support.projects.random_rooms import elements_of, random_room, spectrum, stock
from worksheets.assessment.elements import layout_of
from worksheets.assessment.result import assess
from worksheets.design.overview import RoomLine
from worksheets.examples import example_project
from worksheets.models import FacadeElement, Worksheet
from worksheets.models.worksheets import worksheet_of
from worksheets.services.projects import baselines
from worksheets.sheets.facade.solver import SHEET, proposal

SEEDS = range(30)


def level(room):
    return assess(room).level


def passes(room):
    verdict = assess(room).noise_verdict
    assert verdict in (Verdict.PASS, Verdict.FAIL)
    return verdict is Verdict.PASS


def passes_with(room, edits):
    before = [(part, {name: getattr(part, name) for name in facts}) for part, facts in edits]
    for part, facts in edits:
        part.__dict__.update(facts)
    result = passes(room)
    for part, facts in before:
        part.__dict__.update(facts)
    return result


def targets(room):
    """What the solver says of each element alone, and of all of a kind."""
    kinds = [part.kind for part in elements_of(room)]
    several = [kind for kind in dict.fromkeys(kinds) if kinds.count(kind) > 1]
    for key in [*(part.pk for part in elements_of(room)), *several]:
        context = SHEET.evaluate(
            Worksheet(room=room, kind=SHEET.kind, choices={"alone": key})
        ).context
        yield context["target"], context["token"]


def rated(parts, rating):
    return [(part, {"basis": "ctr", "rating": rating, "rating_c": None}) for part in parts]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_better_element_never_raises_the_level(seed):
    room, dice = random_room(seed), random.Random(seed)
    for element in elements_of(room):
        before = level(room)
        if element.spectrum:
            element.spectrum["values"][dice.randrange(5)] += dice.uniform(0.1, 10)
        else:
            element.rating, element.rating_c = element.rating + 1, (element.rating_c or 99) + 1
        assert level(room) <= before
    assert level(room) < level(random_room(seed))


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_elements_or_naming_them_alike_changes_nothing(seed):
    room = random_room(seed)
    before, shares = (
        assess(room),
        [row.share for row in evaluate(room, "facade").context["elements"]],
    )
    for element in elements_of(room):
        element.name = "The same"
    rows = evaluate(room, "facade").context["elements"]
    assert [row.share for row in rows] == pytest.approx(shares)
    assert sum(shares) == pytest.approx(100)
    for facade in room.facades:
        for element, area in layout_of(facade).areas:
            facts = ("kind", "name", "basis", "rating", "rating_c", "spectrum")
            twin = facade.add(FacadeElement(**{name: getattr(element, name) for name in facts}))
            if element.is_vent:
                twin.count, element.count = 1, element.count - 1
            else:
                twin.area, element.area = 0.3 * area, 0.7 * area
    after = assess(room)
    assert after.level == pytest.approx(before.level, abs=1e-6)
    assert (after.events, after.noise_verdict) == (before.events, before.noise_verdict)


@pytest.mark.parametrize("seed", SEEDS)
def test_skjema_2_agrees_within_its_tables_rounding(seed):
    dice = random.Random(seed)
    area, volume, time = dice.uniform(4, 100), dice.uniform(12, 340), dice.uniform(0.25, 5)
    share, column = dice.choice([0.1, 0.25, 0.5]), dice.choice([1, 3, 5, 10])
    room = bedroom(vents=0, volume=volume, reverberation_time=time)
    facade = room.facades[0]
    facade.area, facade.wall_column, facade.exposures[0].screened = area, column, False
    window, wall, _ = facade.elements
    window.area = share * area
    form = evaluate(room, "indoor-level").context["filled"].all_forms[0][2]
    wall.rating = form.wall
    by_band = level(room)

    # What each table rounds away, from the formulas behind them.
    k = form.corrections.window
    exact = {
        "area": 10 * math.log10(area / 10),
        "volume": -10 * math.log10(volume / 31),
        "reverberation": 10 * math.log10(time / 0.5),
        "window_correction": 10 * math.log10(share + (1 - share) * 10 ** ((k - column) / 10)),
    }
    rounding = [form.step[name].result - value for name, value in exact.items()]
    assert max(map(abs, rounding)) < 1
    assert form.indoor_level - by_band == pytest.approx(sum(rounding), abs=0.05)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_requirement_passes_and_1_db_less_fails(seed):
    room = random_room(seed)
    for need, token in targets(room):
        rating = need.found.rating
        if rating is None:
            others = [part for part in elements_of(room) if part.pk in need.found.in_the_way]
            assert not passes_with(room, rated(need.parts, 200))
            assert passes_with(room, rated([*need.parts, *others], 200))
        else:
            assert passes_with(room, proposal(worksheet_of(room, "facade-solver"), token))
            assert not passes_with(room, rated(need.parts, rating - 1))


@pytest.mark.parametrize("seed", SEEDS)
def test_values_that_are_shown_together_pass_together_and_none_can_be_lowered(seed):
    room = random_room(seed)
    room.project.window_allowance = seed % 3
    rows = evaluate(room, "facade").context["elements"]
    enough = {
        part: row.enough
        for part, row in zip(elements_of(room), rows, strict=True)
        if row.enough is not None
    }
    edits = [edit for part, rating in enough.items() for edit in rated([part], rating)]
    assert passes_with(room, edits)
    for part, rating in enough.items():
        assert not passes_with(room, edits + rated([part], rating - 1))
    token = evaluate(room, "facade-solver").context["token"]
    assert passes_with(room, proposal(worksheet_of(room, "facade-solver"), token))
    line = RoomLine(room)
    if line.window.rating is not None and line.vent.rating is not None:
        windows, vents = (
            [part for part in elements_of(room) if part.kind == kind] for kind in ("window", "vent")
        )
        assert passes_with(
            room, rated(windows, line.window.rating) + rated(vents, line.vent.rating)
        )


def test_the_random_rooms_reach_every_kind_of_answer():
    found = [need.found for seed in SEEDS for need, _ in targets(random_room(seed))]
    assert len({(one.rating is None, one.by_night) for one in found}) == 4
    assert {one.term for one in found} == {"c", "ctr"}


@pytest.mark.parametrize("seed", range(16))
def test_the_search_agrees_with_brute_force(seed):
    room, priced = random_room(seed), seed % 2 == 0
    stock(room, seed, priced, window=4, wall=2, vent=3)
    parts = elements_of(room)
    choices = {"among": "own", **{f"search-{part.pk}": "shared" for part in parts}}
    room.add(Worksheet(kind="facade-solver", choices=choices))
    context = evaluate(room, "facade-solver").context

    areas = dict(pair for facade in room.facades for pair in layout_of(facade).areas)
    items = room.project.library.values()
    kinds = ("window", "wall", "vent")
    shelves = [[item for item in items if item.values["kind"] == kind] for kind in kinds]
    passing = {}
    for picks in itertools.product(*shelves):
        price = 0
        for part in parts:
            item = picks[kinds.index(part.kind)]
            part.basis, part.construction = "construction", item.pk
            price += (item.values["price"] or 0) * (part.count if part.is_vent else areas[part])
        if passes(room):
            passing[tuple(item.pk for item in picks)] = price, assess(room), _surplus(room)

    assert (context["search"].searched, context["search"].passing) == (24, len(passing))
    found = [offer.found for offer in context["offers"]]
    for one in found:
        _, assessment, surplus = passing[one.choices]
        assert one.indoor_level == pytest.approx(assessment.level)
        assert (one.events or 0, one.surplus) == (
            assessment.events or 0,
            pytest.approx(surplus, abs=0.02),
        )
    order = sorted(one[0 if priced else 2] for one in passing.values())[:10]
    assert [one.price if priced else one.surplus for one in found] == pytest.approx(order, abs=0.02)


def _surplus(room):
    """By raising the safety margin until the room fails."""
    choices = worksheet_of(room, "facade").choices
    margin, low, high = choices["safety_margin"], 0, 20
    while high - low > 0.02:
        middle = (low + high) / 2
        choices["safety_margin"] = margin + middle
        low, high = (middle, high) if passes(room) else (low, middle)
    choices["safety_margin"] = margin
    return (low + high) / 2


def _example_room(number):
    return next(room for room in example_project().rooms if room.name.startswith(number))


@pytest.mark.parametrize("number", ["201", "202", "401"])
def test_requirements_hold_with_typed_night_levels_and_behind_a_balcony(number):
    room, dice = _example_room(number), random.Random(1)
    room.night_limit = {"201": 48, "202": 48}.get(number)
    for part in elements_of(room):
        part.basis, part.spectrum = "spectrum", spectrum(dice, part.kind)
    baselines.complete(room.worksheets)
    needs = [need for need, _ in targets(room)]
    assert len(needs) == len(elements_of(room))
    for need in needs:
        assert passes_with(room, rated(need.parts, need.found.rating))
        assert not passes_with(room, rated(need.parts, need.found.rating - 1))
