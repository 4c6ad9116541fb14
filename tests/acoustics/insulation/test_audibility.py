import pytest

from acoustics.insulation.audibility import ACTIVITIES, Rooms, audibility
from tests.support.builders import codes


def test_the_actual_rooms():
    result = audibility("loud-talk", 25, 52, Rooms(20, 10, 10))
    # L_S = 75 + 6 − 13.01, and L_M = L_S − 52 + 10 lg(10 / 10) + 2.
    assert result.step["sending_level"].result == pytest.approx(67.99, abs=0.005)
    assert result.received_level == pytest.approx(17.99, abs=0.005)
    assert result.required_insulation == pytest.approx(49.99, abs=0.005)
    assert (str(result.heard), result.private) == ("Speech is barely audible", True)


@pytest.mark.parametrize("step", [-10, -5, 0, 5, 10])
def test_the_required_insulation_gives_just_the_wanted_privacy(step):
    rooms = Rooms(12, 8, 9)
    needed = audibility(80, 30, None, rooms, step).required_insulation
    result = audibility(80, 30, needed, rooms, step)
    assert (result.difference, result.greatest_sound_power) == pytest.approx((step, 80))
    assert result.private
    assert not audibility(80, 30, needed - 0.5, rooms, step).private


@pytest.mark.parametrize(
    ("difference", "judgement", "heard"),
    [
        (-30, "not disturbing", "inaudible"),
        (-9, "not disturbing", "barely"),
        (-4, "somewhat disturbing", "not intelligible"),
        (5, "disturbing", "and intelligible"),
        (30, "very disturbing", "easily"),
    ],
)
def test_a_difference_between_two_rows_takes_the_louder(difference, judgement, heard):
    result = audibility(75 + difference, 25, 52)
    assert (result.difference, str(result.judgement)) == (difference, judgement)
    assert heard in str(result.heard)


def test_the_sound_powers_as_printed():
    assert [one.sound_power for one in ACTIVITIES.values()] == [55, 65, 75, 95, 75, 95]


@pytest.mark.parametrize(
    ("insulation", "words"),
    [
        (20, ["heard"] * 5),
        (43, ["does not disturb", "may be heard", "heard", "heard", "heard"]),
        (44, ["does not disturb", "not made out", "may be heard", "heard", "heard"]),
        (52, ["does not disturb", "not made out", "not made out", "may be heard", "heard"]),
        (60, ["does not disturb", "not made out", "not made out", "not heard", "may be heard"]),
    ],
)
def test_what_is_heard_by_the_insulation_alone(insulation, words):
    assert [str(one.word) for one in audibility(75, 25, insulation).by_insulation_class] == words


def test_use_outside_the_method_says_so():
    assert codes(audibility("music", 25, 52).notes) == {"beyond-classes", "not-speech"}
    assert codes(audibility(65, 25, 52, Rooms(200, 100, 10)).notes) == {"unusual-rooms"}
