"""A room has one verdict, wherever it shows, and what is ordered passes."""

import csv
import io
import re

import pytest
from django.urls import reverse

from acoustics.rules.verdicts import Verdict
from tests.support.files import pdf_tools
from tests.support.live_client import OpenPage
from tests.support.projects.random_projects import random_project
from tests.support.report_text import chapters_of
from worksheets.assessment.result import assess
from worksheets.models import Project, Worksheet
from worksheets.models.tree import documents
from worksheets.reports.report import Edition, make_report
from worksheets.services.projects import structure
from worksheets.services.teams import tokens
from worksheets.sheets import registry

BY_LABEL = {str(verdict.label): str(verdict) for verdict in Verdict}


def test_the_drawn_rooms_get_every_verdict():
    assert {assess(room).verdict for room in random_project(0).rooms} == set(Verdict)


@pytest.mark.one_database
@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.release) for n in (1, 2))])
def test_every_page_file_and_route_gives_the_same_verdict(seed, owner, team, client_of):
    project, client = structure.create_project(owner, team, random_project(seed)), client_of(owner)

    def get(route, *arguments):
        return client.get(reverse(route, args=arguments)).text

    overview = get("rooms", project.pk)
    rows = csv.DictReader(io.StringIO(get("results-csv", project.pk).lstrip("\ufeff")))
    in_csv = {row["room"]: row["room_verdict"] for row in rows}
    bearer = {"Authorization": f"Bearer {tokens.create(owner, 'Test')}"}
    answer = client.get(f"/api/v1/projects/{project.pk}/results?every_room=true", headers=bearer)
    in_api = {one["room"]: one["room_verdict"] for one in answer.json()}
    report = make_report(documents.to_document(project), Edition(team, "Author", "A"))
    frozen = {one["room"]: one["room_verdict"] for one in report.results}
    text = " ".join(pdf_tools.text_of(report.pdf, "-layout").split())
    working = text.partition("Every room is calculated here")[2]
    every_room = chapters_of(project)["every-room"]

    for room in project.rooms:
        pages = [
            get("room", room.pk),
            *(get("worksheet", room.pk, kind) for kind in registry.sheets()),
        ]
        found = {
            re.search(r'id="outcome">\s*<span class="verdict ([\w-]+)', page)[1] for page in pages
        }
        found.add(re.search(rf'{room.pk}-\d"><span class="verdict ([\w-]+)', overview)[1])
        verdict = rf"[^✓▲◆☐□–]{{0,30}}[✓▲◆☐□–] ({'|'.join(BY_LABEL)})"
        found.add(BY_LABEL[re.search(rf"{room.name} {room.use_label}{verdict}", working)[1]])
        row = rf'>{room.name}</td><td>{room.use_label}</td>.*?class="verdict ([\w-]+)'
        found.add(re.search(row, every_room)[1])
        found |= {in_csv[room.name], in_api[room.pk], frozen[room.pk]}
        assert found == {assess(room).verdict}
    assert (
        "Every requirement" not in text
        and "Rooms that have no limit, and are not judged: 1" in text
    )


@pytest.mark.parametrize("seed", range(10))
def test_every_schedule_passes_once_it_is_applied(seed, owner, team, client_of):
    project = structure.create_project(owner, team, random_project(seed, 6, spoilt=False))
    if seed % 2:
        Worksheet.objects.update(baselines={})
    client, url = client_of(owner), reverse("schedule", args=[project.pk])
    client.post(url, {"make": "1"})
    reply = OpenPage(client, url).send({"window_classes": str(1 + seed % 3)})
    digest = re.search(r'name="digest" value="(\w+)"', reply)[1]
    hopeless = "".join(re.findall(r'id="hopeless".*', reply))
    before = {room.pk: assess(room).noise for room in Project.objects.get().rooms}
    client.post(reverse("schedule-apply", args=[project.pk]) + "?over-products", {"digest": digest})

    ordered = [room for room in Project.objects.get().rooms if room.pk not in hopeless]
    assert len(ordered) >= 4
    for room in ordered:
        after = assess(room)
        assert after.noise_verdict is Verdict.PASS
        was, now = before[room.pk].night.sources[1], after.noise.night.sources[1]
        if now.levels_from == "typed":
            shift = now.passers[0].level - was.passers[0].level
            assert shift == pytest.approx(was.difference - now.difference)
