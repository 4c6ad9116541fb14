import math
from dataclasses import replace

import pytest

from acoustics.facade.balcony import measurements as measured
from acoustics.facade.balcony.credit import Override
from acoustics.facade.balcony.geometry import Linings, Site, Window
from acoustics.facade.balcony.shielding import shielding
from acoustics.outdoor.screening import KAMPH
from scripts import balcony_comparison
from tests.support.builders import codes
from tests.support.projects.balconies import balcony

LINED = Linings(*[(0.9,) * 5] * 3)
# Tables 3.4 and 3.5 as the report prints them.
PRINTED = """
-1 -1 0 0,5 1,5 2        -1,5 -1 0 0 0 2
0 0 1,5 2 3 3,5          -1 0 0 1,5 3 6,5
-1,5 -1 1 1,5 3,5 3,5    -1,5 -0,5 1 1 1 2
0 0,5 3 4 5,5 5,5        -1 0,5 3 5 4,5 9,5
1,5 1 1 2 4,5 5,5        0,5 1,5 2 2 3 4,5
6 6,5 9 9,5 12 12        2 2,5 6 8 12 13,5
"""


def at(elevation, **changes):
    """The window's middle is 1.5 m above the floor."""
    return balcony(site=Site(12, 5 + 12 * math.tan(math.radians(elevation)), 6.5), **changes)


@pytest.mark.parametrize(("kind", "row"), list(enumerate(PRINTED.strip().splitlines(), 1)))
def test_each_of_gilberts_balconies_gets_his_row(kind, row):
    build = {"screen_height": int(kind >= 3), "side_walls": kind >= 5}
    build["linings"] = Linings() if kind % 2 else LINED
    found = [
        measured.gilbert_value(at(angle, **build), table)
        for table in (measured.CLOSED_WINDOW, measured.OPEN_WINDOW)
        for angle in range(0, 76, 15)
    ]
    assert found == pytest.approx([float(cell) for cell in row.replace(",", ".").split()])


def test_gilbert_is_linear_between_his_columns():
    result = shielding(at(20))
    assert (result.gilbert_closed, result.gilbert_open) == pytest.approx((-1 + 2 / 3, 0))
    assert result.notes == ()


@pytest.mark.parametrize(
    ("changes", "value"),
    [
        ({"screen_height": 0.9}, 0.1 * 0.5 + 0.9 * 1.5),
        ({"screen_height": 0, "side_walls": True}, 0.5),
        ({"screen_height": 0, "roofed": False}, 2),
        ({"linings": Linings(soffit=LINED.soffit)}, 1.5),
        ({"screen_height": 0.99, "side_walls": True, "linings": LINED}, 0.01 * 2 + 0.99 * 9.5),
        ({"side_walls": True, "linings": replace(LINED, side_walls=(0.275,) * 5)}, (2 + 9.5) / 2),
    ],
)
def test_a_balcony_between_two_types_is_interpolated(changes, value):
    assert measured.gilbert_value(at(45, **changes)) == pytest.approx(value)


def test_a_hard_roofed_balcony_is_never_quieter_than_no_balcony():
    hard = shielding(balcony(depth=2, screen_height=1.6, site=Site(7.5, 12)), outdoor_level=65)
    assert hard.step["balcony_model"].result > 0 and hard.balcony_level == 65
    open_to_the_sky = shielding(balcony(roofed=False), outdoor_level=65)
    assert open_to_the_sky.balcony_level == 65 - open_to_the_sky.step["balcony_model"].result < 65


@pytest.mark.parametrize(
    ("one", "code"),
    [
        (at(80), "elevation-outside"),
        (at(-5), "elevation-outside"),
        (at(30, depth=2), "size-outside"),
        (at(30, width=8), "size-outside"),
        (at(30, roofed=False), "type-outside"),
        (at(30, screen_height=0, side_walls=True), "type-outside"),
        (balcony(depth=3, site=Site(4, 12)), "too-steep"),
        (at(30, linings=Linings(soffit=(1.1,) * 5)), "alpha-over-one"),
    ],
)
def test_what_was_not_measured_gets_a_note(one, code):
    assert code in codes(shielding(one).notes)


def test_past_the_table_its_last_column_holds():
    assert shielding(at(85)).gilbert_closed == 3.5


