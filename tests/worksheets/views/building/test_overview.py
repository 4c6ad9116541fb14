import io
import re

import openpyxl
import pytest
from django.urls import reverse
from django.utils import timezone

from tests.support.live_client import OpenPage
from tests.support.projects.buildings import add_room, add_weak_partition, block, empty_project
from worksheets.models import Change, Exposure, FacadeElement, Project, Room
from worksheets.models.building import storeys
from worksheets.services.projects import bulk, structure


@pytest.fixture
def project(owner, team):
    """With A = 10 m²: 0101 has 26.2 dB, 0102 has 33.2 dB, and 0201 lacks its window."""
    project = empty_project()
    add_room(project, "0101", (60, 2, 30, 50, None))
    add_room(project, "0102", (67, 2, 30, 50, None))
    add_room(project, "0201", (60, 2, None, 50, 44), (55, 2, 30, 50, None))
    return structure.create_project(owner, team, project)


def url_of(project, route="rooms"):
    return reverse(route, args=[project.pk])


def names_in(response):
    return re.findall(r'<a href="/rooms/\w+/">([^<]*)</a>', response.text)


def window_of(room):
    return FacadeElement.objects.get(pk=room.facades[0].elements[0].pk)


def grid(client, project):
    page = OpenPage(client, url_of(project))
    shown = " ".join(room.pk for room in project.rooms)
    return lambda typed=(), **more: page.send(typed, shown=shown, **more)


def change(client, project, query="", **data):
    data = {"target": "ticked", "since": timezone.now().isoformat(), **data}
    return client.post(url_of(project, "rooms-change") + query, data)


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ({}, ["0101", "0102", "0201"]),
        ({"show": "failing"}, ["0102"]),
        ({"sort": "margin"}, ["0102", "0101", "0201"]),
        ({"sort": "-margin"}, ["0101", "0102", "0201"]),
        ({"find": "EAST"}, ["0201"]),
        ({"sort": "nonsense", "show": "x", "page": "-3"}, ["0101", "0102", "0201"]),
    ],
)
def test_sorting_and_filtering(project, viewer, client_of, query, names):
    assert names_in(client_of(viewer).get(url_of(project), query)) == names


def test_the_order_runs_over_all_pages(owner, team, client_of):
    project = structure.create_project(owner, team, block(60))
    response = client_of(owner).get(url_of(project), {"sort": "-room", "page": 2})
    assert names_in(response) == [f"01{number:02}" for number in range(10, 0, -1)]


def test_an_edit_in_place_is_saved_and_recalculated(project, owner, client_of):
    room = project.rooms[1]
    reply = grid(client_of(owner), project)({f"{window_of(room).pk}-rating": "40"})
    assert window_of(room).rating == 40
    # 70 + 10 lg((2·10⁻⁴ + 8·10⁻⁵) / 10)
    assert f'id="figure-{room.pk}-1" hx-swap-oob="innerHTML">24.5<' in reply


def test_two_people_in_one_cell_get_a_conflict(project, owner, consultant, client_of):
    first, second = grid(client_of(owner), project), grid(client_of(consultant), project)
    name = f"{window_of(project.rooms[0]).pk}-rating"
    first({name: "35"})
    assert "Owner changed this to “35 dB”" in second({name: "38"})
    assert window_of(project.rooms[0]).rating == 35


def test_the_grid_edits_no_other_projects_rooms(project, owner, team, client_of):
    other = structure.create_project(owner, team, block(1))
    window = window_of(other.rooms[0])
    page, name = OpenPage(client_of(owner), url_of(project)), f"facadeelement-{window.pk}-rating"
    page.state["seen"][name], page.texts[name] = str(window.rating), "55"
    assert "was not saved" in page.send(shown=other.rooms[0].pk)
    assert window_of(other.rooms[0]).rating == window.rating


def test_changing_the_ticked_rooms(project, owner, client_of):
    ticked = [room.pk for room in project.rooms[1:]]
    change(client_of(owner), project, ticked=ticked, fact="window", value="37,5", facade="north")
    windows = FacadeElement.objects.filter(kind="window").order_by("position")
    assert [one.rating for one in windows] == [30, 37.5, 37.5, 30]
    assert Change.objects.filter(action="edit", new=37.5).count() == 2
    assert Project.objects.get().version > project.version


def test_changing_all_that_fail(project, owner, client_of):
    change(client_of(owner), project, "?show=failing", target="found", fact="outdoor", value="−2")
    assert [one.level for one in Exposure.objects.order_by("position")] == [60, 65, 60, 55]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"target": "found", "fact": "window", "value": "thick"}, "is not a number"),
        ({"target": "found", "fact": "window", "value": ""}, "Give the new value"),
        ({"fact": "window", "value": "35"}, "No room is chosen"),
    ],
)
def test_a_bad_change_changes_nothing(project, owner, client_of, data, message):
    assert message in change(client_of(owner), project, **data).text
    assert not Change.objects.filter(action="edit")


def test_changing_many_overwrites_nobody_silently(project, owner, consultant, client_of):
    since, client = timezone.now().isoformat(), client_of(owner)
    grid(client_of(consultant), project)({f"{window_of(project.rooms[1]).pk}-rating": "41"})
    data = {"target": "found", "fact": "window", "value": "35"}
    refused = change(client, project, since=since, **data)
    assert "Consultant changed this in room 0102" in refused.text
    assert [window_of(room).rating for room in project.rooms] == [30, 41, None]
    change(client, project, since=re.search(r'"since" value="([^"]+)', refused.text)[1], **data)
    assert [window_of(room).rating for room in project.rooms] == [35, 35, 35]


