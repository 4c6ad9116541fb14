"""Alternatives laid over `block`, whose bedrooms have A = 0.16 · 30 / 0.5 = 9.6 m²."""

import math

import pytest

from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.design.alternatives.comparison import Comparison
from worksheets.design.alternatives.overlay import Overlay
from worksheets.models import Adjustment, Alternative
from worksheets.models.inheriting import assembly, inheritance
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain


def by_hand(outside, window=33, vents=1, glass=2.4):
    leaks = glass / 10 ** (window / 10) + (10 - glass) / 10**4.8 + 10 * vents / 10**4.4
    return pytest.approx(outside + 3 + 10 * math.log10(leaks / 9.6), abs=0.01)


def trying(project, *changes):
    alternative = project.add(Alternative(name="Trial"))
    for change in changes:
        alternative.add(Adjustment(**change))
    return alternative


def levels(project):
    return [assess(room).level for room in project.rooms]


def window_of(project):
    return assembly.type_named(project, "V1")


def test_each_kind_of_change_gives_the_level_worked_by_hand_and_leaves_the_design():
    project = block()
    v1, ground = window_of(project).pk, project.buildings[0].storeys[0].pk
    south, upper = project.rooms[0].facades[0].side_id, project.rooms[1].pk
    cases = [
        ({"kind": "no-vents", "target": "vent"}, [by_hand(60, vents=0), by_hand(59, vents=0)]),
        ({"kind": "product", "target": v1, "rating": 38}, [by_hand(60, 38), by_hand(59, 38)]),
        (
            {"kind": "product", "target": "window", "rating": 29, "place_id": upper},
            [by_hand(60), by_hand(59, 29)],
        ),
        (
            {"kind": "product", "target": v1, "height": 2.0},
            [by_hand(60, glass=4.8), by_hand(59, glass=4.8)],
        ),
        ({"kind": "level", "level_change": -3, "side": south}, [by_hand(57), by_hand(56)]),
        ({"kind": "level", "level_change": -3, "place_id": ground}, [by_hand(57), by_hand(59)]),
        ({"kind": "level", "level_change": 2, "place_id": upper}, [by_hand(60), by_hand(61)]),
    ]
    for change, expected in cases:
        alternative = trying(project, change)
        before = documents.dump(project)
        assert levels(Overlay(alternative).project) == expected
        assert documents.dump(project) == before
    assert levels(project) == [by_hand(60), by_hand(59)]


def test_a_change_reaches_rooms_with_values_of_their_own_and_counts_once():
    project = block()
    facade = project.rooms[0].facades[0]
    facade.elements[0].rating, facade.exposures[0].level = 41, 65
    inheritance.resolve(project)
    screen = {"kind": "level", "level_change": -3}
    window = {"kind": "product", "target": window_of(project).pk, "rating": 36}
    tried = Overlay(trying(project, screen, window, screen)).project
    assert levels(tried) == [by_hand(59, 36), by_hand(53, 36)]
    assert inheritance.is_inherited(tried.rooms[1].facades[0].exposures[0], "level")


@pytest.mark.parametrize(("moves", "heavy"), [(True, 69), (False, 72)])
def test_maximum_levels_follow_a_screen_only_if_it_says_so(moves, heavy):
    change = {"kind": "level", "level_change": -3, "moves_maxima": moves}
    tried = Overlay(trying(block(), change)).project
    assert tried.rooms[0].facades[0].exposures[0].maxima["heavy"] == heavy


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kind": "level"}, "Say by how much"),
        ({"kind": "level", "level_change": -3, "side": "North"}, "reaches nothing"),
        ({"kind": "level", "level_change": -3, "place_id": "0" * 16}, "reaches nothing"),
        ({"kind": "level", "level_change": -3, "source_id": "0" * 16}, "reaches nothing"),
        ({"kind": "product", "target": "window"}, "another insulation or size"),
        ({"kind": "product", "target": "door", "rating": 40}, "reaches nothing"),
        ({"kind": "product", "target": "wall", "construction": "gone"}, "no longer in the"),
        ({"kind": "no-vents", "target": "window"}, "reaches nothing"),
    ],
)
def test_a_change_that_cannot_be_made_says_why_and_changes_nothing(change, cause):
    project = block()
    column = Comparison(project, [trying(project, change)]).columns[1]
    [(words, problem)] = column.changes
    assert plain(words) and cause in plain(problem)
    assert levels(column.project) == levels(project) and not column.can_be_adopted


def test_a_level_that_could_not_be_typed_is_refused_and_not_clamped():
    project = block()
    screen = {"kind": "level", "level_change": -40}
    overlay = Overlay(trying(project, screen, screen))
    assert ["−20 dB" in plain(problem) for problem in overlay.problems.values()] == [True]


def test_the_comparison_counts_the_verdicts_that_move_and_lists_those_rooms_first():
    project = block()
    upper = project.rooms[1].pk
    worse = {"kind": "product", "target": "window", "rating": 20, "place_id": upper}
    no_vents = {"kind": "no-vents", "target": "vent"}
    comparison = Comparison(project, [trying(project, worse), trying(project, no_vents)])
    assert comparison.moves == [(0, 0), (0, 1), (0, 0)]
    assert [cell.line.verdict for cell in comparison.rooms[0]] == ["pass", "fail", "pass"]
    assert [bool(column.vent_classes) for column in comparison.columns] == [True, True, False]
    differing = [
        (plain(row.title), [differs for _, differs in row.cells])
        for row in comparison.inputs(upper)
        if any(differs for _, differs in row.cells)
    ]
    assert differing == [("V1", [False, True, False]), ("F1", [False, False, True])]
