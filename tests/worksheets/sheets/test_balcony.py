"""The balcony's worksheet, and its way into the room's other worksheets."""

import json
import math
from xml.etree import ElementTree

import pytest
from django.urls import reverse
from hypothesis import given

from acoustics.core.bands import THIRDS
from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, calculate, codes, evaluate
from tests.support.live_client import OpenPage
from tests.support.projects.balconies import LINED, balconies, balcony, room_with_balcony
from worksheets.assessment.balconies import Shield
from worksheets.assessment.noise import noise_of
from worksheets.assessment.result import assess
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.models import Exposure, FacadeElement, NoiseSource
from worksheets.models.tree import documents
from worksheets.presentation.drawings.charts import ACCENT, ALERT, TINT
from worksheets.presentation.drawings.screen_sections import balcony_section
from worksheets.services.projects import structure

EVERYTHING = ("window", "wall", "vent")
SKJEMA_2, BY_BAND = "da", "ctr"
both_methods = pytest.mark.parametrize("basis", [SKJEMA_2, BY_BAND])
# Gilbert's type 3 at 0°, where table 3.4 has −1.5 dB.
LOUDER = {"floor_height": 0, "distance": 1000, "soffit_absorption": 0.05}


def own(value, **changes):
    return room_with_balcony(override=value, override_reason="Measured on site", **changes)


def level(room):
    return noise_of(room).level


def on_paper(room):
    return evaluate(room, "indoor-level").context["filled"].all_forms[0][2].indoor_level


def needs(outcome):
    return {one.element.kind: one.required for one in outcome.context["filled"].facades[0].checks}


def lines(outcome):
    return [step.result for step in outcome.steps if step.symbol == "ΔL_fs"]


def with_maxima(basis):
    room = bedroom(basis=basis)
    room.facades[0].exposures[0].maxima = {"light": 73, "heavy": 81}
    return room


def test_skjema_1_relieves_only_what_is_behind_the_balcony():
    outcome = evaluate(own(3), "required-insulation")
    assert needs(outcome) == {"window": 25 - 3, "wall": 33, "vent": 35}
    assert lines(outcome) == [3]
    assert "window 22.0 dB, wall 33.0 dB" in str(outcome.headline)


def test_skjema_1_takes_the_source_that_the_balcony_shields_least():
    room = own(5)
    other = room.project.add(NoiseSource())
    facts = {"free_field": False, "is_lden": False, "screened": True, "counts_balcony": True}
    room.facades[0].add(Exposure(source=other, level=53, **facts))
    assert needs(evaluate(room, "required-insulation"))["window"] == 25 - 2


def test_skjema_2_asks_more_of_what_is_in_the_open():
    outcome = evaluate(own(3), "indoor-level")
    assert (on_paper(own(3)), lines(outcome)) == (25 - 3, [3])
    assert needs(outcome) == {"window": 25, "wall": 33 + 3, "vent": 35 + 3}
    assert "element-short" in codes(outcome.notes)
    assert "element-short" not in codes(evaluate(own(3, behind=EVERYTHING), "indoor-level").notes)


def test_skjema_2_follows_a_window_in_the_open_if_that_is_the_weakest():
    room = own(3)
    window = room.facades[0].elements[0]
    window.area = 1
    room.facades[0].add(FacadeElement(kind="window", area=0.5, basis="da", rating=26))
    assert on_paper(room) == 25 - 1


def test_band_by_band_shields_only_what_is_behind_the_balcony():
    through = 1.5 * 10 ** (-2.8) + 6 * 10 ** (-3.3) + 10 * 10 ** (-3.5)
    expected = 55 + 1 + 10 * math.log10(through / (0.16 * 26 / 0.4))
    room = own(3, room=bedroom(basis=BY_BAND))
    assert level(room) == pytest.approx(expected)


def test_the_band_by_band_worksheet_has_a_line_for_the_balcony():
    outcome = evaluate(own(3, room=bedroom(basis=BY_BAND)), "facade")
    shown = {str(step.label): step.result for step in outcome.steps}
    assert shown["Balcony ΔL_fs: Window"] == 3


def test_an_element_with_a_spectrum_is_shielded_by_the_bands_that_it_lets_in():
    def gain(leaky_band):
        rooms = [bedroom(basis=BY_BAND, wall=99, vent=99) for _ in range(2)]
        for room in rooms:
            window = room.facades[0].elements[0]
            values = [10 if band == leaky_band else 90 for band in THIRDS]
            window.basis, window.spectrum = "spectrum", {"bands": list(THIRDS), "values": values}
        shielded = room_with_balcony(room=rooms[1], side_walls=True, side_wall_absorption=0.9)
        return level(rooms[0]) - level(shielded)

    changes = {"side_walls": True, "side_wall_absorption": 0.9}
    by_band = calculate("balcony", **LINED | changes, distance=12)["by_band"]
    modelled = dict(zip(by_band["bands"], by_band["road"], strict=True))
    assert gain(125) == pytest.approx(modelled[125], abs=0.01)
    assert gain(250) == pytest.approx(modelled[250], abs=0.01)
    assert gain(250) > gain(125) + 0.5


