"""The one way from a URL to an object: an outsider gets 404, a member without the right 403."""

from typing import cast

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from worksheets.models import Project, Room, Team, User
from worksheets.models.parts import load_below
from worksheets.models.tree import direct
from worksheets.services.access import Right, Scope, admit

_ABOVE_ROOM = "id = (SELECT project_id FROM worksheets_room WHERE id = %s) AND deleted_at IS NULL"


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def right_of(request: HttpRequest) -> Right:
    """The user's right in the project or team that this request opened."""
    return request.right  # type: ignore[attr-defined]


def open_team(request: HttpRequest, team_id: str, needed: Right = Right.VIEW) -> Team:
    team = get_object_or_404(Team, pk=team_id)
    _admit(request, team, needed)
    return team


def open_project(request: HttpRequest, project_id: str, needed: Right = Right.VIEW) -> Project:
    project = Project.live(project_id)
    if project is None:
        raise Http404
    _admit(request, project, needed)
    return project


def open_scope(request: HttpRequest, ids: dict[str, str], needed: Right = Right.VIEW) -> Scope:
    """For a view that serves both kinds: `ids` holds the route's `team_id` or `project_id`."""
    if "team_id" in ids:
        return open_team(request, ids["team_id"], needed)
    return open_project(request, ids["project_id"], needed)


def open_room(request: HttpRequest, room_id: str, needed: Right = Right.VIEW) -> Room:
    # The project first, so that its version is never newer than the room that was read.
    project = next(iter(direct.select(Project, _ABOVE_ROOM, room_id)), None)
    room = Room.live(room_id)
    if project is None or room is None:
        raise Http404
    _admit(request, project, needed)
    room.project = project
    room.project.opened = {room.pk: room}
    load_below([room])
    load_below(room.project.sources)
    return room


def needed_for(request: HttpRequest) -> Right:
    """For a page that is read with GET and changed with POST."""
    return Right.EDIT if request.method == "POST" else Right.VIEW


def _admit(request: HttpRequest, scope: Scope, needed: Right) -> None:
    request.right = admit(user_of(request), scope, needed)  # type: ignore[attr-defined]


def context(request: HttpRequest) -> dict[str, bool]:
    return {"can_share": getattr(request, "right", 0) >= Right.SHARE}
