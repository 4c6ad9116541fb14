"""Every page, with the example project in it: accessible, translated, and not too wide."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from django.utils import translation

from tests.support.files.spreadsheet_files import NORWEGIAN_HEADER, NORWEGIAN_ROWS, as_csv
from tests.support.routes import Site
from worksheets.examples import example_project
from worksheets.models import Schedule
from worksheets.services.files import importing
from worksheets.services.projects import structure
from worksheets.sheets import registry

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
ENGLISH = re.compile(r"\b(the|and|with|your|this|not|from|room|wall|window)\b", re.IGNORECASE)
OPTIONS = {"runOnly": {"type": "tag", "values": WCAG_22_AA}, "resultTypes": ["violations"]}


def faults(page, address, wait_for="main"):
    page.goto(address)
    page.wait_for_selector(wait_for)
    found = [
        f"{address}: {violation['id']} at {violation['nodes'][0]['html'][:200]}"
        for violation in Axe().run(page, options=OPTIONS).response["violations"]
    ]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        found.append(f"{address}: wider than the screen")
    if page.get_attribute("html", "lang") == "nb":
        found += [f"{address}: English in “{line}”" for line in english_in(page.inner_text("body"))]
    return found


def english_in(text):
    return [line for line in text.splitlines() if ENGLISH.search(line)]


def pages_among(addresses, client):
    replies = {address: client.get(address) for address in addresses}
    return [
        address
        for address, reply in replies.items()
        if reply.status_code == 200 and reply.getvalue().lstrip().startswith(b"<!doctype html")
    ]


def one_of_each_worksheet(project):
    addresses = {
        kind: reverse("worksheet", args=[project.rooms[0].pk, kind]) for kind in registry.sheets()
    }
    for room in project.rooms:
        for one in room.worksheets:
            addresses[one.kind] = reverse("worksheet", args=[room.pk, one.kind, one.pk])
    return list(addresses.values())


def import_previews(user, project):
    """One that is ready, and one with a question and a problem."""
    unclear = [["Rom", "Volum", "Fasade", "Nivå"], ["0101", "x", "Nord", 60]]
    for table in ([NORWEGIAN_HEADER, *NORWEGIAN_ROWS], unclear):
        upload = importing.keep_upload(user, project, "rom.csv", as_csv(table))
        yield reverse("import-rooms", args=[project.pk], query={"upload": upload.pk})


@pytest.mark.one_database
@pytest.mark.parametrize(
    ("language", "width"),
    [
        ("nb", 390),
        *(
            pytest.param(*screen, marks=pytest.mark.release)
            for screen in [("nb", 1440), ("en", 390), ("en", 1440)]
        ),
    ],
)
def test_every_page(
    language, width, owner, team, client, client_of, page_of, new_page, live_server
):
    with translation.override(language):
        example = example_project()
    project = structure.create_project(owner, team, example.add(Schedule()).project)
    addresses = [*Site(owner, project).pages(), *one_of_each_worksheet(project)]
    addresses += import_previews(owner, project)
    screen = {"locale": language, "viewport": {"width": width, "height": 900}}
    public = pages_among(addresses, client)
    private = pages_among([one for one in addresses if one not in public], client_of(owner))
    assert len(public) > 5 and len(private) > 30
    stranger, member = new_page(base_url=live_server.url, **screen), page_of(owner, **screen)
    found = [fault for address in public for fault in faults(stranger, address)]
    found += [
        fault for address in [*private, "/no-such-page/"] for fault in faults(member, address)
    ]
    assert found == [], "\n".join(found)


@pytest.mark.one_database
def test_the_first_start(new_page, live_server):
    assert faults(new_page(base_url=live_server.url), reverse("first-start")) == []


@pytest.mark.one_database
def test_the_api_docs(new_page, live_server):
    page = new_page(base_url=live_server.url)
    assert faults(page, reverse("api:openapi-view"), wait_for=".opblock") == []


@pytest.mark.one_database
def test_a_fault_is_found(new_page):
    address = "data:text/html,<html lang=nb><main>The room<input style='width: 200vw'>"
    found = " ".join(faults(new_page(), address))
    assert all(fault in found for fault in ("label at", "wider than", "English in"))
