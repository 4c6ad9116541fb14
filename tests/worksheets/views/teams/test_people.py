import re
from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.support.builders import PASSWORD
from tests.support.live_client import OpenPage
from worksheets.models import Membership, Project, Role, Room, User
from worksheets.models.people.sharing import Guest, Invitation
from worksheets.services import access
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import structure
from worksheets.services.teams import invitations, members

NEWCOMER = {"name": "Newcomer", "email": "New@example.com", "password": PASSWORD}


def link_in(text):
    return re.search(r"http://testserver(/invitations/\w+/)", text)[1]


@pytest.fixture
def invite(owner, team, client_of):
    def post(role="consultant", email="", to=None, by=owner):
        url = reverse("project-people" if to else "team-people", args=[(to or team).pk])
        return client_of(by).post(url, {"role": role, "email": email}, follow=True).text

    return post


def test_a_copied_link_makes_an_account_once(invite, team, client, mailoutbox):
    page = invite()
    assert "Nothing was sent" in page and not mailoutbox
    link = link_in(page)
    assert "Owner at Example firm invites you" in client.get(link).text
    assert client.post(link, NEWCOMER).url == "/"
    assert team.memberships.get(user__email="new@example.com").role == Role.CONSULTANT
    assert client.get(reverse("team-people", args=[team.pk])).status_code == 200
    assert Client().post(link, {**NEWCOMER, "email": "late@example.com"}).status_code == 404
    assert User.objects.count() == 2


def test_a_mailed_invitation_is_for_its_address_only(
    invite, outsider, client, client_of, mailoutbox, settings
):
    settings.EMAIL_HOST = "127.0.0.1"
    assert "Sent to new@example.com" in invite(email="New@Example.com")
    [mail] = mailoutbox
    link = link_in(mail.body)
    assert "is for new@example.com" in client_of(outsider).post(link).text
    client.post(link, {**NEWCOMER, "email": "other@example.com"})
    assert (mail.to, User.objects.get(name="Newcomer").email) == (
        ["new@example.com"],
        "new@example.com",
    )


def test_a_mail_that_fails_leaves_the_link_to_copy(invite, settings, monkeypatch):
    def refuse(*args):
        raise ConnectionRefusedError

    settings.EMAIL_HOST = "127.0.0.1"
    monkeypatch.setattr("worksheets.views.teams.people.send_mail", refuse)
    page = invite(email="new@example.com")
    assert "did not take it" in page and link_in(page)


def test_an_invitation_cannot_take_over_an_account(owner, team, outsider, client):
    for email in (outsider.email, ""):
        url = reverse("invitation", args=[invitations.invite(owner, team, "viewer", email).token])
        client.post(url, {**NEWCOMER, "email": outsider.email, "password": "another passphrase"})
    assert User.objects.get(pk=outsider.pk).check_password(PASSWORD)
    assert (outsider.memberships.count(), Invitation.objects.count()) == (1, 2)


def test_one_person_in_two_teams(invite, outsider, project, client_of):
    client = client_of(outsider)
    client.post(link_in(invite("viewer")))
    assert {"Other firm", "Example firm"} == {one.team.name for one in outsider.memberships.all()}
    assert project.name in client.get("/").text


@pytest.mark.parametrize("how", ["expired", "withdrawn", "altered", "sender demoted"])
def test_a_dead_invitation_lets_nobody_in(how, invite, owner, consultant, team, client, client_of):
    link = link_in(invite())
    if how == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    elif how == "withdrawn":
        client_of(owner).post(reverse("team-uninvite", args=[team.pk, Invitation.objects.get().pk]))
    elif how == "altered":
        link = link[:-2] + "x/"
    else:
        members.set_role(owner, team, consultant.pk, Role.OWNER)
        members.set_role(consultant, team, owner.pk, Role.CONSULTANT)
    assert client.post(link, NEWCOMER).status_code == 404
    assert not User.objects.filter(name="Newcomer").exists()


def test_two_who_opened_one_link_cannot_both_accept(owner, team, outsider):
    invitation = invitations.invite(owner, team, Role.VIEWER)
    invitations.accept(outsider, invitation)
    with pytest.raises(Refused):
        invitations.accept_with_new_account(invitation, **NEWCOMER)
    assert not User.objects.filter(name="Newcomer").exists()


def test_the_sender_does_not_use_up_or_lose_by_their_own_link(invite, owner, client_of):
    assert "already" in client_of(owner).post(link_in(invite("viewer"))).text
    assert (owner.memberships.get().role, Invitation.objects.count()) == (Role.OWNER, 1)


def test_creating_a_team(viewer, client_of):
    client_of(viewer).post(reverse("teams"), {"name": "Second firm"})
    assert viewer.memberships.get(team__name="Second firm").role == Role.OWNER


def test_the_last_owner_stays(owner, consultant, team, client_of):
    client, own = client_of(owner), reverse("team-person", args=[team.pk, owner.pk])
    for data in ({"remove": ""}, {"role": "viewer"}):
        assert "A team needs an owner" in client.post(own, data, follow=True).text
    client.post(reverse("team-person", args=[team.pk, consultant.pk]), {"role": "owner"})
    assert client.post(own, {"remove": ""}).url == "/"
    assert [one.user for one in team.memberships.all()] == [consultant]


def test_nobody_raises_their_own_role(consultant, team, client_of):
    url = reverse("team-person", args=[team.pk, consultant.pk])
    assert client_of(consultant).post(url, {"role": "owner"}).status_code == 403


def test_removal_holds_at_once_on_an_open_page(owner, consultant, team, room, client_of):
    Guest.objects.create(project=room.project, user=consultant, role=Role.CONSULTANT)
    invitations.invite(consultant, room.project, Role.CONSULTANT)
    page = OpenPage(client_of(consultant), reverse("room", args=[room.pk]))
    client_of(owner).post(reverse("team-person", args=[team.pk, consultant.pk]), {"remove": ""})
    assert page.client.post(page.url).status_code == page.client.get(page.url).status_code == 404
    assert not Invitation.objects.exists()


def test_a_guest_edits_one_project_and_sees_no_other(
    invite, consultant, outsider, team, room, client_of
):
    project, client = room.project, client_of(outsider)
    other = structure.create_project(consultant, team, Project(name="Confidential"))
    client.post(link_in(invite(to=project, by=consultant)))
    OpenPage(client, reverse("room", args=[room.pk])).send({"volume": "30"})
    assert Room.objects.get().volume == 30
    home = client.get("/").text
    assert project.name in home and other.name not in home
    assert client.get(reverse("project", args=[other.pk])).status_code == 404
    assert not Membership.objects.filter(team=team, user=outsider).exists()

    person = reverse("project-person", args=[project.pk, outsider.pk])
    client_of(consultant).post(person, {"role": "viewer"})
    assert access.right_of(outsider, project) is Right.VIEW
    client_of(consultant).post(person, {"remove": ""})
    assert client.get(reverse("room", args=[room.pk])).status_code == 404


def test_a_guest_is_never_an_owner(invite, project):
    invite("owner", to=project)
    assert not Invitation.objects.exists()


def test_a_viewer_in_the_team_can_be_let_edit_one_project(invite, viewer, team, project, client_of):
    client_of(viewer).post(link_in(invite(to=project)))
    assert access.standing_of(viewer, project) == (Right.EDIT, False)
    assert access.right_of(viewer, team) is Right.VIEW
