"""All of a project's rooms in one grid, edited in place, and the pictures of its facades."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.design import overview
from worksheets.design.elevations import elevations_of
from worksheets.design.overview import RoomLine
from worksheets.models import Project
from worksheets.models.parts import load_below
from worksheets.services.access import Right
from worksheets.services.progress.memory import Memory
from worksheets.services.progress.room_index import RoomIndex, open_rooms
from worksheets.sheets.building import grid
from worksheets.views.building import bulk
from worksheets.views.building.room_query import SHOWS, RoomQuery
from worksheets.views.building.rooms import RoomForm
from worksheets.views.frame import live, states
from worksheets.views.frame.lookup import needed_for, open_project, right_of
from worksheets.views.frame.menus import MenuItem

ROOMS_A_PAGE = 50


@dataclass(frozen=True)
class Shown:
    """The page's rooms, and the verdicts of the rest, which a keystroke does not work out again."""

    lines: list[RoomLine]
    rest: Sequence[Verdict]
    # Where nothing is edited: the verdicts of `lines`, and where their rows are remembered.
    verdicts: Sequence[Verdict] = ()
    rows: Memory[str] | None = None

    @property
    def count(self) -> int:
        return len(self.lines) + len(self.rest)

    @property
    def ids(self) -> str:
        return " ".join(line.room.pk for line in self.lines)

    @property
    def rest_counts(self) -> str:
        return " ".join(str(self.rest.count(verdict)) for verdict in Verdict)

    @property
    def tally(self) -> list[tuple[Verdict, int]]:
        own = self.verdicts or [line.verdict for line in self.lines]
        return overview.tally([*self.rest, *own])


def rooms(request: HttpRequest, project_id: str) -> HttpResponse:
    opened = timezone.now()
    project = open_project(request, project_id, needed_for(request))
    context: dict[str, Any] = {"project": project}
    if request.method == "POST" and request.htmx:  # type: ignore[attr-defined]
        context["shown"] = _as_posted(request, project)
    else:
        context |= _whole_page(request, project, opened)
    inputs = partial(grid.groups, context["shown"].lines)
    page = live.LivePage(
        project, "building/project.html", inputs, "overview/renewed.html", context=context
    )
    return live.respond(request, page)


def _whole_page(request: HttpRequest, project: Project, opened: datetime) -> dict[str, Any]:
    query, index = RoomQuery.of(request.GET), RoomIndex(project)
    page = Paginator(query.apply(index), ROOMS_A_PAGE).get_page(request.GET.get("page"))
    # The rooms that were edited stay, with figures that are worked out after the save.
    ids = _posted_ids(request) if request.method == "POST" else list(page)
    on_page, listing = set(ids), index.listing
    rest = [entry.verdict for entry in listing.entries if entry.id not in on_page]
    shown = Shown(list(map(RoomLine, open_rooms(project, ids))), rest)
    if request.method != "POST":
        verdicts = [entry.verdict for entry in listing.entries if entry.id in on_page]
        rows = Memory[str](project, "rows", (shown.ids, right_of(request) >= Right.EDIT))
        shown = replace(shown, verdicts=verdicts, rows=rows)
    return {
        "shown": shown,
        "query": query,
        "origin": limits.project_origin(project),
        "shows": [(key, label) for key, (label, _) in SHOWS.items()],
        "page": page,
        "pages": page.paginator.get_elided_page_range(page.number),
        "form": RoomForm(),
        "storey_form": bulk.StoreyForm(listing.storeys),
        "change_form": bulk.ChangeForm(listing.facade_names, initial={"since": opened.isoformat()}),
    }


def _posted_ids(request: HttpRequest) -> list[str]:
    ids = (pk for pk in request.POST.get("shown", "").split() if pk.isalnum())
    return list(dict.fromkeys(ids))[:ROOMS_A_PAGE]


def _as_posted(request: HttpRequest, project: Project) -> Shown:
    """Reads only the page's own rooms, so that a keystroke costs the same in any building."""
    rest: list[Verdict] = []
    for verdict, count in zip(Verdict, request.POST.get("rest", "").split(), strict=False):
        rest += [verdict] * (int(count) if count.isdecimal() and len(count) < 6 else 0)
    return Shown(list(map(RoomLine, open_rooms(project, _posted_ids(request)))), rest)


def facade_pictures(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    load_below([project])
    drawn = elevations_of([RoomLine(room) for room in project.rooms])
    context = {"project": project, "elevations": drawn}
    return render(request, "overview/facades.html", context)


MENU = [
    MenuItem(
        "project",
        Text("Rooms"),
        "rooms",
        10,
        group="building",
        state=states.of_rooms,
        also=("room", "worksheet", "room-create"),
    ),
    MenuItem("project", Text("Facades"), "facade-pictures", 40, group="building"),
]