@pytest.mark.parametrize(
    ("one", "field"),
    [
        (balcony(depth=2, site=Site(2, 5)), "distance"),
        (balcony(screen_height=2.6), "parapet_height"),
        (balcony(screen_height=3, roofed=False, side_walls=True), "parapet_height"),
        (balcony(window=Window(1, 2, 0.7)), "window_height"),
        (balcony(window=Window(3.4, 1, 1)), "window_width"),
        (balcony(window=Window(1.5, 1, 1, -1)), "window_offset"),
    ],
)
def test_what_cannot_be_built_is_refused(one, field):
    result = shielding(one)
    assert [problem.field for problem in result.problems] == [field]
    assert result.shape_correction is None


def test_a_window_may_fill_the_whole_wall():
    assert shielding(balcony(window=Window(3.3, 2.4, 0.2))).problems == ()


def test_the_lower_of_model_and_measurement_goes_to_the_room():
    low, high = shielding(at(0)), shielding(at(75))
    assert low.indoor_attenuation > low.shape_correction == -1.5
    assert high.shape_correction == high.indoor_attenuation < 3.5


def test_maximum_levels_take_the_worst_point_and_not_the_road():
    result = shielding(at(45, side_walls=True, linings=LINED))
    assert result.maximum_correction == result.step["worst_point"].result
    assert result.maximum_correction < result.shape_correction - 0.3


def test_an_override_does_not_lift_maximum_levels_over_the_model():
    high, low = (shielding(at(45), override=Override(value, "Measured")) for value in (20, -5))
    assert (high.shape_correction, low.shape_correction, low.maximum_correction) == (20, -5, -5)
    assert high.maximum_correction == high.step["worst_point"].result


def test_the_regression_applies_only_to_balconies_like_those_of_the_scale_model():
    alike = balcony(roofed=False, depth=2, site=Site(12.5, 10.2))
    result = shielding(alike)
    assert result.step["regression"].result == pytest.approx(0.87 * result.point_attenuation - 0.2)
    for other in (balcony(site=alike.site), replace(alike, site=Site(20, 10.2))):
        assert "regression" not in shielding(other).step


def test_mays_gain_is_the_ratio_of_the_absorption():
    # The opening is 3.3 × 1.6 m, the soffit 3.3 m², and all five faces 23.68 m².
    one = balcony(depth=1, side_walls=True, linings=Linings(soffit=(0.9,) * 5))
    bare = 5.28 + 0.05 * 23.68
    expected = 10 * math.log10((bare + 0.85 * 3.3) / bare)
    assert shielding(one).step["may"].result == pytest.approx(expected)


def test_the_level_on_the_balcony_is_an_estimate():
    result = shielding(at(45), outdoor_level=65)
    assert result.balcony_level == pytest.approx(65 - result.balcony_attenuation)
    assert result.step["balcony_level"].estimate


def test_each_floor_is_the_same_balcony_at_its_height():
    result = shielding(balcony(site=Site(12, 6)), storey_height=3, storeys_above=1)
    floors = [(floor.floor_height, floor.is_own) for floor in result.floors]
    assert floors == [(0, False), (3, False), (6, True), (9, False)]
    above = shielding(balcony(site=Site(12, 9)))
    assert result.floors[-1].attenuation.to_room == above.shape_correction


def test_what_would_help_is_what_the_change_gives():
    railing = replace(at(45, screen_height=0), parapet_height=1)
    now = shielding(railing, absorbent=LINED.soffit)
    gains = {one.change: one.gain for one in now.improvements}
    for change, changed in (
        ("tight-parapet", at(45)),
        ("higher-parapet", at(45, screen_height=1.3)),
        ("absorbing-soffit", replace(railing, linings=Linings(soffit=LINED.soffit))),
    ):
        then = shielding(changed)
        assert gains[change].on_window == pytest.approx(
            then.road_attenuation - now.road_attenuation
        )
        assert gains[change].to_room == pytest.approx(then.shape_correction - now.shape_correction)
    assert gains["all"].on_window > gains["absorbing-soffit"].on_window > 0


def test_a_change_that_is_made_or_impossible_has_no_gain():
    result = shielding(balcony(screen_height=2.4, linings=LINED))
    without = {one.change for one in result.improvements if one.gain is None}
    assert without == {"tight-parapet", "higher-parapet", "absorbing-soffit"}


def test_the_docs_and_the_report_state_what_the_model_gives():
    page = balcony_comparison.PAGE.read_text(encoding="utf-8")
    assert balcony_comparison.updated(page) == page, "Run python -m scripts.balcony_comparison"
    rms = page.split("**All 36 of table 3.4** | ")[1].split()[0]
    assert f"{rms} dB RMS from Gilbert" in page
    assert f"{rms} dB RMS from Gilbert" in str(KAMPH.accuracy)
