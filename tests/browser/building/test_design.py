"""From comparing alternatives to an order that survives larger windows."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import wait_for_status
from tests.browser.test_every_page import faults
from tests.support.issued import issue
from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.models import Project
from worksheets.models.inheriting import assembly
from worksheets.models.tree.inputs import field_name
from worksheets.services.projects import structure


def failing(project):
    rooms = Project.objects.get(pk=project.pk).rooms
    return sum(assess(room).verdict == "fail" for room in rooms)


def test_comparing_adopting_and_undoing(page_of, owner, team):
    project = structure.create_project(owner, team, example_block())
    page, before = page_of(owner), failing(project)
    page.goto(reverse("alternatives", args=[project.pk]))
    page.get_by_role("button", name="+ Without vents").click()
    expect(page.locator("#verdicts td").first).to_contain_text(f"Not met: {before}")
    page.get_by_role("button", name="+ A screen").click()
    page.get_by_label("Change in the outdoor level").fill("−10")
    expect(page.locator("#moves")).to_contain_text(f"Now pass: {before}")
    page.get_by_role("link", name="Compare side by side").click()
    assert faults(page, page.url) == []
    page.locator("#rooms a").first.click()
    assert faults(page, page.url) == []
    page.get_by_role("button", name="Adopt : With a screen").click()
    expect(page.get_by_text("is now the design")).to_be_visible()
    assert failing(project) == 0
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("Values put back")).to_be_visible()
    assert failing(project) == before > 0


def test_an_issued_order_is_mended_when_a_window_grows(page_of, owner, team):
    project = structure.create_project(owner, team, example_block())
    page, schedule = page_of(owner), reverse("schedule", args=[project.pk])
    page.goto(schedule)
    page.get_by_role("button", name="Make the schedule").click()
    expect(page.locator("#outcome")).to_contain_text("Not applied yet")
    page.locator("#apply").click()
    expect(page.locator("#outcome .verdict")).to_have_text("Met")
    issue(project, owner)

    page.goto(reverse("types", args=[project.pk]))
    height = page.locator(f"#{field_name(assembly.type_named(project, 'V3'), 'height')}")
    height.fill("2100")
    height.blur()
    wait_for_status(page)
    page.goto(schedule)
    broken = failing(project)
    expect(page.locator("#change-count")).to_contain_text(f"Rooms changed: {broken}.")
    expect(page.locator("#change-count")).to_contain_text("weakened: 0")
    page.locator("#apply").click()
    page.get_by_role("link", name="Open the order").click()
    expect(page.locator("#changes")).to_contain_text("2200 × 1500 mm → 2200 × 2100 mm")
    assert broken > failing(project) == 0
    assert faults(page, page.url) == []
