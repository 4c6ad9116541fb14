from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status
from worksheets.models import Project, Room
from worksheets.services.projects import structure

# ISO 717-1's reference curve at 55 dB, which rates to 57.
REDUCTIONS = [36, 39, 42, 45, 48, 51, 54, 55, 56, 57, 58, 59, 59, 59, 59, 59]


def test_each_worksheet_on_the_inside_is_filled_in(page_of, owner, team):
    project = Project(name="Flats", language="en")
    # Each room has 10 m² of absorption.
    size = {"volume": 31.25, "reverberation_time": 0.5}
    room = project.add(Room(name="Ours", dwelling="A", **size))
    project.add(Room(name="Theirs", dwelling="B", **size))
    structure.create_project(owner, team, project)
    page = page_of(owner)
    outcome = page.locator("#headline")

    def open_worksheet(title):
        page.goto(reverse("room", args=[room.pk]))
        page.get_by_text("More worksheets").click()
        page.locator(".sheet-list").get_by_role("link", name=title, exact=True).click()

    def finish(words, result):
        expect(outcome).to_contain_text(words)
        expect(outcome).to_contain_text(f"This requirement: {result.lower()}.")
        wait_for_status(page)

    open_worksheet("Partition")
    panel(page, "The other room").get_by_label("Room").select_option(label="B · Theirs")
    page.get_by_label("Area S").fill("10")
    page.get_by_label("Construction").select_option("G")
    finish("55.0 dB, against at least 55 dB. The lightest wall type that passes is G.", "Met")
    expect(page.get_by_role("img", name="Section through wall type G")).to_be_visible()
    page.get_by_role("button", name="+ Door").click()
    panel(page, "Door 1").get_by_label("Area").fill("2")
    panel(page, "Door 1").get_by_label("Construction").select_option("35")
    # 8 m² at 55 dB and 2 m² at 38 dB.
    finish("44.7 dB", "Not met")
    panel(page, "Door 1").get_by_role("button", name="Remove").click()
    finish("55.0 dB", "Met")

    open_worksheet("Separating floor")
    above = panel(page, "The room above")
    above.get_by_label("Room").select_option(label="Not in the project")
    above.get_by_label("Use").select_option(label="Kitchen")
    page.get_by_label("Construction").select_option("6")
    # Its I_i of 62 dB is 5 dB less as L_n,w, and 5 dB more on site.
    finish("62.0 dB, against at most 53 dB", "Not met")
    page.get_by_label("Construction").select_option("typed")
    page.get_by_label("Airborne insulation").fill("65")
    page.get_by_label("Impact level").fill("44")
    finish("49.0 dB, against at most 53 dB", "Met")

    open_worksheet("Audibility")
    page.get_by_label("The neighbour's room").select_option(label="B · Theirs")
    page.get_by_label("Background level").first.fill("25")
    # 75 − (25 − 5) − 10 + 8
    finish("barely audible: not disturbing. The wanted privacy takes an Ia of 53.0 dB", "Met")

    open_worksheet("Field measurement")
    panel(page, "The sending room").get_by_label("Room").select_option(label="B · Theirs")
    page.get_by_label("in the sending room").fill("\t".join(["100"] * 16))
    page.get_by_label("in the receiving room").fill("\n".join(str(100 - r) for r in REDUCTIONS))
    page.get_by_label("Measured reverberation times").fill("; ".join(["0,5"] * 16))
    finish("57.0 dB, against at least 55 dB", "Met")
    expect(page.locator(".results .chart")).to_be_visible()

    open_worksheet("The dwelling's sound class")
    finish("Provisionally class I at best", "Incomplete")
    page.get_by_label("Industry can be heard").select_option(label="No")
    for label, value in (
        ("between living room and bedroom", "45"),
        ("Building services, uncorrected", "30"),
        ("Traffic and industry, indoors", "25"),
        ("Traffic, outdoors", "44"),
    ):
        page.get_by_label(label).fill(value)
    finish("Class I (wanted: I). Short of class II: Ia between dwellings (1.0 dB).", "Met")
