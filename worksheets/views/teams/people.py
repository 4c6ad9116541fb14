"""A team's members and a project's guests, which are invited and removed alike."""

import logging
from typing import Any

from allauth.core import ratelimit
from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.mail import send_mail
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.models import Project, Role
from worksheets.models.people.sharing import Invitation
from worksheets.presentation.wording import plain
from worksheets.services import access
from worksheets.services.access import Right, Scope
from worksheets.services.history.naming import role_name
from worksheets.services.teams import invitations, members
from worksheets.views.accounts.account import NAME
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_scope, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import context_of, full_address, refusal_as_message, refusal_on

logger = logging.getLogger(__name__)


class TeamForm(forms.Form):
    name = FactField(NAME, label=_("New team's name"))


class InvitationForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address, if known"), max_length=254, required=False)
    role = forms.ChoiceField(label=_("Role"))

    def __init__(self, data: Any, scope: Scope) -> None:
        super().__init__(data, initial={"role": Role.VIEWER})
        self.roles = [(role, plain(role_name(scope, role))) for role in members.rights_in(scope)]
        self.fields["role"].choices = self.roles  # type: ignore[attr-defined]


def teams(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = TeamForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect("team-people", members.create_team(user, form.cleaned_data["name"]).pk)
    memberships = user.memberships.select_related("team").defer("team__logo").order_by("team__name")
    return render(request, "teams/teams.html", {"form": form, "memberships": memberships})


def people(request: HttpRequest, **ids: str) -> HttpResponse:
    scope, user, posted = open_scope(request, ids), user_of(request), request.method == "POST"
    access.require(user, scope, members.right_to_invite(scope) if posted else _right_to_see(scope))
    form = InvitationForm(request.POST if posted else None, scope)
    if form.is_valid():
        if too_many := ratelimit.consume_or_429(request, action="invite"):
            return too_many
        with refusal_on(form):
            _send(request, invitations.invite(user, scope, **form.cleaned_data))
            return _back(scope)
    may_invite = members.may_invite(user, scope)
    context = {
        **context_of(scope),
        "form": form,
        "seats": members.seats_in(scope),
        "may_invite": may_invite,
        "invitations": [
            (one, role_name(scope, one.role), full_address(request, "invitation", one.token))
            for one in (invitations.pending(scope) if may_invite else ())
        ],
        "sends_mail": bool(settings.EMAIL_HOST),
        "days": invitations.DAYS_VALID,
    }
    return render(request, "teams/people.html", context)


def _send(request: HttpRequest, invitation: Invitation) -> None:
    if not (invitation.email and settings.EMAIL_HOST):
        messages.success(request, _("Nothing was sent. Copy the link below and pass it on."))
        return
    context = {
        "invitation": invitation,
        "role": plain(role_name(invitation.scope, invitation.role)),
        "address": full_address(request, "invitation", invitation.token),
    }
    subject = _("Invitation to %(name)s") % {"name": " ".join(invitation.scope.name.split())}
    body = render_to_string("accounts/invitation_mail.txt", context)
    try:
        send_mail(settings.ACCOUNT_EMAIL_SUBJECT_PREFIX + subject, body, None, [invitation.email])
    except (OSError, ValueError) as error:
        logger.warning("An invitation could not be sent: %s", error)
        messages.error(
            request, _("The mail server did not take it. Copy the link below and pass it on.")
        )
    else:
        messages.success(request, _("Sent to %(email)s.") % {"email": invitation.email})


@require_POST
def change_person(request: HttpRequest, person_id: int, **ids: str) -> HttpResponse:
    scope, user = open_scope(request, ids), user_of(request)
    with refusal_as_message(request):
        if "remove" in request.POST:
            withdrawn = members.remove(user, scope, person_id)
            messages.success(request, _("The access is removed."))
        else:
            withdrawn = members.set_role(user, scope, person_id, request.POST.get("role", ""))
            messages.success(request, _("Saved"))
        if withdrawn:
            cause = Text(
                "Invitations whose links this person could see are withdrawn ({count}). "
                "Those people must be invited again.",
                count=withdrawn,
            )
            messages.warning(request, plain(cause))
    still_sees = (access.right_of(user, scope) or 0) >= _right_to_see(scope)
    return _back(scope) if still_sees else redirect("home")


@require_POST
def withdraw(request: HttpRequest, invitation_id: str, **ids: str) -> HttpResponse:
    scope = open_scope(request, ids)
    invitations.withdraw(user_of(request), scope, invitation_id)
    messages.success(request, _("The link no longer works."))
    return _back(scope)


def _right_to_see(scope: Scope) -> Right:
    """Every member sees a team's members. Only those who can share a project see its guests."""
    return Right.SHARE if isinstance(scope, Project) else Right.VIEW


def _back(scope: Scope) -> HttpResponse:
    return redirect(f"{scope._meta.model_name}-people", scope.pk)


MENU = [
    MenuItem("account", Text("Teams"), "teams", 20),
    MenuItem("team", Text("Members"), "team-people", 10),
    MenuItem("project", Text("Guests"), "project-people", 72, Right.SHARE),
]
