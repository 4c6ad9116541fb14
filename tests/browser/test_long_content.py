import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.support.issued import issue
from worksheets.assessment.result import assess
from worksheets.models import Facade, FacadeElement, Project, Revision, Room

LONG = "Glass" * 40


@pytest.mark.parametrize("width", [1440, 390])
def test_a_long_name_pushes_nothing_off_the_screen(page_of, owner, project, room, width):
    for model in (Project, Room, Facade, FacadeElement):
        model.objects.update(name=LONG)
    issue(project, owner)
    page = page_of(owner, viewport={"width": width, "height": 900})
    for url, last in (
        (reverse("home"), "main .button"),
        (reverse("rooms", args=[project.pk]), "#rooms .verdict"),
        (
            reverse("worksheet", args=[room.pk, "indoor-level"]),
            "#results .grid:last-of-type td:last-child",
        ),
    ):
        page.goto(url)
        box = page.locator(last).first.bounding_box()
        assert box["x"] + box["width"] <= width, url


def test_the_checkers_buttons_are_not_buried_under_a_whole_building(
    page_of, owner, consultant, project, room
):
    issue(project, consultant)
    Revision.objects.update(results=[assess(room).figures()] * 300)
    page = page_of(owner, viewport={"width": 1440, "height": 1200})
    page.goto(reverse("revision", args=[project.pk, "A"]))
    expect(page.get_by_role("button", name="Sign as checked")).to_be_in_viewport(timeout=5000)
