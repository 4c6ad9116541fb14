import io
import os
import subprocess
import sys
from functools import cache

import pikepdf
import pytest
from django.core.cache import cache as shared_cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from tests.support.files.pdf_tools import with_one_byte_changed
from tests.support.files.signing_tools import REVISION_ID, as_signer, self_signed, unsigned_report
from worksheets.models import Revision
from worksheets.reports.signatures import verification
from worksheets.reports.signatures.inspection import inspect
from worksheets.reports.signatures.signing import sign
from worksheets.views.reports import verify as verify_view

stranger = cache(lambda: self_signed("Another firm"))


def signed(pdf, *stages):
    for stage in stages:
        pdf = sign(pdf, stage, stranger(), f"Signer who {stage}", timezone.now())
    return pdf


prepared = cache(lambda: signed(unsigned_report(), "prepared"))
approved = cache(lambda: signed(prepared(), "checked", "approved"))


def repainted(pdf):
    """A writer that holds an update, which paints over the cover."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    paint = generic.StreamObject(stream_data=b"1 g 0 0 600 500 re f")
    writer.add_stream_to_page(0, writer.add_object(paint))
    return writer


def updated(pdf):
    output = io.BytesIO()
    repainted(pdf).write(output)
    return output.getvalue()


def checked_by_another_tool(writer, box=None):
    box = box or tuple(round(edge) for edge in list(writer.root["/Dests"]["/checked"])[2:])
    about, place = signers.PdfSignatureMetadata("checked"), fields.SigFieldSpec("checked", box=box)
    return signers.sign_pdf(writer, about, as_signer(stranger()), new_field_spec=place).getvalue()


def saved_again(pdf=None):
    output = io.BytesIO()
    with pikepdf.open(io.BytesIO(pdf)) if pdf else pikepdf.new() as opened:
        opened.save(output)
    return output.getvalue()


def writer_on(pdf):
    return IncrementalPdfFileWriter(io.BytesIO(pdf))


FILES = {
    "one signature": ("untouched", prepared),
    "three signatures": ("untouched", approved),
    "signed by another tool": ("untouched", lambda: checked_by_another_tool(writer_on(prepared()))),
    "one byte changed": ("changed", lambda: with_one_byte_changed(approved())),
    "a byte put in": ("changed", lambda: approved().replace(b"endobj", b"endobj ", 1)),
    "a later name changed": ("changed", lambda: approved().replace(b"who checked", b"who cheated")),
    "cut short": ("changed", lambda: approved()[:-200]),
    "saved again": ("changed", lambda: saved_again(approved())),
    "a line break appended": ("added", lambda: approved() + b"\n"),
    "much appended": ("added", lambda: approved() + b"more" * 5000),
    "a later update": ("added", lambda: updated(approved())),
    "an update between signatures": ("added", lambda: signed(updated(prepared()), "checked")),
    "content with a signature": ("added", lambda: checked_by_another_tool(repainted(prepared()))),
    "a stamp over the page": (
        "added",
        lambda: checked_by_another_tool(writer_on(prepared()), (0, 0, 500, 800)),
    ),
    "no signature": ("unsigned", unsigned_report),
    "another PDF": ("other-pdf", saved_again),
    "only a header": ("unreadable", lambda: b"%PDF-1.7\nnothing"),
}


@pytest.mark.parametrize("name", FILES)
def test_what_a_file_proves_by_itself(name):
    finding, make = FILES[name]
    assert inspect(make()).finding == finding


def judged(pdf):
    result = verification.with_records(pdf, inspect(pdf))
    return result.finding, result.issued_here, result.replaced, len(result.signers)


def test_only_the_stored_bytes_are_vouched_for(issue, owner, monkeypatch):
    monkeypatch.setattr("worksheets.reports.jobs.new_id", lambda: REVISION_ID)
    assert judged(approved()) == ("untouched", False, False, 3)
    pdf = issue(owner).revision.pdf()
    assert judged(pdf) == ("untouched", True, False, 1)
    assert judged(signed(pdf, "checked")) == ("added", True, False, 1)
    assert judged(with_one_byte_changed(pdf)) == ("changed", False, False, 0)
    # The same revision, signed anew by someone else.
    assert judged(approved()) == ("changed", False, False, 0)


def test_the_public_page(issue, owner, client):
    def page(content):
        return client.post(reverse("verify"), {"file": SimpleUploadedFile("a.pdf", content)}).text

    pdf = issue(owner).revision.pdf()
    issue(owner)
    Revision.objects.update(description="Not in the file")
    text = page(pdf)
    assert "Untouched: " in text and "Owner, Example firm" in text
    assert "A later revision replaces" in text and "Not in the file" not in text
    assert "Not a PDF" in page(b"") and "Not a PDF" in page(b"PK\x03\x04")


def test_a_file_past_the_limit_is_refused_unread(client, monkeypatch):
    monkeypatch.setattr(verify_view, "_LONGEST_REQUEST", 1000)
    response = client.post(reverse("verify"), {"file": SimpleUploadedFile("a.pdf", bytes(2000))})
    assert response.status_code == 413 and "Too large" in response.text


def test_the_command_needs_no_data_folder(tmp_path):
    def run(content):
        (tmp_path / "report.pdf").write_bytes(content)
        inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
        return subprocess.run(
            [sys.executable, "-m", "worksheets", "verify", tmp_path / "report.pdf"],
            env={**inherited, "LYDSKJEMA_DATA": str(tmp_path / "data")},
            capture_output=True,
            text=True,
        )

    intact, extended = run(approved()), run(approved() + b"x")
    assert (intact.returncode, intact.stderr, extended.returncode) == (0, "", 1)
    assert "Checked: Signer who checked" in intact.stdout
    assert "cannot vouch for the certificate of “Another firm”" in intact.stdout
    assert extended.stdout.startswith("Added to after signing")
    assert not (tmp_path / "data").exists()


def test_the_page_limits_how_often_and_how_many_at_once(db, client, settings):
    def status():
        upload = SimpleUploadedFile("a.pdf", b"text")
        return client.post(reverse("verify"), {"file": upload}).status_code

    settings.ACCOUNT_RATE_LIMITS = {"verify": "4/m/ip"}
    slots = [f"verify-slot-{number}" for number in range(verify_view.MOST_AT_ONCE)]
    shared_cache.set_many(dict.fromkeys(slots, True))
    assert status() == 429
    shared_cache.delete(slots[0])
    assert [status() for _ in range(4)] == [200, 200, 200, 429]
