import io
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from tests.support.files import ifc_models
from tests.support.projects.plans import facade_of, lay
from worksheets.examples.block import example_block
from worksheets.exchange.ifc import reading
from worksheets.models import ModelJob, Project
from worksheets.services.files.importing import current_tree
from worksheets.services.projects import structure


@pytest.fixture
def empty(owner, team):
    return structure.create_project(owner, team, Project(name="House", language="en"))


@pytest.fixture
def send(client_of, owner):
    client = client_of(owner)

    def post(where, content=None, **data):
        """To an address, or to the page that a reply shows."""
        address = where if isinstance(where, str) else where.wsgi_request.get_full_path()
        file = {"file": SimpleUploadedFile("file", content)} if content else {}
        return client.post(address, data | file, follow=True)

    return post


@pytest.fixture
def review(send, empty, house, monkeypatch):
    monkeypatch.setattr(reading, "read_model", lambda content, progress: house(cellar=True))
    return send(reverse("model-upload", args=[empty.pk]), b"ISO-10303-21;")


def token(page):
    return re.search(r'name="confirm" value="([^"]+)"', page.text)[1]


def as_shown(page):
    ticked = re.findall(r'name="rooms" value="([^"]+)" checked', page.text)
    return {"ground": "0", "shown_ground": "0.0", "rooms": ticked, "confirm": token(page)}


def test_nothing_is_stored_until_the_review_is_answered_and_confirmed(review, send, empty):
    assert "Used: 4 of the file&#x27;s 6 spaces" in review.text
    assert "Answer this first." in send(review, **as_shown(review)).text
    other_ground = send(review, **as_shown(review) | {"ground": "-2", "vents": 0})
    assert "Check the new preview" in other_ground.text
    assert "Used: 5 of" in other_ground.text
    assert current_tree(empty).rooms == []

    send(review, **as_shown(review), vents=0, reverberation_time="0,6")
    assert [room.reverberation_time for room in current_tree(empty).rooms] == [0.6] * 4
    assert not ModelJob.objects.exists()


def test_a_review_is_its_uploaders_and_can_be_cancelled(review, send, client_of, consultant):
    assert client_of(consultant).get(review.wsgi_request.path).status_code == 302
    send(review, cancel="")
    assert not ModelJob.objects.exists()


def test_progress_is_shown_until_the_worker_falls_silent(review):
    ModelJob.objects.update(state="running", percent=42)
    assert 'value="42"' in review.client.get(review.wsgi_request.path).text
    ModelJob.objects.update(changed_at=timezone.now() - timedelta(hours=1))
    assert "Upload the model again" in review.client.get(review.wsgi_request.path).text


def test_a_file_that_cannot_be_used_says_what_to_do(send, empty, monkeypatch):
    address = reverse("model-upload", args=[empty.pk])
    assert "This is not an IFC model" in send(address, b"%PDF-1.7").text
    assert "cut short" in send(address, ifc_models.house()[:5000]).text
    monkeypatch.setattr(reading, "is_installed", lambda: False)
    assert "lydskjema[ifc]" in send(address, ifc_models.house()).text


def test_points_are_placed_by_the_models_own_map_conversion(send, owner, team, house):
    project = Project(name="House", language="en")
    lay(project, house(on_map=(597000, 6643000, 40, 30)))
    structure.create_project(owner, team, project)
    page = send(reverse("points", args=[project.pk]), ifc_models.points_csv())
    answers = {field.name: field.value() for field in page.context["form"].origin}
    answers |= {"column-0": "road:level", "is_lden": page.context["form"]["is_lden"].value()}
    assert "Answer this first." in send(page, **answers).text
    answers |= {"free_field": "true", "road-night_percent": "10", "road-evening_percent": "15"}
    assert "No point stands in front" in send(page, **answers | {"height": "0"}).text
    confirm = token(send(page, **answers))
    changed = send(page, **answers | {"free_field": "false"}, confirm=confirm)
    assert "Check the new preview" in changed.text
    assert current_tree(project).sources == []

    send(page, **answers, confirm=confirm)
    [exposure] = facade_of(current_tree(project), "101", "SE").exposures
    assert (exposure.level, exposure.is_lden, exposure.free_field) == (68, True, True)
    assert exposure.source.night_percent == 10

    unnamed = send(reverse("points", args=[project.pk]), b"a,b,c,d\n1,2,3,60")
    assert "No column is found for “East”" in unnamed.text
    named = unnamed.client.get(unnamed.wsgi_request.get_full_path() + "&x=a&y=b&z=c&level=d")
    assert "The column d holds" in named.text


def test_a_mark_gives_a_length_that_follows_the_scale_but_keeps_a_typed_one(send, owner, team):
    project = example_block()
    storey, (blank, typed) = project.buildings[0].storeys[0], project.rooms[0].facades
    storey.plans.clear()
    blank.length = None
    structure.create_project(owner, team, project)
    address, picture = reverse("drawing", args=[project.pk]) + f"?storey={storey.pk}", io.BytesIO()
    Image.new("RGB", (400, 300), "white").save(picture, "PDF")
    assert "has no page 2" in send(address, picture.getvalue(), action="upload", page=2).text
    send(address, picture.getvalue(), action="upload", page=1)

    def mark(what, *figures, **more):
        names = (f"drawing-{number}-{axis}" for number in (1, 2) for axis in "xy")
        ends = dict(zip(names, figures, strict=True))
        return send(address, action="mark", what=what, **ends, **more).text

    def lengths():
        return [facade.length for facade in current_tree(project).rooms[0].facades]

    mark(blank.pk, 0, 0, 300, 400)
    assert lengths() == [None, 5.4]
    mark("scale", 0, 0, 1000, 0, metres="10")
    assert "Its typed length, 5.4 m, is kept" in mark(typed.pk, 0, 0, 0, 600)
    assert lengths() == [5, 5.4]
    assert "outside the drawing" in mark(blank.pk, 0, 0, 5000, 0)
    send(address, picture.getvalue(), action="upload", page=1)
    mark("scale", 0, 0, 1000, 0, metres="12")
    assert lengths() == [6, 5.4]
    assert "Facades marked: 1 of" in send(address, action="unmark", what=typed.pk).text
