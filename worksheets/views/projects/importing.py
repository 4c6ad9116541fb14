"""Importing a spreadsheet: the upload, then a preview with its questions, then all or nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets import templates
from worksheets.exchange.spreadsheets.files import tables, writing
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.models import User
from worksheets.models.uploads import Upload
from worksheets.presentation.wording import plain
from worksheets.services.access import Right, Scope
from worksheets.services.changes import Refused
from worksheets.services.projects import importing
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import open_project, open_team, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.projects import import_preview

_ANSWER = "answer-"


class UploadForm(forms.Form):
    file = forms.FileField(label=_("CSV or XLSX file"), required=False, allow_empty_file=True)
    pasted = forms.CharField(
        label=_("Or paste cells from Excel, with their header"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 5, "wrap": "off"}),
    )

    def clean(self) -> None:
        has_text = self.cleaned_data.get("pasted", "").strip()
        if not self.errors and bool(self.cleaned_data["file"]) == bool(has_text):
            raise forms.ValidationError(_("Choose a file or paste cells, one of the two."))

    def content(self) -> tuple[str, bytes]:
        if file := self.cleaned_data["file"]:
            return file.name, file.read(tables.MOST_MEGABYTES * 10**6 + 1)
        return gettext("Pasted cells"), self.cleaned_data["pasted"].encode()


@dataclass(frozen=True)
class Importer:
    """What differs between rooms and constructions."""

    template: str
    preview: Callable[[User, Any, bytes, importing.Answers], Plan]
    store: Callable[[User, Any, bytes, importing.Answers, str], Plan]
    example: Callable[[], writing.Tab]
    describe: Callable[[Any, Plan], dict[str, Any]]


def import_rooms(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    return _page(request, _ROOMS, project, reverse("rooms", args=[project.pk]))


def import_constructions(request: HttpRequest, team_id: str) -> HttpResponse:
    team = open_team(request, team_id, Right.EDIT)
    return _page(request, _CONSTRUCTIONS, team, request.path)


def _page(request: HttpRequest, importer: Importer, scope: Scope, done: str) -> HttpResponse:
    if "template" in request.GET:
        return _template(importer.example(), request.GET["template"])
    user = user_of(request)
    context: dict[str, Any] = {scope._meta.model_name or "": scope, "limits": tables}
    form = UploadForm()
    if "upload" in request.GET:
        if upload := importing.kept_upload(user, scope, request.GET["upload"]):
            return _preview(request, importer, scope, upload, context, done)
        messages.warning(request, _("That file is imported already, or is no longer kept."))
        return redirect(request.path)
    if request.method == "POST" and (form := UploadForm(request.POST, request.FILES)).is_valid():
        name, data = form.content()
        if len(data) <= tables.MOST_MEGABYTES * 10**6:
            upload = importing.keep_upload(user, scope, name, data)
            return redirect(f"{request.path}?upload={upload.pk}")
        form.add_error("file", plain(tables.TOO_LARGE))
    return render(request, importer.template, context | {"form": form})


def _template(tab: writing.Tab, suffix: str) -> HttpResponse:
    name = ("lydskjema", plain(tab.title).lower())
    if suffix == "csv":
        content = writing.csv_bytes(tab.header, tab.rows, nordic=get_language() == "nb")
        return download(content, writing.CSV_TYPE, *name, suffix="csv")
    return download(writing.xlsx_bytes([tab]), writing.XLSX_TYPE, *name, suffix="xlsx")


def _preview(
    request: HttpRequest,
    importer: Importer,
    scope: Scope,
    upload: Upload,
    context: dict[str, Any],
    done: str,
) -> HttpResponse:
    user, data, answers = user_of(request), bytes(upload.data), _answers(request)
    try:
        try:
            if fingerprint := request.POST.get("import"):
                plan = importer.store(user, scope, data, answers, fingerprint)
                if plan.findings.is_clean:
                    upload.delete()
                    messages.success(
                        request,
                        plain(Text("Imported. {counts}", counts=import_preview.counts(plan))),
                    )
                    return redirect(done)
        except importing.Outdated as outdated:
            context["refusal"] = outdated.message
        plan = importer.preview(user, scope, data, answers)
    except Refused as refusal:
        pasted = data.decode(errors="replace") if upload.name == gettext("Pasted cells") else ""
        context |= {"refusal": refusal.message, "form": UploadForm(initial={"pasted": pasted})}
        return render(request, importer.template, context)
    context |= {"upload": upload, **import_preview.describe(plan, answers)}
    return render(request, importer.template, context | importer.describe(scope, plan))


def _answers(request: HttpRequest) -> dict[str, str]:
    posted = request.POST.dict()
    answers = {
        name.removeprefix(_ANSWER): str(text)
        for name, text in posted.items()
        if name.startswith(_ANSWER) and text
    }
    # What was said about one sheet does not hold for another.
    if answers.get("sheet", posted.get("shown_sheet")) != posted.get("shown_sheet"):
        return {"sheet": answers["sheet"]}
    return answers


_CONSTRUCTIONS = Importer(
    "importing/constructions.html",
    importing.preview_constructions,
    importing.import_constructions,
    templates.constructions_template,
    import_preview.describe_constructions,
)
_ROOMS = Importer(
    "importing/rooms.html",
    importing.preview_rooms,
    importing.import_rooms,
    templates.rooms_template,
    import_preview.describe_rooms,
)
MENU = [
    MenuItem("project", Text("Import"), "import-rooms", 15, Right.EDIT, "basis"),
    MenuItem("team", Text("Import constructions"), "import-constructions", 35, Right.EDIT),
]
