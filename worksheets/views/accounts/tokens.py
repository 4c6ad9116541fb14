"""Where the API is mounted, and the page for its tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.fields import Words
from worksheets.services.teams import tokens
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_on


class TokenForm(forms.Form):
    name = FactField(Words("", longest=64, blank=False), label=_("What the token is for"))


@never_cache
def token_page(request: HttpRequest) -> HttpResponse:
    user, secret = user_of(request), ""
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        with refusal_on(form):
            # Shown in this reply and no other: a redirect would have to store it somewhere.
            secret, form = tokens.create(user, form.cleaned_data["name"]), TokenForm()
    context = {"form": form, "secret": secret, "tokens": tokens.tokens_of(user)}
    return render(request, "accounts/api_tokens.html", context)


@require_POST
def revoke_token(request: HttpRequest) -> HttpResponse:
    tokens.revoke(user_of(request), request.POST.get("token", ""))
    messages.success(request, _("The token no longer works."))
    return redirect("api-tokens")


MENU = [MenuItem("footer", Text("API and tokens"), "api-tokens", 30)]
