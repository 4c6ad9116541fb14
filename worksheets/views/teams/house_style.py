"""A team's standard texts, and the outline that its reports start with."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.models import StandardText
from worksheets.models.report_text import BODY, HEADING, STANDARD_SECTIONS
from worksheets.services.report_text import house_style
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_team, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_on


class StandardTextForm(forms.Form):
    name = FactField(HEADING.but(blank=False), label=_("Heading"), max_length=HEADING.longest)
    text = FactField(BODY.but(blank=False), label=_("Text"), widget=forms.Textarea({"rows": 12}))


def team_report(request: HttpRequest, team_id: str, text_id: str = "") -> HttpResponse:
    team, user = open_team(request, team_id, needed_for(request)), user_of(request)
    standard = (
        get_object_or_404(team.standard_texts, pk=text_id) if text_id else StandardText(team=team)
    )
    initial = {"name": standard.name, "text": standard.text}
    form = StandardTextForm(request.POST or None, initial=initial)
    if "forget-outline" in request.POST:
        house_style.keep_outline(user, team, None)
        return redirect("team-report", team.pk)
    if "delete" in request.POST and text_id:
        house_style.delete_text(user, standard)
        return redirect("team-report", team.pk)
    if form.is_valid():
        with refusal_on(form):
            house_style.save_text(user, standard, **form.cleaned_data)
            return redirect("team-report", team.pk)
    outline = [
        (entry["name"] or STANDARD_SECTIONS.get(entry["key"], ""), entry["hidden"])
        for entry in team.outline
    ]
    context = {"team": team, "form": form, "is_new": not text_id, "outline": outline}
    return render(request, "report_text/team.html", context)


MENU = [MenuItem("team", Text("Standard texts"), "team-report", 52)]
