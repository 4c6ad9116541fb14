"""The window schedule: its settings, the classes that they give, and applying those."""

from collections.abc import Sequence
from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.design import classes, order, order_changes
from worksheets.design.schedule import Proposal
from worksheets.models import Project
from worksheets.models.building import storeys
from worksheets.models.schedules import Schedule
from worksheets.models.tree.inputs import Group
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.design import orders
from worksheets.services.progress.standing import Standing
from worksheets.services.projects import structure
from worksheets.sheets.base import Outcome
from worksheets.sheets.building import schedule_inputs
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem, State

_MOST_CHANGES_SHOWN = 100
# By the gravest remark.
_HEADLINES = {
    "hopeless": (Verdict.FAIL, Text("Some rooms need more than a better window.")),
    "left-out": (Verdict.INCOMPLETE, Text("Some rooms are not in the schedule.")),
    "product": (Verdict.UNPROVEN, Text("These classes are enough, but a chosen product is not.")),
    "unsettled": (
        Verdict.UNPROVEN,
        Text("These classes are enough for the figures given, but not every room passes."),
    ),
}
_ALL_PASS = Verdict.PASS, Text("With these classes, every room passes.")
_NOT_APPLIED = Verdict.UNPROVEN, Text("Not applied yet. With these classes, every room would pass.")


def schedule_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    if not project.schedules and "make" in request.POST:
        structure.add_parts(user_of(request), project, project, partial(_first_schedule, project))
    if "make" in request.POST:
        return redirect("schedule", project.pk)
    if not project.schedules:
        status = 404 if request.htmx else 200  # type: ignore[attr-defined]
        return render(request, "schedule/none.html", {"project": project}, status=status)
    issued = orders.last_issued(project)
    page = live.LivePage(
        project,
        "schedule/page.html",
        partial(_inputs, project, issued),
        "schedule/results.html",
        partial(_outcome, project, issued),
        {"project": project, "buildings": storeys.in_several_buildings(project.rooms)},
    )
    return live.respond(request, page)


def _first_schedule(project: Project) -> Sequence[Schedule]:
    return [] if Schedule.live_under([project.pk]) else [project.add(Schedule())]


def _inputs(project: Project, issued: orders.Issued | None) -> list[Group]:
    settings = project.schedules[0]
    if not (issued and issued.has_schedule):
        return schedule_inputs.groups(settings)
    release = schedule_inputs.release(settings, issued.letter, issued.mark)
    return [release, *schedule_inputs.groups(settings, orders.is_kept(project, issued))]


def _outcome(project: Project, issued: orders.Issued | None) -> Outcome:
    proposal = orders.proposal_for(project, issued)
    changes = []
    if not proposal.errors and (issued or classes.has_classes(project)):
        changes = order_changes.changes_in(order.rows_of(project), proposal.order.rows)
    context = {
        "proposal": proposal,
        "order": proposal.order,
        "digest": orders.digest(proposal),
        "kept": issued if orders.is_kept(project, issued) else None,
        "changes": changes[:_MOST_CHANGES_SHOWN],
        "change_count": len(changes),
        "rooms_changed": len({change.row.room.pk for change in changes}),
        "weakened": sum("lowered" in change.what for change in changes),
    }
    return Outcome(*_headline(proposal), context, notes=proposal.notes, errors=proposal.errors)


def _headline(proposal: Proposal) -> tuple[Verdict, Text]:
    if proposal.errors or not (proposal.ratings or proposal.rooms("hopeless")):
        return Verdict.INCOMPLETE, Text("There is nothing to group yet.")
    clear = _ALL_PASS if proposal.is_applied else _NOT_APPLIED
    return next((_HEADLINES[code] for code in _HEADLINES if proposal.rooms(code)), clear)


@require_POST
def apply_schedule(request: HttpRequest, project_id: str) -> HttpResponse:
    since = timezone.now()
    project = open_project(request, project_id, Right.EDIT)
    seen, over_products = request.POST.get("digest", ""), "over-products" in request.GET
    try:
        count = orders.apply_schedule(user_of(request), project, seen, since, over_products)
    except Refused as refusal:
        messages.warning(request, plain(refusal.message))
    else:
        messages.success(request, gettext("Rooms changed: %(count)s.") % {"count": count})
    return redirect("schedule", project.pk)


@require_POST
def remove_schedule(request: HttpRequest, project_id: str) -> HttpResponse:
    since = timezone.now()
    project = open_project(request, project_id, Right.EDIT)
    try:
        orders.remove_schedule(user_of(request), project, since)
    except Refused as refusal:
        messages.warning(request, plain(refusal.message))
    return redirect("schedule", project.pk)


def _state(standing: Standing) -> State | None:
    """From what is recorded, and so never a pass: only the search knows if that is applied."""
    project = standing.project
    if not project.schedules:
        to_do = Text("Find windows and vents with which every room passes.")
        fails = any(result.noise_verdict is Verdict.FAIL for result in standing.results)
        return State("", to_do=to_do) if fails else None
    if not classes.has_classes(project):
        return State(Text("not applied"), "incomplete", Text("Apply the window schedule."))
    remarks = order.order_of(project, standing.results).remarks
    if any(remark.code in ("no-class", "fails", "differs", "product") for remark in remarks):
        to_do = Text("The order does not cover every room. Look at the window schedule.")
        return State(Text("look again"), "unproven", to_do)
    facades = [facade for room in project.rooms for facade in room.facades]
    count = sum(len(classes.ordered_in(facades, kind)) for kind in (classes.WINDOW, classes.VENT))
    return State(Text("1 class") if count == 1 else Text("{count} classes", count=count))


MENU = [MenuItem("project", Text("Window schedule"), "schedule", 14, group="design", state=_state)]
