"""Importing spreadsheets: the upload, then a preview with its questions, then all or nothing."""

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
from worksheets.exchange.spreadsheets.files.tables import File
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.models.uploads import Upload
from worksheets.presentation.wording import plain
from worksheets.services.access import Right, Scope
from worksheets.services.changes import Refused
from worksheets.services.files import importing
from worksheets.services.history import undoing
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import open_project, open_team, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message
from worksheets.views.projects import import_preview

_ANSWER = "answer-"
_IMPORTS_SHOWN = 10


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    widget = _SeveralFiles

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [forms.FileField.clean(self, file) for file in data or ()]


class UploadForm(forms.Form):
    file = _FilesField(label=_("CSV, XLSX, XLS or ODS"), required=False, allow_empty_file=True)
    pasted = forms.CharField(
        label=_("Or paste cells from Excel, with their header"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 5, "wrap": "off"}),
    )

    def clean(self) -> None:
        files, has_text = self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "").strip()
        if not self.errors and bool(files) == bool(has_text):
            raise forms.ValidationError(_("Choose a file or paste cells, one of the two."))
        try:
            tables.check_files([file.size for file in files or ()])
        except tables.Unreadable as error:
            self.add_error("file", plain(error.message))

    def files_given(self) -> list[File]:
        pasted = File(gettext("Pasted cells"), self.cleaned_data["pasted"].encode())
        return [File(file.name, file.read()) for file in self.cleaned_data["file"]] or [pasted]


@dataclass(frozen=True)
class Importer:
    """What differs between rooms and constructions."""

    template: str
    preview: Callable[..., Plan]
    store: Callable[..., Plan]
    example: Callable[[], writing.Tab]
    describe: Callable[[Any, Plan], dict[str, Any]]


def import_rooms(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    if batch := request.POST.get("undo"):
        with refusal_as_message(request):
            _tell(request, undoing.undo_import(user_of(request), project, batch.replace("\0", "")))
        return redirect(request.path)
    context = {"imports": undoing.imports_in(project)[:_IMPORTS_SHOWN]}
    return _page(request, _ROOMS, project, reverse("rooms", args=[project.pk]), context)


def import_constructions(request: HttpRequest, team_id: str) -> HttpResponse:
    team = open_team(request, team_id, Right.EDIT)
    return _page(request, _CONSTRUCTIONS, team, request.path, {})


def _tell(request: HttpRequest, undone: undoing.Undone) -> None:
    messages.success(request, _("The import is undone."))
    if undone.left:
        left = _("Left as they are, because of later changes: %(count)s.")
        messages.warning(request, left % {"count": undone.left})


def _page(
    request: HttpRequest, importer: Importer, scope: Scope, done: str, context: dict[str, Any]
) -> HttpResponse:
    if "template" in request.GET:
        return _template(importer.example(), request.GET["template"])
    user = user_of(request)
    context |= {scope._meta.model_name or "": scope, "limits": tables}
    form = UploadForm()
    if "upload" in request.GET:
        ids = request.GET["upload"].split("-")[: tables.MOST_FILES]
        uploads = [upload for pk in ids if (upload := importing.kept_upload(user, scope, pk))]
        if len(uploads) == len(ids):
            return _preview(request, importer, scope, uploads, context, done)
        messages.warning(request, _("That file is imported already, or is no longer kept."))
        return redirect(request.path)
    if request.method == "POST" and (form := UploadForm(request.POST, request.FILES)).is_valid():
        uploads = importing.keep_uploads(user, scope, form.files_given())
        return redirect(f"{request.path}?upload={'-'.join(upload.pk for upload in uploads)}")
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
    uploads: list[Upload],
    context: dict[str, Any],
    done: str,
) -> HttpResponse:
    user, answers = user_of(request), _answers(request)
    files = [File(upload.name, bytes(upload.data)) for upload in uploads]
    try:
        try:
            if fingerprint := request.POST.get("import"):
                plan = importer.store(user, scope, files, answers, fingerprint, on_page=True)
                if plan.findings.is_clean:
                    for upload in uploads:
                        upload.delete()
                    counts = import_preview.counts(plan)
                    messages.success(request, plain(Text("Imported. {counts}", counts=counts)))
                    return redirect(done)
        except importing.Outdated as outdated:
            context["refusal"] = outdated.message
        plan = importer.preview(user, scope, files, answers, on_page=True)
    except Refused as refusal:
        name, data = files[0]
        pasted = data.decode(errors="replace") if name == gettext("Pasted cells") else ""
        context |= {"refusal": refusal.message, "form": UploadForm(initial={"pasted": pasted})}
        return render(request, importer.template, context)
    context |= import_preview.describe(plan, answers)
    context["names"] = ", ".join(file.name for file in files)
    return render(request, importer.template, context | importer.describe(scope, plan))


def _answers(request: HttpRequest) -> dict[str, str]:
    posted = request.POST.dict()
    answers = {
        name.removeprefix(_ANSWER): str(text)
        for name, text in posted.items()
        if name.startswith(_ANSWER) and text
    }
    # What was said about one sheet or kind of table does not hold for another.
    for topics in (("sheet",), ("sheet", "table")):
        own = {name: text for name, text in answers.items() if name.partition(":")[0] in topics}
        if any(posted.get(f"shown-{name}", text) != text for name, text in own.items()):
            return own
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
