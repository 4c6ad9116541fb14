import pytest

from acoustics.core.decibels import energy_sum, judged_level, round_half_up


@pytest.mark.parametrize(
    ("value", "decimals", "rounded"),
    [(2.5, 0, 3), (-1.5, 0, -1), (-1.51, 0, -2), (30.45, 1, 30.5), (1.005, 2, 1.01), (0.49, 0, 0)],
)
def test_rounding_is_half_up(value, decimals, rounded):
    assert round_half_up(value, decimals) == rounded


@pytest.mark.parametrize(("level", "judged"), [(30.4, 30), (30.44, 30), (30.45, 31), (30.5, 31)])
def test_the_judged_level_follows_the_number_shown(level, judged):
    assert judged_level(level) == judged


def test_two_equal_levels_make_three_decibels_more():
    assert energy_sum([50, 50]) == pytest.approx(53.01, abs=0.005)
