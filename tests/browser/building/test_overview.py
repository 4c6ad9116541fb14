from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import wait_for_status
from tests.support.projects.buildings import add_room, empty_project
from worksheets.services.projects import structure


def test_fixing_rooms_in_the_grid_and_by_the_schedule(page_of, owner, team):
    project = empty_project()
    for name, level in (("0101", 60), ("0102", 67), ("0103", 68), ("0104", 69)):
        add_room(project, name, (level, 2, 30, 50, None))
    structure.create_project(owner, team, project)
    page = page_of(owner)
    page.goto(reverse("rooms", args=[project.pk]) + "?show=failing")
    expect(page.locator("#tally")).to_have_text("3 Not met 1 Met")

    window = page.get_by_label("0102, north: Window")
    window.fill("thick")
    expect(page.locator("#rooms .message", has_text="not a number")).to_be_visible()
    window.fill("40")
    wait_for_status(page)
    expect(page.locator("#rooms tbody").first).to_contain_text("24.5")
    expect(page.locator("#tally")).to_have_text("2 Not met 2 Met")
    expect(window).to_be_focused()

    page.get_by_label("Tick room 0103").check()
    page.get_by_label("New value").fill("40")
    page.get_by_role("button", name="Change many rooms").click()
    expect(page.locator("#tally")).to_have_text("1 Not met 3 Met")

    page.get_by_role("link", name="Window schedule").click()
    page.get_by_role("button", name="Make the schedule").click()
    page.get_by_label("Window classes, at most").select_option("2")
    expect(page.locator("#classes tbody tr", has_text="Rw")).to_have_count(2)
    page.get_by_role("button", name="Apply to the rooms").click()
    expect(page.get_by_text("The rooms have these classes.")).to_be_visible()
    page.get_by_role("link", name="Rooms", exact=True).click()
    expect(page.locator("#tally")).to_have_text("4 Met")
