"""The first visit."""

from typing import Any

from django import forms
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from worksheets.examples.block import example_block
from worksheets.services.installation import first_start
from worksheets.services.projects import structure
from worksheets.views.accounts.account import NAME, NewAccountForm
from worksheets.views.frame.forms import FactField


class FirstStartForm(NewAccountForm):
    code = forms.CharField(
        label=_("Start code"), help_text=_("It is in the address that the server printed.")
    )
    team_name = FactField(NAME, label=_("Firm"))
    example = forms.BooleanField(label=_("Add an example project"), required=False, initial=True)

    field_order = ["code", "name", "team_name"]

    def __init__(self, data: Any, code: str) -> None:
        super().__init__(data, initial={"code": code})
        if first_start.accepts(data.get("code", "") if data else code):
            self.fields["code"].widget = forms.HiddenInput()

    def clean_code(self) -> str:
        if not first_start.accepts(self.cleaned_data["code"]):
            raise forms.ValidationError(_("That is not the code that the server printed."))
        return self.cleaned_data["code"]


@login_not_required
def set_up(request: HttpRequest) -> HttpResponse:
    if not first_start.is_needed():
        return redirect("home")
    form = FirstStartForm(request.POST or None, request.GET.get("code", ""))
    if not form.is_valid():
        return render(request, "accounts/first_start.html", {"form": form})
    values = form.cleaned_data
    wants_example = values.pop("example")
    user, team = first_start.create_first_owner(values.pop("code"), **values)
    if wants_example:
        structure.create_project(user, team, example_block())
    login(request, user)
    return redirect("home")
