"""One's own account, and those of allauth's pages that are in use."""

import logging
from typing import Any

from allauth.account import views as account_views
from allauth.mfa.utils import is_mfa_enabled
from csp.decorators import csp_update
from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import password_validation
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.fields import Words
from worksheets.services.teams import accounts
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import user_of
from worksheets.views.frame.menus import MenuItem

logger = logging.getLogger(__name__)
NAME = Words("", longest=64, blank=False)


class NameForm(forms.Form):
    name = FactField(NAME, label=_("Your name, as you sign"))


class NewAccountForm(NameForm):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        help_text=_("At least 8 characters."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[password_validation.validate_password],
    )


def may_post_to_provider(view: Any) -> Any:
    """Browsers hold a form's redirects to the policy, and a provider may pass through any host."""
    scheme = settings.OIDC_ISSUER.partition("//")[0]
    return csp_update({"form-action": [scheme]})(view) if scheme else view


def _provider() -> dict[str, str]:
    return {"provider": settings.OIDC_NAME if settings.OIDC_ISSUER else ""}


@may_post_to_provider
def account(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = NameForm(request.POST or None, initial={"name": user.name})
    if form.is_valid():
        accounts.rename(user, form.cleaned_data["name"])
        messages.success(request, _("Saved"))
        return redirect("account")
    context = {"form": form, "two_factor": is_mfa_enabled(user), **_provider()}
    return render(request, "accounts/account.html", context)


@login_not_required
def reset_password(request: HttpRequest) -> HttpResponse:
    if not settings.EMAIL_HOST:
        return render(request, "account/no_mail.html")
    try:
        return account_views.password_reset(request)
    except OSError as error:
        logger.warning("A password reset could not be sent: %s", error)
        return render(request, "account/no_mail.html", {"failed": True}, status=503)


log_in = may_post_to_provider(account_views.LoginView.as_view(extra_context=_provider()))

MENU = [MenuItem("account", Text("Account"), "account", 30)]
