"""Zones and quiet sides by T-1442: road 55, rail 58 and aircraft 52 dB, and red 10 dB over."""

import math

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import codes
from tests.support.projects.blocks import block
from tests.support.projects.buildings import add_room, empty_project
from worksheets.assessment.result import assess
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.design.conclusion import conclude
from worksheets.examples.block import example_block
from worksheets.models import (
    Exposure,
    FacadeElement,
    NoiseSource,
    OutdoorArea,
    Project,
    Reason,
    Schedule,
    Worksheet,
)
from worksheets.models.inheriting import assembly, inheritance
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain


def room_at(*levels, project=None, use="living-room", dwelling="A"):
    """One facade for each free-field L_den, built well enough to pass."""
    project = project or empty_project()
    project.sources[0].evening_percent = 15
    facades = [(level, 2, 50, 60, None) for level in levels]
    room = add_room(project, f"Room {len(project.rooms)}", *facades, use=use, dwelling=dwelling)
    for facade in room.facades:
        facade.exposures[0].is_lden = True
        facade.exposures[0].maxima = {"light": 70, "heavy": 75}
    return room


def figures(room):
    found = assess(room).figures()
    return found["zone"], found["quiet_side"]


def conclusion(project):
    return conclude(project, list(map(assess, project.rooms)))


@pytest.mark.parametrize(
    ("kind", "level", "zone"),
    [
        ("road", 55.4, "none"),
        ("road", 55.5, "yellow"),
        ("road", 65.4, "yellow"),
        ("road", 65.5, "red"),
        ("rail", 58.4, "none"),
        ("rail", 68.5, "red"),
        ("jet-landing", 52.5, "yellow"),
        ("jet-takeoff", 62.5, "red"),
    ],
)
def test_each_source_has_its_own_limit_in_whole_decibels(kind, level, zone):
    room = room_at(level)
    room.project.sources[0].kind = kind
    assert figures(room) == (zone, zone == "none")


def test_a_level_is_made_free_field_lden_and_gets_no_margin():
    room = room_at(54.8)
    room.project.safety_margin = 3
    exposure = room.facades[0].exposures[0]
    exposure.is_lden = exposure.free_field = False
    [side] = Outdoors(room.project).sides
    excess = 10 * math.log10(0.75 + 0.15 * 10**0.5 + 1)
    assert side.levels[0].lden == pytest.approx(54.8 - 3 + excess)
    assert plain(side.levels[0].on_map.wording) == "54.8 dB L_p,A,24h, 2 m from the facade"
    assert figures(room) == ("none", True)
    room.project.sources[0].evening_percent = None
    assert figures(room) == (None, None)
    assert "shares" in plain(Outdoors(room.project).notes[0].message)


def test_a_quiet_side_needs_a_window_and_no_measure_at_the_facade():
    room = room_at(66, 50)
    assert figures(room) == ("red", True) and assess(room).verdict is Verdict.PASS
    room.facades[1].exposures[0].counts_balcony = True
    assert figures(room) == ("red", None)
    room.facades[1].elements[0].kind = "wall"
    assert figures(room) == ("red", False)
    shaped = room_at(57)
    shaped.facades[0].shape_correction = 3
    assert figures(shaped) == ("yellow", False)


def test_a_missing_source_never_gives_a_quiet_side_unless_a_reason_says_why():
    room = room_at(50)
    room.project.add(NoiseSource(kind="rail"))
    assert figures(room) == (None, None) and Outdoors(room.project).zone is None
    [doubt] = assess(room).doubts
    room.project.add(Reason(code=doubt.code, text="Far", covers={room.pk: doubt.fingerprint}))
    assert figures(room) == ("none", True) and Outdoors(room.project).zone == "none"


def test_two_roads_that_are_quiet_only_apart_get_a_warning():
    room = room_at(54)
    second = room.project.add(NoiseSource())
    room.facades[0].add(Exposure(source=second, level=54, is_lden=True, free_field=True))
    assert codes(Outdoors(room.project).notes) == {"sources-together"}


def test_other_countries_have_no_zones():
    room = room_at(70)
    room.project.limit_set = "dk-br18"
    assert figures(room) == (None, None) and not Outdoors(room.project).demands


def test_the_sides_have_the_table_and_the_highest_own_level():
    project = block(storeys=2)
    road = project.sources[0]
    road.is_lden = True
    for room in project.rooms:
        room.facades[0].exposures[0].is_lden = True
    project.rooms[1].facades[0].exposures[0].level = 67
    assembly.set_level(project.buildings[0].storeys[0], "North", road, 50, {})
    found = [(s.side, s.floor, s.levels[0].lden, s.zone) for s in Outdoors(project).sides]
    assert found == [
        ("South", "1", 60, "yellow"),
        ("South", "2", 67, "red"),
        ("North", "1", 50, "none"),
    ]


