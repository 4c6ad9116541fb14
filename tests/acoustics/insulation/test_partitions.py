import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.catalogue.steinull_constructions import DOORS, FLOORS, WALLS, rules_for
from acoustics.insulation import site_values
from acoustics.insulation.partitions import WallPart, composite, improved, resonance
from acoustics.insulation.requirements import SeparationLimits, requirement
from acoustics.insulation.separations import Opening, partition, separating_floor
from tests.support.builders import codes

PARTS = st.lists(
    st.builds(WallPart, st.floats(0.01, 100), st.floats(0, 90)), min_size=1, max_size=6
)
ENTRANCE = requirement("flats", "wall", "living-room", "stair", door=True)


def door(sound_class, area=2):
    value = site_values.door_class(sound_class, "door", "Door")
    return Opening("Door", area, value, True, sound_class)


def test_a_window_in_a_fifth_of_the_wall_lets_nearly_everything_through():
    whole = composite([WallPart(8, 50), WallPart(2, 25)])
    # 8 · 10⁻⁵ and 2 · 10⁻²·⁵ m².
    assert whole.reduction == pytest.approx(31.935, abs=0.001)
    assert [part.area_percent for part in whole.parts] == [80, 20]
    assert [part.sound_percent for part in whole.parts] == pytest.approx([1.25, 98.75], abs=0.01)


@given(PARTS)
def test_a_composite_lies_between_its_parts_in_any_order(parts):
    whole, reductions = composite(parts), [part.reduction for part in parts]
    assert min(reductions) - 1e-9 <= whole.reduction <= max(reductions) + 1e-9
    assert composite(parts[::-1]).reduction == pytest.approx(whole.reduction)
    assert sum(part.sound_percent for part in whole.parts) == pytest.approx(100)


def test_a_slit_is_outside_the_formula():
    assert codes(composite([WallPart(10, 50), WallPart(0.01, 0)]).notes) == {"small-part"}
    assert composite([WallPart(10, 50), WallPart(0.5, 30)]).notes == ()


@pytest.mark.parametrize(
    ("masses", "cavity", "frequency", "notes"),
    [
        ([10, 10], 0.07, 101.419, {"resonance-too-high"}),
        ([10, 10], 0.072, 100, {"resonance-high"}),
        ([10, 10], 0.1125, 80, set()),
        ([10, 40], 0.125, 60, set()),
        ([10], 0.05, 84.853, {"resonance-high"}),
    ],
)
def test_resonance(masses, cavity, frequency, notes):
    result = resonance(masses, cavity)
    assert (result.resonance, codes(result.notes)) == (pytest.approx(frequency, abs=0.001), notes)


def test_a_lining_is_a_double_wall_with_one_very_heavy_leaf():
    assert resonance([9], 0.1).resonance == pytest.approx(resonance([9, 1e9], 0.1).resonance)


def test_wool_lowers_the_resonance_by_a_third_of_an_octave():
    damped = resonance([10, 10], 0.072, wool=True)
    assert (math.log2(100 / damped.resonance), damped.notes) == (pytest.approx(1 / 3), ())
    assert damped.step["resonance_with_wool"].estimate


def test_the_tables_as_printed():
    assert [(one.sound_class, one.laboratory, one.fire_class) for one in WALLS.values()] == [
        (30, 33, "B30"), (35, 38, "B30"), (40, 44, "B60"), (44, 48, "B90"),
        (48, 53, "B90"), (52, 58, "A120"), (55, 62, "A120"), (60, 64, "A120"),
    ]  # fmt: skip
    assert [(one.airborne, one.impact, one.fire_class) for one in FLOORS.values()] == [
        (42, 80, "B30"), (46, 76, "B60"), (50, 73, "B60"),
        (52, 63, "B90"), (57, 63, "B90"), (57, 62, "B90"),
    ]  # fmt: skip
    doors = {name: (one.mean_reduction, one.on_site, one.laboratory) for name, one in DOORS.items()}
    assert doors == {25: (28, 26, 29), 30: (34, 32, 37), 35: (39, 38, 43)}


def test_a_small_margin_from_the_laboratory_is_shown():
    assert [name for name in WALLS if site_values.wall_type(name).notes] == list("ABCDH")


def test_the_rules_of_thumb_lead_from_wall_a_to_b_and_d():
    assert improved(33, ["wool"]).laboratory == 38
    both = improved(33, ["wool", "double-both-sides"])
    assert (both.laboratory, both.on_site) == (48, 43)
    assert all(step.estimate for step in both.steps)
    assert rules_for(WALLS["H"]) == ["wider-cavity"]


@pytest.mark.parametrize("changes", [["wool", "wool"], ["free-lining", "fixed-lining"]])
def test_rules_that_cannot_be_combined_are_refused(changes):
    assert [problem.field for problem in improved(40, changes).problems] == ["changes"]


@pytest.mark.parametrize(
    ("given_as", "on_site"),
    [
        ({}, 55),
        ({"weighted": True}, 55),
        ({"in_laboratory": False}, 60),
        ({"impact": True}, 65),
        ({"impact": True, "weighted": True}, 70),
        ({"impact": True, "weighted": True, "in_laboratory": False}, 65),
    ],
)
def test_a_rating_of_60_db_on_site(given_as, on_site):
    assert site_values.rated(60, "key", "Name", **given_as).value == on_site


def test_a_door_counts_with_its_value_on_site():
    result = partition(ENTRANCE, site_values.wall_type("E"), 10, [door(30)])
    # 8 m² at 48 dB and 2 m² at 32 dB. Wall D's 44 dB gives 38.0, which is short of 39.
    assert result.whole.reduction == pytest.approx(38.57, abs=0.01)
    assert (result.checks[0].met, result.checks[0].by_rounding) == (True, True)
    assert result.lightest == "E"


def test_no_wall_mends_a_door_below_its_class():
    result = partition(ENTRANCE, site_values.wall_type("H"), 60, [door(25)])
    assert ([check.met for check in result.checks], result.lightest) == ([True, False], None)


def test_doors_larger_than_the_partition_are_refused():
    result = partition(ENTRANCE, site_values.wall_type("E"), 1.9, [door(30)])
    assert ([one.field for one in result.problems], result.whole.reduction) == (["area"], None)


def test_a_narrow_pass_that_rests_on_rw_is_flagged():
    def notes(rw):
        wall = site_values.rated(rw, "wall", "Wall", weighted=True)
        return codes(partition(SeparationLimits(52, None, None, ""), wall, 10).notes)

    assert (notes(58), notes(59)) == ({"stand-in"}, set())


def test_timber_floors_lose_five_decibels_both_ways():
    classrooms = requirement("school", "floor", "classroom", "classroom")
    result = separating_floor(classrooms, *site_values.timber_floor("4"))
    assert [(one.value, one.met) for one in result.checks] == [(47, False), (68, True)]
    assert result.passing == ["5", "6"]


def test_no_floor_passes_a_requirement_that_cannot_be_read():
    unread = requirement("hospital", "floor", "examination-room", "examination-room")
    assert separating_floor(unread, *site_values.timber_floor("6")).passing == []


def test_a_weighted_requirement_takes_the_offset_back():
    own = SeparationLimits(55, 53, None, "", weighted=True)
    impact = site_values.rated(48, "impact", "Floor", impact=True, weighted=True)
    check = separating_floor(own, site_values.SiteValue(None), impact).checks[1]
    assert (check.value, check.met) == (53, True)
