import pytest
from django.urls import reverse

from tests.support.history_page import History
from tests.support.live_client import OpenPage
from worksheets.assessment.result import assess
from worksheets.models import Change, Exposure, Facade, Project, Role, Room, Worksheet
from worksheets.models.people.sharing import Guest
from worksheets.models.tree.inputs import facts
from worksheets.services.projects import editing, structure
from worksheets.services.teams import invitations, members


@pytest.fixture
def history(owner, project, client_of):
    return History(client_of(owner), project)


@pytest.fixture
def type_in(room, client_of):
    def send(user, typed, kind="indoor-level"):
        OpenPage(client_of(user), reverse("worksheet", args=[room.pk, kind])).send(typed)
        return Change.objects.last()

    return send


def test_who_where_what_from_and_to_in_both_languages(history, type_in, consultant, room):
    type_in(consultant, {f"{room.facades[0].elements[0].pk}-area": "2,5"})
    english = ["Consultant", "101 › North › Window", "Area", "1.5 m²", "2.5 m²", "Put back"]
    assert history.rows()[0] == english
    assert history.rows("nb")[0][1:5] == ["101 › North › Vindu", "Areal", "1,5 m²", "2,5 m²"]


def test_a_worksheets_own_choice_is_worded_and_put_back(history, type_in, owner, project):
    change = type_in(owner, {f"from-{project.sources[0].pk}": "typed"}, "night-events")
    assert history.rows()[0][2] == "Indoor maximum levels"
    history.press("put-back", change)
    assert list(Worksheet.objects.get().choices.values()) == [change.old]


def test_typing_that_ends_where_it_began_is_not_shown(history, owner, room, client_of):
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    for text in ("2", "26"):
        page.send({"volume": text})
    page.send({"dwelling": "H"})
    assert [row[2] for row in history.rows()] == ["Dwelling", "Added: Project"]


def test_the_history_is_paged(history, owner, room):
    edit = {"team": room.project.team, "project": room.project, "action": "edit", "model": "room"}
    Change.objects.bulk_create(
        Change(**edit, object_id=room.pk, field="volume", old=at, new=at + 1) for at in range(60)
    )
    assert (len(history.rows()), len(history.rows(page=2))) == (50, 11)


def test_putting_back_is_itself_a_change(history, type_in, consultant, room, client_of):
    open_page = OpenPage(client_of(consultant), reverse("room", args=[room.pk]))
    open_page.send({"volume": "30"})
    before = Project.objects.get().version
    history.press("put-back", Change.objects.last())
    assert (Room.objects.get().volume, Project.objects.get().version) == (26, before + 1)
    assert history.rows()[0][3:5] == ["30 m³", "26 m³"]
    assert "Owner changed this to “26 m³”" in open_page.send({"volume": "31"})


def test_a_newer_value_is_only_overwritten_once_it_is_seen(history, type_in, owner, consultant):
    first = type_in(owner, {"volume": "30"})
    type_in(consultant, {"volume": "40"})
    question = history.press("put-back", first)
    assert "40 m³" in question.text and "Consultant" in question.text
    type_in(consultant, {"volume": "50"})
    question = history.press("put-back", first, over=question.context["newer"].token)
    assert Room.objects.get().volume == 50
    history.press("put-back", first, over=question.context["newer"].token)
    assert Room.objects.get().volume == 26


def test_a_change_is_reached_through_its_own_project_only(type_in, owner, outsider, client_of):
    change = type_in(owner, {"volume": "30"})
    theirs = outsider.memberships.get().team
    for scope in (theirs, structure.create_project(outsider, theirs, Project(name="Theirs"))):
        assert History(client_of(outsider), scope).press("put-back", change).status_code == 404


def test_a_room_comes_back_as_it_was(history, owner, project, room):
    structure.delete_part(owner, project, room.facades[0].elements[2])
    level = assess(Room.objects.get()).level
    structure.delete_part(owner, project, room)
    assert [row[1] for row in history.rows(deleted="")] == ["101", "101 › North › Vent"]
    assert "101 is restored" in history.restore(room)
    assert level and assess(Project.objects.get().rooms[0]).level == level
    assert [row[1] for row in history.rows(deleted="")] == ["101 › North › Vent"]


def test_a_project_is_restored_from_the_teams_history(consultant, team, project, client_of):
    structure.delete_part(consultant, project, project)
    history = History(client_of(consultant), team)
    assert history.rows(deleted="") == [["Consultant", project.name, "Deleted: Project", "Restore"]]
    history.restore(project)
    assert history.client.get(reverse("room", args=[project.rooms[0].pk])).status_code == 200


def test_a_source_brings_back_only_the_levels_deleted_with_it(history, owner, project, room):
    [source], [kept] = project.sources, room.facades[0].exposures
    [dropped] = structure.copy_part(owner, project, room.facades[0]).exposures
    structure.delete_part(owner, project, dropped)
    structure.delete_part(owner, project, source)
    assert "“Road” is deleted. Restore that first" in history.restore(dropped)
    history.restore(source)
    assert list(Exposure.objects.filter(deleted_at=None)) == [kept]


def test_a_part_is_not_restored_into_a_deleted_one(history, owner, project, room):
    facade = room.facades[0]
    structure.delete_part(owner, project, facade)
    structure.delete_part(owner, project, room)
    assert "“101” is deleted" in history.restore(facade)
    assert Facade.objects.get().deleted_at


def test_a_worksheet_is_not_restored_beside_its_successor(history, owner, project, room):
    old = structure.add_worksheet(owner, room, "night-events")
    structure.delete_part(owner, project, old)
    structure.add_worksheet(owner, room, "night-events")
    assert "has taken its place" in history.restore(old)
    assert Worksheet.objects.filter(deleted_at=None).count() == 1


def test_an_edit_to_a_removed_part_is_told_and_kept(history, owner, consultant, room, client_of):
    window = room.facades[0].elements[0]
    page = OpenPage(client_of(consultant), reverse("room", args=[room.pk]))
    structure.delete_part(owner, room.project, window)
    assert "“2,5” was not saved" in page.send({f"{window.pk}-area": "2,5"})
    assert history.rows()[0][1:3] == [
        "101 › North › Window › Area",
        "Typed “2,5”, which was not saved because the field was gone",
    ]


@pytest.mark.parametrize("model", [Facade, Room])
def test_a_deletion_in_the_middle_of_a_save_is_not_called_saved(model, owner, project, room):
    [binding] = facts(room.facades[0], "area")
    structure.delete_part(owner, Project.objects.get(), model.objects.get())
    submission = editing.Submission({binding.name: "9"}, {binding.name: "7.5"})
    saved = editing.save(owner, project, {binding.name: binding}, submission)
    assert (saved.gone, saved.accepted, Facade.objects.get().area) == ([binding.name], set(), 7.5)


def test_a_guest_is_not_told_who_else_is_invited(history, owner, outsider, project, client_of):
    Guest.objects.create(project=project, user=outsider, role=Role.CONSULTANT)
    invitations.invite(owner, project, Role.VIEWER, "rival@example.com")
    assert history.rows()[0][2] == "Invited rival@example.com as: Guest who may read"
    assert "rival" not in str(History(client_of(outsider), project).rows())


def test_the_teams_history_tells_of_its_members(owner, viewer, team, client_of):
    members.set_role(owner, team, viewer.pk, Role.CONSULTANT)
    members.remove(owner, team, viewer.pk)
    assert [row[2] for row in History(client_of(owner), team).rows()] == [
        "Removed Viewer",
        "Changed the role of Viewer from “Viewer” to “Consultant”",
    ]
