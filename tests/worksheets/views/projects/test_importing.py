import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.support.files.spreadsheet_files import (
    as_csv,
    as_xlsx,
    asked,
    edited,
    expected_levels,
    problems,
    read,
)
from worksheets.assessment.result import assess
from worksheets.models import Change, Exposure, FacadeElement, Project, Room
from worksheets.models.uploads import Upload
from worksheets.services.files import importing
from worksheets.services.projects import structure

MAP = ["Rom", "Fasade", "Frittfelt LpA24h"]


@pytest.fixture
def empty(owner, team):
    return structure.create_project(owner, team, Project(name="Block"))


@pytest.fixture
def block(owner, empty):
    importing.import_rooms(owner, empty, as_csv(edited()), {})
    return empty


@pytest.fixture
def client(client_of, consultant):
    client = client_of(consultant)
    client.cookies["django_language"] = "en"
    return client


def upload(client, project, table):
    file = SimpleUploadedFile("rooms.csv", table if isinstance(table, bytes) else as_csv(table))
    return client.post(reverse("import-rooms", args=[project.pk]), {"file": file}, follow=True)


def send(client, page, confirm=False, **answers):
    plan = page.context["plan"]
    data = {f"answer-{name.replace('__', ':')}": text for name, text in answers.items()}
    data |= {"import": plan.fingerprint if confirm else ""}
    return client.post(page.wsgi_request.get_full_path(), data)


def stored_levels(project):
    return {room.name: assess(room).level for room in importing.current_tree(project).rooms}


def test_from_upload_through_a_question_to_stored_rooms(client, empty):
    page = upload(client, empty, as_xlsx(edited({6: "LpA24h"})))
    assert "Where does the level in column G (LpA24h) apply?" in page.text
    assert "Import all of it" not in page.text
    page = send(client, page, position__level="free-field")
    assert "New: 3. Changed: 0." in page.text and not Room.objects.exists()
    assert send(client, page, confirm=True, position__level="free-field").status_code == 302
    assert stored_levels(empty) == pytest.approx(expected_levels())
    assert Change.objects.filter(action="add", model="room").count() == 3
    assert not Upload.objects.exists()


def test_pasted_cells(client, empty):
    pasted = as_csv(edited(), "\t", comma=True).decode()
    page = client.post(reverse("import-rooms", args=[empty.pk]), {"pasted": pasted}, follow=True)
    send(client, page, confirm=True)
    assert stored_levels(empty) == pytest.approx(expected_levels())


def test_one_problem_stops_all_of_it(client, empty):
    page = upload(client, empty, edited(cells={(4, 2): "<b>"}))
    assert "“&lt;b&gt;” is not a number" in page.text and "C (volume (m3))" in page.text
    assert send(client, page, confirm=True).status_code == 200
    assert not Room.objects.exists()


def test_the_mapping_can_be_corrected(client, empty):
    page = upload(client, empty, edited({9: "window Rw+Ctr", 10: "wall Rw+Ctr"}))
    swapped = {"column__J": "wall_rating", "column__K": "window_rating"}
    send(client, send(client, page, **swapped), confirm=True, **swapped)
    assert stored_levels(empty) == pytest.approx(expected_levels())


def test_an_unreadable_file_says_why(client, empty):
    assert "The file is empty." in upload(client, empty, b"").text
    assert "over 10 MB" in upload(client, empty, bytes(10_000_001)).text


def test_a_newer_noise_map_updates_the_same_rooms(client, block):
    page = upload(client, block, [MAP, ["0101", "Sør", 65.2], ["blå 3", "V", 52.7]])
    assert "Changed: 1. Unchanged: 1." in page.text and "63.2 dB" in page.text
    assert "stay as they are: 1.10" in page.text
    send(client, page, confirm=True)
    expected = expected_levels()
    assert stored_levels(block) == pytest.approx(expected | {"0101": expected["0101"] + 2})
    [change] = Change.objects.filter(action="edit")
    assert (change.field, change.old, change.new) == ("level", 63.2, 65.2)


def test_the_same_file_again_changes_nothing(owner, block):
    version = Project.objects.get().version
    plan = importing.import_rooms(owner, block, as_csv(edited()), {})
    assert plan.findings.is_clean and (plan.added, plan.edits) == ([], [])
    assert Project.objects.get().version == version


