import pytest

from tests.support.builders import calculate

# ISO 717-1's reference curve at 52 dB, which rates to 54: 2 dB off in 16 bands make 32.
REFERENCE = [33, 36, 39, 42, 45, 48, 51, 52, 53, 54, 55, 56, 56, 56, 56, 56]
# A = 0.16 · 62.5 / 0.5 = 20 m².
ROOM = {"volume": 62.5, "reverberation_time": 0.5}
AIRBORNE = {
    **ROOM,
    "sending_levels": [100] * 16,
    "receiving_levels": [100 - value for value in REFERENCE],
    "area": 20,
}
WALL = {"use": "living-room", "other_use": "stair", "area": 10, "wall": {"type": "F"}}
FLOOR = {"use": "bedroom", "other_use": "bedroom"}


def test_measured_airborne():
    result = calculate("measured-airborne", **AIRBORNE)
    assert result["reduction"] == pytest.approx(REFERENCE)
    assert (result["rw"], result["ia"], result["unfavourable_sum"]) == (54, 54, 32)


@pytest.mark.parametrize(
    ("area", "laboratory", "at_500"), [(5, False, 48.99), (0, False, 48.99), (5, True, 45.98)]
)
def test_in_a_building_the_area_is_at_least_ten_square_metres(area, laboratory, at_500):
    result = calculate("measured-airborne", **{**AIRBORNE, "area": area}, laboratory=laboratory)
    assert result["reduction"][7] == pytest.approx(at_500, abs=0.005)


def test_measured_impact():
    times = [0.5] * 15 + [1]
    inputs = {**ROOM, "reverberation_time": times, "receiving_levels": [50] * 16}
    result = calculate("measured-impact", **inputs)
    assert result["levels"] == pytest.approx([53.01] * 15 + [50], abs=0.005)
    # At 58 dB the curve ends on 52, 49, 46, 43 and 40, which leaves 1 + 4 + 7 + 10 + 10 = 32.
    # No deviation over 8 dB takes 2 dB more, and I_i adds 5.
    assert (result["lnw"], result["ii"]) == (58, 65)


def test_a_partition_with_a_door_and_glazing():
    openings = {
        "doors": [{"area": 2, "class": 35}],
        "glazing": [{"area": 1, "rating": 40, "name": "Side light"}],
    }
    result = calculate("partition", **WALL, **openings)
    # 7 m² at 52 dB, 2 at 38 and 1 at 40 − 5. Wall C gives 38.75, and B 35.5.
    assert result["insulation"] == pytest.approx(41.69, abs=0.005)
    assert (result["required"], result["required_door_class"], result["met"]) == (39, 30, True)
    assert (result["lightest_wall"], result["parts"][2]["name"]) == ("C", "Side light")
    assert "Iceland 1979" in result["origin"]


def test_no_requirement_is_no_pass():
    assert calculate("partition", **WALL)["met"] is None


def test_a_floor():
    result = calculate("floor", **FLOOR, airborne=60, impact=53)
    assert (result["airborne"], result["impact"], result["met"]) == (55, 63, True)
    assert calculate("floor", **FLOOR, type=6)["met"] is False


def test_a_detached_house_has_no_neighbour():
    result = calculate(
        "dwelling-class",
        building="detached",
        not_applicable=["outdoor_industry"],
        airborne_within=45,
        installations=30,
        indoor=25,
        outdoor_traffic=40,
    )
    assert (result["sound_class"], result["provisional"]) == ("II", False)


@pytest.mark.parametrize(
    ("kind", "inputs", "field"),
    [
        ("composite", {"parts": []}, "parts"),
        ("composite", {"parts": [{"area": 0, "reduction": 50}]}, "parts"),
        ("composite", {"parts": [{"area": -1, "reduction": 50}]}, "parts[0].area"),
        ("double-wall", {"masses": [10, 0], "cavity": 0.1}, "masses[1]"),
        ("double-wall", {"masses": [10, 10, 10], "cavity": 0.1}, "masses"),
        ("double-wall", {"masses": [10, 10], "cavity": 70}, "cavity"),
        ("wall-improvement", {"laboratory": 40, "changes": ["paint"]}, "changes[0]"),
        ("partition", {**WALL, "wall": {"type": "F", "rating": 50}}, "wall"),
        ("partition", {**WALL, "doors": [{"area": 2}]}, "doors[0]"),
        ("partition", {**WALL, "doors": [{"area": 11, "class": 30}]}, "area"),
        ("floor", {**FLOOR, "airborne": 60}, "impact"),
        ("audibility", {"background": 25}, "sound_power"),
        ("audibility", {"background": 25, "activity": "music", "sound_power": 90}, "sound_power"),
        (
            "audibility",
            {"background": 25, "activity": "music", "area": 9, "sending_absorption": 9},
            "receiving_absorption",
        ),
        ("measured-airborne", {**AIRBORNE, "sending_levels": [90] * 5}, "sending_levels"),
        ("measured-airborne", {**AIRBORNE, "reverberation_time": 0}, "reverberation_time"),
        ("measured-airborne", {**AIRBORNE, "area": 0, "laboratory": True}, "area"),
        ("dwelling-class", {"impact": 50, "not_applicable": ["impact"]}, "impact"),
    ],
)
def test_a_refusal_names_the_field(kind, inputs, field):
    assert [error["field"] for error in calculate(kind, **inputs)["errors"]] == [field]


def test_todays_limits_hold_only_where_they_are_named():
    floor = {"use": "bedroom", "other_use": "living-room", "type": "1"}
    assert "historical" in calculate("floor", **floor)["origin"]
    today = calculate("floor", **floor, limits="no-ns8175-2012")
    assert (today["required_airborne"], today["required_impact"]) == (55, 53)
    office = calculate("floor", **floor | {"use": "office"}, limits="no-ns8175-2012")
    assert office["errors"][0]["field"] == "limits"
