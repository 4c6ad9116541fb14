import pytest
from django.urls import reverse

from tests.support.builders import PASSWORD
from tests.support.live_client import OpenPage
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.models import Project, Room, User
from worksheets.services.installation import first_start
from worksheets.services.projects import structure

ACCOUNT = {"name": "Owner", "team_name": "Firm", "email": "owner@example.com", "password": PASSWORD}


@pytest.mark.django_db
def test_the_first_account_needs_the_servers_code_and_is_made_once(client):
    url = reverse("first-start")
    assert first_start.code() not in client.get(url).text
    assert "not the code" in client.post(url, {**ACCOUNT, "code": "guess"}).text
    client.post(url, {**ACCOUNT, "code": first_start.code(), "example": "on"})
    client.post(url, {**ACCOUNT, "code": first_start.code(), "email": "second@example.com"})
    assert (User.objects.count(), Project.objects.get().is_example) == (1, True)


def test_logging_in(client, owner):
    client.post(reverse("account_login"), {"login": owner.email, "password": PASSWORD})
    assert client.get(reverse("home")).status_code == 200


def test_a_copy_gives_the_same_results_and_shares_nothing(owner, team):
    original = structure.create_project(owner, team, example_project())
    copy = Project.objects.get(pk=structure.copy_project(owner, original).pk)

    def results(project):
        return [(one.level, one.events) for one in map(assess, project.rooms)]

    assert results(copy) == results(original)
    assert not {part.pk for part in copy.walk()} & {part.pk for part in original.walk()}


def test_copying_and_deleting_a_room(owner, room, client_of):
    client = client_of(owner)
    client.post(reverse("room-copy", args=[room.pk]))
    client.post(reverse("room-delete", args=[room.pk]))
    assert [one.name for one in Project.objects.get().rooms] == ["101 (copy)"]
    assert client.get(reverse("room", args=[room.pk])).status_code == 404


def test_a_deleted_project_takes_its_rooms_along(owner, room, client_of):
    client = client_of(owner)
    client.post(reverse("project-delete", args=[room.project_id]))
    assert client.get(reverse("room", args=[room.pk])).status_code == 404


def test_deleting_a_source_takes_its_levels_along(owner, project, client_of):
    page = OpenPage(client_of(owner), reverse("sources", args=[project.pk]))
    page.send(action=f"noisesource-{project.sources[0].pk}-remove")
    room = Room.objects.get()
    assert assess(room).verdict == "incomplete"
    text = page.client.get(reverse("room", args=[room.pk])).text
    assert "Add a noise source" in text and "Make the report" not in text


def test_a_rooms_name_is_just_text(owner, room, client_of):
    Room.objects.update(name="<script>{{x}}")
    for url in (reverse("project", args=[room.project_id]), reverse("room", args=[room.pk])):
        text = client_of(owner).get(url).text
        assert "&lt;script&gt;{{x}}" in text and "<script>{{x}}" not in text