@pytest.mark.parametrize(
    ("plan", "failing"),
    [
        ({"quiet_side": True}, ["C"]),
        ({"quiet_bedrooms": "one"}, ["C"]),
        ({"quiet_bedrooms": "half"}, ["B", "C"]),
        ({"quiet_bedrooms": "all"}, ["A", "B", "C"]),
    ],
)
def test_the_plan_counts_in_the_conclusion_and_in_no_rooms_verdict(plan, failing):
    project = empty_project()
    for dwelling, levels in {"A": (50, 60), "B": (50, 60, 60), "C": (60,), "D": (50,)}.items():
        for level in levels:
            room_at(level, project=project, use="bedroom", dwelling=dwelling)
    room_at(50, project=project, use="bathroom", dwelling="C")
    assert conclusion(project).verdict is Verdict.PASS
    project.zoning_plan = plan
    found = conclusion(project)
    assert (found.verdict, found.rooms) == (Verdict.FAIL, Verdict.PASS)
    assert found.outdoors.demands[0].failing == failing
    assert plain(found.statement).endswith("The demands outdoors are not met.")


def test_a_room_in_no_dwelling_leaves_the_plan_open():
    project = room_at(50).project
    project.zoning_plan = {"quiet_side": True}
    assert conclusion(project).verdict is Verdict.PASS
    room_at(50, project=project, dwelling="")
    assert conclusion(project).verdict is Verdict.INCOMPLETE


def test_an_area_takes_its_screens_value_for_a_whole_road():
    room = room_at(60)
    project, road = room.project, room.project.sources[0].pk
    area = project.add(OutdoorArea(name="Yard", levels={road: 59}))
    assert conclusion(project).verdict is Verdict.FAIL
    # An edge on the line of sight takes off 5 dB, in every band and all along the road.
    points = {"source": 0, "edge": 5, "receiver": 10}
    choices = {f"{name}_distance": at for name, at in points.items()}
    choices |= {f"{name}_height": 1 for name in points}
    area.screens = {road: room.add(Worksheet(kind="barrier", choices=choices)).pk}
    copy = documents.build(Project, documents.duplicate(project))
    [level] = Outdoors(copy).areas[0].levels
    assert level.lden == pytest.approx(54) and level.is_estimate
    assert conclusion(copy).verdict is Verdict.PASS
    room.worksheets.clear()
    assert conclusion(project).verdict is Verdict.INCOMPLETE


def test_a_demand_is_not_dropped_by_rules_that_cannot_judge_it():
    project = room_at(60).project
    project.zoning_plan = {"quiet_side": True}
    assert conclusion(project).verdict is Verdict.FAIL
    project.limit_set = "dk-br18"
    [demand] = Outdoors(project).demands
    assert demand.verdict is Verdict.INCOMPLETE and "cannot be judged" in plain(demand.statement)


def test_a_limit_that_nobody_has_given_keeps_the_project_from_passing():
    project = room_at(50).project
    assert conclusion(project).verdict is Verdict.PASS
    room_at(50, project=project, use="hotel-room", dwelling="")
    assert conclusion(project).verdict is Verdict.UNPROVEN


def test_a_room_with_no_limit_needs_no_level():
    room = room_at(50, use="stair")
    room.facades[0].exposures[0].level = None
    assert assess(room).verdict is Verdict.NO_LIMIT
    room.use = "bedroom"
    assert not assess(room).verdict.is_settled


def test_a_quiet_side_that_rests_on_a_rooms_own_level_is_named():
    project = example_block(1)
    bedroom = next(room for room in project.rooms if room.label == "H0102 · Bed 1")
    assert not assess(bedroom).outdoors.quiet_side
    bedroom.facades[0].exposures[0].level = 48
    inheritance.resolve(project)
    [warning] = [note for note in assess(bedroom).warnings if note.code == "under-the-table"]
    assert "19.5 dB under" in plain(warning.message)
    [doubt] = assess(bedroom).open_doubts
    assert assess(bedroom).outdoors.quiet_side is None
    project.add(Reason(code=doubt.code, text="A recess", covers={bedroom.pk: doubt.fingerprint}))
    assert assess(bedroom).outdoors.quiet_side
    assert "H0102 · Bed 1" in plain(Outdoors(project).notes[-1].message)


def test_storeys_with_no_numbers_keep_their_own_order():
    project = empty_project()
    for name in ("Ground", "First", "Attic"):
        assembly.set_level(assembly.storey_named(project, "", name), "N", project.sources[0], 60)
    assert [side.floor for side in Outdoors(project).sides] == ["Ground", "First", "Attic"]


def test_the_project_does_not_pass_on_other_windows_than_those_ordered():
    project = example_block(1)
    project.add(Schedule())
    for part in project.walk():
        if isinstance(part, FacadeElement) and part.kind != "wall":
            part.rating = part.ordered = 50
    assert conclusion(project).verdict is Verdict.PASS
    project.rooms[0].facades[0].elements[0].ordered = 26
    assert {assess(room).verdict for room in project.rooms} == {Verdict.PASS}
    assert conclusion(project).verdict is Verdict.UNPROVEN
