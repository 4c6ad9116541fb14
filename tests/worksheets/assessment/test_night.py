from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes, evaluate
from worksheets.assessment.result import assess
from worksheets.models import Exposure, NoiseSource, Train, Worksheet


def with_maxima(**facts):
    """The facade takes 30 dB, which leaves the 43 and 51 dB of the guide's example."""
    room = bedroom(**facts)
    room.facades[0].exposures[0].maxima = {"light": 73, "heavy": 81}
    return room


def test_a_better_window_changes_the_count():
    assert (assess(with_maxima()).events, assess(with_maxima()).shortfall) == (13, 1)
    better = assess(with_maxima(window=26, wall=34, vent=36))
    # At 42 and 50 dB: 735 · Q(2.91) = 1.3 and 15 · Q(0.18) = 6.4.
    assert (better.events, better.verdict) == (1 + 6, Verdict.PASS)


def test_a_free_field_maximum_gets_three_decibels():
    room = bedroom()
    exposure = room.facades[0].exposures[0]
    exposure.free_field, exposure.maxima = True, {"light": 70, "heavy": 78}
    assert assess(room).events == 13


def test_a_weak_wall_is_no_pass_at_night_either():
    assert evaluate(with_maxima(window=26, wall=20), "night-events").verdict is Verdict.UNPROVEN


def test_a_room_with_no_maxima_says_that_the_night_is_unchecked():
    assessment = assess(bedroom())
    assert (assessment.night_unchecked, assessment.verdict) == (True, Verdict.PASS)


def test_road_and_rail_on_one_room():
    room = with_maxima()
    railway = room.project.add(NoiseSource(kind="rail"))
    train = railway.add(Train(count=4))
    room.facades[0].add(Exposure(source=railway, level=30, free_field=False, is_lden=False))
    assert assess(room).verdict is Verdict.INCOMPLETE
    choices = {f"from-{railway.pk}": "typed", f"level-{railway.pk}-{train.pk}": 50}
    worksheet = room.add(Worksheet(kind="night-events", choices=choices))
    assert assess(room).events == 17
    worksheet.choices[f"from-{railway.pk}"] = "left-out"
    assert assess(room).events == 13
    assert "left-out" in codes(assess(room).warnings)


def test_the_limit_follows_the_class():
    room = with_maxima()
    room.project.sound_class = "D"
    assert (assess(room).night.limit.value, assess(room).night.verdict) == (50, Verdict.PASS)