@both_methods
def test_a_negative_value_makes_the_room_louder(basis):
    room = room_with_balcony(EVERYTHING, room=bedroom(basis=basis), **LOUDER)
    assert level(room) == pytest.approx(level(bedroom(basis=basis)) + 1.5, abs=0.01)
    assert "balcony-louder" in codes(evaluate(room, "balcony").notes)
    assert needs(evaluate(room, "required-insulation"))["window"] == pytest.approx(26.5, abs=0.01)


@both_methods
def test_night_events_take_the_worst_point(basis):
    changes = {"side_walls": True, "side_wall_absorption": 0.9}
    result = calculate("balcony", **LINED | changes, distance=12)
    worst = result["maximum_correction"]
    assert 0 < worst < result["shape_correction"]
    room = room_with_balcony(EVERYTHING, room=with_maxima(basis), **changes)
    bare, shielded = (evaluate(one, "night-events") for one in (with_maxima(basis), room))
    heavy = [
        next(step.result for step in outcome.steps if step.key == "indoor_heavy")
        for outcome in (bare, shielded)
    ]
    window, *others = lines(shielded)
    assert window == pytest.approx(worst, abs=0.001)
    assert min(window, *others) < heavy[0] - heavy[1] < max(window, *others)
    assert assess(room).events < assess(with_maxima(basis)).events


@both_methods
def test_a_level_that_counts_the_balcony_gets_nothing_more(basis):
    room = own(5, behind=EVERYTHING, counts_balcony=True, room=with_maxima(basis))
    assert level(room) == level(with_maxima(basis))
    assert assess(room).events == assess(with_maxima(basis)).events
    outcome = evaluate(room, "balcony")
    assert "balcony-counted" in codes(outcome.notes)
    assert outcome.context["sections"][0].result.balcony_level is None


def test_the_balcony_replaces_a_typed_shape_correction():
    room = own(3, behind=EVERYTHING, room=bedroom(basis=BY_BAND))
    room.facades[0].shape_correction = 2
    assert level(room) == pytest.approx(level(bedroom(basis=BY_BAND)) - 3)
    assert "balcony-replaces-shape" in codes(noise_of(room).notes)


@both_methods
@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"counts_balcony": None}, "Say whether the outdoor level"),
        ({"depth": None}, "Next: Balcony depth"),
        ({"distance": None}, "Next: Distance from the facade"),
        ({"distance": 1}, "under a balcony 1.2 m deep"),
        ({"override": 9}, "needs a reason"),
    ],
)
def test_an_unfinished_or_refused_balcony_is_never_a_pass(basis, changes, cause):
    room = room_with_balcony(room=bedroom(basis=basis, level=30), **changes)
    assert (level(room), assess(room).verdict) == (None, Verdict.INCOMPLETE)
    assert any(cause in str(note.message) for note in noise_of(room).notes)
    outcome = evaluate(room, "balcony")
    assert (outcome.verdict, cause in str(outcome.headline)) == (Verdict.INCOMPLETE, True)


@both_methods
@pytest.mark.parametrize("changes", [{"behind": ()}, {"present": False}, {"depth": 0}])
def test_a_balcony_that_is_not_in_front_changes_nothing(basis, changes):
    room = room_with_balcony(room=bedroom(basis=basis), **changes)
    assert level(room) == level(bedroom(basis=basis))


def test_a_balcony_with_nothing_behind_it_warns():
    assert "nothing-behind" in codes(assess(room_with_balcony(behind=())).warnings)


def test_aircraft_are_not_shielded():
    rooms = [bedroom(), own(5)]
    for room in rooms:
        room.project.sources[0].kind = "jet-landing"
    assert level(rooms[0]) == level(rooms[1]) is not None
    assert "balcony-aircraft" in codes(assess(rooms[1]).warnings)


def test_a_fixed_source_is_a_point_but_follows_an_override():
    rooms = [room_with_balcony(), own(9)]
    for room in rooms:
        room.facades[0].exposures[0].angle = 30
    worst = calculate("balcony", **LINED, distance=12)["maximum_correction"]
    found = [lines(evaluate(room, "indoor-level"))[0] for room in rooms]
    assert found == pytest.approx([worst, 9], abs=0.001)


def test_the_reason_for_an_override_follows_the_result():
    assert any("Measured on site" in str(note.message) for note in assess(own(3)).warnings)


