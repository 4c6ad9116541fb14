import io
import json
import re

import pikepdf
import pytest
from django.conf import settings

from tests.support.builders import bedroom
from tests.support.files import pdf_tools
from tests.support.files.reading import read_project
from tests.support.issued import issue
from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.models import (
    Alternative,
    ElementType,
    LibraryItem,
    Offer,
    Reason,
    Room,
    Schedule,
    Section,
    Team,
    Worksheet,
)
from worksheets.models.tree import documents
from worksheets.reports.attachment import for_client
from worksheets.reports.jobs import run_job
from worksheets.reports.pdf.glyphs import printable
from worksheets.reports.report import Edition, make_report
from worksheets.services.files.project_files import ATTACHMENT
from worksheets.services.projects import structure
from worksheets.services.signing import comments, revisions, sign_off
from worksheets.services.teams import team_settings


def with_secrets():
    room = bedroom(name="Sov 中 😀 ＜b＞ a\u030a\u2011x", basis="ctr", reverberation_time=0.2)
    project = room.project
    values = {"kind": "window", "rw": 38, "c": -2, "ctr": -5, "price": 987654}
    item = LibraryItem(kind="construction", name="Own window", values=values)
    project.library = {item.pk: item}
    window = room.facades[0].elements[0]
    window.basis, window.construction = "construction", item.pk
    project.add(Schedule()).add(Offer(name="Secret supplier", rating=40, price=123456))
    room.add(Worksheet(kind="facade-solver", remarks="Ask the architect"))
    doubt = assess(room).doubts[0]
    project.add(Reason(code=doubt.code, text="Measured", covers={room.pk: doubt.fingerprint}))
    project.add(Reason(code="credit", text="Long forgotten"))
    return documents.to_document(project)


@pytest.fixture(scope="module")
def pdf():
    edition = Edition(Team(name="Example firm"), "Author", options={"scope": "full"})
    return make_report(with_secrets(), edition).pdf


def test_the_attachment_has_no_offer_price_or_unused_reason(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        attached = opened.attachments[ATTACHMENT].get_file().read_bytes().decode()
    assert not re.search(r"Secret supplier|\b123456\b|\b987654\b|Long forgotten", attached)
    assert "Own window" in attached
    assert "Measured" in attached


def test_the_report_reopens_with_the_same_results(pdf):
    before = assess(documents.from_document(with_secrets()).rooms[0])
    after = assess(read_project(pdf).rooms[0])
    assert before.figures()["indoor_level"] is not None
    assert after.figures()["indoor_level"] == before.figures()["indoor_level"]
    assert (after.verdict, len(after.open_doubts)) == (before.verdict, len(before.open_doubts))


def test_remarks_are_attached_only_where_they_are_printed():
    project = documents.from_document(with_secrets())
    printed = [project.rooms[0].worksheets[0].pk]
    assert "Ask the architect" not in json.dumps(for_client(project))
    assert "Ask the architect" in json.dumps(for_client(project, printed))
    assert 987654 in next(iter(project.library.values())).values.values()


def test_the_solvers_combinations_stay_out_of_the_report(pdf):
    assert "Combinations" not in pdf_tools.text_of(pdf)


def test_only_the_shipped_font_is_used(pdf):
    assert "Sov ☐ ☐ ☐b☐ å-x" in pdf_tools.text_of(pdf)
    assert all("Source-Sans-Pro" in font for font in pdf_tools.fonts_in(pdf))


def test_the_stylesheets_need_no_other_font():
    for sheet in (settings.ASSETS / "static").glob("print*.css"):
        text = sheet.read_text(encoding="utf-8")
        assert printable(text) == text


def test_nothing_of_the_teams_own_is_in_a_later_revision_or_its_changes(owner, team):
    def write(project, word, price):
        schedule = project.schedules[0] if project.schedules else project.add(Schedule())
        offer = schedule.add(Offer(name=f"{word} supplier", rating=40, price=price))
        hidden = project.add(Section(key=word.lower(), name=word, text=word, hidden=True))
        reason = project.add(Reason(code="credit", text=f"{word} reason"))
        return offer, hidden, reason, project.add(Alternative(name=f"{word} alternative"))

    project = block()
    write(project, "Formerly", 123456)
    structure.create_project(owner, team, project)
    revision = issue(project, owner)
    comments.add(owner, revision, "Secret comment", project.rooms[0])
    sign_off.send_back(owner, revision, "Secret objection")
    team_settings.set_signing(owner, team, False, None, "Secret point")
    project.schedules[0].offers[0].price = 234567
    project.schedules[0].offers[0].save()
    for part in write(project, "Secret", 987654):
        part.save()
    ElementType.objects.update(description="Secret note on the type")
    Room.objects.update(name="Renamed")

    job = revisions.request_report(owner, project, run_job.enqueue, issue=False)
    job.refresh_from_db()
    with pikepdf.open(io.BytesIO(job.draft_pdf)) as opened:
        attached = opened.attachments[ATTACHMENT].get_file().read_bytes().decode()
    text = pdf_tools.text_of(bytes(job.draft_pdf))
    assert re.search(r"Bed 1\s+Renamed", text) and "Renamed" in attached
    secrets = r"(?i)secret|formerly|\b(?:123.?456|234.?567|987.?654)\b"
    assert not re.findall(secrets, text + attached)
