"""The one method that judges, with the project's own margin and allowances."""

import math

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes, evaluate
from tests.support.projects.balconies import room_with_balcony
from tests.support.projects.buildings import add_room, add_weak_partition, empty_project
from worksheets.assessment.result import assess
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results
from worksheets.models import SizeAllowance, Worksheet
from worksheets.presentation.wording import plain


def living_room(level=60, window=30, wall=48, vent=None):
    """A = 10 m², so the level is L_ff + 3 + 10 lg(W / 10)."""
    return add_room(empty_project(), "1", (level, 2, window, wall, vent))


def by_hand(level=60, window=30, wall=48):
    return level + 3 + 10 * math.log10((2 * 10 ** (-window / 10) + 8 * 10 ** (-wall / 10)) / 10)


def with_own_margin(room, margin):
    room.add(Worksheet(kind="facade", choices={"safety_margin": margin}))
    return room


def test_an_ordinary_room_has_no_doubt_and_no_warning_on_any_sheet():
    room = living_room(vent=45)
    result = assess(room)
    assert (result.verdict, result.doubts, result.warnings) == (Verdict.PASS, [], [])
    for kind in ("required-insulation", "indoor-level", "facade", "night-events"):
        assert not evaluate(room, kind).has_warnings


@pytest.mark.parametrize(("basis", "rating"), [("ctr", 48), ("da", 48), ("ia", 53)])
def test_how_a_wall_is_given_does_not_change_the_method(basis, rating):
    room = living_room()
    room.project.sources[0].kind = "rail"
    wall = room.facades[0].elements[1]
    wall.basis, wall.rating = basis, rating
    assert assess(room).level == pytest.approx(by_hand())
    assert ("estimate" in codes(assess(room).warnings)) == (basis != "ctr")


def test_a_screened_road_adds_a_decibel_where_there_is_no_spectrum():
    room = living_room()
    room.facades[0].exposures[0].screened = True
    assert assess(room).level == pytest.approx(by_hand(window=29, wall=47))
    window = room.facades[0].elements[0]
    window.basis = "spectrum"
    window.spectrum = {"bands": [125, 250, 500, 1000, 2000], "values": [30] * 5}
    assert assess(room).level == pytest.approx(by_hand(wall=47))


@pytest.mark.parametrize(("project", "own", "margin"), [(3, 1, 3), (1, 2.5, 2.5), (0, 0, 0)])
def test_the_larger_margin_counts(project, own, margin):
    room = with_own_margin(living_room(), own)
    room.project.safety_margin = project
    assert assess(room).level == pytest.approx(by_hand() + margin)


def test_allowances_come_off_the_laboratory_value_and_the_order_states_that_value():
    room = living_room(level=68)
    bare = RoomLine(room).window.rating
    room.project.window_allowance = 2
    for over_area, allowance in ((1, 1), (1.5, 3), (2, 9)):
        room.project.add(SizeAllowance(over_area=over_area, allowance=allowance))
    assert assess(room).level == pytest.approx(by_hand(68, window=30 - 2 - 3))
    assert RoomLine(room).window.rating == bare + 5
    steps = {step.key: step.result for step in evaluate(room, "facade").steps}
    assert steps["facade_level"] == pytest.approx(by_hand(68, window=25))


@pytest.mark.parametrize(("answer", "credit"), [(None, 4), (False, 4), (True, 0)])
def test_a_typed_shape_correction_counts_unless_the_level_has_the_balcony(answer, credit):
    room = living_room()
    room.facades[0].shape_correction, room.facades[0].exposures[0].counts_balcony = 4, answer
    assert assess(room).level == pytest.approx(by_hand() - credit)
    [(_, _, form)] = evaluate(room, "required-insulation").context["filled"].all_forms
    assert form.step["outdoor"].result == 63 - credit


def test_a_shape_correction_and_a_balcony_are_never_both_credited():
    room = room_with_balcony(override=4, override_reason="Measured")
    room.facades[0].shape_correction = 2
    [(_, _, form)] = evaluate(room, "indoor-level").context["filled"].all_forms
    assert form.indoor_level == 21


def test_skjema_1_takes_the_margin_off_the_limit():
    outcome = evaluate(with_own_margin(bedroom(), 2), "required-insulation")
    assert "window 27.0 dB, wall 35.0 dB, vent 37.0 dB" in plain(outcome.headline)


@pytest.mark.parametrize("decimal", [False, True])
@pytest.mark.parametrize("level", [55, 60, 64.13, 70])
def test_the_headroom_is_the_most_that_the_levels_can_rise(level, decimal):
    def raised(by):
        room = living_room(level + by)
        room.project.compare_decimal = decimal
        return assess(room)

    headroom = raised(0).headroom
    assert headroom == math.floor(10 * ((30.05 if decimal else 30.45) - by_hand(level))) / 10
    assert (raised(headroom).verdict, raised(headroom + 0.1).verdict) == ("pass", "fail")


def test_a_failing_partition_decides_the_rooms_verdict():
    room = living_room()
    add_weak_partition(room)
    result = assess(room)
    assert (result.noise_verdict, result.verdict) == (Verdict.PASS, Verdict.FAIL)
    assert plain(result.cause).startswith("Partition.")


def test_a_room_with_a_limit_does_not_get_off_by_having_no_facade():
    room = living_room(level=90)
    room.facades.clear()
    assert assess(room).verdict is Verdict.INCOMPLETE
    room.use = "corridor"
    assert assess(room).verdict is Verdict.NO_LIMIT


def test_a_row_of_results_says_what_its_figures_rest_on():
    # 30.2 dB against table 52's 30.
    room = with_own_margin(living_room(62.9), 1)
    room.project.limit_set = "byggforsk-1978"
    row = dict(zip(results.HEADER, results.result_row(RoomLine(room)), strict=True))
    assert (row["indoor_level"], row["verdict"], row["room_verdict"]) == (30.2, "pass", "unproven")
    assert (row["doubts"], row["headroom"]) == ("historical-limit", 0.2)
    assert "only when rounded" in row["remarks"] and "1978, historical" in row["remarks"]
    assert results.HEADER[16:19] == ("room_verdict", "doubts", "headroom")
