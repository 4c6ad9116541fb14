"""From the schedule to an order, and from one revision's order to the next.

`typed_flats` needs openings of 39.8, 35.7 and 31.6 dB, and so classes 40, 36 and 32.
"""

import io
import re

import openpyxl
import pytest
from django.urls import reverse
from django.utils import timezone

from tests.support.issued import issue
from tests.support.live_client import OpenPage
from tests.support.projects.orders import typed_flats
from worksheets.design import classes
from worksheets.models import Project, Schedule
from worksheets.services.projects import bulk, structure


@pytest.fixture
def flats(owner, team):
    project = typed_flats()
    project.add(Schedule())
    return structure.create_project(owner, team, project)


@pytest.fixture
def client(client_of, owner):
    return client_of(owner)


def page(client, route, project):
    return client.get(reverse(route, args=[project.pk])).content.decode()


def apply(client, project):
    digest = re.search(r'name="digest" value="(\w+)"', page(client, "schedule", project))[1]
    client.post(reverse("schedule-apply", args=[project.pk]), {"digest": digest})


def ordered(project):
    rooms = Project.objects.get(pk=project.pk).rooms
    return [classes.ordered_in(room.facades, "window") for room in rooms]


def workbook(client, project):
    content = client.get(reverse("order-xlsx", args=[project.pk])).content
    return {tab.title: list(tab.values) for tab in openpyxl.load_workbook(io.BytesIO(content))}


def set_level(owner, project, storey, level):
    project = Project.objects.get(pk=project.pk)
    row = project.buildings[0].storeys[storey].levels[0]
    bulk.set_many(owner, project, [(row, {"level": level})], timezone.now())


def test_a_schedule_shows_as_met_only_while_it_is_applied(client, flats):
    def badge(text):
        return re.search(r'id="outcome".*?class="verdict ([\w-]+)"', text, re.DOTALL)[1]

    assert badge(page(client, "schedule", flats)) == "unproven"
    apply(client, flats)
    assert badge(page(client, "schedule", flats)) == "pass"
    reply = OpenPage(client, reverse("schedule", args=[flats.pk])).send({"window_classes": "1"})
    assert badge(reply) == "unproven" and ordered(flats) == [[40], [36], [32]]


def test_the_supplier_sees_what_changed_also_once_the_new_order_is_issued(client, flats, owner):
    assert ("Revision", "Not issued") in workbook(client, flats)["About the order"]
    apply(client, flats)
    issue(flats, owner)
    assert list(workbook(client, flats)) == ["The order", "By room", "About the order"]
    set_level(owner, flats, 2, 63.0)
    set_level(owner, flats, 0, 60.0)
    assert "weakened: 0" in page(client, "schedule", flats)
    apply(client, flats)
    # 32.6 dB is needed, and 3 m² of 32 beside a door of 36 make 33.2.
    assert ordered(flats) == [[40], [36], [32, 36]]
    for revision in ("Not issued", "B"):
        book = workbook(client, flats)
        assert ("Revision", revision) in book["About the order"]
        changed = [(row[2], row[6], *row[8:11]) for row in book["Changes since revision A"][1:]]
        assert changed == [("H0301", "BD1", "R32", "R36", 1)]
        assert "R32 → R36" in page(client, "order", flats)
        issue(flats, owner)


def test_starting_afresh_is_a_choice_that_shows_what_it_weakens(client, flats, owner):
    apply(client, flats)
    issue(flats, owner)
    set_level(owner, flats, 0, 62.0)
    url = reverse("schedule", args=[flats.pk])
    text = client.get(url).content.decode()
    assert "The rooms have these classes." in text
    mark = re.search(r'<option value="(A, [^"]+)"', text)[1]
    assert "weakened: 2" in OpenPage(client, url).send({"released": mark})
    assert ordered(flats)[0] == [40]
    apply(client, flats)
    assert ordered(flats)[0] == [32]


def test_an_offered_product_is_checked_and_chosen_while_the_class_stays(client, flats):
    apply(client, flats)
    url, window = reverse("order-product", args=[flats.pk]), flats.rooms[2].facades[0].elements[0]

    def offer(level):
        return {"line": window.pk, "spectrum": " ".join([str(level)] * 16)}

    assert "the order is for 32 dB" in client.get(url, offer(30)).content.decode()
    assert 'id="error"' in client.get(url, offer("loud")).content.decode()
    assert "every room passes with it" in client.get(url, offer(34)).content.decode()
    client.post(url, offer(34))
    window.refresh_from_db()
    assert (window.basis, window.ordered) == ("spectrum", 32)
