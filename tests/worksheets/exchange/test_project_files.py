import io
import json
import math
from random import Random

import pikepdf
import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.support.builders import bedroom
from tests.support.files.reading import read_project
from tests.support.projects.project_tools import results_of, window, work_at_random
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.examples.block import example_block
from worksheets.fields import Invalid
from worksheets.models import LibraryItem, Project, Worksheet
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.files import project_files
from worksheets.services.files.project_files import check, write_project


def refusal(content):
    with pytest.raises(Invalid) as caught:
        read_project(content)
    return [(one.field, plain(one.message)) for one in caught.value.problems()]


def altered(path, value):
    """The bedroom's file, with `value` at a path such as "project.rooms.0.name"."""
    room = bedroom()
    room.add(Worksheet(kind="absorber"))
    held = document = documents.to_document(room.project)
    *above, last = (int(name) if name.isdecimal() else name for name in path.split("."))
    for name in above:
        held = held[name]
    held[last] = value
    return json.dumps(document).encode()


def pdf_with(attachment=None):
    output = io.BytesIO()
    with pikepdf.new() as pdf:
        if attachment:
            pdf.attachments[project_files.ATTACHMENT] = attachment
        pdf.save(output)
    return output.getvalue()


@pytest.mark.parametrize("example", [example_project, example_block])
def test_the_example_is_read_back_whole(example):
    content = write_project(example())
    checked = check(content)
    assert checked.omissions == []
    assert json.loads(write_project(checked.project)) == json.loads(content)


@pytest.mark.parametrize("seed", range(8))
def test_whatever_the_pages_can_store_is_read_back_with_the_same_results(seed):
    project, item, random = example_project(), window(), Random(seed)
    project.library = {item.pk: item}
    work_at_random(project, random, visits=30)
    if seed % 2:
        project.rooms.remove(random.choice(project.rooms))
        project.library = {}
    assert results_of(read_project(write_project(project))) == results_of(project)


def test_the_manuals_example_is_a_whole_room():
    manual = (settings.PACKAGE.parent / "docs/reference/formats.md").read_text()
    [room] = read_project(manual.split("```json")[1].split("```")[0].encode()).rooms
    let_in = 1.5 * 10**-3.2 + 6 * 10**-4.5
    level = 60 + 3 + 10 * math.log10(let_in / (0.16 * 26 / 0.5))
    assert assess(room).level == pytest.approx(level, abs=0.1)


def test_a_value_that_the_present_choices_hide_is_kept_for_when_they_change_back():
    room = bedroom()
    room.facades[0].exposures[0].maxima = {"heavy": 70.0, "medium": 60.0}
    room.project.sources[0].kind = "jet-takeoff"
    checked = check(write_project(room.project))
    assert checked.project.rooms[0].facades[0].exposures[0].maxima == {"heavy": 70}
    assert [one.path for one in checked.omissions] == [
        "project.rooms[0].facades[0].exposures[0].maxima.medium"
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_file_saved_by_another_editor(encoding):
    text = write_project(bedroom(name="Blå").project).decode().replace("\n", "\r\n")
    assert read_project(text.encode(encoding)).rooms[0].name == "Blå"


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("project.name", "", "cannot be empty"),
        ("project.rooms", {}, "JSON array"),
        ("project.rooms.0", 5, "JSON object"),
        ("project.rooms.0.volume", float("nan"), "not a number"),
        ("project.rooms.0.volume", "1.234", "two ways"),
        ("project.rooms.0.volum", 26, "Did you mean volume?"),
        ("project.rooms.0.name", "a\0", "control character"),
        ("project.rooms.0.id", "1", "An id is"),
        ("project.rooms.0.facades.0.exposures.0.source_id", "0" * 16, "None of the project's"),
        ("project.rooms.0.facades.0.exposures.0.maxima.heavy", "loud", "not a number"),
        ("project.rooms.0.worksheets.0.kind", "astrology", "not one of the choices"),
        ("project.rooms.0.worksheets.0.choices.target", "silence", "not one of the choices"),
        ("team_id", "1", "no such field"),
    ],
)
def test_a_wrong_value_is_refused_by_its_path(path, value, words):
    [(field, message)] = refusal(altered(path, value))
    assert field == path.replace(".0", "[0]") and words in message


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not JSON"),
        ('{"name": "Blå"}'.encode("cp1252"), "UTF-8"),
        (b"[]", "not a Lydskjema project"),
        (b'{"format": "lydskjema-project", "version": 2}', "newer Lydskjema"),
        (b'{"version": 1, "version": 1}', "given twice"),
        (b"[" * 100 + b"]" * 100, "levels deep"),
        (b"[" * 100_000, "not JSON"),
        (b"%PDF-1.7 and no more", "damaged"),
        (pdf_with(), "no project attached"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_another_kind_of_file_is_refused(content, words):
    [(_, message)] = refusal(content)
    assert words in message


def test_an_attachment_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(project_files, "JSON_MEGABYTES", 1)
    pdf = pdf_with(b" " * 2 * 10**6)
    assert len(pdf) < 10_000 and "too large" in refusal(pdf)[0][1]


@pytest.fixture
def upload(client_of):
    def as_user(user, team, content):
        data = {"team": team.pk, "file": SimpleUploadedFile("project.json", content)}
        return client_of(user).post(reverse("project-upload"), data, follow=True)

    return as_user


def test_another_firm_gets_the_same_results_and_the_items_used(
    upload, client_of, viewer, outsider, project, team
):
    used = window()
    team.library.add(used, window("Not used"), bulk=False)
    element = project.rooms[0].facades[0].elements[0]
    element.basis, element.construction = "construction", used.pk
    element.save()
    content = client_of(viewer).get(reverse("project-export", args=[project.pk])).content
    firm = outsider.memberships.get().team
    firm.library.add(window(rw=20), bulk=False)

    for _ in range(2):
        upload(outsider, firm, content)
    first, second = firm.projects.all()
    assert results_of(first) == results_of(second) == results_of(Project.live(project.pk))
    [[_, _, verdict, _], *_] = results_of(first)
    assert verdict != "incomplete"
    assert sorted(one.values["rw"] for one in LibraryItem.objects.filter(team=firm)) == [20, 38]


def test_the_page_names_what_it_refuses_or_leaves_out(upload, owner, viewer, team):
    refused = upload(owner, team, altered("project.rooms.0.volume", "<b>"))
    assert "project.rooms[0].volume" in refused.text and "&lt;b&gt;" in refused.text
    upload(viewer, team, altered("project.name", "Fine"))
    assert not Project.objects.exists()
    taken = upload(owner, team, altered("project.rooms.0.worksheets.0.choices.unheard_of", 1))
    assert "were left out" in taken.text and "choices.unheard_of" in taken.text
    assert Worksheet.objects.get().choices == {}
