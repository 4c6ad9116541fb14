import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes, evaluate
from worksheets.assessment import elements, reverberation
from worksheets.models import Exposure, FacadeElement, NoiseSource, Surface, documents
from worksheets.models.inputs import field_name
from worksheets.sheets.skjema import paper_sound, room_forms


def skjema_2(room):
    return paper_sound.by_skjema_2(room_forms.skjema_2(room))[0]


@pytest.mark.parametrize(("vents", "level"), [(0, 24.7), (1, 26.2), (2, 27.3)])
def test_the_energy_sum_shows_what_the_form_leaves_out(vents, level):
    outcome = evaluate(bedroom(vents=vents), "indoor-level")
    assert outcome.context["closing"][0].result == pytest.approx(level, abs=0.05)
    assert ("energy-sum" in codes(outcome.notes)) == (vents > 0)


@pytest.mark.parametrize(
    ("room", "verdict"),
    [
        ({}, Verdict.PASS),
        ({"level": 55.4}, Verdict.PASS),
        ({"level": 55.5}, Verdict.FAIL),
        ({"wall": 32}, Verdict.UNPROVEN),
        ({"vents": 2}, Verdict.UNPROVEN),
        ({"vents": 2, "vent": 38}, Verdict.PASS),
        ({"wall": None}, Verdict.INCOMPLETE),
        ({"vents": None}, Verdict.INCOMPLETE),
        ({"volume": None}, Verdict.INCOMPLETE),
        ({"volume": 420}, Verdict.INCOMPLETE),
        ({"limit": None, "use": "other"}, Verdict.NO_LIMIT),
    ],
    ids=str,
)
def test_the_verdict_of_skjema_2(room, verdict):
    assert evaluate(bedroom(**room), "indoor-level").verdict is verdict


def test_a_pass_by_rounding_is_marked_and_can_be_ruled_out():
    room = bedroom(level=55.4)
    assert "pass-by-rounding" in codes(evaluate(room, "indoor-level").notes)
    room.project.compare_decimal = True
    assert evaluate(room, "indoor-level").verdict is Verdict.FAIL


def test_two_equal_facades_add_three_decibels():
    room = bedroom()
    documents.build(type(room.facades[0]), documents.duplicate(room.facades[0]), room)
    assert skjema_2(room).level == pytest.approx(28.0, abs=0.05)


def test_the_dominant_source_governs_and_the_sum_is_shown():
    room = bedroom()
    railway = room.project.add(NoiseSource(kind="rail"))
    rail = room.facades[0].add(Exposure(source=railway, level=60, free_field=False, is_lden=False))
    [facade] = evaluate(room, "required-insulation").context["filled"].facades
    assert facade.governing is rail  # 31 dB against the road's 30
    assert facade.extra_steps[0].result == pytest.approx(33.54, abs=0.005)
    assert facade.verdict is Verdict.FAIL


def test_the_weakest_opening_is_used():
    room = bedroom()
    room.facades[0].elements[0].area = 1
    room.facades[0].add(FacadeElement(kind="door", area=0.5, basis="ia", rating=28))
    assert skjema_2(room).level == 27


def test_a_stand_in_rating_is_an_estimate():
    window = bedroom(basis="ctr").facades[0].elements[0]
    assert elements.attenuation_of(window).estimate


def test_sabine_from_surfaces():
    room = bedroom(reverberation_from="surfaces")
    assert reverberation.mean_time(room)[0] is None
    room.add(Surface(area=52, absorption=0.2))
    assert reverberation.mean_time(room)[0] == pytest.approx(0.4)


def test_a_window_larger_than_its_facade_is_named_and_gives_no_level():
    room = bedroom()
    window = room.facades[0].elements[0]
    window.area = 9
    assert "only 7.5 m²" in str(skjema_2(room).errors[field_name(window, "area")])
    assert skjema_2(room).level is None
