import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status
from tests.support.builders import PASSWORD
from worksheets.models import NoiseSource, Room


@pytest.fixture
def page(page_of, owner, room):
    page = page_of(owner)
    page.goto(reverse("worksheet", args=[room.pk, "indoor-level"]))
    return page


def test_focus_caret_and_open_lines_survive_a_reply(page):
    page.get_by_text("Correction: room volume").click()
    volume = page.get_by_label("Volume V")
    volume.press("Home")
    page.keyboard.type("1")
    wait_for_status(page)
    expect(page.locator("tr.used:visible")).to_contain_text("111–139 m³")
    assert volume.evaluate("input => [input === document.activeElement, input.selectionStart]") == [
        True,
        1,
    ]


def test_a_slow_reply_does_not_overwrite_newer_typing(page):
    held = []
    page.route("**/sheets/**", lambda route: held.append(route), times=1)
    with page.expect_request("**/sheets/**"):
        page.get_by_label("Volume V").fill("3")
    page.get_by_label("Volume V").fill("31")
    held[0].continue_()
    wait_for_status(page)
    expect(page.locator("#headline")).to_contain_text("24.0 dB")
    expect(page.get_by_label("Volume V")).to_have_value("31")


def test_a_dead_connection_loses_nothing_even_over_a_reload(page):
    page.route(
        "**/sheets/**",
        lambda route: route.abort() if route.request.method == "POST" else route.continue_(),
    )
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_label("Volume V").fill("31")
    wait_for_status(page, "offline")
    page.reload()
    expect(page.get_by_label("Volume V")).to_have_value("31")
    page.unroute("**/sheets/**")
    wait_for_status(page)
    assert Room.objects.get().volume == 31


@pytest.mark.parametrize("script", ["live", "table"])
def test_what_is_typed_before_the_scripts_have_come_is_saved(page, script):
    held = []
    page.route(f"**/js/{script}*.js", lambda route: held.append(route))
    page.clock.install()
    with page.expect_request(f"**/js/{script}*.js"):
        page.reload(wait_until="commit")
    page.get_by_label("Volume V").fill("31")
    if script == "table":
        expect(page.locator("#status")).to_have_attribute("data-state", "saving")
    page.clock.run_for(1000)  # Past the pause after a keystroke.
    held[0].continue_()
    expect(page.locator("#headline")).to_contain_text("24.0 dB")
    assert Room.objects.get().volume == 31


def test_a_page_that_is_only_opened_saves_nothing(page):
    posts = []
    page.on(
        "request", lambda sent: "/sheets/" in sent.url and sent.post_data and posts.append(sent)
    )
    page.clock.install()
    page.reload()
    page.clock.run_for(1000)
    wait_for_status(page)
    assert posts == []


def test_an_expired_login_loses_nothing(page, owner):
    Session.objects.all().delete()
    page.get_by_label("Volume V").fill("31")
    with page.expect_popup() as popup:
        page.get_by_role("link", name="Log in again").click()
    popup.value.locator("[name=login]").fill(owner.email)
    popup.value.locator("[name=password]").fill(PASSWORD)
    popup.value.keyboard.press("Enter")
    wait_for_status(page)
    assert Room.objects.get().volume == 31


def test_bad_input_is_explained_at_its_field_until_it_is_mended(page):
    volume = page.get_by_label("Volume V")
    volume.fill("1e999")
    wait_for_status(page, "invalid")
    expect(volume).to_have_accessible_description("m³ 1e999 is too high. The most is 1000000 m³.")
    volume.fill("26")
    wait_for_status(page)
    expect(volume).to_have_accessible_description("m³")


def test_adding_an_element_keeps_what_is_typed(page):
    page.get_by_label("Volume V").fill("large")
    page.get_by_role("button", name="+ Door").click()
    expect(panel(page, "Door")).to_have_count(1)
    expect(page.get_by_label("Volume V")).to_have_value("large")


def test_night_events_with_an_ambiguous_number(page, room):
    page.goto(reverse("worksheet", args=[room.pk, "night-events"]))
    page.get_by_label("Indoor maximum levels").select_option("typed")
    wait_for_status(page)
    page.get_by_label("Light vehicles, L5AF").fill("43,3")
    page.get_by_label("Heavy vehicles, L5AF").fill("51")
    expect(page.locator("#outcome")).to_contain_text("15 night events")
    expect(page.get_by_role("img", name="Distribution")).to_be_visible()
    page.get_by_label("Vehicles a day").fill("6.000")
    page.get_by_role("button", name="6000").click()
    wait_for_status(page)
    assert NoiseSource.objects.get().aadt == 6000


def test_a_help_table_fills_in_its_field(page):
    expect(page.get_by_role("button", name="0.5")).to_be_hidden()
    page.get_by_label("Clause 444").click()
    page.get_by_role("button", name="0.5").click()
    wait_for_status(page)
    assert Room.objects.get().reverberation_time == 0.5


def test_without_javascript(page_of, owner, room):
    page = page_of(owner, java_script_enabled=False)
    page.goto(reverse("worksheet", args=[room.pk, "indoor-level"]))
    page.get_by_label("Volume V").fill("31,5")
    page.keyboard.press("Enter")
    expect(page.locator("#headline")).to_contain_text("24.0 dB")


def test_going_back_shows_no_stale_verdict(page_of, owner, room):
    page = page_of(owner)
    page.goto(reverse("rooms", args=[room.project_id]))
    page.reload()  # The first visit sets a cookie, so the browser would not use that page again.
    expect(page.locator("#tally .verdict.fail")).to_be_visible()
    page.get_by_role("link", name="101").click()
    page.get_by_label("Outdoor level").fill("45")
    wait_for_status(page)
    page.go_back()
    expect(page.locator("#tally .verdict.unproven")).to_be_visible()
