"""Accepting an invitation, with or without an account."""

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from worksheets.models import User
from worksheets.presentation.wording import plain
from worksheets.services.changes import Refused
from worksheets.services.history.naming import role_name
from worksheets.services.teams import invitations
from worksheets.views.accounts.account import NewAccountForm
from worksheets.views.frame.lookup import user_of


@login_not_required
@never_cache
def invitation_page(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST uses it up, since mail scanners open every link."""
    invitation = invitations.find(token)
    if invitation is None:
        return render(
            request, "accounts/dead_link.html", {"cause": invitations.NO_LONGER_VALID}, status=404
        )
    posted, form, obstacle = request.method == "POST", None, None
    if request.user.is_authenticated:
        obstacle = invitations.obstacle(user_of(request), invitation)
    elif not (invitation.email and User.objects.filter(email=invitation.email).exists()):
        form = NewAccountForm(request.POST if posted else None, initial={"email": invitation.email})
        form.fields["email"].disabled = bool(invitation.email)
    landing = redirect("project", invitation.project_id) if invitation.project else redirect("home")
    try:
        if posted and request.user.is_authenticated:
            invitations.accept(user_of(request), invitation)
            return landing
        if form and form.is_valid():
            login(request, invitations.accept_with_new_account(invitation, **form.cleaned_data))
            return landing
    except Refused as refusal:
        obstacle = refusal.message
    context = {
        "invitation": invitation,
        "role": plain(role_name(invitation.scope, invitation.role)),
        "form": form,
        "obstacle": obstacle,
    }
    return render(request, "accounts/invitation.html", context)