def test_a_copied_project_keeps_the_distance_to_its_road():
    room = room_with_balcony()
    project = documents.build(type(room.project), documents.duplicate(room.project))
    assert project.sources[0].pk != room.project.sources[0].pk
    assert level(project.rooms[0]) == level(room) < level(bedroom())


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"depth": -1}, "depth"),
        ({"distance": 1}, "distance"),
        ({"soffit_absorption": 1.3}, "soffit_absorption"),
        ({"soffit_absorption": [0.5, 0.5]}, "soffit_absorption"),
        ({"soffit_absorption": "0,5 " * 9}, "soffit_absorption"),
        ({"soffit_absorption": [None] * 5}, "soffit_absorption"),
        ({"tight_parapet": None}, "tight_parapet"),
        ({"override": 4, "override_reason": " "}, "override_reason"),
        ({"storey_height": 2.4}, "storey_height"),
        ({"colour": "red"}, "colour"),
    ],
)
def test_the_calculator_names_what_it_refuses(changes, field):
    result = calculate("balcony", **{**LINED, "distance": 12, **changes})
    assert [error["field"] for error in result["errors"]] == [field]


def test_the_calculator_reads_absorption_as_people_type_it():
    typed, listed = (
        calculate("balcony", **LINED | {"soffit_absorption": alphas}, distance=12)
        for alphas in ("0,3; 0,6  0.9, 0,9\t1", [0.3, 0.6, 0.9, 0.9, 1])
    )
    assert (typed, typed["gilbert_closed"]) == (listed, 4)
    assert json.loads(json.dumps(typed, allow_nan=False))["steps"]


def drawn(one, colour):
    root = ElementTree.fromstring(balcony_section(one))
    return [
        [tuple(map(float, point.split(","))) for point in shape.get("points").split()]
        for shape in root
        if colour in (shape.get("stroke"), shape.get("fill")) and shape.get("points")
    ]


def test_the_section_is_to_scale():
    window = drawn(balcony(), TINT)[0]
    _, edge, middle = drawn(balcony(), ACCENT)[0]
    per_metre = window[0][1] - window[2][1]
    measured = ((edge[0] - middle[0]) / per_metre, (edge[1] - middle[1]) / per_metre)
    assert measured == pytest.approx((1.2, 0.5), abs=0.01)


@given(balconies())
def test_the_paths_stay_inside_the_drawing(one):
    points = [point for colour in (ACCENT, ALERT) for path in drawn(one, colour) for point in path]
    assert points
    assert all(0 <= x <= 560 and 0 <= y <= 330 for x, y in points)


def test_a_reason_stays_text_on_the_page(client_of, owner, team):
    room = room_with_balcony(override=3, override_reason="<b>D_A</b> {value}")
    structure.create_project(owner, team, room.project)
    for kind in ("balcony", "indoor-level", "required-insulation"):
        page = client_of(owner).get(reverse("worksheet", args=[room.pk, kind])).content.decode()
        assert "set by the consultant: &lt;b&gt;D_A&lt;/b&gt; {value}" in page


def test_a_screen_is_worked_out_as_it_is_typed(client_of, owner, room):
    sheet = structure.add_worksheet(owner, room, "barrier")
    page = OpenPage(client_of(owner), reverse("worksheet", args=[room.pk, "barrier", sheet.pk]))
    typed = {f"{point}_height": "1,5" for point in ("source", "edge", "receiver")}
    typed |= {"source_distance": "0", "edge_distance": "4", "receiver_distance": "8"}
    assert "takes 5.0 dB off" in page.send(typed)
    assert "must stand between" in page.send({"edge_distance": "9"})


def test_each_element_takes_the_credit_at_its_own_height():
    room = room_with_balcony(behind=("window", "vent"), soffit_absorption=0.05, side_walls=True)
    [facade] = room.facades
    window, _, vent = facade.elements

    def modelled(element):
        return Shield.of(facade.exposures[0]).correction(element).values["ΔL_M"]

    high = modelled(vent)
    assert high < modelled(window) - 0.5
    facade.balcony[f"sill-{vent.pk}"] = 0.3
    assert modelled(vent) > high + 0.5


def test_the_balcony_has_one_free_field_lden_on_its_worksheet_and_outdoors():
    room = room_with_balcony()
    room.project.sources[0].evening_percent = 15
    result = evaluate(room, "balcony").context["sections"][0].result
    excess = 10 * math.log10(0.7 + 0.15 * 10**0.5 + 1.5)
    assert result.balcony_lden == pytest.approx(result.balcony_level - 3 + excess)
    [balcony] = Outdoors(room.project).balconies
    assert (balcony.levels[0].lden, balcony.verdict) == (result.balcony_lden, "pass")
    del room.facades[0].balcony["depth"]
    assert Outdoors(room.project).balconies[0].verdict == "incomplete"
