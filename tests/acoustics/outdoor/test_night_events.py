from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.outdoor.night_events import Road, Train, night_events
from acoustics.outdoor.passes import standard_deviation
from acoustics.rules.limit_sets import DEFAULT_RULES
from acoustics.rules.requirements import EventRequirement
from tests.support.builders import codes

requirement = partial(EventRequirement, counting=DEFAULT_RULES.counting)
LIMIT = requirement(45)
ROAD = Road(5000, 2, 15, 60, 43, 51)


@pytest.mark.parametrize(
    ("vehicle", "speed", "expected"),
    [("light", 50, 2.731), ("heavy", 50, 4.1), ("heavy", 100, 1.653)],
)
def test_spread(vehicle, speed, expected):
    assert standard_deviation(vehicle, speed) == pytest.approx(expected, abs=0.001)


def test_five_per_cent_of_the_passes_are_over_l5af():
    result = night_events(LIMIT, [Road(10_000, 0, 10, 70, 45, None)])
    assert result.step["expected_light"].result == pytest.approx(50, abs=0.6)


def test_a_slow_street_takes_the_spread_for_30():
    slow, thirty = (night_events(LIMIT, [Road(5000, 2, 15, speed, 44, 51)]) for speed in (20, 30))
    assert slow.events == thirty.events == 26
    assert codes(slow.notes) - codes(thirty.notes) == {"low-speed"}


def test_the_nights_own_heavy_share():
    assert (
        night_events(LIMIT, [Road(5000, 2, 15, 60, 43, 51, 10)]).step["passes_heavy"].result == 75
    )


def test_trains_are_added_before_rounding_and_then_added_to_the_road():
    trains = [Train(0.3, 50), Train(0.3, 50)]
    assert night_events(LIMIT, trains=trains).events == 1
    assert night_events(LIMIT, [ROAD], trains).events == 5 + 8 + 1


def test_binary_noise_does_not_put_a_train_over_the_limit():
    assert night_events(requirement(45.2), trains=[Train(20, 48.2)]).extra_insulation == 3
    assert night_events(requirement(0.3), trains=[Train(20, 0.1 + 0.2)]).events == 0


@pytest.mark.parametrize(
    ("count", "level", "now", "after"),
    [(5, 55, False, False), (5, 55.1, True, True), (0, 70, False, False)],
)
def test_the_advice_of_m128(count, level, now, after):
    result = night_events(LIMIT, trains=[Train(count, level)])
    assert (result.advisory, result.advisory_after) == (now, after)


def test_nothing_to_count_is_no_answer():
    assert night_events(LIMIT).exceeded is None
    assert night_events(LIMIT, trains=[Train(3, None)]).exceeded is None


@given(st.floats(20, 80), st.floats(20, 80), st.floats(10, 130))
def test_the_ladder_falls_to_nothing_and_the_advice_is_the_least_that_works(light, heavy, speed):
    result = night_events(LIMIT, [Road(8000, 10, 12, speed, light, heavy)])
    counts = [rung.events for rung in result.ladder]
    assert counts == sorted(counts, reverse=True)
    assert counts.index(0) == len(counts) - 1

    def exceeded(extra):
        return night_events(
            LIMIT, [Road(8000, 10, 12, speed, light - extra, heavy - extra)]
        ).exceeded

    assert not exceeded(result.extra_insulation)
    assert result.extra_insulation == 0 or exceeded(result.extra_insulation - 1)


def test_two_carriageways_count_like_one_road():
    # The whole road gives 4.66 + 8.20. Each half rounded alone would give 2 · (2 + 4).
    half = Road(2500, 2, 15, 60, 43, 51)
    result = night_events(LIMIT, [half, half])
    assert (result.events, result.step["events"].result) == (5 + 8, 13)


def test_the_advice_of_m128_holds_for_a_vehicle_class_too():
    # 0.5 heavy vehicles a night, and nothing else that can be heard.
    quiet, loud = (night_events(LIMIT, [Road(100, 5, 10, 50, 20, heavy)]) for heavy in (55, 56))
    assert (quiet.advisory, loud.advisory) == (False, True)
