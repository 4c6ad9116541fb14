"""The report's outline, and the editor of one section."""

import hashlib
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.fields import Choice
from worksheets.models import Figure, Project, Section
from worksheets.models.report_text import BODY, HEADING, outline_of
from worksheets.presentation.wording import plain
from worksheets.reports.content.manuscript import Manuscript
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import structure
from worksheets.services.report_text import house_style, pictures, sections
from worksheets.views.frame import states
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_project, right_of, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message


class NewSectionForm(forms.Form):
    name = FactField(HEADING.but(blank=False), label=_("Heading"), max_length=HEADING.longest)

    def __init__(self, project: Project, data: Any = None) -> None:
        super().__init__(data, initial={"after": "background"})
        places = Choice("", {section.key: section.title for section in outline_of(project)})
        self.fields["after"] = FactField(places, label=_("After"))


def outline(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    form = NewSectionForm(project, request.POST if "add" in request.POST else None)
    if request.method == "POST" and (form.is_valid() or not form.is_bound):
        with refusal_as_message(request):
            if form.is_bound:
                section = sections.add(user_of(request), project, **form.cleaned_data)
                return redirect("report-section", project.pk, section.key)
            _rearrange(request, project)
        return redirect("report-text", project.pk)
    manuscript = Manuscript.stored(project)
    rows = [
        (section, manuscript.chapter(section), manuscript.flags(section))
        for section in manuscript.sections
    ]
    context = {"project": project, "rows": rows, "form": form}
    return render(request, "report_text/outline.html", context)


def _rearrange(request: HttpRequest, project: Project) -> None:
    user = user_of(request)
    action, _, key = request.POST.get("action", "").partition(":")
    if action == "keep-outline":
        open_project(request, project.pk, Right.SHARE)
        house_style.keep_outline(user, project.team, project)
        messages.success(request, gettext("New projects in the team start with this outline."))
    elif action == "use-outline":
        open_project(request, project.pk, Right.SHARE)
        house_style.use_outline(user, project)
    elif action in ("up", "down"):
        sections.move(user, _section(project, key), -1 if action == "up" else 1)
    elif action in ("hide", "show"):
        sections.set_hidden(user, _section(project, key), action == "hide")
    elif action == "delete":
        sections.remove(user, _section(project, key))


class SectionForm(forms.Form):
    """`seen`, `shown` and `basis` tell which text, draft and facts the writer had before them."""

    name = FactField(HEADING, label=_("Heading"), required=False, max_length=HEADING.longest)
    text = FactField(BODY, label=_("Text"), required=False, widget=forms.Textarea({"rows": 22}))
    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    shown = forms.CharField(widget=forms.HiddenInput, required=False)
    basis = forms.RegexField("^[0-9a-f]{16}$", widget=forms.HiddenInput, required=False)


class FigureForm(forms.Form):
    caption = FactField(Figure.facts["caption"], label=_("Caption"), required=False)
    width = FactField(Figure.facts["width"], label=_("Width on the page"), required=False)


class UploadForm(FigureForm):
    file = forms.FileField(
        label=_("Picture"),
        required=False,
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg,.pdf"}),
    )
    page = forms.IntegerField(
        label=_("Page, of a PDF"),
        min_value=1,
        max_value=100_000,
        required=False,
        widget=forms.TextInput({"inputmode": "numeric", "placeholder": "1"}),
    )
    field_order = ["file", "page"]

    def __init__(self, data: Any, files: Any) -> None:
        super().__init__(data, files, prefix="new")
        self.fields["file"].help_text = plain(pictures.LIMITS)
        self.fields["file"].widget.attrs |= {
            "data-most-bytes": pictures.MEGABYTES * 10**6,
            "data-refusal": plain(pictures.TOO_LARGE),
        }

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if (upload := values.get("file")) and not self.errors:
            try:
                content = upload.read(pictures.MEGABYTES * 10**6 + 1)
                values["image"] = pictures.stored_form(content, values["page"] or 1)
            except Refused as refusal:
                self.add_error("file", plain(refusal.message))
        return values


@dataclass
class Editor:
    """The page's forms. They are sent together, so that no button loses what is typed."""

    text: SectionForm
    figures: list[tuple[Figure, FigureForm]]
    upload: UploadForm

    @classmethod
    def of(cls, request: HttpRequest, manuscript: Manuscript, section: Section) -> "Editor":
        posted = request.POST if request.method == "POST" else None
        initial = {
            "name": manuscript.heading_of(section),
            "text": section.text or manuscript.draft_text(section),
            "seen": sections.state_of(section),
            "shown": _digest(manuscript.draft_text(section)),
            "basis": manuscript.fingerprint(section),
        }
        figures = []
        for figure in section.figures:
            is_sent = f"{figure.pk}-caption" in request.POST
            held = {"caption": figure.caption, "width": figure.width}
            form = FigureForm(posted if is_sent else None, prefix=figure.pk, initial=held)
            figures.append((figure, form))
        return cls(
            SectionForm(posted, initial=initial), figures, UploadForm(posted, request.FILES or None)
        )

    def is_valid(self) -> bool:
        sent = (form for _, form in self.figures if form.is_bound)
        return all(form.is_valid() for form in (self.text, self.upload, *sent))


def section_page(request: HttpRequest, project_id: str, section_key: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    manuscript, section = Manuscript.stored(project), _section(project, section_key)
    editor, theirs = Editor.of(request, manuscript, section), None
    if editor.is_valid():
        try:
            _save(request, manuscript, section, editor)
            messages.success(request, gettext("Saved"))
            return redirect("report-section", project.pk, section.key)
        except Refused as refusal:
            editor.text.add_error(None, plain(refusal.message))
            if isinstance(refusal, sections.Overwritten):
                theirs = refusal.current.text or manuscript.draft_text(section)
                editor.text.data = request.POST.copy()
                editor.text.data["seen"] = sections.state_of(refusal.current)
    context = _preview_of(manuscript, section, editor.text) | {
        "editor": editor,
        "theirs": theirs,
        "draft": manuscript.draft_text(section),
        "insertable": manuscript.insertable(section),
        # They are the team's own, and no business of a guest's.
        "standard_texts": right_of(request) >= Right.SHARE and project.team.standard_texts.all(),
    }
    return render(request, "report_text/section.html", context)


def _save(request: HttpRequest, manuscript: Manuscript, section: Section, editor: Editor) -> None:
    user, typed, upload = user_of(request), editor.text.cleaned_data, editor.upload.cleaned_data
    name, text = manuscript.as_stored(section, typed["name"], typed["text"])
    # An untouched draft is no rewriting, even if the project has moved on since it was shown.
    if not section.text and typed["shown"] == _digest(typed["text"]):
        text = ""
    if "reset" in request.POST and section.is_standard:
        text = ""
    # The flag stays until the writer says that the text holds for the new facts.
    is_new = "confirm" in request.POST or not section.text
    sections.write(
        user, section, typed["seen"], name, text, typed["basis"] if is_new else section.basis
    )
    for figure, form in editor.figures:
        if request.POST.get("delete-figure") == figure.pk:
            structure.delete_part(user, section.project, figure)
        elif form.is_bound:
            sections.change_figure(user, figure, **form.cleaned_data)
    if "image" in upload:
        sections.add_figure(user, section, upload["image"], upload["caption"], upload["width"])


@require_POST
def preview(request: HttpRequest, project_id: str, section_key: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    manuscript, section = Manuscript.stored(project), _section(project, section_key)
    context = _preview_of(manuscript, section, SectionForm(request.POST))
    return render(request, "report_text/preview.html", context)


def _preview_of(manuscript: Manuscript, section: Section, form: SectionForm) -> dict[str, Any]:
    """With what is typed in `form`, which is not stored."""
    form.is_valid()
    typed = getattr(form, "cleaned_data", {})
    manuscript = manuscript.trying(section, typed.get("name"), typed.get("text"))
    return {
        "project": section.project,
        "section": section,
        "preview": SafeString(manuscript.preview(section)),
        "problems": [*form.errors.get("text", ()), *manuscript.problems(section)],
        "is_outdated": manuscript.is_outdated(section),
    }


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _section(project: Project, key: str) -> Section:
    for section in outline_of(project):
        if section.key == key:
            return section
    raise Http404


MENU = [
    MenuItem(
        "project",
        Text("Text and figures"),
        "report-text",
        30,
        group="report",
        state=states.of_text,
        also=("report-section", "report-files"),
    )
]
