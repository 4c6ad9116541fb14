"""The window schedule, and the results as files."""

import hashlib
from collections.abc import Sequence
from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import get_language, gettext
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.design import required, schedule
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results, schedule_tabs
from worksheets.exchange.spreadsheets.files import writing
from worksheets.models import Project, storeys
from worksheets.models.parts import load_below
from worksheets.models.schedules import Schedule
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import bulk, structure
from worksheets.sheets.base import Outcome
from worksheets.sheets.building import schedule_inputs
from worksheets.views.frame import live
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem

_MOST_ROOMS_NAMED = 60


def schedule_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    if not project.schedules and "make" in request.POST:
        structure.add_parts(user_of(request), project, project, partial(_first_schedule, project))
    if "make" in request.POST:
        return redirect("schedule", project.pk)
    if not project.schedules:
        status = 404 if request.htmx else 200  # type: ignore[attr-defined]
        return render(request, "schedule/none.html", {"project": project}, status=status)
    load_below([project])
    settings = project.schedules[0]
    page = live.LivePage(
        project,
        "schedule/page.html",
        partial(schedule_inputs.groups, settings),
        "schedule/results.html",
        partial(_outcome, settings),
        {
            "project": project,
            "with_rooms": len(project.rooms) <= _MOST_ROOMS_NAMED,
            "buildings": storeys.in_several_buildings(project.rooms),
        },
    )
    return live.respond(request, page)


def _first_schedule(project: Project) -> Sequence[Schedule]:
    return [] if Schedule.live_under([project.pk]) else [project.add(Schedule())]


def _outcome(settings: Schedule) -> Outcome:
    proposal = schedule.propose(settings)
    if proposal.errors or not (proposal.ratings or proposal.hopeless):
        verdict, headline = Verdict.INCOMPLETE, Text("There is nothing to group yet.")
    elif proposal.hopeless:
        verdict, headline = Verdict.FAIL, Text("Some rooms need more than a better window.")
    elif proposal.left_out:
        verdict, headline = Verdict.INCOMPLETE, Text("Some rooms are not in the schedule.")
    elif proposal.unsettled:
        verdict, headline = (
            Verdict.UNPROVEN,
            Text("These classes are enough for the figures given, but not every room passes."),
        )
    else:
        verdict, headline = Verdict.PASS, Text("With these classes, every room passes.")
    context = {"proposal": proposal, "digest": _digest(proposal)}
    return Outcome(verdict, headline, context, notes=proposal.notes, errors=proposal.errors)


def _digest(proposal: schedule.Proposal) -> str:
    """Changes if a class does, or what applying it would overwrite."""
    state = [(one.pk, one.basis, one.rating, one.rating_c, to) for one, to in proposal.ratings]
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


@require_POST
def apply_schedule(request: HttpRequest, project_id: str) -> HttpResponse:
    since = timezone.now()
    project = open_project(request, project_id, Right.EDIT)
    load_below([project])
    proposal = schedule.propose(project.schedules[0]) if project.schedules else None
    try:
        if proposal is None or request.POST.get("digest") != _digest(proposal):
            raise Refused(
                Text("The rooms changed while you had the page open. Look at the schedule again.")
            )
        edits = [(element, required.typed_as(rating)) for element, rating in proposal.ratings]
        count = bulk.set_many(user_of(request), project, edits, since)
    except Refused as refusal:
        messages.warning(request, plain(refusal.message))
    else:
        messages.success(request, gettext("Rooms changed: %(count)s.") % {"count": count})
    return redirect("schedule", project.pk)


@require_POST
def remove_schedule(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    for settings in list(project.schedules):
        structure.delete_part(user_of(request), project, settings)
    return redirect("schedule", project.pk)


def results_xlsx(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    load_below([project])
    lines = [RoomLine(room) for room in project.rooms]
    tabs = [results.results_tab(lines)]
    if project.schedules:
        tabs += schedule_tabs.of(schedule.propose(project.schedules[0]))
    if (others := results.other_checks_tab(lines)).rows:
        tabs.append(others)
    content = writing.xlsx_bytes(tabs)
    return download(content, writing.XLSX_TYPE, project.number, project.name, suffix="xlsx")


def results_csv(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    load_below([project])
    rows = (results.result_row(RoomLine(room)) for room in project.rooms)
    content = writing.csv_bytes(results.HEADER, rows, nordic=get_language() == "nb")
    return download(content, writing.CSV_TYPE, project.number, project.name, suffix="csv")


MENU = [MenuItem("project", Text("Window schedule"), "schedule", 14, group="design")]
