import math
from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.core.bands import OCTAVES, THIRDS, Curve
from acoustics.facade.balcony import image_sources as model
from acoustics.facade.balcony.credit import Noise, credit, indoors, outdoors
from acoustics.facade.balcony.edges import BANDS
from acoustics.facade.balcony.geometry import Balcony, Linings, Shape, Site, Window
from acoustics.outdoor.screening import screening
from acoustics.outdoor.source_spectra import TRAFFIC
from tests.support.projects.balconies import balconies, balcony

AHEAD = model.POSITIONS.index(0)
MASS_LAW = Curve(THIRDS, tuple(20 * math.log10(band) - 20 for band in THIRDS))
DEAD = Linings(*[(1.0,) * 5] * 5)
MIRRORS = Linings(*[(0.0,) * 5] * 5)


def every_figure(one):
    curves = [model.road_attenuation(one), model.outdoor_attenuation(one)]
    credits = [
        credit(one, TRAFFIC, glass, None, noise).value
        for glass in (None, MASS_LAW)
        for noise in Noise
    ]
    return np.concatenate([*curves, model.point_attenuation(one).ravel(), credits])


@given(
    balconies(),
    st.sampled_from([face.name for face in fields(Linings)]),
    st.tuples(*[st.floats(0, 1)] * 5),
)
def test_more_absorption_never_lowers_the_attenuation(before, face, extra):
    more = tuple(
        min(1.2, sum(two)) for two in zip(getattr(before.linings, face), extra, strict=True)
    )
    after = replace(before, linings=replace(before.linings, **{face: more}))
    assert np.all(every_figure(after) >= every_figure(before) - 1e-9)


@given(balconies())
def test_with_the_balcony_taken_away_it_is_zero(one):
    assert not every_figure(replace(one, shape=replace(one.shape, depth=0))).any()


@given(balconies())
def test_the_model_fades_out_as_the_balcony_shrinks(one):
    ledge = replace(one, shape=replace(one.shape, depth=0.0001))
    assert model.road_attenuation(ledge) == pytest.approx(0, abs=0.2)


@pytest.mark.parametrize("side_walls", [False, True])
def test_a_wide_dead_balcony_is_one_edge_by_equation_3_16(side_walls):
    """The source is on the road, so it and its image are one."""
    shape = Shape(2, 200, 1, side_walls, False, 2.6)
    one = Balcony(shape, Window(0.01, 0.01, 1.495), Site(7.5, 10, 0), DEAD)
    to_edge, from_edge, direct = math.hypot(5.5, 11), math.hypot(2, 0.5), math.hypot(7.5, 11.5)
    screened = screening(2 * (to_edge + from_edge - direct) * np.array(OCTAVES) / 340)
    incidence = 10 * math.log10((7.5 / direct) / (2 / from_edge))
    modelled = model.in_bands(model.point_attenuation(one)[AHEAD], OCTAVES)
    assert modelled == pytest.approx(screened + incidence, abs=0.15)


def test_a_hard_soffit_adds_one_image_to_a_window_in_sight():
    # At 45° the sound that meets the soffit 2 m out comes down to the window, as strong as the
    # direct sound would be. The slab below hides the window itself.
    shape = Shape(4, 200, 0, False, True, 3)
    hard = Balcony(shape, Window(0.1, 0.1, 0.95), Site(100, 99.5), replace(DEAD, soffit=(0,) * 5))
    assert model.point_attenuation(hard)[AHEAD, -1] == pytest.approx(0, abs=0.3)
    assert model.point_attenuation(replace(hard, linings=DEAD))[AHEAD, -1] > 20


@pytest.mark.parametrize("floor_height", [5, 20, 40])
def test_an_open_box_of_mirrors_keeps_the_power_that_enters(floor_height):
    shape = Shape(1.5, 4, 0, True, True, 2.6)
    box = Balcony(shape, Window(4, 2.6, 0), Site(40, floor_height), MIRRORS)
    assert model.road_attenuation(box)[-1] == pytest.approx(0, abs=0.6)


def test_a_narrow_balcony_lets_sound_round_its_sides():
    wide, narrow = (balcony(width=width, roofed=False, depth=2) for width in (50, 2))
    assert np.all(model.road_attenuation(narrow) < model.road_attenuation(wide) - 1)


@pytest.mark.parametrize("side_walls", [False, True])
def test_left_and_right_are_alike(side_walls):
    one = balcony(side_walls=side_walls)
    left, right = (replace(one, window=replace(one.window, offset=way)) for way in (-0.8, 0.8))
    from_left, from_right = (
        outdoors(model.point_attenuation(one), TRAFFIC) for one in (left, right)
    )
    assert from_left == pytest.approx(from_right[::-1], abs=0.3)
    assert from_left != pytest.approx(from_right, abs=0.3)


def test_the_window_weights_the_bands_that_it_lets_through():
    rising = np.log2(np.array(BANDS) / 125) * 3
    leaky_at_250 = Curve(OCTAVES, (99, 0, 99, 99, 99))
    assert indoors(rising, TRAFFIC, leaky_at_250) == pytest.approx(3)
    assert indoors(rising, TRAFFIC, None) == pytest.approx(0)
    assert indoors(rising, TRAFFIC, MASS_LAW) < outdoors(rising, TRAFFIC) - 2


def test_absorption_over_one_counts_as_one():
    over = Linings(*[(1.2,) * 5] * 5)
    assert list(every_figure(balcony(linings=over))) == list(every_figure(balcony(linings=DEAD)))
