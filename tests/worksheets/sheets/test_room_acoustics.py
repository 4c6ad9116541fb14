import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, calculate, codes, evaluate
from worksheets.assessment import reverberation
from worksheets.assessment.result import assess
from worksheets.models import LibraryItem, Row, Surface, Worksheet
from worksheets.presentation.wording import plain

ROOM = {"volume": 100, "reverberation_time": 2}
PARQUET = {"area": 100, "material": "parquet"}


def built_up(*surfaces, **facts):
    room = bedroom(**{"volume": 100, "reverberation_from": "surfaces", **facts})
    for surface in surfaces:
        room.add(surface)
    return room


def absorber(room, **choices):
    worksheet = room.add(Worksheet(kind="absorber", choices=choices))
    return worksheet, evaluate(room, "absorber")


def test_the_surfaces_feed_the_rooms_indoor_level():
    def level(area):
        room = built_up(Surface(material="curtains", area=area), basis="ctr")
        return assess(room).level

    assert level(50) - level(100) == pytest.approx(3.01, abs=0.005)


def test_the_teams_materials_and_objects_count():
    foam = LibraryItem(kind="material", name="Foam", values={"alpha": [0.5] * 6})
    sofa = LibraryItem(kind="material", values={"kind": "object", "absorption_area": [3] * 6})
    room = built_up(Surface(material=foam.pk, area=20), Surface(material=sofa.pk, count=2))
    room.project.library = {foam.pk: foam, sofa.pk: sofa}
    assert reverberation.mean_time(room)[0] == pytest.approx(1)
    assert "1.00 s" in plain(evaluate(room, "reverberation").headline)


def test_a_lost_material_is_named_and_no_room_passes_on_it():
    room = built_up(Surface(material="wool-50", area=99), Surface(material="0" * 16, area=1))
    outcome = evaluate(room, "reverberation")
    assert list(outcome.errors.values()) == [reverberation.MISSING_MATERIAL]
    assert outcome.verdict is assess(room).verdict is Verdict.INCOMPLETE


def test_a_room_that_absorbs_nothing_has_no_result():
    room = built_up(Surface(area=10, absorption=0))
    assert evaluate(room, "reverberation").errors
    assert assess(room).verdict is Verdict.INCOMPLETE


@pytest.mark.parametrize(
    ("choices", "verdict"),
    [
        ({"target": "dwelling-corridor"}, Verdict.FAIL),
        ({"target": "dwelling-corridor", "area": 9.1}, Verdict.PASS),
        ({"target": "dwelling-corridor", "area": 8.9}, Verdict.FAIL),
        ({"target": "dwelling-corridor", "area": 10, "material": None}, Verdict.INCOMPLETE),
        ({"target_time": 2}, Verdict.PASS),
        ({}, Verdict.INCOMPLETE),
        ({"target": "none", "area": 5}, Verdict.NO_LIMIT),
    ],
)
def test_only_a_planned_absorber_counts_towards_the_verdict(choices, verdict):
    # 16 / (8 + 0.88 S) is 1.00 s for 9.1 m², and 1.01 s for 8.9 m².
    choices = {"material": "wool-50", "covers": "nothing", **choices}
    assert absorber(bedroom(**ROOM), **choices)[1].verdict is verdict


def test_the_headline_gives_the_area_and_the_limits_origin():
    _, outcome = absorber(
        bedroom(**ROOM), target="dwelling-corridor", material="wool-50", covers="nothing"
    )
    for words in ("2.00 s against 1 s", "1979 (Iceland)", "historical", "9.1 m²"):
        assert words in plain(outcome.headline)


@pytest.mark.parametrize("area", [None, 11])
def test_an_absorber_larger_than_its_surface_is_never_a_pass(area):
    ceiling = Surface(material="concrete", area=10)
    _, outcome = absorber(
        built_up(ceiling), target_time=1.5, material="wool-50", covers=ceiling.pk, area=area
    )
    assert outcome.verdict is not Verdict.PASS
    assert bool(outcome.errors) if area else "does-not-fit" in codes(outcome.notes)


def test_a_halls_mistake_is_shown_at_its_field():
    room = bedroom(**ROOM)
    worksheet, _ = absorber(room, target="none")
    row = worksheet.add(Row(group="hall", values={"near": 9, "far": 2}))
    assert list(evaluate(room, "absorber").errors) == [f"row-{row.pk}-values-far"]


def test_the_calculators_take_ids_lists_and_single_values():
    surfaces = [PARQUET, {"area": 10, "material": 0.4}, {"area": 1, "material": [1, 0, 0, 0, 0, 0]}]
    objects = [{"count": 20, "absorption": "person"}]
    room = calculate("reverberation", volume=150, surfaces=surfaces, objects=objects)
    assert room["times"][0] == pytest.approx(24 / (4 + 4 + 1 + 3))
    need = calculate("absorber", **ROOM, material="wool-50", target="dwelling-corridor")
    assert need["needed_area"] == 9.1
    high = calculate("absorber", **ROOM, material="wool-50", target_time=1, target_bands="250-4000")
    assert high["needed_area"] == 14.3
    assert calculate("lined-duct", material=1, width=0.11, length=1)["per_metre"][0] == 10


@pytest.mark.parametrize(
    ("kind", "inputs", "field", "words"),
    [
        ("reverberation", {"surfaces": [{"area": 1, "material": 1.21}]}, "[0].material", "1.2"),
        ("reverberation", {"surfaces": [{"area": 1, "material": [1] * 5}]}, "material", "4000 Hz"),
        ("reverberation", {"surfaces": [{"area": 1, "material": "tin"}]}, "material", "parquet"),
        ("reverberation", {"surfaces": [{"area": 1, "material": {}}]}, "material", "not a number"),
        ("reverberation", {"surfaces": [{"area": 0, "material": 1}]}, "surfaces", "125 Hz"),
        ("reverberation", {"surfaces": [PARQUET], "humidity": 40}, "humidity", "25, 50"),
        ("absorber", {"material": 1, "area": 1}, "reverberation_time", "either"),
        ("absorber", {**ROOM, "material": 1, "surfaces": [PARQUET]}, "_time", "either"),
        ("absorber", {**ROOM, "material": 1}, "area", "target"),
        ("absorber", {**ROOM, "material": 1, "target": "ward", "target_time": 1}, "_time", "both"),
        ("absorber", {**ROOM, "material": 1, "target_bands": "500-4000"}, "_bands", "time"),
    ],
)
def test_bad_input_is_refused_with_its_cause(kind, inputs, field, words):
    [error] = calculate(kind, **{"volume": 100, **inputs})["errors"]
    assert error["field"].endswith(field) and words in error["message"]