def test_what_changed_since_the_preview_is_not_overwritten(client, block):
    page = upload(client, block, [MAP, ["0101", "south", 65.2]])
    Exposure.objects.filter(level=63.2).update(level=64)
    page = send(client, page, confirm=True)
    assert "changed since the preview" in page.text and "64 dB" in page.text
    assert not Exposure.objects.filter(level=65.2).exists()
    # A change that the import leaves alone is no reason to stop, and is kept.
    FacadeElement.objects.filter(rating=31).update(rating=37)
    assert send(client, page, confirm=True).status_code == 302
    assert Exposure.objects.filter(level=65.2).exists()
    assert FacadeElement.objects.filter(rating=37).exists()


def test_a_noise_map_must_find_its_rooms_and_facades(owner, block):
    def preview(*row, **answers):
        return importing.preview_rooms(owner, block, as_csv([MAP, row]), answers)

    assert asked(preview("101", "south", 60)) == ["unmatched"]
    assert preview("101", "south", 60, unmatched="skip").added == []
    assert problems(preview("0101", "east", 60)) == [(2, "B")]
    assert problems(preview("1.10", None, 60)) == [(2, "B")]
    assert asked(preview("1.10", "west", 60)) == ["source"]
    [edit] = preview("1.10", "west", 60, source="rail").edits
    assert edit.old == 55


def test_stored_maxima_follow_a_level_that_moves_to_the_facade(owner, block):
    Exposure.objects.filter(level=63.2).update(maxima={"light": 70})
    table = [["Rom", "LpA24h 2 m"], ["0101", 66.2]]
    importing.import_rooms(owner, block, as_csv(table), {})
    exposure = Exposure.objects.get(level=66.2)
    assert (exposure.free_field, exposure.maxima) == (False, {"light": 73})


def test_the_template_downloads(client, empty):
    for suffix in ("csv", "xlsx"):
        reply = client.get(reverse("import-rooms", args=[empty.pk]), {"template": suffix})
        assert [room.name for room in read(reply.content).subjects] == ["0101", "0102"]


def test_who_may_import(client, client_of, owner, viewer, outsider, empty):
    address = upload(client, empty, edited()).wsgi_request.get_full_path()
    assert client_of(viewer).post(address).status_code == 403
    assert client_of(outsider).post(address).status_code == 404
    # An upload is its sender's alone.
    assert client_of(owner).get(address).status_code == 302


def test_a_verdict_that_changes_is_shown_first(client, block):
    page = upload(client, block, [MAP, ["0101", "sør", 63.3], ["Blå 3", "vest", 75]])
    assert [new.room.name for _, new in page.context["rooms"]] == ["Blå 3", "0101"]
    assert "verdict changes, listed first: 1" in page.text


def test_an_estimated_term_is_stated_once_for_the_report(owner, empty):
    for _ in range(2):
        importing.import_rooms(owner, empty, as_csv(edited({10: "Vindu Rw"})), {"ctr": "-4"})
    [line] = Project.objects.get().assumptions.splitlines()
    assert "anslått" in line and "«Vindu Rw»" in line and "4 dB" in line


def test_a_split_number_is_not_left_out_by_the_form(client, empty):
    page = upload(client, empty, as_csv(edited()).replace(b",41\r", b",41,5\r"))
    assert asked(page.context["plan"]) == ["column:N"]
    assert re.search(r'name="answer-column:N"[^>]*>\s*<option value="">', page.text)


def test_rooms_of_one_name_are_updated_by_their_place(owner, empty):
    named = edited(
        cells={(0, 0): "Sov", (4, 0): "Sov"}, extra={"Leilighet": ["H1", *[""] * 3, "H2"]}
    )
    importing.import_rooms(owner, empty, as_csv(named), {})
    newer = [[*MAP, "Etasje", "Leilighet"], ["sov", "vest", 50, 2, "h2"]]
    [room] = importing.preview_rooms(owner, empty, as_csv(newer), {}).changed_subjects
    assert (room.dwelling, room.floor) == ("H2", "2")
    unplaced = importing.preview_rooms(owner, empty, as_csv([row[:3] for row in newer]), {})
    assert problems(unplaced) == [(2, "A")]


def test_too_many_pasted_cells_are_refused_with_the_cause(client, empty):
    reply = client.post(reverse("import-rooms", args=[empty.pk]), {"pasted": "1\t" * 2_000_000})
    assert (reply.status_code, "over 2 MB of text" in reply.text) == (400, True)
