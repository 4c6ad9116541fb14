"""The worksheets on the example dwelling: A1 and A2, with the neighbour's B1 beside A1."""

import pytest
from django.template.loader import render_to_string

from acoustics.catalogue.steinull_constructions import FLOORS, WALLS
from acoustics.core.bands import OCTAVES, THIRDS
from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes, evaluate
from worksheets.examples import example_project
from worksheets.models import LibraryItem, Row, Worksheet
from worksheets.models.tree.inputs import bindings_in
from worksheets.models.worksheets import worksheet_of
from worksheets.presentation.wording import plain
from worksheets.sheets.insulation.parts.constructions import TYPED
from worksheets.sheets.registry import sheets

KINDS = ("partition", "floor", "audibility", "measurement", "dwelling-class")


@pytest.fixture
def rooms():
    return {room.name.split()[0]: room for room in example_project().rooms}


def change(room, kind, **choices):
    worksheet_of(room, kind).choices.update(choices)
    return evaluate(room, kind)


def drop(room, kind):
    room.worksheets.remove(worksheet_of(room, kind))


def checked(outcome):
    return [(check.value, check.limit) for check, _ in outcome.context["checks"]]


def criteria(rooms):
    result = evaluate(rooms["A2"], "dwelling-class").context["result"]
    return {one.key: one.value for one in result.criteria}


def add_construction(room, **values):
    item = LibraryItem(kind="construction", name="Ours", values=values)
    room.project.library[item.pk] = item
    return item.pk


@pytest.mark.parametrize("kind", KINDS)
def test_an_untouched_worksheet_is_no_pass(kind):
    room = bedroom(level=40)
    outcome = evaluate(room, kind)
    assert outcome.verdict is Verdict.INCOMPLETE
    assert "None" not in render_to_string(sheets()[kind].template, outcome.context)


def test_the_requirement_follows_the_other_rooms_use(rooms):
    assert evaluate(rooms["A1"], "partition").verdict is Verdict.PASS
    rooms["B1"].use = "business"
    outcome = evaluate(rooms["A1"], "partition")
    assert (checked(outcome), outcome.verdict) == ([(55, 60)], Verdict.FAIL)
    assert "type that passes is H. Requirement – historical: " in plain(outcome.headline)


def test_two_rooms_of_one_dwelling_have_no_requirement(rooms):
    rooms["B1"].dwelling = "a"
    assert evaluate(rooms["A1"], "partition").verdict is Verdict.NO_LIMIT
    rooms["B1"].building = "Another house"
    assert evaluate(rooms["A1"], "partition").verdict is Verdict.PASS


def test_a_requirement_of_ones_own(rooms):
    assert change(rooms["A1"], "partition", requirement="own").verdict is Verdict.INCOMPLETE
    outcome = change(rooms["A1"], "partition", least_airborne=56, origin="The client")
    assert outcome.verdict is Verdict.FAIL
    assert plain(outcome.headline).endswith("Requirement – The client.")
    assert checked(evaluate(rooms["A1"], "measurement")) == [(57, 56)]


def test_a_requirement_that_cannot_be_read_is_no_pass(rooms):
    outcome = change(rooms["A1"], "floor", building="terraced")
    assert (checked(outcome), outcome.verdict) == ([(58, None), (56, 58)], Verdict.UNPROVEN)


@pytest.mark.parametrize("kind", ["partition", "audibility", "measurement"])
def test_a_deleted_neighbour_is_no_pass(rooms, kind):
    rooms["A1"].project.rooms.remove(rooms["B1"])
    outcome = evaluate(rooms["A1"], kind)
    assert outcome.verdict is Verdict.INCOMPLETE
    assert set(outcome.errors) <= set(
        bindings_in(sheets()[kind].inputs(worksheet_of(rooms["A1"], kind)))
    )
    assert "deleted" in plain(*outcome.errors.values())


def test_an_unfinished_door_leaves_the_partition_incomplete(rooms):
    worksheet_of(rooms["A1"], "partition").add(Row(group="door", values={"area": 2}))
    assert evaluate(rooms["A1"], "partition").verdict is Verdict.INCOMPLETE


def test_a_catalogue_wall_is_rated_by_the_older_index(rooms):
    # 70 dB but for 44 at 500 Hz: R_w is over 60, but the 8 dB rule holds I_a at 52.
    spectrum = {"bands": [*THIRDS], "values": [44 if band == 500 else 70 for band in THIRDS]}
    wall = add_construction(rooms["A1"], kind="wall", spectrum=spectrum)
    assert checked(change(rooms["A1"], "partition", construction=wall)) == [(47, 52)]
    del rooms["A1"].project.library[wall]
    outcome = evaluate(rooms["A1"], "partition")
    assert (outcome.verdict, "deleted" in codes(outcome.notes)) == (Verdict.INCOMPLETE, True)


def test_a_catalogue_floor_needs_its_impact_rating(rooms):
    whole = add_construction(rooms["A1"], kind="floor", rw=62, lnw=50)
    assert checked(change(rooms["A1"], "floor", construction=whole)) == [(57, 53), (60, 63)]
    half = add_construction(rooms["A1"], kind="floor", rw=62)
    outcome = change(rooms["A1"], "floor", construction=half)
    assert (outcome.verdict, "unrated" in codes(outcome.notes)) == (Verdict.INCOMPLETE, True)


def test_the_resonance_of_a_typed_wall(rooms):
    typed = {"construction": "typed", "rating": 65, "leaves": "double", "cavity_mm": 70}
    outcome = change(rooms["A1"], "partition", **typed, mass_1=10, mass_2=10)
    assert outcome.context["resonance"].resonance == pytest.approx(101.42, abs=0.005)
    assert "resonance-too-high" in codes(outcome.notes)


