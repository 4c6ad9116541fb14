from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status
from tests.support.builders import bedroom
from worksheets.services.projects import structure


def test_a_failing_room_is_put_right_with_one_click(page_of, owner, team):
    project = bedroom(window=18, wall=45, vent=45, basis="ctr", use="living-room").project
    room = structure.create_project(owner, team, project).rooms[0]
    page = page_of(owner)
    page.goto(reverse("worksheet", args=[room.pk, "facade"]))
    expect(page.locator("#outcome")).to_contain_text("Not met")
    expect(page.get_by_role("row", name="weak link")).to_contain_text("Window")

    page.get_by_role("link", name="Find the cheapest set that passes").click()
    page.get_by_label("Vent", exact=True).select_option("kept")
    page.get_by_role("button", name="Apply combination 1").press("Enter")
    expect(page.locator("#outcome .verdict")).to_have_text("Met")
    expect(page.get_by_text("in use")).to_be_focused()
    wait_for_status(page)

    page.get_by_role("link", name="The room's elements, band by band").click()
    expect(panel(page, "Window").get_by_label("Construction")).to_have_value("en12758-4-4")
    expect(page.locator("#outcome .verdict")).to_have_text("Met")
