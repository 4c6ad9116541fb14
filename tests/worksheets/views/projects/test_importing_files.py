"""The guide's sample files, taken in together: on the page, in the API and by `assess`."""

import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone, translation

from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.examples.sample_files import sample_files
from worksheets.exchange.spreadsheets.files import writing
from worksheets.exchange.spreadsheets.files.tables import File
from worksheets.models import Project
from worksheets.services.files import importing
from worksheets.services.history import undoing
from worksheets.services.projects import bulk, structure
from worksheets.services.teams import tokens

FIRST = ("levels", "rooms", "sources", "types")
TIME = {"reverberation_time": "0.5"}


def files(*keys):
    tabs = sample_files()
    return [File(f"{key}.csv", writing.csv_bytes(tabs[key].header, tabs[key].rows)) for key in keys]


def results(project):
    """Built in memory, the example never passes through a reader."""
    return {
        room.label: (round(result.level, 6), result.events, result.verdict, result.doubt_codes)
        for room in project.rooms
        for result in [assess(room)]
    }


def stored(project):
    return results(importing.current_tree(project))


@pytest.fixture
def empty(owner, team):
    return structure.create_project(owner, team, Project(name="Block"))


@pytest.fixture
def block(owner, empty):
    importing.import_rooms(owner, empty, files(*FIRST), TIME)
    return empty


@pytest.mark.parametrize("language", ["en", "nb"])
def test_the_downloaded_files_make_the_example_with_one_answer(language, owner, empty, client_of):
    client, url = client_of(owner), reverse("import-rooms", args=[empty.pk])
    client.cookies["django_language"] = language
    downloads = [client.get(reverse("guide-sample", args=[key])).content for key in FIRST]
    uploads = [SimpleUploadedFile(f"{at}.csv", data) for at, data in enumerate(downloads)]
    page = client.post(url, {"file": uploads}, follow=True)
    asked = [one.name for one in page.context["plan"].findings.open_questions]
    assert asked == ["reverberation_time"]
    answers = {"answer-reverberation_time": "0,5", "import": ""}
    page = client.post(address := page.wsgi_request.get_full_path(), answers, follow=True)
    client.post(address, answers | {"import": page.context["plan"].fingerprint})
    with translation.override(language):
        assert stored(empty) == results(example_block())


def test_one_workbook_may_hold_them_all(owner, empty):
    workbook = writing.xlsx_bytes([sample_files()[key] for key in FIRST])
    importing.import_rooms(owner, empty, workbook, TIME)
    assert stored(empty) == results(example_block())


def test_the_api_takes_several_files(owner, empty, client):
    reply = client.post(
        f"/api/v1/projects/{empty.pk}/spreadsheet?answer=reverberation_time=0.5",
        {"files": [SimpleUploadedFile(*file) for file in files(*FIRST)]},
        headers={"Authorization": f"Bearer {tokens.create(owner, 'Test')}"},
    )
    assert {table["kind"] for table in reply.json()["tables"]} == set(FIRST)
    assert stored(empty) == results(example_block())


def test_the_command_takes_several_files(tmp_path):
    for file in files(*FIRST):
        (tmp_path / file.name).write_bytes(file.data)
    output, paths = io.StringIO(), map(str, tmp_path.iterdir())
    call_command("assess", *paths, "--reverberation-time=0.5", stdout=output, stderr=io.StringIO())
    rows = csv.DictReader(io.StringIO(output.getvalue()))
    verdicts = {f"{row['dwelling']} · {row['room']}": row["room_verdict"] for row in rows}
    assert verdicts == {label: found[2] for label, found in results(example_block()).items()}


def test_later_types_show_which_verdicts_move_and_are_undone_in_one_step(owner, block, client_of):
    before, client = stored(block), client_of(owner)
    url = reverse("import-rooms", args=[block.pk])
    page = client.post(url, {"file": SimpleUploadedFile(*files("types-b")[0])}, follow=True)
    assert stored(block) == before
    client.post(page.wsgi_request.get_full_path(), {"import": page.context["plan"].fingerprint})
    after = stored(block)
    moved = [label for label in before if before[label][2] != after[label][2]]
    assert page.context["turned_count"] == len(moved) > 0
    assert after["H0101 · Bed 2"] == before["H0101 · Bed 2"]  # It has only a V1.
    client.post(url, {"undo": undoing.imports_in(block)[0].batch})
    assert stored(block) == before


def test_later_levels_reach_the_rooms_and_leave_their_maxima_in_doubt(owner, block):
    before = stored(block)
    newer = "Facade,Storey,Lden road free field,Lden railway free field\nNorth,1,50.5,55.5\n"
    importing.import_rooms(owner, block, newer.encode(), {})
    after = stored(block)
    moved = {label for label in before if before[label] != after[label]}
    assert moved == {"H0101 · Bed 2", "H0103 · Bed 2"}
    for label in moved:
        assert after[label][0] == pytest.approx(before[label][0] + 3) and after[label][3] == [
            "stale"
        ]


def test_undoing_the_first_import_keeps_only_what_was_worked_on_since(owner, block):
    batch = undoing.imports_in(block)[0].batch
    tree = importing.current_tree(block)
    bulk.set_many(owner, tree, [(tree.rooms[0], {"floor_area": 30.0})], timezone.now())
    edited = stored(block)[tree.rooms[0].label]
    assert undoing.undo_import(owner, block, batch).left
    assert stored(block) == {tree.rooms[0].label: edited}


def test_undoing_an_untouched_import_leaves_nothing(owner, block):
    undoing.undo_import(owner, block, undoing.imports_in(block)[0].batch)
    tree = importing.current_tree(block)
    assert not (tree.rooms or tree.sources or tree.element_types or tree.buildings)


@pytest.mark.parametrize("spelling", ["{}.0", "0{}", "{}. etasje", "Plan {}"])
def test_a_storey_is_the_same_however_the_map_spells_it(spelling, owner, empty):
    tab = sample_files()["levels"]
    rows = [[side, spelling.format(floor), *rest] for side, floor, *rest in tab.rows]
    levels = File("map.csv", writing.csv_bytes(tab.header, rows))
    importing.import_rooms(owner, empty, [levels, *files(*FIRST[1:])], TIME)
    assert stored(empty) == results(example_block())
