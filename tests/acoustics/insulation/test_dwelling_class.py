import pytest

from acoustics.insulation.dwelling_class import dwelling_class
from tests.support.builders import codes

# Skema 3's limits for classes I, II and III.
LIMITS = {
    "airborne_between": (55, 58, 64),
    "airborne_within": (40, 45, 45),
    "impact": (60, 55, 45),
    "installations": (33, 30, 25),
    "indoor": (31, 28, 25),
    "outdoor_industry": (45, 45, 40),
    "outdoor_traffic": (45, 45, 40),
}
BEST = {key: limits[2] for key, limits in LIMITS.items()} | {"installations_corrected": 30}


@pytest.mark.parametrize("column", range(3))
def test_a_dwelling_on_every_limit_has_the_class(column):
    result = dwelling_class({key: limits[column] for key, limits in LIMITS.items()})
    assert (result.sound_class, result.provisional) == ("I" * (column + 1), False)
    assert {one.margins[result.sound_class] for one in result.criteria if one.margins} == {0}


@pytest.mark.parametrize("key", LIMITS)
def test_any_one_criterion_takes_the_class_away(key):
    worse = -1 if key.startswith("airborne") else 1
    result = dwelling_class({**BEST, key: LIMITS[key][0] + worse})
    assert (result.sound_class, result.next_class) == ("none", "I")
    assert [(one.key, one.shortfall) for one in result.held_back_by] == [(key, 1)]


def test_the_largest_shortfall_comes_first():
    result = dwelling_class({**BEST, "airborne_between": 57, "impact": 59.5, "indoor": 28})
    shortfalls = [(one.key, one.shortfall) for one in result.held_back_by]
    assert shortfalls == [("impact", 4.5), ("airborne_between", 1)]


def test_the_verdict_follows_the_number_shown():
    rounded = dwelling_class({**BEST, "outdoor_traffic": 45.4})
    assert (rounded.sound_class, "pass-by-rounding" in codes(rounded.notes)) == ("II", True)
    assert "too-loud-outdoors" in codes(dwelling_class({**BEST, "outdoor_traffic": 45.5}).notes)
    exact = dwelling_class({**BEST, "outdoor_traffic": 45.4}, compare_decimal=True)
    assert exact.sound_class == "none"


def test_a_missing_value_leaves_the_class_provisional():
    result = dwelling_class({**BEST, "impact": None})
    assert (result.provisional, result.missing, result.br72_met) == (True, ("impact",), None)
    assert not dwelling_class({**BEST, "impact": None}, not_applicable=["impact"]).provisional
    assert dwelling_class({}).sound_class is None


@pytest.mark.parametrize(
    ("building", "changes", "met"),
    [
        ("flats", {"airborne_between": 52, "impact": 62}, True),
        ("flats", {"airborne_between": 51}, False),
        ("flats", {"impact": 63}, False),
        ("flats", {"installations_corrected": 31}, False),
        ("terraced", {"airborne_between": 55}, True),
        ("terraced", {"airborne_between": 54}, False),
    ],
)
def test_the_building_code_of_1972(building, changes, met):
    assert dwelling_class({**BEST, **changes}, building).br72_met is met
