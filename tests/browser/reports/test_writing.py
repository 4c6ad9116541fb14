import pytest
from django.urls import reverse
from playwright.sync_api import expect


@pytest.fixture
def page(page_of, owner, project):
    page = page_of(owner)
    page.goto(reverse("report-section", args=[project.pk, "basis"]))
    return page


def test_unsaved_text_is_previewed_and_comes_back_after_a_reload(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.locator("textarea").fill("A **steep** site")
    expect(page.locator("#preview strong")).to_have_text("steep")
    page.reload()
    expect(page.get_by_text("This is text that you had not saved.")).to_be_visible()
    expect(page.locator("textarea")).to_have_value("A **steep** site")


def test_what_is_typed_before_the_script_has_come_counts_as_unsaved(page):
    expect(page.get_by_text("Not saved yet.")).to_be_hidden()
    held = []
    page.route("**/js/report-text*.js", lambda route: held.append(route))
    with page.expect_request("**/js/report-text*.js"):
        page.reload(wait_until="commit")
    page.locator("textarea").fill("A **steep** site")
    held[0].continue_()
    expect(page.get_by_text("Not saved yet.")).to_be_visible()
    expect(page.locator("#preview strong")).to_have_text("steep")
