import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes, evaluate
from worksheets.assessment import elements, reverberation
from worksheets.assessment.result import assess
from worksheets.models import Exposure, FacadeElement, NoiseSource, Surface
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import field_name
from worksheets.presentation.wording import plain


def skjema_2(room):
    return evaluate(room, "indoor-level")


@pytest.mark.parametrize(("vents", "level"), [(0, 24.7), (1, 26.2), (2, 27.3)])
def test_the_energy_sum_shows_what_the_form_leaves_out(vents, level):
    outcome = skjema_2(bedroom(vents=vents))
    assert "indoor level of 25.0 dB" in plain(outcome.headline)
    assert outcome.room.level == pytest.approx(level, abs=0.05)
    assert bool(outcome.context["advice"]) == (vents > 0)


def _with_railway(room):
    railway = room.project.add(NoiseSource(kind="rail"))
    room.facades[0].add(Exposure(source=railway, level=58, free_field=False, is_lden=False))


def _with_maxima(room):
    room.use, room.facades[0].exposures[0].maxima = "bedroom", {"light": 75, "heavy": 85}


@pytest.mark.parametrize("kind", ["required-insulation", "indoor-level"])
@pytest.mark.parametrize(
    ("vents", "change", "why"),
    [
        (1, lambda room: None, "leaves the vents out"),
        (0, _with_railway, "one source at a time"),
        (0, _with_maxima, "night events"),
        (0, lambda room: setattr(room.project, "window_allowance", 2), "allowances"),
    ],
)
def test_where_the_forms_values_fail_it_says_why_and_gives_values_that_pass(
    kind, vents, change, why
):
    room = bedroom(vents=vents, use="living-room")
    change(room)
    outcome = evaluate(room, kind)
    advice = outcome.context["advice"]
    assert why in plain(advice.why) and "does not pass" in plain(outcome.headline)
    for column, verdict in ((1, Verdict.FAIL), (2, Verdict.PASS)):
        for element, values in zip(room.facades[0].elements, advice.values, strict=False):
            element.rating = values[column]
        assert assess(room).verdict is verdict


@pytest.mark.parametrize(
    ("room", "verdict"),
    [
        ({}, Verdict.FAIL),
        ({"vents": 0}, Verdict.PASS),
        ({"vents": 0, "level": 55.7}, Verdict.PASS),
        ({"vents": 0, "level": 55.8}, Verdict.FAIL),
        ({"vents": 0, "wall": 30}, Verdict.FAIL),
        ({"wall": None}, Verdict.INCOMPLETE),
        ({"vents": None}, Verdict.INCOMPLETE),
        ({"volume": None}, Verdict.INCOMPLETE),
        ({"volume": 420}, Verdict.PASS),
        ({"limit": None, "use": "other"}, Verdict.NO_LIMIT),
    ],
    ids=str,
)
def test_skjema_2_is_headed_by_the_energy_sums_verdict(room, verdict):
    assert skjema_2(bedroom(**{"use": "living-room", **room})).verdict is verdict


def test_a_pass_by_rounding_is_marked_and_can_be_ruled_out():
    room = bedroom(level=55.7, vents=0)
    assert "pass-by-rounding" in codes(evaluate(room, "indoor-level").notes)
    room.project.compare_decimal = True
    assert evaluate(room, "indoor-level").verdict is Verdict.FAIL


def test_two_equal_facades_add_three_decibels():
    room = bedroom()
    documents.build(type(room.facades[0]), documents.duplicate(room.facades[0]), room)
    assert "indoor level of 28.0 dB" in plain(skjema_2(room).headline)


def test_the_dominant_source_governs_and_the_sum_is_shown():
    room = bedroom()
    railway = room.project.add(NoiseSource(kind="rail"))
    rail = room.facades[0].add(Exposure(source=railway, level=60, free_field=False, is_lden=False))
    [facade] = evaluate(room, "required-insulation").context["filled"].facades
    assert facade.governing is rail  # 31 dB against the road's 30
    assert facade.extra_steps[0].result == pytest.approx(33.54, abs=0.005)
    assert all(check.is_short for check in facade.checks)


def test_the_weakest_opening_is_used():
    room = bedroom()
    room.facades[0].elements[0].area = 1
    room.facades[0].add(FacadeElement(kind="door", area=0.5, basis="ia", rating=28))
    assert "indoor level of 27.0 dB" in plain(skjema_2(room).headline)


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
    assert skjema_2(room).room.level is None
