"""A project's open doubts, and the reasons that close them."""

from dataclasses import dataclass, field
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.assessment.doubt_lists import Listed, listed
from worksheets.assessment.result import assess
from worksheets.fields import Invalid
from worksheets.models import Project, Reason, Room
from worksheets.models.building import storeys
from worksheets.models.parts import load_below
from worksheets.models.reasons import DOUBTS
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import reasons, structure
from worksheets.views.frame import states
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem

# A room, the value that its tick box sends, and whether it is ticked.
Box = tuple[Room, str, bool]


@dataclass
class Draft:
    """A reason that was refused, so that its form keeps what was typed."""

    code: str = ""
    text: str = ""
    ticked: set[str] = field(default_factory=set)
    refusal: Text | None = None


def doubts_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    load_below([project])
    draft = Draft()
    if request.method == "POST":
        draft = Draft(
            request.POST.get("code", ""),
            request.POST.get("text", ""),
            set(request.POST.getlist("doubts")),
        )
        if _give(request, project, draft):
            return redirect("doubts", project.pk)
    found = listed(map(assess, project.rooms))
    # Coming from a room, only its own doubts start out ticked.
    only = request.GET.get("room")
    context: dict[str, Any] = {
        "project": project,
        "draft": draft,
        "open": [
            (code, title, [_row(one, draft, code, only) for one in its])
            for code, title, its in found.open
        ],
        "closed": [
            (
                reason,
                DOUBTS[reason.code],
                closes := found.closed.get(reason, []),
                _lapsed(reason, closes),
            )
            for reason in project.reasons
        ],
        "buildings": storeys.in_several_buildings(project.rooms),
    }
    return render(request, "building/doubts.html", context)


def _lapsed(reason: Reason, closes: list[Listed]) -> list[Room]:
    """The rooms that the reason was given for, and where it no longer holds."""
    still = {room.pk for doubt in closes for room in doubt.rooms}
    lapsed = reason.covers.keys() - still
    return [room for room in reason.project.rooms if room.pk in lapsed]


def _row(one: Listed, draft: Draft, code: str, only: str | None) -> tuple[Text, list[Box]]:
    """One sentence, with a tick box for each room that it holds for."""
    boxes = []
    for room, doubt in one.doubts:
        value = f"{room.pk}:{doubt.fingerprint}"
        is_ticked = value in draft.ticked if draft.code == code else only in (None, room.pk)
        boxes.append((room, value, is_ticked))
    return one.message, boxes


def _give(request: HttpRequest, project: Project, draft: Draft) -> bool:
    seen = [one.partition(":")[::2] for one in draft.ticked]
    try:
        text = Reason.facts["text"].clean(draft.text)
        reasons.give(user_of(request), project, draft.code, text, seen)
    except (Invalid, Refused) as error:
        draft.refusal = error.message
        return False
    messages.success(request, gettext("The reason is saved, and goes into the report."))
    return True


@require_POST
def withdraw_reason(request: HttpRequest, project_id: str, reason_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    reason = get_object_or_404(Reason, pk=reason_id, project=project, deleted_at=None)
    structure.delete_part(user_of(request), project, reason)
    return redirect("doubts", project.pk)


MENU = [MenuItem("project", Text("Doubts"), "doubts", 60, group="building", state=states.of_doubts)]
