from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status
from worksheets.models import Room


def fill(page, within, values):
    for label, value in values.items():
        field = within.get_by_label(label, exact=True)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)
        wait_for_status(page)


def press(page, name):
    page.get_by_role("button", name=name).click()
    wait_for_status(page)


def test_a_teams_material_gives_a_room_its_reverberation_time(page_of, owner, room):
    page = page_of(owner)
    page.goto(reverse("library", args=[room.project.team_id, "material"]))
    page.get_by_label("Name of a new item").fill("Foam")
    page.get_by_role("button", name="Add to the library").click()
    fill(page, page, {"Absorption α by octave": "0,5\t0,5\t0,5\t0,5\t0,5\t0,5"})

    page.goto(reverse("worksheet", args=[room.pk, "reverberation"]))
    fill(page, page, {"Volume V": "50", "Reverberation": "From the surfaces"})
    press(page, "Surface or object")
    fill(page, page, {"Material": "Foam", "Area": "20"})
    expect(page.locator("#headline")).to_contain_text("Mean reverberation time 0.80 s")
    page.goto(reverse("worksheet", args=[room.pk, "indoor-level"]))
    expect(page.locator("#results")).to_contain_text("0.80")


def test_the_absorber_worksheet_with_a_hall_and_a_duct(page_of, owner, room):
    page = page_of(owner)
    page.goto(reverse("worksheet", args=[room.pk, "absorber"]))
    wool = "Stone wool 50 mm, 60 kg/m³, on concrete"
    fill(page, panel(page, "Room"), {"Volume V": "100", "Reverberation time T": "2"})
    fill(page, panel(page, "Target"), {"Target": "Corridor for more than 2 dwellings: 1 s"})
    fill(page, page, {"Absorbing material": wool, "Mounted over": "Nothing: it hangs free"})
    expect(page.locator("#headline")).to_contain_text("The target takes 9.1 m²")
    fill(page, page, {"Planned area": "9,1"})
    expect(page.locator("#headline")).to_contain_text("This requirement: met.")

    press(page, "Fall with distance in a hall")
    fill(page, page, {"From a distance of": "2", "To a distance of": "16"})
    expect(page.locator("tr.line", has_text="Greatest fall")).to_contain_text("18.0")
    press(page, "Lined duct")
    fill(page, page, {"Lining": wool, "Free width d": "0,1", "Lined length l": "2"})
    expect(page.locator("tr.line", has_text="Attenuation at 1000 Hz")).to_contain_text("22.0")


def test_levels_are_added_without_leaving_a_worksheet(page_of, owner, room):
    page = page_of(owner, viewport={"width": 390, "height": 800})
    page.goto(reverse("worksheet", args=[room.pk, "reverberation"]))
    page.locator(".level-tool summary").press("Enter")
    expect(page.get_by_label("Levels to add")).to_be_focused()
    page.keyboard.type("60 60\n")
    expect(page.locator(".level-tool dd")).to_have_text("63.0 dB")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.locator(".level-tool summary").click()
    fill(page, page, {"Volume V": "31"})
    assert Room.objects.get().volume == 31