@pytest.mark.parametrize(("kind", "types"), [("partition", WALLS), ("floor", FLOORS)])
def test_each_type_has_a_section_of_its_own(rooms, kind, types):
    drawn = [change(rooms["A1"], kind, construction=name).context["section"] for name in types]
    assert len({section.split(">", 1)[1] for section in drawn}) == len(types)


def test_audibility_takes_the_measurement_and_else_the_design(rooms):
    def received():
        return evaluate(rooms["A1"], "audibility").context["result"].received_level

    # 75 − 57 − 10 lg(17.6 · 10.24 / 10.5) + 8
    assert received() == pytest.approx(13.65, abs=0.005)
    drop(rooms["A1"], "measurement")
    assert received() == pytest.approx(15.65, abs=0.005)
    assert change(rooms["A1"], "audibility", activity="music").verdict is Verdict.FAIL


def test_the_neighbour_sees_the_same_wall(rooms):
    choices = {"other": rooms["A1"].pk, "background": 25}
    rooms["B1"].add(Worksheet(kind="audibility", choices=choices))
    assert evaluate(rooms["B1"], "audibility").context["insulation"] == 57


def test_a_measurement_takes_the_area_from_the_design(rooms):
    def at_500():
        return evaluate(rooms["A1"], "measurement").context["bands"][7]["value"]

    # 96 − 41 − 10 lg(10.24 / 10.5)
    assert at_500() == pytest.approx(55.11, abs=0.005)
    change(rooms["A1"], "partition", area=21)
    assert at_500() == pytest.approx(58.12, abs=0.005)


def test_a_measurement_without_its_own_times_says_so(rooms):
    assert "room-time" in codes(change(rooms["A1"], "measurement", times=None).notes)


def test_times_for_other_bands_are_refused(rooms):
    outcome = change(rooms["A1"], "measurement", times={"bands": [*OCTAVES], "values": [0.5] * 5})
    assert (outcome.verdict, list(outcome.errors)) == (
        Verdict.INCOMPLETE,
        ["worksheet-measurement-choices-times"],
    )


def test_impact_sound_in_octaves_is_an_estimate_of_the_older_index(rooms):
    # A is 10 m², and the levels are ISO 717-2's curve at 60 dB: L'_n,w is 60 − 2 − 5.
    rooms["A1"].volume = 31.25
    levels = {"bands": [*OCTAVES], "values": [62, 62, 60, 57, 44]}
    outcome = change(rooms["A1"], "measurement", what="impact", receiving_levels=levels, times=None)
    assert (outcome.context["rating"].lnw, checked(outcome)) == (53, [(58, 63)])
    assert any(step.estimate for step in outcome.steps)


def test_the_class_takes_what_the_project_has(rooms):
    outcome = evaluate(rooms["A2"], "dwelling-class")
    assert (outcome.context["result"].sound_class, outcome.verdict) == ("I", Verdict.PASS)
    # The wall as measured, 46 + 5 + 5, and 44 + 1 + 10 lg((2·10^−2.7 + 8·10^−4.2) / 10.24).
    found = criteria(rooms)
    assert (found["airborne_between"], found["impact"], found["indoor"]) == (
        57,
        56,
        pytest.approx(11.42, abs=0.01),
    )
    rooms["A1"].facades[0].exposures[0].level = 46
    outcome = evaluate(rooms["A2"], "dwelling-class")
    assert (outcome.context["result"].sound_class, outcome.verdict) == ("none", Verdict.FAIL)


def test_the_neighbours_facade_does_not_count(rooms):
    rooms["B1"].facades[0].exposures[0].level = 70
    assert criteria(rooms)["outdoor_traffic"] == 44


def test_a_dwellings_answers_are_typed_once(rooms):
    assert evaluate(rooms["A1"], "dwelling-class").context["result"].sound_class == "I"
    assert evaluate(rooms["A1"], "dwelling-class").verdict is Verdict.PASS


def test_an_unfinished_wall_makes_the_class_provisional(rooms):
    rooms["A2"].add(Worksheet(kind="partition", choices={"other": rooms["B1"].pk}))
    outcome = evaluate(rooms["A2"], "dwelling-class")
    assert outcome.context["result"].missing == ("airborne_between",)
    assert outcome.verdict is Verdict.INCOMPLETE


def test_a_typed_value_that_flatters_the_project_is_flagged(rooms):
    outcome = change(rooms["A2"], "dwelling-class", impact=45, weighted=True)
    assert (criteria(rooms)["impact"], "typed-is-better" in codes(outcome.notes)) == (50, True)


def test_a_headline_says_when_the_index_is_an_estimate(rooms):
    room = rooms["A1"]
    drop(room, "measurement")
    for basis, is_estimate in (("site", False), ("rw-site", True)):
        change(room, "partition", construction=TYPED, basis=basis, rating=60)
        change(room, "floor", construction=TYPED, basis=basis)
        for kind in ("partition", "floor", "audibility"):
            assert ("an estimate" in plain(evaluate(room, kind).headline)) == is_estimate


def test_privacy_that_only_just_holds_on_an_estimate_gets_a_warning(rooms):
    room = rooms["A1"]
    drop(room, "measurement")
    needed = evaluate(room, "audibility").context["result"].required_insulation
    for over, is_warned in ((1, True), (3, False)):
        change(room, "partition", construction=TYPED, basis="rw-site", rating=needed + over)
        assert ("stand-in" in codes(evaluate(room, "audibility").notes)) == is_warned
