"""The check before issuing: what stands in the way, and what has changed."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from acoustics.core.text import Text
from worksheets.models import Project
from worksheets.reports.content import manuscript
from worksheets.services.access import Right
from worksheets.services.history.comparison import Comparison
from worksheets.services.progress.standing import Standing
from worksheets.services.signing import comments, obstacles, revisions
from worksheets.services.signing.obstacles import Obstacle
from worksheets.services.signing.reminders import Reminder, reminders_of
from worksheets.views.frame.lookup import open_project, right_of
from worksheets.views.frame.menus import MenuItem, State
from worksheets.views.reports.changes import changes_context
from worksheets.views.reports.issuing import IssueForm

# Where each kind of obstacle or reminder is mended: a route, its query, and the link's words.
_MENDED = {
    "fail": ("rooms", "?show=failing&sort=margin", Text("Open the list of rooms")),
    "incomplete": ("rooms", "?show=incomplete", Text("Open the list of rooms")),
    "unproven": ("rooms", "?show=failing", Text("Open the list of rooms")),
    "doubts": ("doubts", "", Text("Change the input, or give a reason")),
    "no-limit": ("rules", "", Text("Open the rules")),
    "lax": ("rules", "", Text("Open the rules")),
    "outdoors": ("outdoors", "", Text("See the levels outdoors")),
    "schedule": ("schedule", "", Text("Open the window schedule")),
    "thin": ("rooms", "?show=passing&sort=margin", Text("Open the list of rooms")),
    "misnamed": ("rooms", "", Text("Open the list of rooms")),
    "levels": ("rooms", "", Text("Open the list of rooms")),
    "storeys": ("rooms", "", Text("Open the list of rooms")),
    "second-hand": ("rules", "", Text("Check them, and record it")),
    "cover": ("project-details", "", Text("Open the details")),
}


def check_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    results = Standing(project).results
    found = obstacles.obstacles_of(project, results)
    previous = project.revisions.defer("unsigned_pdf").first()
    context = {
        "project": project,
        "obstacles": found,
        "rows": _linked(project, found),
        "texts": [
            (section, flag, reverse("report-section", args=[project.pk, section.key]))
            for section, flag in manuscript.flagged(project)
        ],
        "reminders": _linked(project, reminders_of(project, found)),
        "threads": comments.open_threads(project) if right_of(request) >= Right.EDIT else [],
        "letter": revisions.next_letter(project),
        "form": IssueForm(request, project),
    }
    if previous:
        context |= changes_context(request, Comparison(previous, project, results))
    return render(request, "checking/before_issuing.html", context)


def _linked(project: Project, points: Iterable[Obstacle | Reminder]) -> list[tuple[Any, str, Text]]:
    """Each with the address where it is mended, and the link's words."""
    rows = []
    for point in points:
        route, query, words = _MENDED[point.code]
        rows.append((point, reverse(route, args=[project.pk]) + query, words))
    return rows


def _state(standing: Standing) -> State | None:
    if not standing.results:
        return None
    count = len(obstacles.obstacles_of(standing.project, standing.results))
    if not count:
        return State(Text("ready"), "pass")
    latest = standing.report.latest
    is_issued = latest is not None and latest.project_version == standing.project.version
    to_do = Text("Points to look at before issuing: {count}.", count=count)
    return State(str(count), "unproven", "" if is_issued else to_do)


MENU = [MenuItem("project", Text("Before issuing"), "check", 35, group="report", state=_state)]
