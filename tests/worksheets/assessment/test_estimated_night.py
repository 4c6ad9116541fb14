"""The night with no maxima, with some of them, and with traffic for other hours."""

import math

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import codes, evaluate
from tests.support.projects.nights import by_the_railway, quiet_bedroom, type_levels
from worksheets.assessment.result import assess
from worksheets.design.sizing import problem_of
from worksheets.models import NoiseSource, Project
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.files import project_files


def by_the_road(level=55, distance=10, angle=180):
    """5000 vehicles at 50 km/h, 8 % of them heavy. Indoors is 27 dB under the free field."""
    room = quiet_bedroom(level=level)
    exposure = room.facades[0].exposures[0]
    exposure.distance, exposure.view_angle = distance, angle
    return room


def heavy_by_hand(level, distance=10, angle=math.pi):
    total = 10 * math.log10(4600 * 10**7.35 + 400 * 10**8.05)
    one_pass = level + 10 * math.log10(86400) + 80.5 - total
    return one_pass - 10 * math.log10(3.6 * angle * distance / 50) - 0.115 * 4.1**2 + 1.65 * 4.1


def heavy_indoors(room):
    return assess(room).noise.night.sources[0].passers[1].level


def test_a_level_and_a_distance_are_enough_to_check_the_night():
    # 49.5 dB indoors: 40 heavy vehicles, of which 29 % are over 45 dB.
    room = by_the_road(57)
    result = assess(room)
    assert heavy_indoors(room) == pytest.approx(heavy_by_hand(57) - 27)
    assert (result.verdict, result.doubt_codes) == (Verdict.FAIL, [])
    assert "estimated" in plain(result.cause) and "estimated-maxima" in codes(result.warnings)
    sheet = evaluate(room, "night-events")
    assert sheet.context["result"].events == result.events
    assert any(step.key.startswith("l5af_heavy") and step.estimate for step in sheet.steps)
    assert len(problem_of(result.noise).passers) == 2
    assert heavy_indoors(by_the_road(angle=90)) == pytest.approx(
        heavy_by_hand(55) - 23.99, abs=0.01
    )


def test_lden_is_converted_before_the_estimate():
    room = by_the_road(58.47)
    room.facades[0].exposures[0].is_lden, room.project.sources[0].evening_percent = True, 15
    assert heavy_indoors(room) == pytest.approx(heavy_by_hand(55) - 27, abs=0.01)


def test_no_angle_is_ever_assumed():
    result = assess(by_the_road(angle=None))
    assert result.doubt_codes == ["night-unchecked"] and "angle" in plain(result.cause)


@pytest.mark.parametrize(("under", "doubts"), [(5.9, []), (6.1, ["implausible"])])
def test_a_given_maximum_counts_but_far_under_the_estimate_it_is_a_doubt(under, doubts):
    room = by_the_road()
    room.facades[0].exposures[0].maxima = {"heavy": heavy_by_hand(55) - under}
    assert heavy_indoors(room) == pytest.approx(heavy_by_hand(55) - under - 27)
    assert assess(room).doubt_codes == doubts
    typed = by_the_road()
    levels = {"light": 45, "heavy": heavy_by_hand(55) - under - 27}
    type_levels(typed, typed.project.sources[0], levels)
    assert assess(typed).doubt_codes == doubts


@pytest.mark.parametrize("other", [(None, 80), (4, None)])
def test_too_many_known_passes_fail_whatever_another_train_lacks(other):
    result = assess(by_the_railway((10, 73), other))
    assert (result.verdict, result.noise_verdict) == (Verdict.FAIL, Verdict.FAIL)
    assert "at least 10" in plain(result.cause)
    assert assess(by_the_railway((9, 73), other)).verdict not in (Verdict.FAIL, Verdict.PASS)


def test_traffic_is_asked_for_again_under_other_periods():
    room = by_the_railway((3, 70))
    project, empty = room.project, room.project.add(NoiseSource())
    project.limit_set = "se-ss25267"
    inheritance.resolve(project)
    assert empty.periods == "18-22-06"
    project.sources.remove(empty)
    result = assess(room)
    assert result.verdict is Verdict.INCOMPLETE and "night 23–07" in plain(result.cause)
    copy = documents.build(Project, documents.duplicate(project))
    assert assess(copy.rooms[0]).verdict is Verdict.INCOMPLETE
    project.sources[0].periods = "18-22-06"
    assert assess(room).verdict is Verdict.PASS


def test_a_file_that_names_no_hours_has_the_norwegian_ones():
    text = b"""{"format": "lydskjema-project", "version": 1, "project": {"name": "A",
        "limit_set": "fi-993-1992", "sources": [{"night_percent": 10}]}}"""
    assert project_files.check(text).project.sources[0].is_for_other_hours


def test_the_maps_own_day_and_night_levels_are_judged():
    room = quiet_bedroom(level=None)
    room.project.limit_set = "fi-993-1992"
    exposure = room.facades[0].exposures[0]
    exposure.day_level, exposure.night_level = 60, 58
    result = assess(room)
    assert (result.level, result.noise.limit) == (pytest.approx(31), 30)
    assert (result.verdict, result.doubt_codes) == (Verdict.FAIL, [])


# 5000 vehicles give 62.4 dB at 10 m: 10 lg((4600 · 10^7.35 + 400 · 10^8.05) / 86400).
@pytest.mark.parametrize(
    ("traffic", "distance", "is_doubted"),
    [
        ({}, 10, False),
        ({}, 100, False),
        ({}, 800, True),
        ({"aadt": 12}, 10, True),
        ({"aadt": 12}, None, True),
        ({"aadt": 0}, None, True),
        ({"speed": 5}, 10, True),
    ],
)
def test_a_level_that_the_traffic_cannot_give_is_doubted(traffic, distance, is_doubted):
    room = by_the_road(66, distance)
    for name, value in traffic.items():
        setattr(room.project.sources[0], name, value)
    assert ("implausible" in assess(room).doubt_codes) is is_doubted
