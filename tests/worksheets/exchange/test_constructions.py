import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation

from tests.support.files.spreadsheet_files import as_csv, as_xlsx, asked, problems
from worksheets.exchange.spreadsheets import templates
from worksheets.exchange.spreadsheets.constructions import ConstructionTable
from worksheets.exchange.spreadsheets.files import writing
from worksheets.models import Change, LibraryItem
from worksheets.services.files import importing

WINDOW = {"kind": "window", "rw": 38, "c": -2, "ctr": -5}
OCTAVES = ["125", "250 Hz", "R 500", "1k", "2 kHz"]


def read(table, **answers):
    data = table if isinstance(table, bytes) else as_csv(table, ";")
    return ConstructionTable(data, answers).plan("team", [])


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        (["Rw", "C", "Ctr"], [38, -2, "−5"]),
        (["Rw (C;Ctr)"], ["38 (-2; -5)"]),
        (["Rw [dB]", "Rw+C", "Rw + Ctr"], [38, 36, 33]),
        (["Rw+Ctr", "Ctr", "C"], [33, -5, -2]),
    ],
)
def test_single_numbers_however_they_are_given(header, cells):
    plan = read([["Navn", "Type", *header], ["Tre lag med tykt ytterglass", "Vindu", *cells]])
    assert plan.findings.is_clean and plan.subjects[0].values == WINDOW


def test_a_spectrum_in_columns():
    table = [["Product", *OCTAVES], ["A", 20, 25, 30, 35, 40]]
    assert asked(read(table)) == ["kind"]
    [item] = read(as_xlsx(table), kind="wall").subjects
    assert item.values["spectrum"] == {"bands": [125, 250, 500, 1000, 2000], "values": table[1][1:]}


def test_problems():
    plan = read(
        [
            ["Name", "Kind", "Rw", "Ctr", "Rw+Ctr", *OCTAVES],
            ["A", "window", None, None, 33],
            ["B", "window", 38, -5, 34],
            ["C", "window", None, None, None, 20, 25, None, 35, 40],
            ["D", "hatch", 38, -5],
            ["b", "window", 38, -5],
            ["E", "window"],
        ]
    )
    assert problems(plan) == [(2, "E"), (3, "E"), (4, "F"), (5, "B"), (6, "A"), (7, "C")]
    assert "500 Hz" in str(plan.findings.problems[2].message)


@pytest.mark.parametrize("language", ["en", "nb"])
def test_the_template_reads_with_no_question(language):
    with translation.override(language):
        plan = read(writing.xlsx_bytes([templates.constructions_template()]))
    assert plan.findings.is_clean and plan.findings.notes == []
    assert [item.values["kind"] for item in plan.subjects] == ["window", "vent", "wall"]


def test_a_new_price_list_updates_the_library(client_of, consultant, viewer, team):
    first = [["Name", "Kind", "Rw", "C", "Ctr"], ["A", "window", 38, -2, -5]]
    importing.import_constructions(consultant, team, as_csv(first), {})
    client, address = client_of(consultant), reverse("import-constructions", args=[team.pk])
    file = SimpleUploadedFile("prices.csv", b"Navn;Type;Pris\na;vindu;4 500")
    page = client.post(address, {"file": file}, follow=True)
    assert "4500" in page.text
    client.post(page.wsgi_request.get_full_path(), {"import": page.context["plan"].fingerprint})
    assert LibraryItem.objects.get().values == WINDOW | {"price": 4500}
    assert Change.objects.get(action="edit").field == "values.price"
    assert client_of(viewer).get(address).status_code == 403


def test_a_positive_ctr_is_a_question_on_the_page_and_a_note_elsewhere():
    data = as_csv([["Name", "Kind", "Source", "Rw", "C", "Ctr"], ["A", "window", "B", 38, 2, 5]])

    def plan(on_page, **answers):
        return ConstructionTable(data, answers, on_page).plan("team", [])

    assert asked(plan(True)) == ["positive_ctr"]
    assert plan(True, positive_ctr="negative").subjects[0].values == WINDOW
    assert plan(False).findings.is_clean and "minus" in str(plan(False).findings.notes)
