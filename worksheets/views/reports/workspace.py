"""A revision as it was frozen, for its checker: the inputs, each room, and the comments."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.assessment import input_table, limits
from worksheets.assessment.result import assess
from worksheets.fields import Number, Words
from worksheets.models import Project, Revision, Room
from worksheets.models.building import storeys
from worksheets.models.parts import with_id
from worksheets.models.revisions import Comment
from worksheets.models.tree import documents
from worksheets.reports.content import worked_rooms
from worksheets.services.access import Right
from worksheets.services.history.comparison import verdict_in
from worksheets.services.signing import comments
from worksheets.sheets.registry import METHOD_VERSION
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_project, right_of, user_of

_ROWS_A_PAGE = 400
REMARK = Words("", multiline=True, longest=5000)


def remark_field(label: Any, *, required: bool = True) -> FactField:
    widget = forms.Textarea({"rows": 2})
    fact = REMARK.but(blank=not required)
    return FactField(fact, label=label, required=required, widget=widget, max_length=fact.longest)


class CommentForm(forms.Form):
    text = remark_field(_("New comment"))


class AnswerForm(forms.Form):
    text = remark_field(_("Answer"), required=False)
    action = forms.CharField(widget=forms.HiddenInput, required=False)
    back = forms.CharField(widget=forms.HiddenInput, required=False)


def open_revision(
    request: HttpRequest, project_id: str, letter: str, needed: Right = Right.VIEW
) -> Revision:
    project = open_project(request, project_id, needed)
    return get_object_or_404(project.revisions.defer("unsigned_pdf"), letter=letter)


def revision_context(request: HttpRequest, revision: Revision) -> dict[str, Any]:
    """For `checking/base.html`. A viewer may be a client, and so is shown no comments."""
    may_read = right_of(request) >= Right.EDIT
    return {
        "project": revision.project,
        "revision": revision,
        "has_other_methods": revision.method_version != METHOD_VERSION,
        "threads": list(comments.threads_of(revision)) if may_read else [],
    }


def inputs_page(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter)
    frozen = documents.from_document(revision.inputs)
    columns, rows = input_table.table_of(frozen, map(assess, frozen.rooms))
    issued = {figures["room"]: figures for figures in revision.results}

    def figures_of(row: input_table.Row) -> dict[str, Any]:
        # The first release froze no headroom.
        return {"headroom": None} | (issued.get(row.result.room.pk) or row.result.figures())

    sorts: dict[str, Callable[[input_table.Row], Any]] = {
        "room": lambda row: storeys.natural(row.result.room.label),
        "side": lambda row: row.facade.name if row.facade else None,
        "use": lambda row: row.result.room.use,
        "indoors": lambda row: figures_of(row)["indoor_level"],
        "headroom": lambda row: figures_of(row)["headroom"],
        "verdict": lambda row: verdict_in(figures_of(row)).rank,
        **{column.key: _value_in(column) for column in columns},
    }
    sort, outliers = request.GET.get("sort", ""), sum(row.outliers for row in rows)
    if "outliers" in request.GET:
        rows = [row for row in rows if row.outliers]
    if key := sorts.get(sort.removeprefix("-")):
        known = sorted((row for row in rows if key(row) is not None), key=key)
        empty = [row for row in rows if key(row) is None]
        rows = [*(reversed(known) if sort.startswith("-") else known), *empty]
    page = Paginator(rows, _ROWS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "columns": columns,
        "page": page,
        "rows": [(row, figures_of(row), verdict_in(figures_of(row))) for row in page],
        "sort": sort,
        "outliers": outliers,
        "shared": [_project_line(frozen), *worked_rooms.traffic(frozen)[0]],
    }
    return render(request, "checking/inputs.html", revision_context(request, revision) | context)


def _project_line(project: Project) -> worked_rooms.InputLine:
    figures = (
        (field.label, field.wording(getattr(project, name)))
        for name, field in Project.facts.items()
        if isinstance(field, Number) and getattr(project, name)
    )
    rules = (Text("Limits"), limits.project_origin(project))
    return worked_rooms.InputLine(Project.noun, 0, [rules, *figures])


def _value_in(column: input_table.Column) -> Callable[[input_table.Row], float | None]:
    return lambda row: row.cells[column.key].value


def room_page(request: HttpRequest, project_id: str, letter: str, room_id: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter)
    room = _frozen_room(revision, room_id)
    rooms, context = room.project.rooms, revision_context(request, revision)
    at = rooms.index(room)
    issued = next((one for one in revision.results if one["room"] == room.pk), None)
    context |= {
        "frozen_room": room,
        "result": assess(room),
        "issued_verdict": issued and verdict_in(issued),
        "sheets": worked_rooms.worked_sheets(room),
        "previous": rooms[at - 1] if at else None,
        "next": rooms[at + 1] if at + 1 < len(rooms) else None,
        "is_live": Room.live(room.pk) is not None,
        "threads": [thread for thread in context["threads"] if thread.room_id == room.pk],
    }
    return render(request, "checking/room.html", context)


@require_POST
def comment(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter, Right.EDIT)
    form, room_id = CommentForm(request.POST), request.GET.get("room", "")
    room = _frozen_room(revision, room_id) if room_id else None
    if not form.is_valid():
        return render(
            request, "frame/form_page.html", {"form": form, "title": _("Add the comment")}
        )
    comments.add(user_of(request), revision, form.cleaned_data["text"], room)
    return redirect(_address(revision.project, letter, room_id) + "#comments")


@require_POST
def answer(request: HttpRequest, project_id: str, comment_id: str) -> HttpResponse:
    project, form = open_project(request, project_id, Right.EDIT), AnswerForm(request.POST)
    thread: Comment = get_object_or_404(comments.threads(project), pk=comment_id)
    if not form.is_valid():
        return render(request, "frame/form_page.html", {"form": form, "title": _("Answer")})
    resolved = {"resolve": True, "reopen": False}.get(form.cleaned_data["action"])
    comments.answer(user_of(request), project, thread.pk, form.cleaned_data["text"], resolved)
    back = form.cleaned_data["back"]
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)):
        back = _address(project, thread.revision.letter, "")
    return redirect(back + "#comments")


def _frozen_room(revision: Revision, room_id: str) -> Room:
    room = with_id(documents.from_document(revision.inputs).rooms, room_id)
    if room is None:
        raise Http404
    return room


def _address(project: Project, letter: str, room_id: str) -> str:
    if room_id:
        return reverse("revision-room", args=[project.pk, letter, room_id])
    return reverse("revision", args=[project.pk, letter])
