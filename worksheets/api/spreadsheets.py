"""Importing a spreadsheet's rooms or constructions."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial
from typing import Any

from django.http import HttpRequest
from ninja import Router, Schema, Status

from acoustics.core.text import Text
from worksheets.api.common import BINARY, Refusal, body_of, check_length, replies, takes
from worksheets.exchange.spreadsheets.files.tables import MOST_MEGABYTES, File
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.fields import Invalid, Words
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.files import importing
from worksheets.views.frame.lookup import open_project, open_team, user_of

router = Router(tags=["Spreadsheets"])
_ANSWER = Words("", longest=1000)


class RowProblem(Schema):
    row: int | None
    column: str
    message: str
    table: str


class ImportedTable(Schema):
    name: str
    kind: str
    columns: dict[str, str | None]


class Question(Schema):
    name: str
    message: str
    choices: list[Any]


class Imported(Schema):
    stored: bool
    added: int
    changed: int
    fingerprint: str
    columns: dict[str, str | None]
    tables: list[ImportedTable]
    problems: list[RowProblem]
    questions: list[Question]
    notes: list[str]


class NotImported(Imported, Refusal):
    pass


_FILE = takes(octet_stream=BINARY) | {
    "parameters": [
        {
            "name": "answer",
            "in": "query",
            "description": "`NAME=VALUE`, for a question of an earlier reply.",
            "schema": {"type": "array", "items": {"type": "string"}},
        }
    ]
}
_FORM = {"type": "object", "properties": {"files": {"type": "array", "items": BINARY}}}
_FILES: dict[str, Any] = deepcopy(_FILE)
_FILES["requestBody"]["content"]["multipart/form-data"] = {"schema": _FORM}
_REPLIES = {**replies(Imported), 400: NotImported, 409: Refusal}


@router.post("projects/{slug:project_id}/spreadsheet", response=_REPLIES, openapi_extra=_FILES)
def import_rooms(
    request: HttpRequest, project_id: str, preview: bool = False, fingerprint: str | None = None
) -> Any:
    """Add and update rooms, types, levels and sources from spreadsheets, all or nothing.

    Send one file as the body, or several as `files` in a form.
    `preview` stores nothing. With a preview's `fingerprint`, only that very change is stored.
    """
    project = open_project(request, project_id, Right.EDIT)
    store = partial(importing.import_rooms, fingerprint=fingerprint)
    return _run(request, project, importing.preview_rooms if preview else store, preview)


@router.post("teams/{slug:team_id}/spreadsheet", response=_REPLIES, openapi_extra=_FILE)
def import_constructions(
    request: HttpRequest, team_id: str, preview: bool = False, fingerprint: str | None = None
) -> Any:
    """Likewise, for constructions in the team's library."""
    team = open_team(request, team_id, Right.EDIT)
    store = partial(importing.import_constructions, fingerprint=fingerprint)
    return _run(request, team, importing.preview_constructions if preview else store, preview)


def _files(request: HttpRequest) -> importing.Files:
    if request.content_type == "multipart/form-data":
        check_length(request, MOST_MEGABYTES)
        if files := request.FILES.getlist("files"):
            return [File(file.name or "", file.read()) for file in files]
    return body_of(request, MOST_MEGABYTES)


def _run(request: HttpRequest, scope: Any, service: Callable[..., Plan], preview: bool) -> Any:
    pairs = (_ANSWER.clean(answer).rpartition("=") for answer in request.GET.getlist("answer"))
    answers = {name: value for name, _, value in pairs}
    try:
        plan = service(user_of(request), scope, _files(request), answers)
    except importing.Outdated:
        raise
    except Refused as refusal:
        raise Invalid(refusal.message) from refusal
    summary: dict[str, Any] = plan.summary() | {"stored": plan.findings.is_clean and not preview}
    summary["notes"] += [
        plain(Text("The answer to {name} is not used: there is no such question.", name=name))
        for name in plan.findings.unused_answers
    ]
    if preview or summary["stored"]:
        return summary
    cause = Text("Nothing is imported. See “problems” and “questions”.")
    return Status(400, summary | {"errors": [{"field": "", "message": plain(cause)}]})
