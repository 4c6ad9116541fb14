"""Where the job stands: the project's front page, and the states in its side bar."""

import math
from collections import Counter
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from acoustics.core.text import Symbols, Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.assessment.result import RoomResult, assess
from worksheets.design.conclusion import Conclusion
from worksheets.models import Project
from worksheets.services.progress import verdict_marks
from worksheets.services.progress.memory import Memory
from worksheets.services.progress.room_index import open_rooms
from worksheets.services.progress.standing import Standing
from worksheets.services.progress.status import statuses
from worksheets.views.building import overview
from worksheets.views.building.room_query import SHOWS
from worksheets.views.building.rooms import RoomForm
from worksheets.views.frame import menus, reach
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


@dataclass(frozen=True)
class Summary:
    """What takes judging the whole building. `states` are by route, `tightest` the rooms' ids."""

    verdict: Verdict
    # Why the verdict is worse than its rooms', if it is.
    cause: Text | None
    outdoors: list[Text]
    counts: Counter[Verdict]
    tightest: list[str]
    states: dict[str, menus.State | None]


def front_page(request: HttpRequest, project_id: str) -> HttpResponse:
    # The list of rooms had this address: bookmarks and pages that are still open keep working.
    if request.method == "POST":
        return overview.rooms(request, project_id)
    project = open_project(request, project_id)
    if _OF_THE_ROOM_LIST & set(request.GET):
        return redirect(f"{reverse('rooms', args=[project.pk])}?{request.GET.urlencode()}")
    summary = _memory(request, project).or_else(lambda: _summary(request, Standing(project)))
    counts, states = summary.counts, _states(request, summary)
    context = {
        "project": project,
        "origin": limits.project_origin(project),
        "verdict": summary.verdict,
        "cause": summary.cause,
        "outdoors": summary.outdoors,
        "passing": counts[Verdict.PASS],
        "room_count": counts.total(),
        "judged": counts.total() - counts[Verdict.NO_LIMIT],
        "slices": _slices(counts),
        "to_do": [(item, state) for item, state in states if state and state.to_do],
        "tightest": list(map(assess, open_rooms(project, summary.tightest))),
        "report": statuses([project])[0],
        "form": RoomForm(),
    }
    return render(request, "projects/front.html", context)


def _slices(counts: Counter[Verdict]) -> list[Slice]:
    slices, start = [], 0
    for verdict in Verdict:
        if count := counts[verdict]:
            show = next((key for key, (_, shown) in SHOWS.items() if verdict in shown), "")
            slices.append(Slice(verdict, count, start, show))
            start += count
    return slices


def _tightness(result: RoomResult) -> tuple[int, float]:
    return result.verdict.rank, math.inf if result.headroom is None else result.headroom


def side_bar_states(request: HttpRequest, project_id: str) -> HttpResponse:
    """A POST changes nothing: it holds earlier verdicts, and asks which of them have moved."""
    project = open_project(request, project_id)
    memory, before = _memory(request, project), request.POST.get("before")
    summary, moved = None if before else memory.recall(), None
    if summary is None:
        if not verdict_marks.is_quick_to_judge(project):
            return HttpResponse(status=204)
        standing = Standing(project)
        summary = memory.keep(_summary(request, standing))
        moved = reach.moved_since(before, standing) if before else None
    context = {"states": _states(request, summary), "moved": moved}
    return render(request, "frame/states.html", context)


def _summary(request: HttpRequest, standing: Standing) -> Summary:
    verdict_marks.remember(standing)
    judged = [result for result in standing.results if result.verdict is not Verdict.NO_LIMIT]
    tightest = [result.room.pk for result in sorted(judged, key=_tightness)[:_TIGHTEST]]
    states = {item.route: state for item, state in menus.states(standing, right_of(request))}
    conclusion = standing.conclusion
    verdict, counts = conclusion.verdict, standing.counts
    cause = None if counts[verdict] else conclusion.statement
    return Summary(verdict, cause, _outdoors(conclusion), counts, tightest, states)


def _outdoors(conclusion: Conclusion) -> list[Text]:
    """The zone and the quiet sides, after any demand that holds the project back."""
    outdoors = conclusion.outdoors
    demands = (demand for demand in outdoors.demands if not demand.verdict.is_settled)
    unmet = (Symbols("{title} {words}", title=each.title, words=each.statement) for each in demands)
    return [*unmet, *outdoors.statements]


def _states(request: HttpRequest, summary: Summary) -> list[tuple[MenuItem, menus.State | None]]:
    items = (item for _, items in menus.side_bar(right_of(request)) for item in items)
    return [(item, summary.states[item.route]) for item in items if item.state]


def _memory(request: HttpRequest, project: Project) -> Memory[Summary]:
    """Signing and the like leave the version as it is, but are in the history."""
    last_event = project.changes.order_by("-id").values_list("id", flat=True).first()
    return Memory(project, f"summary-{right_of(request):d}", last_event)


MENU = [MenuItem("project", Text("Overview"), "project", 0, group="start")]
