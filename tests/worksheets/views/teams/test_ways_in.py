"""A way into an account or a team ends with the right that it came from."""

import pytest
from allauth.mfa.totp.internal.auth import TOTP
from allauth.mfa.utils import is_mfa_enabled
from allauth.socialaccount.models import SocialAccount, SocialLogin
from allauth.socialaccount.signals import social_account_added
from django.urls import reverse

from tests.support.builders import PASSWORD
from worksheets.models import Membership, Role
from worksheets.services.teams import invitations, members, tokens


@pytest.fixture
def token(owner):
    TOTP.activate(owner, "JBSWY3DPEHPK3PXP")
    return tokens.create(owner, "Script")


@pytest.mark.parametrize("process", ["login", "connect"])
def test_a_first_sign_on_shuts_every_other_way_in(owner, token, process):
    SocialAccount.objects.create(user=owner, provider="firm", uid="whoever made the account")
    account = SocialAccount.objects.create(user=owner, provider="firm", uid="its real owner")
    owner.set_unusable_password()
    login = SocialLogin(owner, account)
    login.state["process"] = process
    social_account_added.send(SocialLogin, request=None, sociallogin=login)
    left = [bool(tokens.user_with(token)), is_mfa_enabled(owner), SocialAccount.objects.count() > 1]
    assert left == [process == "connect"] * 3


@pytest.mark.parametrize("ticked", [True, False])
def test_a_password_change_offers_to_revoke(owner, token, client_of, ticked):
    new = dict.fromkeys(["password1", "password2"], "another long passphrase")
    boxes = dict.fromkeys(["revoke_tokens", "revoke_two_factor"] if ticked else [], "on")
    url = reverse("account_change_password")
    assert client_of(owner).post(url, {"oldpassword": PASSWORD, **new, **boxes}).status_code == 302
    assert [bool(tokens.user_with(token)), is_mfa_enabled(owner)] == [not ticked] * 2


@pytest.mark.parametrize("how", ["removed", "demoted"])
def test_no_invitation_that_a_member_saw_lets_them_back(owner, consultant, outsider, project, how):
    team = project.team
    Membership.objects.filter(user=consultant).update(role=Role.OWNER)
    usable = [
        invitations.invite(owner, team, Role.OWNER),
        invitations.invite(owner, project, Role.CONSULTANT),
        invitations.invite(owner, team, Role.OWNER, "no-account-yet@example.com"),
    ]
    anothers = invitations.invite(owner, team, Role.VIEWER, outsider.email)
    if how == "removed":
        assert members.remove(owner, team, consultant.pk) == 3
    else:
        assert members.set_role(owner, team, consultant.pk, Role.VIEWER) == 3
    assert [invitations.find(invitation.token) for invitation in usable] == [None] * 3
    assert invitations.find(anothers.token)
