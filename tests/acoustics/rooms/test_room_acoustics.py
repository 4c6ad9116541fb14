"""Expected values are worked by hand from the booklet's formulas and tables."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from acoustics.catalogue.absorbers import MATERIALS, OBJECTS
from acoustics.core.level_arithmetic import combine
from acoustics.rooms.absorber_need import treat
from acoustics.rooms.ducts import lined_duct
from acoustics.rooms.halls import fall_with_distance
from acoustics.rooms.reverberation import Absorbing, from_times, in_bands, sabine
from acoustics.rules.nordic_1980_reverberation import MIDDLE, TARGETS, Target
from tests.support.builders import codes

WOOL = MATERIALS["wool-50"].values


def flat(value):
    return [value] * 6


def treated(volume, time, longest, alpha=WOOL, **more):
    return treat(volume, from_times(volume, flat(time)), Target(longest, MIDDLE, ""), alpha, **more)


def test_sabine_adds_surfaces_objects_and_air():
    parts = [
        Absorbing("Floor", 100, MATERIALS["parquet"].values),
        Absorbing("People", 20, OBJECTS["person"].values, is_object=True),
    ]
    room = sabine(500, parts, 50)
    # At 4000 Hz: 100 · 0.07 + 20 · 0.46 + 24.4 / 2. The booklet has no air term at 125 Hz.
    assert room.absorption == pytest.approx([7, 10, 16.6, 17, 20, 28.4])
    assert room.times == pytest.approx([11.43, 8, 4.82, 4.71, 4, 2.82], abs=0.005)
    assert sabine(500, parts, 25).absorption[5] == pytest.approx(39.2)


def test_the_mean_time_is_over_sixteen_thirds():
    assert from_times(50, [1, 1, 1, 1, 1, 17]).mean_time == 2


def test_a_band_takes_the_time_of_its_octave_or_the_nearest():
    bands = [50, 100, 160, 200, 315, 400, 2500, 3150, 10000]
    assert in_bands([1, 2, 3, 4, 5, 6], bands) == [1, 1, 1, 2, 2, 3, 5, 6, 6]


def test_a_surface_that_lacks_its_area_gives_no_time():
    assert sabine(50, [Absorbing("", 10, WOOL), Absorbing("", None, WOOL)], None).times is None


def test_a_room_that_absorbs_nothing_is_refused_with_the_band():
    [problem] = sabine(50, [Absorbing("", 10, [1, 0, 1, 1, 1, 1])], None).problems
    assert "250 Hz" in str(problem.message)


def test_leaving_out_the_air_of_a_large_room_is_noted():
    assert codes(sabine(1000, [Absorbing("", 10, WOOL)], None).notes) == {"air-left-out"}


def test_the_needed_area_counts_what_the_absorber_covers():
    # A goes from 8 to 16 m². 500 Hz governs: 8 / 0.88 = 9.09, and over carpet 8 / 0.68 = 11.76.
    assert treated(100, 2, 1).needed_area == 9.1
    result = treated(100, 2, 1, covered=flat(0.2))
    assert (result.met_before, result.needed_area, result.met_after) == (False, 11.8, True)


def test_halving_the_time_takes_three_decibels_off():
    result = treated(100, 2, 1, flat(0.8), planned=10)
    assert result.times_after == pytest.approx(flat(1))
    assert result.level_drops == pytest.approx(flat(3.01), abs=0.005)


@given(
    st.floats(20, 5000),
    st.floats(0.5, 8),
    st.sampled_from([0.5, 0.8, 1, 1.5]),
    st.sampled_from(list(MATERIALS.values())),
)
def test_the_needed_area_is_enough_and_no_more(volume, time, longest, material):
    assume(time > longest + 0.01)
    area = treated(volume, time, longest, material.values).needed_area

    def longest_with(area):
        return max(0.16 * volume / (0.16 * volume / time + area * a) for a in material.values[2:5])

    assert longest_with(area) <= longest + 1e-9 < longest_with(area - 0.1) + 1e-9


def test_a_time_is_judged_as_it_is_shown():
    assert [treated(100, time, 1.5).met_before for time in (1.504, 1.505)] == [True, False]
    assert treated(100, 1.504, 1.5).needed_area == 0


def test_a_material_no_better_than_what_it_covers_never_reaches_the_target():
    result = treated(100, 2, 1, flat(0.3), covered=[0, 0, 0, 0.3, 0, 0])
    assert (result.reachable, result.needed_area, result.times_after) == (False, None, None)
    assert "unreachable" in codes(result.notes)


def test_covering_more_absorption_than_there_is_is_refused():
    result = treated(100, 2, 3, flat(0), covered=flat(0.5), planned=16)
    assert [problem.field for problem in result.problems] == ["area"]


def test_the_drop_says_when_it_is_outside_its_range():
    assert treated(999, 2, 1).level_drops is not None
    large = treated(1000, 2, 1)
    assert large.level_drops is None and "large-room" in codes(large.notes)
    assert "rare-drop" in codes(treated(100, 8, 0.5).notes)


@pytest.mark.parametrize(
    ("target", "times", "met"),
    [
        ("dwelling-stair", [9, 9, 1.5, 1.5, 1.5, 9], True),
        ("dwelling-stair", [1, 1, 1, 1, 1.51, 1], False),
        ("dwelling-corridor", flat(1.01), False),
        ("classroom", [9, 0.8, 0.8, 0.8, 0.8, 0.8], True),
        ("classroom", [0.8, 0.8, 0.8, 0.8, 0.8, 0.9], False),
    ],
)
def test_a_limit_holds_in_its_own_octaves(target, times, met):
    assert treat(100, from_times(100, times), TARGETS[target], None).met_before is met


def test_a_classroom_below_its_range_is_warned_of():
    result = treat(100, from_times(100, flat(0.5)), TARGETS["classroom"], None)
    assert result.met_before and "below-range" in codes(result.notes)


def test_every_shipped_target_is_marked_as_historical():
    assert all("historical" in str(target.origin) for target in TARGETS.values())


def test_a_hall_falls_6_3_and_6_db_a_doubling():
    fall = fall_with_distance(1, 32, zone_start=4, zone_end=16, zone_end_after=8)
    assert (fall.least, fall.most, fall.fall, fall.fall_after, fall.gain) == (15, 30, 24, 27, 3)
    assert fall_with_distance(1, 2, 4, 16).fall == 6
    assert fall_with_distance(5, 10, 4, 16).fall == 3
    assert codes(fall_with_distance(1, 2, volume=500).notes) == {"small-room"}


@pytest.mark.parametrize(
    ("distances", "field"),
    [
        ((4, 2), "far"),
        ((1, 9, 4), "zone_end"),
        ((1, 9, None, 4), "zone_start"),
        ((1, 9, 4, 3), "zone_end"),
        ((1, 9, 4, 8, 3), "zone_end_after"),
    ],
)
def test_distances_out_of_order_are_refused(distances, field):
    assert [problem.field for problem in fall_with_distance(*distances).problems] == [field]


def test_a_lined_duct_marks_the_octaves_where_the_wavelength_is_under_2d():
    duct = lined_duct(WOOL, 0.2, 2)
    assert duct.attenuation == pytest.approx([1.65, 6.16, 9.68, 11, 11, 10.45])
    assert duct.in_range == [True, True, True, False, False, False]
    assert "duct-out-of-range" in codes(duct.notes)
    assert "duct-out-of-range" not in codes(lined_duct(WOOL, 0.04, 2).notes)


def test_levels_add_and_subtract_as_energy():
    assert combine([50] * 10).level == pytest.approx(60)
    assert combine([60], [50]).level == pytest.approx(59.54, abs=0.005)
    assert codes(combine([60], [58]).notes) == {"uncertain-difference"}
    assert [problem.field for problem in combine([50] * 10, [60]).problems] == ["subtract"]


@given(st.floats(20, 80), st.floats(20, 80))
def test_subtracting_a_level_undoes_adding_it(kept, other):
    assert combine([kept, other], [other]).level == pytest.approx(kept, abs=1e-6)
