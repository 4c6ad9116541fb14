"""Whole projects as JSON documents, and their results."""

from datetime import datetime
from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Header, Router, Schema, Status
from ninja.errors import HttpError

from acoustics.core.text import Text
from worksheets.api.common import BINARY, Refusal, body_of, replies, takes
from worksheets.assessment.limits import project_origin
from worksheets.assessment.result import RoomResult, assess
from worksheets.exchange.project_file.schema import project_schema
from worksheets.models import Membership, Project
from worksheets.models.building.rooms import PLACE
from worksheets.models.parts import load_below
from worksheets.models.tree import documents
from worksheets.presentation.steps import as_json
from worksheets.presentation.wording import plain
from worksheets.services import access
from worksheets.services.access import Right
from worksheets.services.files import project_files, rewriting
from worksheets.sheets import registry
from worksheets.views.frame.lookup import open_project, open_room, open_team, user_of

router = Router(tags=["Projects"])
_DOCUMENT = {
    "type": "object",
    "required": ["format", "version", "project"],
    "properties": {
        "format": {"const": documents.FORMAT},
        "version": {"const": documents.VERSION},
        "project": {"type": "object"},
        "library": {"type": "array", "items": {"type": "object"}},
    },
    "example": {
        "format": documents.FORMAT,
        "version": documents.VERSION,
        "project": {"name": "Example", "rooms": [{"name": "101", "volume": 26}]},
    },
}


class TeamOut(Schema):
    id: str
    name: str
    role: str


class ProjectOut(Schema):
    id: str
    team_id: str
    number: str
    name: str
    version: int
    changed_at: datetime


class Written(Schema):
    project: ProjectOut
    left_out: list[str]


class RoomOut(Schema):
    room: str
    name: str
    method: str
    indoor_level: float | None
    limit: float | None
    limit_origin: str
    night_events: int | None
    verdict: str | None
    warnings: list[str]
    room_verdict: str
    cause: str
    doubts: list[str]
    headroom: float | None
    zone: str | None
    quiet_side: bool | None
    building: str
    floor: str
    dwelling: str


class WorksheetResult(Schema):
    kind: str
    name: str
    verdict: str
    headline: str
    steps: list[dict[str, Any]]
    notes: list[dict[str, str]]
    problems: list[str]
    room_verdict: str


@router.get("teams", response=replies(list[TeamOut]))
def list_teams(request: HttpRequest) -> Any:
    held = Membership.objects.filter(user=user_of(request)).select_related("team")
    return [{"id": one.team_id, "name": one.team.name, "role": one.role} for one in held]


@router.get("projects", response=replies(list[ProjectOut]))
def list_projects(request: HttpRequest) -> Any:
    return access.visible_projects(user_of(request)).order_by("-changed_at")


@router.post(
    "teams/{slug:team_id}/projects",
    response=replies(Written, 201),
    openapi_extra=takes(json=_DOCUMENT, pdf=BINARY),
)
def create_project(request: HttpRequest, team_id: str, response: HttpResponse) -> Any:
    """A new project from a document, or from the one attached to a report's PDF."""
    team = open_team(request, team_id, Right.EDIT)
    content = body_of(request, project_files.PDF_MEGABYTES)
    checked = project_files.check(content)
    project = project_files.import_project(user_of(request), team, checked)
    return Status(201, _written(project, checked, response))


@router.get("projects/{slug:project_id}", response=replies(dict[str, Any]))
def read_project(request: HttpRequest, project_id: str) -> HttpResponse:
    """The project's document. The `ETag` header holds its version."""
    # The version is read first, so a change in between makes the next write fail, not overwrite.
    project = open_project(request, project_id)
    content = project_files.write_project(project)
    return HttpResponse(content, content_type="application/json", headers={"ETag": _tag(project)})


@router.put(
    "projects/{slug:project_id}",
    response={**replies(Written), frozenset({412, 428}): Refusal},
    openapi_extra=takes(json=_DOCUMENT),
)
def write_project(
    request: HttpRequest,
    project_id: str,
    response: HttpResponse,
    seen: str = Header("", alias="If-Match"),
) -> Any:
    """Make the project equal to the document. `If-Match` is the `ETag` that you read it with."""
    project = open_project(request, project_id, Right.EDIT)
    version = seen.removeprefix("W/").strip('"')
    if not (version.isdecimal() and len(version) < 12):
        cause = Text("Send the ETag that you read the project with as If-Match.")
        raise HttpError(428, plain(cause))
    checked = project_files.check(body_of(request, project_files.JSON_MEGABYTES))
    project = rewriting.rewrite(user_of(request), project, checked, int(version))
    return _written(project, checked, response)


@router.get("projects/{slug:project_id}/results", response=replies(list[RoomOut]))
def read_results(request: HttpRequest, project_id: str, every_room: bool = False) -> Any:
    """Each room's result, in dB and unrounded. `room_verdict` is the one verdict.

    `verdict` is on noise from outdoors alone. A room with no facade has none, and is left out
    unless `every_room` is given.
    """
    project = open_project(request, project_id)
    load_below([project])
    results = map(assess, project.rooms)
    return [_room_out(result) for result in results if every_room or result.noise_verdict]


@router.get("project-schema.json", response=replies(dict[str, Any]))
def read_schema(request: HttpRequest) -> Any:
    """The JSON Schema of a project's document."""
    return project_schema()


@router.get("rooms/{slug:room_id}/worksheets", response=replies(list[WorksheetResult]))
def read_worksheets(request: HttpRequest, room_id: str) -> Any:
    """Each worksheet that the report has for the room, with every step and its source."""
    room, results = open_room(request, room_id), []
    verdict = assess(room).verdict
    for sheet, worksheet in registry.in_use(room):
        outcome = sheet.evaluate(worksheet)
        result = {
            "kind": sheet.kind,
            "name": worksheet.name or sheet.title,
            "verdict": outcome.verdict,
            "headline": outcome.headline,
            "steps": outcome.steps,
            "notes": outcome.distinct_notes,
            "room_verdict": verdict,
            "problems": list(outcome.errors.values()),
        }
        results.append(as_json(result))
    return results


def _room_out(result: RoomResult) -> dict[str, Any]:
    level = result.noise.requirement
    warnings = [one.message for one in result.open_doubts] + [
        one.message for one in result.warnings
    ]
    return result.figures() | {
        **{name: getattr(result.room, name) for name in ("name", *PLACE)},
        "limit_origin": plain(level.origin if level else project_origin(result.room.project)),
        "cause": plain(result.cause),
        "warnings": list(map(plain, warnings)),
    }


def _tag(project: Project) -> str:
    return f'"{project.version}"'


def _written(project: Project, checked: project_files.Checked, response: HttpResponse) -> Any:
    response["ETag"] = _tag(project)
    return {"project": project, "left_out": [omission.path for omission in checked.omissions]}
