import math

from playwright.sync_api import expect

from tests.support.files.spreadsheet_files import as_csv, expected_levels
from worksheets.models import Project
from worksheets.services.projects import structure

MESSY = [
    ["Støy på fasader, eksempelblokk"],
    [],
    [
        *("FASADE", "Romnr.", "Romnavn", "Volum\n[m³]", "T (s)", "Lden veg (dB)", "Fasadeareal m2"),
        *("Glassareal", "Vegg Rw+Ctr", "Vindu Rw", "Ant. ventiler", "Merknad"),
    ],
    ["1. etasje"],
    ["Sør", "0101", "Sov 1", 27.5, 0.5, 71.5, 9.6, 1.8, 50, 30, "ingen", "sjekk; ARK"],
    [],
    ["Øst", "1.10", "Stue/kjøkken", 58.0, 0.5, 68.0, 14.5, 4.4, 50, 30, 0],
    ["Sum", "", "", 85.5],
]
# For 15 % of the traffic in the evening, and 10 % at night.
LDEN_OVER_24H = 10 * math.log10(0.75 + 0.15 * 10**0.5 + 0.10 * 10)


def levels_with(window):
    return expected_levels(
        [room, "", volume, time, "", "", lden - LDEN_OVER_24H, area, glass, wall, window, 0, None]
        for _, room, _, volume, time, lden, area, glass, wall, *_ in (MESSY[4], MESSY[6])
    )


def test_from_a_messy_norwegian_spreadsheet_to_the_schedule(page_of, owner, team):
    project = structure.create_project(owner, team, Project(name="Eksempelblokk"))
    page = page_of(owner, locale="nb-NO")
    page.goto(f"/projects/{project.pk}/")
    page.get_by_role("link", name="Importer", exact=True).first.click()
    data = as_csv(MESSY, ";", comma=True, encoding="cp1252")
    file = {"name": "støy.csv", "mimeType": "text/csv", "buffer": data}
    page.get_by_label("CSV, XLSX, XLS eller ODS").set_input_files(file)
    page.get_by_role("button", name="Forhåndsvis").click()

    page.get_by_label("Glassareal").select_option(label="Vindu: areal")
    page.get_by_role("button", name="Oppdater").click()
    page.get_by_label("Hvor mange desibel").fill("−4")
    expect(page.get_by_role("button", name="Importer alt")).to_have_count(0)
    page.get_by_label("Hvor gjelder nivået").select_option("free-field")
    page.get_by_label("om kvelden").fill("15")
    page.get_by_label("om natten").fill("10")
    page.keyboard.press("Enter")
    for room, level in levels_with(30 - 4).items():
        row = page.locator("#rooms tr", has_text=room)
        expect(row).to_contain_text(f"{level:.1f}".replace(".", ","))
        expect(row).to_contain_text("Ikke oppfylt")
    page.get_by_role("button", name="Importer alt").click()
    expect(page.get_by_text("Importert. Nye: 2.")).to_be_visible()

    page.get_by_role("link", name="Vindusskjema").first.click()
    page.locator("button[name=make]").click()
    page.get_by_role("link", name="Se det rom for rom").click()
    for room in ("0101", "1.10"):
        least = next(rating for rating in range(20, 60) if levels_with(rating)[room] < 30.45)
        expect(page.locator("#order-rows tr.first", has_text=room)).to_contain_text(f"R{least}")
