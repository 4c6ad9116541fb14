import html
import json
import re

import pytest
from django.urls import reverse

from tests.support.builders import bedroom
from tests.support.live_client import OpenPage
from tests.support.projects.blocks import block
from worksheets.assessment.noise import noise_of
from worksheets.assessment.result import assess
from worksheets.design.element_figures import figures_of
from worksheets.models import Facade, FacadeElement, Room
from worksheets.models.inheriting import assembly
from worksheets.services.progress import verdict_marks
from worksheets.services.projects import reasons, structure


@pytest.fixture
def flats(owner, team):
    """Three bedrooms that pass, from the ground up."""
    return structure.create_project(owner, team, block(storeys=3))


@pytest.fixture
def open_room(flats, owner, client_of):
    def open_page(kind=None):
        room = flats.rooms[0]
        address = (
            reverse("worksheet", args=[room.pk, kind]) if kind else reverse("room", args=[room.pk])
        )
        return OpenPage(client_of(owner), address)

    return open_page


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())


def moved(page, project):
    address = reverse("project-states", args=[project.pk])
    return words(page.client.post(address, {"before": page.state["before"]}).text)


def test_shares_follow_area_and_rating():
    # Window 1.5 m² at 25 dB, wall 6 m² at 33 dB, and a vent as 10 m² at 35 dB.
    powers = [1.5 * 10**-2.5, 6 * 10**-3.3, 10 * 10**-3.5]
    figures, _ = figures_of(noise_of(bedroom(basis="ctr")))
    assert [row.share for row in figures.values()] == pytest.approx(
        [100 * power / sum(powers) for power in powers]
    )
    assert [row.is_weakest for row in figures.values()] == [True, False, False]


def test_the_values_beside_the_elements_pass_together():
    room = bedroom(basis="ctr", level=62, wall=50, use="living-room")
    assert assess(room).verdict == "fail"
    window, wall, vent = figures_of(noise_of(room))[0].values()
    assert (window.is_short, wall.stays, vent.is_short) == (True, True, True)
    window.element.rating, vent.element.rating = window.enough, vent.enough
    assert assess(room).verdict == "pass"
    # A far better vent leaves room for a window below the set's value.
    window.element.rating, vent.element.rating = window.enough - 1, 60
    assert assess(room).verdict == "pass"
    assert not any(row.is_short for row in figures_of(noise_of(room))[0].values())


def test_a_mistyped_floor_area_leaves_the_volume_inherited(open_room):
    page = open_room()
    page.send({"floor_area": "large"})
    assert page.texts[page.name("-volume")] == ""


@pytest.mark.parametrize(("ordered", "rating"), [(27, 27), (None, 40)])
def test_another_type_is_calculated_with_the_class_that_is_ordered(
    ordered, rating, owner, team, client_of
):
    project = block()
    window = project.rooms[0].facades[0].elements[0]
    window.rating, window.ordered = 27, ordered
    other = assembly.add_type(project, "V9", "window", width=2, height=1, rating=40)
    room = structure.create_project(owner, team, project).rooms[0]
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    page.send({f"{window.pk}-element_type_id": other.pk})
    stored = FacadeElement.objects.get(pk=window.pk)
    assert (stored.name, stored.width, stored.rating) == ("V9", 2, rating)


def test_a_field_names_its_origin_and_goes_back_to_it(open_room, flats):
    page, window = open_room(), flats.rooms[0].facades[0].elements[0]
    name = page.name(f"{window.pk}-rating")
    shown = page.client.get(page.url).text
    assert re.search(f'name="{name}" value="" placeholder="33"', shown)
    assert "From type V1" in shown and "From the levels table" in shown

    def stored():
        return FacadeElement.objects.get(pk=window.pk).rating

    assert "Overrules 33 dB from type V1." in page.send({name: "38"})
    assert stored() == 38
    page.send(inherit=name)
    assert (stored(), page.texts[name]) == (33, "")
    page.send({name: "39"})
    page.send({name: ""})
    assert (stored(), page.texts[name]) == (33, "")


def test_a_new_room_is_asked_for_the_fewest_fields(flats, owner, client_of):
    client = client_of(owner)
    form = client.get(reverse("room-create", args=[flats.pk]), {"dwelling": "H0301"}).text
    assert 'value="H0301"' in form
    typed = {"name": "Bed 2", "dwelling": "H0301"}
    shown = words(client.post(reverse("room-create", args=[flats.pk]), typed, follow=True).text)
    assert "Still to fill in: Floor area · Length · Type Next: Name the facade" in shown
    assert "The levels table has: South." in shown


