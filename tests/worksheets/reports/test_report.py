import io
import json

import pikepdf
import pytest
from django.urls import reverse

from tests.support.builders import bedroom
from tests.support.files import pdf_tools
from worksheets.models import ReportJob, Revision, Room, SigningKey, Team
from worksheets.models.tree import documents
from worksheets.reports.pdf import typesetting
from worksheets.reports.report import Edition, make_report
from worksheets.services.signing import revisions
from worksheets.services.signing.certificates import Identity


@pytest.fixture(scope="module")
def draft():
    room = bedroom(name="<script>{{x}} <img src=file:///x>")
    room.facades[0].elements[0].name = "Glass" * 40
    document = documents.to_document(room.project)
    return document, make_report(document, Edition(Team(name="Example firm"), "Author")).pdf


def test_a_draft_is_marked_unsigned_and_shows_names_as_text(draft):
    text = pdf_tools.text_of(draft[1])
    assert "unsigned draft" in text
    assert "<script>{{x}} <img src=file:///x>" in text
    assert "Signature #" not in pdf_tools.signatures_in(draft[1])


def test_a_long_name_pushes_no_figure_off_the_page(draft):
    pages = pdf_tools.text_of(draft[1]).split("\f")
    [order] = [page for page in pages if "Requirements by type" in page]
    assert "Must reach" in order and "Pieces" in order
    assert "Glass" * 40 in "".join("".join(pages).split())


def test_the_report_is_an_archive_of_its_inputs(draft):
    document, pdf = draft
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        attached = opened.attachments["lydskjema-project.json"].get_file().read_bytes()
        assert json.loads(attached) == document
        assert opened.open_metadata().pdfa_status == "3B"
        assert [item.title for item in opened.open_outline().root][:2] == ["Summary", "Contents"]
        assert f"Page 3 of {len(opened.pages)}" in pdf_tools.text_of(pdf)
    assert {font.split()[-5] for font in pdf_tools.fonts_in(pdf)} == {"yes"}


def test_a_figure_stays_on_one_line_with_its_unit():
    narrow = typesetting.typeset_markup('<p style="width: 15mm">against 30 dB</p>')
    assert "30 dB" in pdf_tools.text_of(narrow.pdf)


def test_nothing_but_the_products_own_files_is_fetched(tmp_path):
    (tmp_path / "private.txt").write_text("private")
    for url in ((tmp_path / "private.txt").as_uri(), "data:image/svg+xml,<svg/>"):
        with pytest.raises(ValueError, match="may not fetch"):
            typesetting.OwnFiles().fetch(url)


def test_an_issued_revision_is_signed_and_frozen(project, owner, client_of):
    client, url = client_of(owner), reverse("revision-pdf", args=[project.pk, "A"])
    client.post(reverse("reports", args=[project.pk]), {"description": "First"})
    issued = client.get(url).content
    assert "Signature is Valid" in pdf_tools.signatures_in(issued)
    Room.objects.update(volume=100)
    assert client.get(url).content == issued
    assert Revision.objects.get().results[0]["indoor_level"] == pytest.approx(26.2, abs=0.05)
    for key in SigningKey.objects.all():
        with pytest.raises(ValueError, match="password"):
            Identity.from_pkcs12(bytes(key.bundle), None)


def test_only_one_revision_is_issued_at_a_time(project, owner, client_of):
    revisions.request_report(owner, project, lambda job_id: None, issue=True)
    response = client_of(owner).post(reverse("reports", args=[project.pk]))
    assert "being issued" in response.text
    assert ReportJob.objects.count() == 1


def test_revision_letters():
    assert [revisions.letter(index) for index in (0, 25, 26, 27)] == ["A", "Z", "AA", "AB"]
