import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import PASTE, wait_for_status
from tests.support.projects.blocks import block
from worksheets.models import FacadeElement, Room
from worksheets.services.projects import structure

LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture
def flats(owner, team):
    return structure.create_project(owner, team, block(storeys=3))


@pytest.fixture
def open_room(page_of, owner, flats):
    def open_page(viewport=LAPTOP, **options):
        page = page_of(owner, viewport=viewport, **options)
        page.goto(reverse("room", args=[flats.rooms[0].pk]))
        return page

    return open_page


def cell(page, name):
    return page.get_by_label(name, exact=True)


def ratings(flats):
    of_room = FacadeElement.objects.filter(facade__room=flats.rooms[0])
    return list(of_room.order_by("position").values_list("rating", flat=True))


def test_a_further_bedroom_takes_six_fields_and_has_one_verdict(open_room):
    page = open_room()
    page.get_by_role("link", name="New room").click()
    page.get_by_label("New room's name").fill("Bed 2")
    page.get_by_label("Dwelling").fill("H0301")
    page.keyboard.press("Enter")
    page.get_by_label("Floor area").fill("12")
    page.get_by_role("combobox", name="Facade", exact=True).fill("South")
    page.get_by_label("Length").fill("4")
    cell(page, "Window: Type").select_option(label="V1 · 1200×1000")
    verdict = page.locator("#outcome > .verdict")
    expect(verdict).to_have_text("Met")
    expect(page.locator("#outcome")).to_contain_text("night events over 45 dB")
    expect(page.locator("#next-step")).to_be_in_viewport(ratio=1)
    added = Room.objects.get(name="Bed 2")
    assert (added.floor, added.volume, added.facades[0].exposures[0].level) == ("3", 30, 58)

    top = page.locator("#outcome").text_content().split()
    for tab in ("Skjema 1", "Skjema 2", "Night events"):
        page.get_by_role("link", name=tab, exact=True).click()
        expect(page.locator(".tabs [aria-current]")).to_have_text(tab)
        assert page.locator("#outcome").text_content().split() == top


def test_arrow_keys_and_a_pasted_block(open_room, flats):
    page = open_room()
    cell(page, "Window: Number").focus()
    for key, name in (
        ("ArrowDown", "Vent: Number of vents"),
        ("ArrowLeft", "Vent: Type"),
        ("ArrowUp", "Wall: Type"),
        ("ArrowRight", "Wall: Area"),
    ):
        page.keyboard.press(key)
        expect(cell(page, name)).to_be_focused()

    cell(page, "Window: Insulation").focus()
    page.evaluate(PASTE, "36\r\n50,5\r\n41\r\n99\r\n")
    expect(page.locator("#not-pasted")).to_contain_text("99")
    wait_for_status(page)
    assert ratings(flats) == [36, 50.5, 41]
    page.keyboard.press("Control+z")
    wait_for_status(page)
    assert ratings(flats) == [33, 48, 44]


@pytest.mark.parametrize("has_script", [True, False])
def test_a_value_is_overruled_and_given_back_by_keyboard(open_room, flats, has_script):
    page = open_room(java_script_enabled=has_script)
    rating = cell(page, "Window: Insulation")
    expect(rating).to_have_accessible_description("dB From type V1")
    rating.fill("18")
    rating.press("Enter")
    expect(page.locator("#outcome > .verdict")).to_have_text("Not met")
    expect(rating).to_have_accessible_description("dB Overrules 33 dB from type V1.")
    rating.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#outcome > .verdict")).to_have_text("Met")
    expect(rating).to_have_value("")
    assert ratings(flats) == [33, 48, 44]


def test_a_shared_field_says_how_many_verdicts_it_moved(open_room):
    page = open_room()
    page.get_by_role("link", name="Night events", exact=True).click()
    share = page.get_by_label("Traffic at night")
    expect(share).to_have_accessible_description("% Shared by the 3 rooms that face Road.")
    share.fill("0.5")
    expect(page.locator("#moved")).to_contain_text("Verdicts moved: 3.")
    expect(page.locator("#state-rooms")).to_have_text("3 not shown")


def test_on_a_phone_the_verdict_stays_in_view(open_room):
    page = open_room({"width": 390, "height": 700})
    cell(page, "Vent: Insulation").fill("20")
    verdict = page.locator("#outcome > .verdict")
    expect(verdict).to_have_text("Not met")
    expect(verdict).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
