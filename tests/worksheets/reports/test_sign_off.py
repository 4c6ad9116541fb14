from datetime import timedelta

import pytest
from cryptography import x509
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from acoustics.core.text import Text
from tests.support.files import pdf_tools
from tests.support.files.signing_tools import self_signed, time_stamp_server
from worksheets.models import FacadeElement, Membership, Role, Room, Signature, Worksheet
from worksheets.models.people.sharing import Guest
from worksheets.models.revisions import SigningOptions
from worksheets.models.schedules import Schedule
from worksheets.reports.jobs import run_job
from worksheets.reports.signatures.inspection import inspect
from worksheets.services.changes import Refused
from worksheets.services.history.comparison import Comparison
from worksheets.services.projects import structure
from worksheets.services.signing import sign_off
from worksheets.services.signing.certificates import Identity
from worksheets.services.teams import team_settings


@pytest.fixture
def post(client_of, project):
    def to(user, route, letter="A", **data):
        return client_of(user).post(reverse(route, args=[project.pk, letter]), data, follow=True)

    return to


@pytest.fixture
def upload(client_of, owner, team):
    def certificate(content, password="secret"):
        data = {"certificate": SimpleUploadedFile("firm.p12", content), "password": password}
        return client_of(owner).post(reverse("signing-options", args=[team.pk]), data, follow=True)

    return certificate


def test_the_stages_come_in_order_and_only_append(issue, post, owner, consultant):
    revision = issue(consultant).revision
    prepared = revision.pdf()
    assert "moved on" in post(owner, "revision-sign", stage="approved").text
    post(owner, "revision-sign", stage="checked")
    assert "moved on" in post(owner, "revision-sign", stage="checked").text
    checked = revision.pdf()
    post(consultant, "revision-sign", stage="approved")
    approved = revision.pdf()
    assert approved.startswith(checked) and checked.startswith(prepared)
    assert pdf_tools.signatures_in(approved).count("Signature is Valid") == 3
    assert "is approved" in post(owner, "revision-send-back", comment="Too late").text
    consultant.delete()
    assert revision.pdf() == approved


def test_an_author_checks_only_where_allowed_and_the_cover_says_so(issue, post, owner, team):
    revision = issue(owner).revision
    assert "someone else must check" in post(owner, "revision-sign", stage="checked").text
    assert revision.stage == "prepared"
    team_settings.set_signing(owner, team, True, None)
    post(owner, "revision-sign", stage="checked")
    assert "Self-check by the author" in pdf_tools.text_of(revision.pdf())


def test_a_revision_that_was_sent_back_is_answered_by_the_next(
    issue, post, owner, consultant, room, client_of, project
):
    Room.objects.update(use="living-room", limit=27)
    room.use, room.limit = "living-room", 27
    issue(consultant)
    assert "cannot be empty" in post(owner, "revision-send-back", comment=" ").text
    post(owner, "revision-send-back", comment="The window is <too> weak")
    assert "was sent back" in post(owner, "revision-sign", stage="checked").text
    assert Signature.objects.count() == 1

    FacadeElement.objects.filter(kind="window").update(rating=20)
    FacadeElement.objects.filter(kind="vent").delete()
    Worksheet.objects.create(room=room, kind="night-events", remarks="Counted at night")
    structure.copy_part(owner, project, room)
    issue(consultant)
    Room.objects.update(volume=987)
    page = client_of(owner).get(reverse("revision", args=[project.pk, "B"]))
    assert "The window is &lt;too&gt; weak" in page.text and "987" not in page.text
    changes = [
        (str(one.place[-1]), str(one.label), one.old, one.new) for one in page.context["inputs"]
    ]
    assert changes == [
        ("Window", "Insulation", "25 dB", "20 dB"),
        ("Night events", "New in this revision", "", ""),
        ("Night events", "Remarks, for the report", "", "Counted at night"),
        ("101 (copy)", "New in this revision", "", ""),
        ("Vent", "Gone in this revision", "", ""),
    ]
    changed, added = page.context["results"]
    assert (changed.old_verdict, changed.verdict, added.old_verdict) == ("pass", "fail", None)


def test_a_level_that_reads_the_same_is_no_changed_result(issue, owner):
    FacadeElement.objects.update(basis="ctr")
    first = issue(owner).revision
    Room.objects.update(volume=26.001)
    second = issue(owner).revision
    assert first.results != second.results
    assert list(Comparison(first, second).results()) == []


def test_the_checker_can_tell_two_buildings_rooms_apart(issue, owner, project, room):
    copy = structure.copy_part(owner, project, room)
    Room.objects.update(name="101", building="A")
    Room.objects.filter(pk=copy.pk).update(building="B")
    results = Comparison(None, issue(owner).revision).results()
    assert [one.room for one in results] == ["A · 101", "B · 101"]


