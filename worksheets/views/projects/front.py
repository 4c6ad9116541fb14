"""Where the job stands: the project's front page, and the states in its side bar."""

import math
from dataclasses import dataclass

from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import get_language

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.assessment.result import RoomResult
from worksheets.models import Project
from worksheets.services.projects import verdict_marks
from worksheets.services.projects.standing import Standing
from worksheets.views.building import overview
from worksheets.views.building.room_query import SHOWS
from worksheets.views.building.rooms import RoomForm
from worksheets.views.frame import menus, reach
from worksheets.views.frame.lookup import open_project, right_of
from worksheets.views.frame.menus import MenuItem

_TIGHTEST = 8
_OF_THE_ROOM_LIST = {"show", "find", "sort", "page"}
_states = LocMemCache("side-bar-states", {"TIMEOUT": 300})


@dataclass(frozen=True)
class Slice:
    """The rooms with one verdict: `start` is how many have a worse one, `show` their filter."""

    verdict: Verdict
    count: int
    start: int
    show: str


def front_page(request: HttpRequest, project_id: str) -> HttpResponse:
    # The list of rooms had this address: bookmarks and pages that are still open keep working.
    if request.method == "POST":
        return overview.rooms(request, project_id)
    project = open_project(request, project_id)
    if _OF_THE_ROOM_LIST & set(request.GET):
        return redirect(f"{reverse('rooms', args=[project.pk])}?{request.GET.urlencode()}")
    key, standing = _states_key(request, project), Standing(project)
    states = _states_of(request, standing, key)
    judged = [result for result in standing.results if result.verdict is not Verdict.NO_LIMIT]
    context = {
        "project": project,
        "origin": limits.project_origin(project),
        "verdict": Verdict.worst(Verdict.NO_LIMIT, *standing.counts),
        "passing": standing.counts[Verdict.PASS],
        "judged": len(judged),
        "slices": _slices(standing),
        "to_do": [(item, state) for item, state in states if state and state.to_do],
        "tightest": sorted(judged, key=_tightness)[:_TIGHTEST],
        "report": standing.report,
        "form": RoomForm(),
    }
    return render(request, "projects/front.html", context)


def _slices(standing: Standing) -> list[Slice]:
    slices, start = [], 0
    for verdict in Verdict:
        if count := standing.counts[verdict]:
            show = next((key for key, (_, shown) in SHOWS.items() if verdict in shown), "")
            slices.append(Slice(verdict, count, start, show))
            start += count
    return slices


def _tightness(result: RoomResult) -> tuple[int, float]:
    return result.verdict.rank, math.inf if result.headroom is None else result.headroom


def side_bar_states(request: HttpRequest, project_id: str) -> HttpResponse:
    """A POST changes nothing: it holds earlier verdicts, and asks which of them have moved."""
    project = open_project(request, project_id)
    key, before = _states_key(request, project), request.POST.get("before")
    if not before and (markup := _states.get(key)):
        return HttpResponse(markup)
    if not verdict_marks.is_quick_to_judge(project):
        return HttpResponse(status=204)
    standing = Standing(project)
    states = _states_of(request, standing, key)
    moved = before and reach.moved_since(before, standing)
    return render(request, "frame/states.html", {"states": states, "moved": moved})


def _states_of(
    request: HttpRequest, standing: Standing, key: str
) -> list[tuple[MenuItem, menus.State | None]]:
    """They are remembered, so that going from page to page does not judge the building anew."""
    states = menus.states(standing, right_of(request))
    _states.set(key, render_to_string("frame/states.html", {"states": states}))
    verdict_marks.remember(standing)
    return states


def _states_key(request: HttpRequest, project: Project) -> str:
    """Signing and the like leave the version as it is, but are in the history."""
    last_event = project.changes.order_by("-id").values_list("id", flat=True).first()
    return f"{project.pk}-{project.version}-{last_event}-{request.user.pk}-{get_language()}"


MENU = [MenuItem("project", Text("Overview"), "project", 0, group="start")]
