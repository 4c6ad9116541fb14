"""Expected levels are worked by hand from L_i = L_2m − R + 10 lg(S/A), with A = 10 m²."""

import copy
import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.core.bands import EXTENDED_OCTAVES, OCTAVES, THIRDS
from tests.support.builders import calculate
from worksheets.examples.worked.iso_717 import WALL

WINDOW, SOLID, VENT = {"area": 2, "reduction": 30}, {"area": 8, "reduction": 50}, {"count": 2}
ROAD = {"aadt": 5000, "heavy_percent": 2, "night_percent": 15, "speed": 60}


def room(*elements, facade=(), **fields):
    one = {"area": 10, "outdoor_level": 65, "free_field": False, "elements": list(elements)}
    return {"volume": 31.25, "reverberation_time": 0.5, "facades": [one | dict(facade)], **fields}


def flat(level, bands=OCTAVES):
    return [level] * len(bands)


def test_shares_follow_the_power_through_each_element():
    absent = {"area": 0, "reduction": 1}
    result = calculate("facade", **room(WINDOW, SOLID, absent, VENT | {"level_difference": 40}))
    through = [2e-3, 8e-5, 0, 2e-3]
    assert result["indoor_level"] == pytest.approx(65 + 10 * math.log10(sum(through) / 10))
    assert result["shares"] == pytest.approx([100 * one / sum(through) for one in through])
    assert result["indoor_spectrum"] is result["facades"][0]["apparent_reduction"] is None
    assert "single-numbers" in {note["code"] for note in result["notes"]}


@pytest.mark.parametrize(
    ("facade", "fields", "expected"),
    [
        ({}, {}, 35),
        ({"free_field": True}, {}, 38),
        ({"shape_correction": -1.5}, {}, 36.5),
        ({"angle": 0}, {}, 32),
        ({"spectrum": "byggforsk-road"}, {}, 35),
        ({"spectrum": [50, 60, 70, 60, 50]}, {}, 35),
        ({"other_sources": [{"outdoor_level": 62, "free_field": True}]}, {}, 38.01),
        ({}, {"safety_margin": 3}, 38),
        ({}, {"reverberation_time": None, "octave_times": [1] * 6}, 38.01),
    ],
)
def test_each_term_moves_the_level(facade, fields, expected):
    element = {"area": 10, "reduction": flat(30)}
    result = calculate("facade", **room(element, facade=facade, bands=list(OCTAVES), **fields))
    assert result["indoor_level"] == pytest.approx(expected, abs=0.005)
    total = sum(10 ** (level / 10) for level in result["indoor_spectrum"])
    assert 10 * math.log10(total) == pytest.approx(expected, abs=0.005)
    difference = 30 + facade.get("shape_correction", 0)
    assert result["facades"][0]["standardised_difference"] == pytest.approx(flat(difference))


def test_every_band_that_is_given_counts():
    # Only 63 Hz lets sound in. It is 18 dB down in a spectrum that adds up to 0.35 dB.
    element = {"area": 10, "reduction": [20, *[150] * 6]}
    result = calculate("facade", **room(element, bands=list(EXTENDED_OCTAVES)))
    assert result["indoor_level"] == pytest.approx(65 - 18.35 - 20, abs=0.01)


@pytest.mark.parametrize(
    ("inputs", "field", "cause"),
    [
        (
            room({"area": 10, "reduction": flat(30)[1:]}, bands=list(OCTAVES)),
            "reduction",
            "2000 Hz",
        ),
        (
            room({"area": 10, "reduction": flat(30)}, bands=[125, 250, 1000, 2000]),
            "bands",
            "500 Hz",
        ),
        (room({"area": 10, "reduction": flat(30)}), "bands", "need the field bands"),
        (room(WINDOW, SOLID, WINDOW), "elements[1].area", "add up to 12 m²"),
        (room(SOLID), "facades[0].area", "only 8 m²"),
        (room(WINDOW, {"area": 8}), "elements[1].reduction", "a value is needed"),
        (room(WINDOW, SOLID, VENT), "elements[2].level_difference", "a value is needed"),
        (room(WINDOW, SOLID | VENT), "elements[1].count", "as a vent"),
        (room(WINDOW, SOLID | {"reduction": "x"}), "elements[1].reduction", "not a number"),
        (room(WINDOW, SOLID, facade={"spectrum": "road"}), "spectrum", "iso717-traffic"),
        (room(WINDOW, SOLID, facade={"angle": 90}), "facades[0].angle", "below 90°"),
        (room(WINDOW, SOLID, facade={"free_field": None}), "free_field", "a value is needed"),
        (room(WINDOW, SOLID, reverberation_time=None), "reverberation_time", "either"),
        (room(WINDOW, SOLID, road=ROAD, night_limit=45), "road", "No facade has maximum"),
        (room(WINDOW, SOLID, night_limit=45), "night_limit", "goes together"),
        (room(WINDOW, SOLID, facade={"train_levels": [80]}), "train_levels", "train_counts"),
    ],
)
def test_a_refusal_names_its_field_and_cause(inputs, field, cause):
    [error] = calculate("facade", **inputs)["errors"]
    assert error["field"].endswith(field)
    assert cause in error["message"]


