import math

import pytest

from acoustics.outdoor.maximum_levels import maximum_levels
from acoustics.outdoor.outdoor_levels import MapLevels, converted, free_field_lden
from acoustics.outdoor.shares import NightMix, Shares
from acoustics.rules.periods import LDEN, WHOLE_DAY, Hours, Periods, Quantity

NORWAY = Periods(Hours(19, 23), Hours(23, 7))
FINLAND = Periods(Hours(19, 22), Hours(22, 7))
DAY, NIGHT = Quantity(Hours(7, 22)), Quantity(Hours(22, 7))
USUAL = Shares(NORWAY, 15, 10)


def near(level):
    return pytest.approx(level, abs=0.01)


def test_lden_converts_both_ways():
    # 10 lg(0.75 + 0.4743 + 1) = 3.47
    assert converted(MapLevels(63.47, True, True), USUAL, WHOLE_DAY).level == near(63)
    assert converted(MapLevels(60, False, False), USUAL, LDEN).level == near(63.47)
    assert free_field_lden(MapLevels(60, False, False), USUAL).level == near(60.47)
    assert converted(MapLevels(60, True, True), Shares(NORWAY, 60, 50), WHOLE_DAY).problems


def test_the_maps_lden_needs_no_shares_to_stay_lden():
    assert converted(MapLevels(60, True, True), Shares(NORWAY), LDEN).level == 63
    assert free_field_lden(MapLevels(60, True, True), Shares(NORWAY)).level == 60


@pytest.mark.parametrize("given", [MapLevels(60, None, True), MapLevels(60, True, None)])
def test_a_level_that_does_not_say_what_it_is_gives_nothing(given):
    assert converted(given, USUAL, WHOLE_DAY).level is None
    assert free_field_lden(given, USUAL).level is None


def test_a_period_gets_its_share_of_the_energy():
    given, shares = MapLevels(60, False), Shares(FINLAND, night=20)
    assert converted(given, shares, NIGHT).level == near(60 + 10 * math.log10(24 * 0.2 / 9))
    assert converted(given, shares, DAY).level == near(60 + 10 * math.log10(24 * 0.8 / 15))
    # 15 to 21 has a third of the day's 75 % and half of the evening's 15 %.
    some = converted(given, USUAL, Quantity(Hours(15, 21)))
    assert some.level == near(60 + 10 * math.log10(24 * 0.325 / 6))


def test_a_heavier_night_has_more_of_the_energy_than_of_the_traffic():
    # At 50 km/h a heavy vehicle is 7 dB, or 5.012 times, a light one: 10 % · 2.2036 / 1.4012.
    shares = Shares(FINLAND, night=10, mix=NightMix(30, 10, 50))
    assert converted(MapLevels(60, False), shares, NIGHT).step["period_share"].result == near(15.73)
    unknown = shares._replace(mix=NightMix(30, 10, None))
    assert converted(MapLevels(60, False), unknown, NIGHT).level is None
    assert converted(MapLevels(60, False), shares._replace(night=90), DAY).problems


def test_a_maps_own_day_and_night_outrank_the_shares():
    given, shares = MapLevels(None, True, None, 60, 62), Shares(FINLAND, night=5)
    assert [converted(given, shares, one).level for one in (DAY, NIGHT)] == [63, 65]
    assert converted(given, shares, WHOLE_DAY).level == near(63.86)


def test_the_estimate_of_l5af_gives_back_the_level_that_it_came_from():
    """Each pass is followed along the road, and its energy added up over the day."""
    aadt, heavy, speed, distance, angle = 8000, 12, 70, 25, 120
    result = maximum_levels(62, aadt, heavy, speed, distance, angle)
    reach, energy = distance * math.tan(math.radians(angle / 2)), 0
    places = [reach * (2 * (step + 0.5) / 2000 - 1) for step in range(2000)]
    seconds = sum(1 / (1 + (x / distance) ** 2) for x in places) * reach / 1000 / (speed / 3.6)
    spreads = 5.5 * math.exp(-0.7 * 1.4), 10 * math.exp(-0.9 * 1.4)
    levels = result.l5af_light, result.l5af_heavy
    for level, s, share in zip(levels, spreads, (88, 12), strict=True):
        energy += aadt * share / 100 * seconds * 10 ** ((level - 1.65 * s + 0.115 * s**2) / 10)
    assert 10 * math.log10(energy / 86400) == near(62)
    assert result.step["l5af_heavy"].estimate


def test_half_the_view_puts_the_maxima_3_db_higher():
    whole, gable = (maximum_levels(60, 5000, 5, 50, 20, angle) for angle in (180, 90))
    assert gable.l5af_light - whole.l5af_light == near(3.01)
    assert maximum_levels(60, 0, 5, 50, 20, 180).problems
