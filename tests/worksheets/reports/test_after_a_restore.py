"""What is said of a report that was sent back, or that the records have lost."""

from datetime import timedelta

import pytest
from cryptography import x509
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from tests.support import issued
from tests.support.files.signing_tools import self_signed
from worksheets.models import ReportJob, Revision, Signature
from worksheets.reports.jobs import run_job
from worksheets.reports.signatures import verification
from worksheets.reports.signatures.inspection import inspect
from worksheets.services.changes import Refused
from worksheets.services.signing import keys, revisions, sign_off
from worksheets.services.teams import client_links, tokens


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    monkeypatch.setattr(verification, "_inspect_apart", inspect)


def restored(project):
    project.gaps.create(since=timezone.now() - timedelta(days=1))


def test_a_revision_that_was_sent_back_says_so(issue, owner, consultant, client, tmp_path, capsys):
    revision = issue(owner).revision
    link = client_links.create(owner, revision.project, "A", 30)
    sign_off.send_back(consultant, revision, "Wrong traffic")
    (tmp_path / "a.pdf").write_bytes(revision.pdf())
    call_command("verify", tmp_path / "a.pdf")
    with (tmp_path / "a.pdf").open("rb") as file:
        page = client.post(reverse("verify"), {"file": file}).text
    shared = client.get(reverse("client-page", args=[link.token])).text
    for text in (capsys.readouterr().out, page, shared):
        assert "sent back for correction. Do not use it" in text
        assert "no later revision replaces" not in text and "Wrong traffic" not in text
    assert "verdict pass" not in page
    pdf = client.get(reverse("client-pdf", args=[link.token]))
    assert "Sent-back" in pdf["Content-Disposition"]


def test_a_genuine_signature_that_the_records_lack_is_not_tampering(issue, owner, consultant):
    revision = issue(owner).revision
    first = revision.pdf()
    sign_off.request_signature(consultant, revision, "checked", run_job.call)
    checked = revision.pdf()
    Signature.objects.filter(stage="checked").delete()
    restored(revision.project)
    result = verification.verify(checked)
    assert (result.finding, len(result.signers), result.is_current) == ("untouched", 2, False)
    assert "restored from an earlier backup" in str(result.remarks[0])
    assert verification.verify(checked + b"x").finding == "added"
    assert "restored from a backup since" in str(verification.verify(first).remarks[0])

    for model in (ReportJob, Signature, Revision):
        model.objects.all().delete()
    lost = verification.verify(checked)
    assert (lost.finding, lost.issued_here, lost.off_record) == ("untouched", False, True)


def test_the_first_revision_after_a_restore_asks_for_its_letter(issue, project, owner, client_of):
    issued.issue(project, owner)
    restored(project)
    client, url = client_of(owner), reverse("reports", args=[project.pk])
    assert "whether revision B went out already" in client.post(url).text
    assert not ReportJob.objects.exists()
    client.post(url, {"letter": "C"})
    assert [revision.letter for revision in project.revisions.all()] == ["C", "A"]
    assert (revisions.next_letter(project), revisions.letter_warning(project)) == ("D", None)
    with pytest.raises(Refused, match="from D"):
        revisions.request_report(owner, project, print, issue=True, letter="B")


def test_the_api_warns_of_a_letter_that_may_be_taken(issue, project, owner, client):
    restored(project)
    headers = {"Authorization": f"Bearer {tokens.create(owner, 'Script')}"}
    url = f"/api/v1/projects/{project.pk}/reports"
    replies = [client.post(url, {"issue": True}, "application/json", headers=headers) for _ in "AB"]
    assert "revision A went out already" in replies[0].json()["warning"]
    assert (replies[1].json()["letter"], replies[1].json()["warning"]) == ("B", "")


def test_a_certificate_for_web_servers_only_is_refused():
    def bundle(*purposes):
        return self_signed("Firm", extension=x509.ExtendedKeyUsage(purposes)).to_pkcs12(None)

    purpose = x509.ExtendedKeyUsageOID
    with pytest.raises(Refused, match="not for signing"):
        keys.sealed_bundle(bundle(purpose.SERVER_AUTH, purpose.CLIENT_AUTH), "")
    assert keys.sealed_bundle(bundle(purpose.CLIENT_AUTH, purpose.EMAIL_PROTECTION), "")