@pytest.mark.parametrize("kind", ["airborne-rating", "impact-rating"])
@pytest.mark.parametrize(
    ("values", "cause"),
    [(WALL[:-1], "3150 Hz"), ((*WALL[:3], None, *WALL[4:]), "200 Hz"), ((*WALL, 1), "17 values")],
)
def test_a_rating_names_the_band_that_is_missing(kind, values, cause):
    [error] = calculate(kind, bands=list(THIRDS), values=list(values))["errors"]
    assert (error["field"], cause in error["message"]) == ("values", True)


def test_a_requirement_is_the_least_whole_rating_that_passes():
    # The wall lets in 14.0 dB. A window of 28 dB makes that 30.1, and one of 27 dB 31.1.
    result = calculate("facade-requirement", **room({"area": 2}, SOLID, limit=30))
    assert (result["rating"], result["term"], result["by_night"]) == (28, "ctr", False)
    assert result["steps"][-1]["result"] == pytest.approx(30.12, abs=0.01)
    strict = room({"area": 2}, SOLID, limit=30, compare_decimal=True)
    assert calculate("facade-requirement", **strict)["rating"] == 29


def test_ten_trains_can_set_the_requirement():
    # 85 dB outside needs 40 dB from the facade: the window must then reach 33.4 dB.
    source = {"train_levels": [85], "spectrum": "iso717-pink"}
    inputs = room({"area": 2}, SOLID, facade=source, limit=30, night_limit=45, train_counts=[10])
    result = calculate("facade-requirement", **inputs)
    assert (result["rating"], result["term"], result["by_night"]) == (34, "c", True)
    assert calculate("facade-requirement", **inputs | {"train_counts": [9]})["rating"] == 28


def test_an_element_in_the_way_is_named():
    inputs = room({"area": 2}, SOLID, VENT | {"level_difference": 33}, limit=30)
    result = calculate("facade-requirement", **inputs)
    assert (result["rating"], result["in_the_way"]) == (None, ["facades[0].elements[2]"])


WINDOWS = [{"reduction": rating, "price": price} for rating, price in ((27, 1), (30, 10), (40, 50))]
VENTS = [{"level_difference": 43, "price": 5}, {"level_difference": 50, "price": 40, "name": "B"}]
SEARCH = room({"area": 2, "candidates": WINDOWS}, SOLID, VENT | {"candidates": VENTS}, limit=30)


def test_combinations_come_cheapest_first():
    # 30.45 dB allows a power of 35 (×10⁻⁴). The wall has 0.8, windows 40, 20, 2, and vents 10, 2.
    result = calculate("facade-combinations", **SEARCH)
    assert (result["searched"], result["passing"]) == (6, 4)
    found = [(one["choices"], one["price"]) for one in result["combinations"]]
    assert found == [([1, 0], 30), ([1, 1], 100), ([2, 0], 110), ([2, 1], 180)]
    assert result["steps"][-1]["result"] == pytest.approx(29.89, abs=0.01)


def test_the_first_few_of_many_combinations_are_those_of_the_whole_list():
    windows = [{"reduction": 28 + 0.37 * step} for step in range(40)]
    vents = [{"level_difference": 60 - 0.41 * step} for step in range(40)]
    elements = {"area": 2, "candidates": windows}, SOLID, VENT | {"candidates": vents}
    maxima = {"l5af_light": 80, "l5af_heavy": 88}
    inputs = room(*elements, facade=maxima, limit=30, night_limit=45, road=ROAD)
    few, many = (calculate("facade-combinations", **inputs, most=most) for most in (5, 1000))
    assert few["passing"] > 300
    assert few["combinations"] == many["combinations"][:5]


def test_too_many_combinations_are_refused():
    element = {"area": 2.5, "candidates": [{"reduction": 50}] * 40}
    [error] = calculate("facade-combinations", **room(*[element] * 4, limit=30))["errors"]
    assert "over 1000000 combinations" in error["message"]


def _places(held):
    for key in list(held) if isinstance(held, dict) else range(len(held)):
        yield held, key
        if isinstance(held[key], dict | list):
            yield from _places(held[key])


NIGHT = {"facade": {"l5af_light": 70, "l5af_heavy": 78}, "night_limit": 45, "road": ROAD}
BY_BAND = {"area": 8, "reduction": flat(50)}


@pytest.mark.parametrize(
    ("kind", "inputs"),
    [
        ("facade", room(WINDOW, BY_BAND, bands=list(OCTAVES), **NIGHT)),
        ("facade-requirement", room({"area": 2}, BY_BAND, bands=list(OCTAVES), limit=30, **NIGHT)),
        ("facade-combinations", SEARCH),
    ],
)
@given(dice=st.randoms(use_true_random=False))
def test_an_odd_value_anywhere_gives_a_result_or_a_refusal(kind, inputs, dice):
    inputs = copy.deepcopy(inputs)
    for held, key in dice.sample(list(_places(inputs)), dice.randint(1, 2)):
        held[key] = dice.choice(
            [0, -1, 1e-9, 0.01, 100, 200, 1e6, "", "x", None, True, [], {}, [0]]
        )
    answer = json.loads(json.dumps(calculate(kind, **inputs), allow_nan=False))
    assert answer.get("errors") or answer["steps"]
