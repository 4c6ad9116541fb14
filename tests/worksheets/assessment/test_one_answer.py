"""A room has one level and one verdict, wherever they show."""

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.balconies import room_with_balcony
from tests.support.builders import bedroom, codes, evaluate
from worksheets.assessment.result import assess
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results
from worksheets.models import Facade, FacadeElement, Worksheet
from worksheets.presentation.wording import plain


def with_margin(room, margin):
    room.add(Worksheet(kind="facade", choices={"safety_margin": margin}))
    return room


def row_of(room):
    return dict(zip(results.HEADER, results.result_row(assess(room)), strict=True))


def test_skjema_2_counts_the_safety_margin_as_the_room_does():
    room = with_margin(bedroom(vents=0), 2)
    outcome = evaluate(room, "indoor-level")
    assert (assess(room).indoor.level, assess(room).verdict) == (27, Verdict.FAIL)
    assert outcome.verdict is Verdict.FAIL
    assert "27.0 dB" in plain(outcome.headline)
    assert outcome.context["filled"].all_forms[0][2].indoor_level == 25


def test_skjema_1_asks_for_what_passes_with_the_safety_margin():
    room = with_margin(bedroom(), 2)
    outcome = evaluate(room, "required-insulation")
    assert "window 27.0 dB, wall 35.0 dB, vent 37.0 dB" in plain(outcome.headline)
    assert outcome.verdict is Verdict.FAIL
    assert plain(RoomLine(room).window.wording) == "D_A 27"
    assert assess(with_margin(bedroom(27, 35, 37), 2)).verdict is Verdict.PASS


def test_the_energy_sum_is_judged_with_the_safety_margin():
    # 26.2 dB less 2 for the better elements meets 25 dB, but not with 2 dB on top.
    assert "energy-sum" not in codes(assess(bedroom(27, 35, 37)).warnings)
    assert "energy-sum" in codes(assess(with_margin(bedroom(27, 35, 37), 2)).warnings)


@pytest.mark.parametrize(("shape", "verdict"), [(-2, Verdict.FAIL), (2, Verdict.PASS)])
def test_the_paper_forms_count_the_shape_correction(shape, verdict):
    room = bedroom()
    room.facades[0].shape_correction = shape
    judged = assess(room)
    assert (judged.indoor.level, judged.verdict) == (25 - shape, verdict)
    assert list(judged.indoor.maximum_reductions.values()) == [30 + shape]
    assert f"window {25 - shape}.0 dB" in plain(evaluate(room, "required-insulation").headline)


def test_the_required_d_a_covers_a_window_beside_the_balcony():
    room = room_with_balcony(override=4, override_reason="Measured")
    facade = room.facades[0]
    facade.elements[0].area = 0.75
    facade.add(FacadeElement(kind="window", area=0.75, basis="da", rating=25))
    assert plain(RoomLine(room).window.wording) == "D_A 25"


def test_a_shape_correction_and_a_balcony_are_never_both_credited():
    room = room_with_balcony(override=4, override_reason="Measured")
    room.facades[0].shape_correction = 2
    assert assess(room).indoor.level == 21


def test_a_row_of_results_says_what_its_figures_rest_on():
    room = with_margin(bedroom(window=31, wall=60, vents=0, level=55.4, limit=None), 1)
    room.project.limit_set, room.facades[0].elements[0].basis = "byggforsk-1978", "ia"
    row = row_of(room)
    assert (row["indoor_level"], row["limit"], row["verdict"]) == (25.4, 25, "pass")
    assert "Norway, 1978, historical" in plain(row["limit_origin"])
    for said in ("only when rounded", "safety margin of 1 dB", "estimate", "historical"):
        assert said in row["remarks"]


def test_a_row_of_results_says_that_the_night_is_not_checked():
    assert "not checked" in row_of(bedroom(window=30, wall=50, vents=0))["remarks"]
    assert not row_of(bedroom(window=30, wall=50, vents=0, use="living-room"))["remarks"]


@pytest.mark.parametrize(("basis", "kind"), [("da", "indoor-level"), ("ctr", "facade")])
def test_a_facade_that_faces_no_source_is_named_as_left_out(basis, kind):
    room = bedroom(30, 50, vents=0, basis=basis)
    assert "facade-left-out" not in codes(assess(room).warnings)
    room.add(Facade(name="East", area=9))
    for notes in (assess(room).warnings, evaluate(room, kind).notes):
        [note] = (one for one in notes if one.code == "facade-left-out")
        assert "East" in plain(note.message)