def test_the_checker_sees_the_first_change_to_the_schedule(issue, owner, project):
    first = issue(owner).revision
    Schedule.objects.create(project=project, window_classes=4)
    _, edit = Comparison(first, issue(owner).revision).inputs()
    assert (edit.old, edit.new) == ("3", "4")


@pytest.mark.parametrize("route", ["reports", "report-draft"])
def test_both_forms_pass_the_scope_on(client_of, owner, project, route, monkeypatch):
    scopes = []

    def make_report(document, edition, progress):
        scopes.append(edition.options)
        raise Refused(Text("Far enough"))

    monkeypatch.setattr("worksheets.reports.report.make_report", make_report)
    monkeypatch.setattr("worksheets.services.signing.keys.signer", lambda user, team: None)
    client, page = client_of(owner), reverse("reports", args=[project.pk])
    assert client.get(page).text.count('<option value="summary"') == 2
    client.post(reverse(route, args=[project.pk]), {"scope": "summary"})
    assert scopes == [{"scope": "summary"}]
    # A failed issue is told on the reports page too; a draft is only its maker's concern.
    assert ("Far enough" in client.get(page).text) == (route == "reports")


def test_a_replaced_revision_gets_no_more_signatures(issue, owner, consultant):
    first = issue(consultant).revision
    issue(consultant)
    with pytest.raises(Refused, match="later revision"):
        sign_off.request_signature(owner, first, "checked", run_job.enqueue)


@pytest.mark.parametrize("meanwhile", ["sent back", "no longer has the right"])
def test_a_waiting_signature_meets_the_rules_again(issue, owner, consultant, meanwhile):
    revision = issue(owner).revision
    job = sign_off.request_signature(consultant, revision, "checked", lambda job_id: None)
    if meanwhile == "sent back":
        sign_off.send_back(owner, revision, "Wrong client")
    else:
        Membership.objects.filter(user=consultant).delete()
    run_job.call(job.pk)
    job.refresh_from_db()
    assert job.state == "failed" and meanwhile in job.failure
    assert revision.stage == "prepared"


def test_members_sign_with_the_firms_certificate_and_guests_never(
    issue, upload, post, owner, outsider, project
):
    assert "CN=The firm" in upload(self_signed("The firm").to_pkcs12(b"secret")).text
    for password in (None, b"secret"):
        with pytest.raises(ValueError, match="password"):
            Identity.from_pkcs12(bytes(SigningOptions.objects.get().bundle), password)
    revision = issue(owner).revision
    Guest.objects.create(project=project, user=outsider, role=Role.CONSULTANT)
    post(outsider, "revision-sign", stage="checked")
    signers = [(one.name, one.certificate) for one in inspect(revision.pdf()).signers]
    assert signers == [("Owner", "The firm"), ("Outsider", "Outsider")]


def test_an_unfit_certificate_is_refused(upload):
    for_encryption = x509.KeyUsage(False, False, True, *[False] * 6)
    assert "password is wrong" in upload(self_signed("A").to_pkcs12(b"other")).text
    assert "not a PKCS#12 file" in upload(b"-----BEGIN CERTIFICATE-----").text
    assert "too large" in upload(bytes(200_000)).text
    assert "expired on" in upload(self_signed("A", last_day=-1).to_pkcs12(b"secret")).text
    assert "not for signing" in upload(self_signed("A", 9, for_encryption).to_pkcs12(None), "").text
    assert not SigningOptions.objects.exists()


def test_a_certificate_that_has_since_expired_issues_nothing(issue, upload, owner, monkeypatch):
    upload(self_signed("The firm", last_day=1).to_pkcs12(b"secret"))
    later = timezone.now() + timedelta(days=2)
    monkeypatch.setattr(timezone, "now", lambda: later)
    job = issue(owner)
    assert job.revision is None and "expired on" in job.failure


def test_a_time_stamp_server_confirms_the_time(issue, owner, settings):
    with time_stamp_server() as settings.TIMESTAMP_URL:
        pdf = issue(owner).revision.pdf()
    assert [one.time_stamped_by for one in inspect(pdf).signers] == ["Test clock"]
    assert "Signature is Valid" in pdf_tools.signatures_in(pdf)


def test_without_its_time_stamp_nothing_is_issued(issue, owner, settings):
    with time_stamp_server(answer=b"Out of order") as settings.TIMESTAMP_URL:
        job = issue(owner)
    assert job.revision is None and "time-stamp server" in job.failure
