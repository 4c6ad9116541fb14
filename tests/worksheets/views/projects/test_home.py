import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from tests.support.issued import issue
from tests.support.live_client import OpenPage
from worksheets.models import Project
from worksheets.models.people.sharing import ClientLink
from worksheets.services.changes import Refused
from worksheets.services.projects import structure
from worksheets.services.teams import client_links, invitations

CHANGED = "has changed since revision A"


@pytest.mark.parametrize(
    ("signatures", "words"),
    [
        (0, "In progress, no report yet"),
        (1, "Signed by Consultant, waiting to be checked"),
        (2, "Checked by Owner, waiting for approval"),
        (3, "Approved by Consultant"),
    ],
)
def test_the_status_in_words(signatures, words, owner, consultant, viewer, project, client_of):
    if signatures:
        issue(project, *[consultant, owner, consultant][:signatures])
    assert words in client_of(viewer).get("/").text


def test_one_click_gives_the_newest_report_that_stands(owner, viewer, project, client_of):
    issue(project, owner)
    issue(project, owner, owner)
    issue(project, owner, sent_back_by=owner)
    client = client_of(viewer)
    page = client.get("/").text
    assert "Revision C: Sent back for correction by Owner" in page
    [link] = re.findall(r'href="([^"]+)">Download revision', page)
    assert client.get(link).content == b"%PDF B prepared checked"
    assert reverse("revision-pdf", args=[project.pk, "A"]) in page


def test_only_a_change_of_content_marks_the_project(owner, room, client_of):
    client = client_of(owner)
    issue(room.project, owner)
    invitations.invite(owner, room.project, "viewer")
    client_links.create(owner, room.project, "A", 1)
    assert CHANGED not in client.get("/").text
    OpenPage(client, reverse("room", args=[room.pk])).send({"volume": "30"})
    assert CHANGED in client.get("/").text


def test_the_list_has_a_fixed_number_of_queries_and_no_blobs(owner, team, project, client_of):
    client = client_of(owner)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get("/")
        return [query["sql"] for query in captured]

    few = queries()
    for number in range(4):
        other = structure.create_project(owner, team, Project(name=str(number)))
        issue(other, owner, sent_back_by=owner)
        issue(other, owner, owner)
    many = queries()
    assert len(many) == len(few)
    assert not re.search("unsigned_pdf|addition|inputs|logo", " ".join(many))


def test_finding_a_project(owner, team, project, client_of):
    structure.create_project(owner, team, Project(name="Østre (B)", client="Åsen"))
    page = client_of(owner).get("/", {"q": "østre (b åsen"}).text
    assert "Østre" in page and project.name not in page


@pytest.fixture
def link(consultant, project, client_of):
    issue(project, consultant)
    url = reverse("client-links", args=[project.pk])
    page = client_of(consultant).post(url, {"letter": "A", "days": "3"}, follow=True).text
    return re.search(r"http://testserver(/shared/\w+/)", page)[1]


def test_a_client_gets_that_one_revision_with_no_account(link, owner, project, client):
    assert "later revision" not in client.get(link).text
    issue(project, owner)
    assert "A later revision replaces this one" in client.get(link).text
    assert client.get(link + "report.pdf").content == b"%PDF A prepared"
    days_left = (ClientLink.objects.get().expires_at - timezone.now()) / timedelta(days=1)
    assert days_left == pytest.approx(3, abs=0.1)


@pytest.mark.parametrize("how", ["expired", "revoked", "altered", "project deleted"])
def test_a_dead_link_gives_nothing(how, link, owner, project, client, client_of):
    stored = ClientLink.objects.get()
    if how == "expired":
        ClientLink.objects.update(expires_at=timezone.now())
    elif how == "revoked":
        client_of(owner).post(reverse("client-link-revoke", args=[project.pk, stored.pk]))
    elif how == "altered":
        link = f"/shared/{stored.pk}/"
    else:
        structure.delete_part(owner, project, project)
    for response in (client.get(link), client.get(link + "report.pdf")):
        assert response.status_code == 404 and project.name not in response.text


def test_a_revision_that_was_sent_back_gets_no_link(owner, project):
    issue(project, owner, sent_back_by=owner)
    with pytest.raises(Refused):
        client_links.create(owner, project, "A", 1)


def test_the_approved_revision_is_offered_before_a_later_one(owner, viewer, project, client_of):
    client = client_of(viewer)
    issue(project, owner)
    download = client.get(reverse("revision-pdf", args=[project.pk, "A"]))
    assert "Not-checked" in download["Content-Disposition"]
    pages = ("/", reverse("project", args=[project.pk]))
    assert all("Not checked" in client.get(page).text for page in pages)
    issue(project, owner, owner, owner)
    issue(project, owner, owner)
    for page in (client.get(page).text for page in pages):
        assert re.findall("Download revision (.)", page) == ["B"]
        assert "Revision C: Checked by Owner, waiting for approval" in page


def test_a_link_can_follow_the_approved_revisions(owner, project, client, client_of):
    issue(project, owner)
    url = reverse("client-links", args=[project.pk])
    client_of(owner).post(url, {"letter": "latest", "days": "3"})
    link = reverse("client-page", args=[ClientLink.objects.get().token])

    def offered():
        return client.get(link + "report.pdf").content.split()[1]

    assert "Not checked" in client.get(link).text and offered() == b"A"
    issue(project, owner, owner)
    assert offered() == b"A"
    issue(project, owner, owner, owner)
    assert "do not order" not in client.get(link).text and offered() == b"C"
    issue(project, owner)
    assert "on its way" in client.get(link).text and offered() == b"C"