def test_a_shared_field_says_so_and_how_many_verdicts_it_moved(open_room, flats):
    page = open_room("night-events")
    assert "Shared by the 3 rooms that face Road." in page.client.get(page.url).text
    # Under 1 % at night is a doubt in every room.
    page.send({"-night_percent": "0"})
    page.send({"-night_percent": "0.5"})
    assert "Verdicts moved: 3. Now 3 Not shown to be met H0101 · Bed 1" in moved(page, flats)
    page.send({"-speed": "51"})
    assert "No verdict moved." in moved(page, flats)
    page.send({"maxima-light": "60"})
    assert "before" not in page.state


def test_without_javascript_the_page_itself_says_what_moved(open_room):
    page = open_room("night-events")
    typed = {**page.texts, page.name("-night_percent"): "0.5", "state": json.dumps(page.state)}
    assert "Verdicts moved: 3." in page.client.post(page.url, typed).text


def test_verdicts_of_other_rooms_than_todays_are_not_compared(open_room, flats, owner):
    page = open_room("night-events")
    page.send({"-night_percent": "0.5"})
    other = Room.live(flats.rooms[1].pk)
    structure.delete_part(owner, other.project, other)
    assert "moved" not in moved(page, flats)


def test_next_and_previous_go_by_storey_and_keep_the_tab(flats, owner, client_of):
    client = client_of(owner)
    client.post(
        reverse("room-create", args=[flats.pk]), {"name": "Living room", "dwelling": "H0101"}
    )
    added = Room.objects.get(name="Living room")
    assert (added.use, added.floor) == ("living-room", "1")
    shown = client.get(reverse("worksheet", args=[added.pk, "night-events"])).text
    assert re.findall(r'rel="(?:prev|next)" href="([^"]+)"', shown) == [
        reverse("worksheet", args=[room.pk, "night-events"]) for room in flats.rooms[:2]
    ]


def test_skjema_1_tells_the_room_as_entered_from_the_forms_values(owner, team, client_of):
    room = bedroom(window=40, wall=50, vent=50, use="living-room")
    structure.create_project(owner, team, room.project)
    shown = client_of(owner).get(reverse("worksheet", args=[room.pk, "required-insulation"])).text
    assert "Met The room as it is entered" in words(shown)
    assert "With no more insulation than the form asks for, the room would not pass." in shown
    assert 'href="#advice"' in shown and 'id="advice"' in shown


def test_the_night_page_says_the_count_once(open_room):
    page = open_room("night-events")
    top = words(page.client.get(page.url).text.partition('id="results"')[2].partition("<h3")[0])
    assert "Limit: 45 dB" in top and "allowed" not in top


def test_an_unnamed_facade_has_one_name():
    room = bedroom()
    assert str(room.add(Facade()).title) == "Facade 2"


def test_a_lapsed_reason_names_its_doubt_and_its_rooms(owner, room, client_of):
    [doubt] = assess(room).doubts
    reasons.give(owner, room.project, doubt.code, "Closed at night", [(room.pk, doubt.fingerprint)])
    Room.objects.update(use="living-room")
    shown = words(client_of(owner).get(reverse("doubts", args=[room.project_id])).text)
    assert "Night events are not checked Reason: Closed at night" in shown
    assert "It no longer holds for: 101" in shown


def test_the_front_page_and_the_side_bar_follow_a_change(open_room, flats):
    page = open_room()

    def read(route):
        return words(page.client.get(reverse(route, args=[flats.pk])).text)

    assert "3 of 3 rooms are shown to meet" in read("project") and "3 met" in read("project-states")
    page.send({"-level": "80"})
    assert "1 not met" in read("project-states")
    assert "Rooms that do not meet their limits: 1." in read("project")
    assert "Find windows and vents with which every room passes." in read("project")


def test_the_front_page_counts_the_demands_outdoors(owner, team, client_of):
    project = block(storeys=1)
    project.sources[0].evening_percent = 15
    project.zoning_plan = {"quiet_side": True}
    structure.create_project(owner, team, project)
    shown = words(client_of(owner).get(reverse("project", args=[project.pk])).text)
    assert "Not met 1 of 1 rooms are shown to meet" in shown
    assert "Dwellings with a quiet side: 0 of 1." in shown


def test_a_very_large_project_is_not_judged_unasked(open_room, flats, monkeypatch):
    monkeypatch.setattr(verdict_marks, "MOST_ROOMS_UNASKED", 2)
    page = open_room("night-events")
    assert page.client.get(reverse("project-states", args=[flats.pk])).status_code == 204
    page.send({"-night_percent": "11"})
    assert page.state["before"] == ""


def test_the_room_lists_old_address_redirects(flats, owner, client_of):
    reply = client_of(owner).get(f"/projects/{flats.pk}/?show=failing&page=2")
    assert reply.url == f"/projects/{flats.pk}/rooms/?show=failing&page=2"