def test_changing_many_overwrites_this_pages_edits_but_not_another_tabs(project, owner, client_of):
    since, client = timezone.now().isoformat(), client_of(owner)
    grid(client, project)({f"{window_of(project.rooms[1]).pk}-rating": "41"})
    data = {"target": "found", "fact": "window", "value": "35", "since": since}
    other_tab = re.search(r'name="page" value="(\w+)"', client.get(url_of(project)).text)[1]
    assert "changed this in room 0102" in change(client, project, page=other_tab, **data).text
    change(client, project, page=Change.objects.get(action="edit").page, **data)
    assert window_of(project.rooms[1]).rating == 35


def test_changing_many_leaves_a_room_that_was_deleted_meanwhile(project, owner):
    current = Project.objects.get()
    structure.delete_part(owner, current, current.rooms[0])
    edits = [(room, {"volume": 40}) for room in project.rooms]
    assert bulk.set_many(owner, project, edits, timezone.now()) == 2
    assert Room.objects.get(name="0101").volume == 31.25


def test_a_room_that_fails_another_check_is_among_the_failing(owner, team, client_of):
    project = empty_project()
    add_weak_partition(add_room(project, "0101", (60, 2, 30, 50, None)))
    add_room(project, "0102", (60, 2, 30, 50, None))
    structure.create_project(owner, team, project)
    response = client_of(owner).get(url_of(project), {"show": "failing"})
    assert names_in(response) == ["A · 0101"]
    assert re.search("Not met</span> <small[^>]*>Partition", response.text)
    workbook = client_of(owner).get(url_of(project, "results-xlsx")).content
    _, row = openpyxl.load_workbook(io.BytesIO(workbook))["Other checks"].values
    assert (row[1], row[4]) == ("0101", "Not met")


def test_copying_a_storey(project, owner, client_of):
    url, client = url_of(project, "floor-copy"), client_of(owner)
    client.post(url, {"storey": project.rooms[0].pk, "new": "3"})
    copies = Project.objects.get().rooms[3:]
    assert [(one.name, one.floor) for one in copies] == [("0301", "3"), ("0302", "3")]
    assert [one.facades[0].exposures[0].level for one in copies] == [60, 67]
    refused = client.post(url, {"storey": project.rooms[0].pk, "new": "2"})
    assert "a room called 0201 already" in refused.text
    assert Room.objects.count() == 5


@pytest.mark.parametrize(
    ("name", "new", "expected"),
    [("304", "12", "1204"), ("H0304b", "4", "H0404b"), ("3.10", "4", "4.10"), ("Hall", "4", None)],
)
def test_a_rooms_number_follows_its_storey(name, new, expected):
    assert storeys.renumbered(name, "3", new) == expected


def test_the_picture_has_the_top_storey_first_and_marks_what_fails(project, viewer, client_of):
    text = client_of(viewer).get(url_of(project, "facade-pictures")).text
    north = re.findall(r">([^<]+)</text>", text[text.index("<h2>north") :])
    # 0102: 2 / (10^(30.45/10) / 10⁷ · 10 − 8·10⁻⁵) is 32.9 dB.
    drawn = " ".join(" ".join(north).split())
    assert drawn.startswith("2 ") and " 1 0101 26 dB 0102 ▲ 33 dB " in drawn


def test_from_making_the_schedule_to_the_workbook(project, owner, client_of):
    client, url = client_of(owner), url_of(project, "schedule")
    client.post(url, {"make": "1"})
    reply = OpenPage(client, url).send({"window_classes": "1"})
    client.post(url_of(project, "schedule-apply"), {"digest": "stale"})
    assert window_of(project.rooms[0]).rating == 30
    digest = re.search(r'name="digest" value="(\w+)"', reply)[1]
    client.post(url_of(project, "schedule-apply"), {"digest": digest})
    assert [window_of(room).rating for room in project.rooms] == [33, 33, 33]

    book = openpyxl.load_workbook(io.BytesIO(client.get(url_of(project, "results-xlsx")).content))
    results = list(book["Results"].values)[1:]
    assert [(row[0], row[2], row[3]) for row in results] == [
        (name, 30, "Met") for name in ("0101", "0102", "0201")
    ]
    assert {row[3] for row in book["The order"].values if row[0] == "Window"} == {"R33"}
    assert sum(row[10] for row in book["By room"].values if row[5] == "Window") == 8


def test_the_overview_says_where_its_limits_come_from(project, viewer, client_of):
    assert "NS 8175, class C (Norway, 2012)" in client_of(viewer).get(url_of(project)).text


def test_results_as_csv(project, viewer, client_of):
    lines = client_of(viewer).get(url_of(project, "results-csv"), headers={"Accept-Language": "en"})
    assert lines.content.decode().splitlines()[2].startswith("0102,33.2,30,fail,-3.2,")


@pytest.mark.parametrize(
    "route", ["rooms", "rooms-change", "floor-copy", "schedule", "schedule-apply"]
)
def test_a_viewer_changes_nothing(project, viewer, outsider, client_of, route):
    assert client_of(viewer).post(url_of(project, route), {"make": "1"}).status_code == 403
    assert client_of(outsider).post(url_of(project, route)).status_code == 404
