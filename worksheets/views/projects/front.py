"""Where the job stands: the project's front page, and the states in its side bar."""

import math
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.assessment.result import RoomResult
from worksheets.services.projects.standing import Standing
from worksheets.views.building import overview
from worksheets.views.building.room_query import SHOWS
from worksheets.views.building.rooms import RoomForm
from worksheets.views.frame import menus
from worksheets.views.frame.lookup import open_project, right_of
from worksheets.views.frame.menus import MenuItem

_TIGHTEST = 8
_OF_THE_ROOM_LIST = {"show", "find", "sort", "page"}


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
    standing = Standing(project)
    states = menus.states(standing, right_of(request))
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
    standing = Standing(open_project(request, project_id))
    context = {"states": menus.states(standing, right_of(request))}
    return render(request, "frame/states.html", context)


MENU = [MenuItem("project", Text("Overview"), "project", 0, group="start")]
