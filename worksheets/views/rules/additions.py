"""Asking once for what a rule set lacks, and keeping the answer for the team."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.limit_sets import stored_key
from worksheets.assessment import limits
from worksheets.assessment.rules import questions
from worksheets.fields import Field
from worksheets.library import rule_additions
from worksheets.library.base import Entry
from worksheets.models import LibraryItem, Project
from worksheets.models.building.rooms import ROOM_USES
from worksheets.presentation.wording import html, plain
from worksheets.services.access import Right
from worksheets.services.teams import library
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_project, user_of

_SOURCE = LibraryItem.facts["source"]


def add_limit(request: HttpRequest, project_id: str) -> HttpResponse:
    project, use = open_project(request, project_id, Right.SHARE), request.GET.get("use", "")
    rules = limits.set_in_use(project)
    if rules is None or use not in questions.uses_without_limit(project):
        return redirect("rules", project.pk)
    title = Symbols("{use} · {origin}", use=ROOM_USES[use], origin=limits.project_origin(project))
    where = {"rules": stored_key(project.limit_set), "sound_class": project.sound_class, "use": use}
    whole_day = Text("With no hours, it is in {symbol}.", symbol=rule_additions.usual(rules).symbol)
    fields = {
        **rule_additions.FIGURES,
        "limit": rule_additions.FIGURES["limit"].but(hint=whole_day),
        "source": _SOURCE.but(label=Text("Where it was read, such as a table or a page")),
    }
    initial = {"document": plain(rules.document.name), "year": rules.document.year}
    return _ask(request, project, title, fields, {"kind": rule_additions.LIMIT, **where}, initial)


def record_check(request: HttpRequest, project_id: str) -> HttpResponse:
    project, key = open_project(request, project_id, Right.SHARE), request.GET.get("figures", "")
    unchecked = {document.key: document for document in questions.unchecked_documents(project)}
    if key not in unchecked:
        return redirect("rules", project.pk)
    title = Text("Checked against the original: {name}", name=unchecked[key].name)
    fields = {"source": _SOURCE.but(label=Text("Which copy, and where in it"))}
    values = {"kind": rule_additions.CHECK, "figures": key, "checked_by": str(user_of(request))}
    return _ask(request, project, title, fields, values, about=unchecked[key].source.citation)


def _ask(
    request: HttpRequest,
    project: Project,
    title: Wording,
    fields: Mapping[str, Field],
    values: dict[str, Any],
    initial: dict[str, Any] | None = None,
    about: Wording = "",
) -> HttpResponse:
    form = forms.Form(request.POST if request.method == "POST" else None, initial=initial)
    for name, field in fields.items():
        label = Symbols("{label}, {unit}", label=field.label, unit=field.unit)
        form.fields[name] = FactField(
            field,
            label=html(label if field.unit else field.label),
            help_text=html(field.hint or ""),
            required=False,
        )
    if form.is_valid():
        values = values | form.cleaned_data
        name, source = plain(title)[:200], values.pop("source") or ""
        if lack := rule_additions.lack_of(Entry("", name, source, values)):
            form.add_error(None, plain(lack))
        else:
            kind, user = rule_additions.KIND, user_of(request)
            library.add_item(user, project.team, kind, name, source=source, values=values)
            messages.success(request, plain(Text("This is kept in the team's library.")))
            return redirect("rules", project.pk)
    context = {"project": project, "title": title, "about": about, "form": form}
    return render(request, "rules/addition.html", context)
