"""What is changed otherwise than by typing in a room is in the history too, and can be undone."""

import pytest
from django.urls import reverse
from django.utils import timezone

from tests.support.files.spreadsheet_files import as_csv, edited
from tests.support.history_page import History
from tests.support.issued import issue
from tests.support.live_client import OpenPage
from tests.support.projects import buildings
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.library.registry import KINDS
from worksheets.models import Change, FacadeElement, LibraryItem, Project, Room
from worksheets.models.schedules import Schedule
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import bindings_in
from worksheets.services.files import importing
from worksheets.services.history.naming import Names
from worksheets.services.projects import structure
from worksheets.services.teams import library, tokens
from worksheets.sheets import registry


def content(project):
    return documents.to_document(Project.objects.get(pk=project.pk))


def last_edit():
    return Change.objects.filter(action="edit").last()


@pytest.fixture
def history(owner, project, client_of):
    return History(client_of(owner), project)


@pytest.fixture
def set_windows(history, project):
    def post(rating):
        data = {"target": "found", "fact": "window", "value": rating, "since": timezone.now()}
        history.client.post(reverse("rooms-change", args=[project.pk]), data)
        return last_edit()

    return post


@pytest.fixture
def item(owner, team, room):
    """A window in the team's library, which the room uses."""
    values = {"kind": "window", "rw": 38, "c": -1, "ctr": -4}
    item = library.add_item(owner, team, KINDS["construction"], "Own window", values=values)
    window = room.facades[0].elements[0]
    FacadeElement.objects.filter(pk=window.pk).update(construction=item.pk, basis="construction")
    return item


def test_every_field_of_every_example_worksheet_has_words():
    names, unnamed = Names(), set()
    for room in example_project().rooms:
        for _, worksheet in registry.in_use(room):
            for binding in bindings_in(registry.inputs_of(worksheet)).values():
                if names.fact(binding.part, binding.path).field is None:
                    unnamed.add((worksheet.kind, binding.path))
    assert not unnamed


def test_a_change_to_many_rooms_goes_back_as_one(history, set_windows, owner, project, room):
    structure.copy_part(owner, project, room)
    before, change = content(project), set_windows("36")
    assert history.page().count("Owner changed 4 values at once") == 1
    assert "Values put back: 4." in history.press("put-back", change, batch="").text
    assert content(project) == before
    again = history.press("put-back", change, batch="").text
    assert "Values put back: 0." in again and "Left as they are" not in again


def test_a_part_that_was_changed_since_is_left_whole(history, set_windows, owner, project, room):
    structure.copy_part(owner, project, room)
    change, window = set_windows("36"), room.facades[0].elements[0]
    OpenPage(history.client, reverse("room", args=[room.pk])).send({f"{window.pk}-rating": "40"})
    assert "later changes: 2." in history.press("put-back", change, batch="").text
    windows = FacadeElement.objects.filter(kind="window").order_by("position")
    assert list(windows.values_list("basis", "rating")) == [("ctr", 40), ("da", 25)]


def test_an_import_is_worded_and_goes_back(history, owner, project):
    importing.import_rooms(owner, project, as_csv(edited()), {"unmatched": "add"})
    before, table = content(project), edited(cells={(0, 2): 30, (0, 6): 65})
    importing.import_rooms(owner, project, as_csv(table), {})
    assert {tuple(row[3:5]) for row in history.rows()[1:3]} == {
        ("27.5 m³", "30 m³"),
        ("63.2 dB", "65 dB"),
    }
    history.press("put-back", last_edit(), batch="")
    assert content(project) == before


def test_an_applied_schedule_goes_back(owner, team, client_of):
    project = buildings.block(3)
    project.add(Schedule())
    structure.create_project(owner, team, project)
    history, before = History(client_of(owner), project), content(project)
    digest = history.client.get(reverse("schedule", args=[project.pk])).context["digest"]
    history.client.post(reverse("schedule-apply", args=[project.pk]), {"digest": digest})
    assert content(project) != before
    history.press("put-back", last_edit(), batch="")
    assert content(project) == before


def test_a_schedule_is_not_restored_beside_its_successor(history, project):
    page = reverse("schedule", args=[project.pk])
    history.client.post(page, {"make": ""})
    old = Schedule.objects.get()
    history.client.post(reverse("schedule-remove", args=[project.pk]))
    history.client.post(page, {"make": ""})
    assert "has taken its place" in history.restore(old)


def test_what_the_api_writes_goes_back(history, owner, project, room, client):
    structure.add_worksheet(owner, room, "night-events")
    before, document = content(project), content(project)
    [written] = document["project"]["rooms"]
    written["volume"] = 30
    written["worksheets"][0]["choices"][f"from-{project.sources[0].pk}"] = "typed"
    vent = FacadeElement.objects.get(pk=written["facades"][0]["elements"].pop()["id"])
    headers = {
        "Authorization": f"Bearer {tokens.create(owner, 'Test')}",
        "If-Match": str(Project.objects.get().version),
    }
    client.put(f"/api/v1/projects/{project.pk}", document, "application/json", headers=headers)
    assert {row[2] for row in history.rows()[:3]} == {
        "Volume V",
        "Deleted: Element",
        "Indoor maximum levels",
    }
    history.press("put-back", last_edit(), batch="")
    history.restore(vent)
    assert content(project) == before


def test_a_library_edit_marks_the_project_and_goes_back(history, item, owner, team, project):
    issue(project, owner)
    url = reverse("library-item", args=[team.pk, item.kind, item.pk])
    OpenPage(history.client, url).send({"values-rw": "41"})
    assert history.rows()[0][2:] == ["Rw", "38 dB", "41 dB", ""]
    assert "has changed since revision A" in history.client.get("/").text
    History(history.client, team).press("put-back", last_edit())
    assert LibraryItem.objects.get().values == item.values


def test_an_import_of_constructions_goes_back(item, owner, team, client_of):
    table = [["name", "kind", "Rw", "C", "Ctr"], [item.name, "window", 41, -2, -6]]
    importing.import_constructions(owner, team, as_csv(table), {})
    assert LibraryItem.objects.get().values["rw"] == 41
    History(client_of(owner), team).press("put-back", last_edit(), batch="")
    assert LibraryItem.objects.get().values == item.values


def test_a_restored_room_brings_back_the_library_items_it_uses(history, item, owner, room):
    level = assess(Room.objects.get()).level
    structure.delete_part(owner, room.project, room)
    library.delete_item(owner, item)
    history.restore(room)
    assert level and assess(Room.objects.get()).level == level
    assert history.rows()[0][1:3] == ["Own window", "Restored: Library item"]


def test_a_deleted_library_item_is_not_put_back(history, item, owner, room):
    window = room.facades[0].elements[0]
    page = OpenPage(history.client, reverse("room", args=[room.pk]))
    page.send({f"{window.pk}-construction": ""})
    library.delete_item(owner, item)
    assert "can no longer be used" in history.press("put-back", last_edit()).text
