"""A team's letterhead, and how it signs."""

import base64
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.fields import Words
from worksheets.models.revisions import SigningOptions
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.signing import keys
from worksheets.services.teams import team_settings
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_team, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message

_CHECKLIST = Words("", multiline=True, longest=5000)


class LetterheadForm(forms.Form):
    name = forms.CharField(label=_("Firm"), max_length=64)
    address = forms.CharField(
        label=_("Address"), max_length=300, required=False, widget=forms.Textarea({"rows": 3})
    )
    colour = forms.RegexField(
        r"^#[0-9a-fA-F]{6}\Z",
        label=_("Colour of headings and rules"),
        required=False,
        widget=forms.ColorInput,
    )
    logo = forms.FileField(label=_("Logo"), required=False, help_text=_("PNG or JPEG."))
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def clean_logo(self) -> bytes | None:
        upload = self.cleaned_data["logo"]
        try:
            return upload and team_settings.logo_png(
                upload.read(team_settings.LOGO_MEGABYTES * 10**6 + 1)
            )
        except Refused as refusal:
            raise forms.ValidationError(plain(refusal.message)) from refusal


def letterhead(request: HttpRequest, team_id: str) -> HttpResponse:
    team = open_team(request, team_id, Right.MANAGE)
    initial = {"name": team.name, "address": team.address, "colour": team.colour}
    form = LetterheadForm(request.POST or None, request.FILES or None, initial=initial)
    if form.is_valid():
        values = form.cleaned_data
        logo = values["logo"] or (b"" if values["remove_logo"] else None)
        team_settings.set_letterhead(
            user_of(request), team, values["name"], values["address"], logo, values["colour"]
        )
        messages.success(request, _("Saved"))
        return redirect("letterhead", team.pk)
    context = {"team": team, "form": form, "logo": base64.b64encode(team.logo).decode()}
    return render(request, "teams/letterhead.html", context)


class SigningForm(forms.Form):
    author_may_check = forms.BooleanField(
        label=_("The author may check their own report"),
        help_text=_("The cover then says that it was a self-check."),
        required=False,
    )
    checklist = FactField(
        _CHECKLIST,
        label=_("The checker's checklist"),
        help_text=_("One point a line. Each must be ticked, and is kept with the signature."),
        required=False,
        widget=forms.Textarea({"rows": 5}),
    )
    certificate = forms.FileField(
        label=_("The firm's own certificate"), help_text=_("PKCS#12: .p12 or .pfx."), required=False
    )
    password = forms.CharField(
        label=_("The certificate's password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )
    remove_certificate = forms.BooleanField(label=_("Remove the certificate"), required=False)

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        values["bundle"] = b"" if values["remove_certificate"] else None
        if upload := values.get("certificate"):
            content = upload.read(keys.BUNDLE_KILOBYTES * 1000 + 1)
            try:
                values["bundle"] = keys.sealed_bundle(content, values.get("password", ""))
            except Refused as refusal:
                self.add_error("certificate", plain(refusal.message))
        return values


def signing_options(request: HttpRequest, team_id: str) -> HttpResponse:
    team = open_team(request, team_id, Right.MANAGE)
    options = SigningOptions.of(team.pk)
    initial = {"author_may_check": options.author_may_check, "checklist": options.checklist}
    posted = request.POST if request.method == "POST" else None
    form = SigningForm(posted, request.FILES or None, initial=initial)
    if form.is_valid():
        values = form.cleaned_data
        team_settings.set_signing(
            user_of(request),
            team,
            values["author_may_check"],
            values["bundle"],
            values["checklist"],
        )
        messages.success(request, _("Saved"))
        return redirect("signing-options", team.pk)
    identity = None
    with refusal_as_message(request):
        identity = keys.team_identity(team)
        if identity is None:
            del form.fields["remove_certificate"]
    context = {
        "team": team,
        "form": form,
        "certificate": identity and identity.certificate,
        "now": timezone.now(),
        "time_stamped": bool(settings.TIMESTAMP_URL),
    }
    return render(request, "teams/signing_options.html", context)


MENU = [
    MenuItem("team", Text("Letterhead"), "letterhead", 50, Right.MANAGE),
    MenuItem("team", Text("Signing"), "signing-options", 55, Right.MANAGE),
]
