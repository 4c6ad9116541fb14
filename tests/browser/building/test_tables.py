"""Types and levels, typed and pasted as in a spreadsheet."""

import pytest
from django.urls import reverse
from django.utils import translation
from playwright.sync_api import expect

from tests.browser.helpers import PASTE, wait_for_status
from tests.browser.test_every_page import faults
from tests.support.projects.blocks import block
from worksheets.examples.block import example_block
from worksheets.models import Project
from worksheets.services.projects import structure


@pytest.fixture
def opened(page_of, owner, team):
    def open_page(route, project):
        page = page_of(owner)
        page.goto(reverse(route, args=[structure.create_project(owner, team, project).pk]))
        return page

    return open_page


def test_pasted_types_get_the_rows_that_they_need(opened):
    page = opened("types", block())
    page.get_by_role("button", name="+ Window").click()
    page.get_by_label("V2: Type").focus()
    page.evaluate(
        PASTE, "V2\tWindow\t1400\t1 400\t35\r\nBD1\tDoor\t1000\t2100\t32\r\nF2\tVent\t\t\t48"
    )
    expect(page.get_by_label("F2: Insulation dB")).to_have_value("48")
    wait_for_status(page)
    added = Project.objects.get().element_types[3:]
    assert [(each.name, each.kind, each.area, each.rating) for each in added] == [
        ("V2", "window", 1.96, 35),
        ("BD1", "door", 2.1, 32),
        ("F2", "vent", None, 48),
    ]


def test_pasted_levels_reach_the_rooms_and_say_what_moved(opened):
    page = opened("level-table", block())
    page.get_by_label("South, Storey 1: Outdoor level").focus()
    page.evaluate(PASTE, "75,5\t81\t87\n58\t65\t71\n")
    expect(page.locator("#moved")).to_contain_text("Verdicts moved: 1.")
    expect(page.locator("#state-rooms")).to_contain_text("1 not met")
    exposures = [room.facades[0].exposures[0] for room in Project.objects.get().rooms]
    assert [(each.level, each.maxima["heavy"]) for each in exposures] == [(75.5, 87), (58, 71)]


def test_a_half_typed_side_takes_no_facades(opened):
    project = block()
    project.rooms[1].facades[0].name = "North"
    page = opened("level-table", project)
    side = page.get_by_label("South: Side")
    side.clear()
    side.press_sequentially("Northe", delay=250)
    side.press_sequentially("ast")
    side.blur()
    wait_for_status(page)
    assert [room.facades[0].name for room in Project.objects.get().rooms] == ["Northeast", "North"]


@pytest.mark.one_database
def test_the_filled_tables_have_no_faults(page_of, owner, team):
    with translation.override("nb"):
        project = structure.create_project(owner, team, example_block(storeys=1))
    page = page_of(owner, locale="nb", viewport={"width": 390, "height": 800})
    for route in ("types", "level-table", "places", "rooms"):
        assert faults(page, reverse(route, args=[project.pk])) == []
    page.set_viewport_size({"width": 1366, "height": 768})
    assert page.locator("#live .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")
