"""A guest from another firm sees the shared project, and nothing else of the team's."""

import pytest
from django.urls import reverse

from tests.support import routes
from worksheets.library.registry import KINDS
from worksheets.models import FacadeElement, LibraryItem, Project, Role
from worksheets.models.people.sharing import Guest
from worksheets.models.schedules import Schedule
from worksheets.services.projects import structure
from worksheets.services.teams import library
from worksheets.sheets.registry import sheets

SECRET = "Confidential"


@pytest.fixture
def guest(outsider, owner, team, project, room):
    Guest.objects.create(project=project, user=outsider, role=Role.CONSULTANT)
    structure.create_project(owner, team, Project(name=SECRET))
    for kind in KINDS.values():
        for entry in {one.variant: one for one in kind.shipped.values()}.values():
            library.copy_item(owner, team, kind, entry)
    LibraryItem.objects.update(name=SECRET)
    FacadeElement.objects.update(basis="construction")
    return outsider


def window_of(owner, team, name):
    values = {"kind": "window", "rw": 38, "c": -1, "ctr": -4, "price": 5000}
    return library.add_item(owner, team, KINDS["construction"], name, values=values)


def test_no_page_shows_more(guest, owner, team, project, room, client_of):
    used = window_of(owner, team, "In the project")
    FacadeElement.objects.filter(kind="window").update(construction=used.pk)
    Schedule.objects.create(project=project, objective="cost")
    addresses = routes.Site(owner, project).pages()
    addresses += [reverse("worksheet", args=[room.pk, kind]) for kind in sheets()]
    client, room_page = client_of(guest), reverse("room", args=[room.pk])
    assert [url for url in addresses if SECRET.encode() in client.get(url).getvalue()] == []
    assert used.name in client.get(room_page).text
    assert SECRET in client_of(owner).get(room_page).text
