"""Alternatives: side by side for the building or a room, one at a time, and adopting one."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.design.alternatives.comparison import Comparison
from worksheets.models import Alternative, Project, Room
from worksheets.models.alternatives import ADJUSTMENT_KINDS, NO_VENTS
from worksheets.models.parts import load_below, with_id
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.design import alternatives, orders
from worksheets.services.projects import structure
from worksheets.sheets.building import alternative_inputs
from worksheets.views.frame import live, states
from worksheets.views.frame.lookup import needed_for, open_project, open_room, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message

_MOST_SIDE_BY_SIDE = 4
_MOST_ADOPTIONS_SHOWN = 5
_ROOMS_A_PAGE = 100


def for_building(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    if request.method == "POST":
        return _start(request, project)
    context = _side_by_side(request, project)
    if context["shown"]:
        rooms = Paginator(context["comparison"].rooms, _ROOMS_A_PAGE)
        context["page"] = rooms.get_page(request.GET.get("page"))
    return render(request, "alternatives/building.html", context)


def for_room(request: HttpRequest, room_id: str) -> HttpResponse:
    room = open_room(request, room_id, needed_for(request))
    if request.method == "POST":
        return _start(request, room.project, room)
    context = _side_by_side(request, room.project)
    comparison = context["comparison"]
    context |= {
        "subject": room,
        "cells": comparison.cells(room.pk),
        "inputs": comparison.inputs(room.pk),
    }
    return render(request, "alternatives/room.html", context)


def alternative_page(request: HttpRequest, project_id: str, alternative_id: str) -> HttpResponse:
    """With `?room=`, that room's outcome is shown first."""
    alternative = _open(request, project_id, alternative_id, needed_for(request))
    project = alternative.project
    load_below([project])
    room = with_id(project.rooms, request.GET.get("room", ""))
    comparison = Comparison(project, [alternative])
    context = {"project": project, "alternative": alternative, "comparison": comparison}
    page = live.LivePage(
        project,
        "alternatives/alternative.html",
        partial(alternative_inputs.groups, alternative, room.pk if room else ""),
        "alternatives/outcome.html",
        # The template asks for these, after what was typed is saved.
        context=context | {"subject": room, "cells": room and partial(comparison.cells, room.pk)},
    )
    return live.respond(request, page)


@require_POST
def adopt(request: HttpRequest, project_id: str, alternative_id: str) -> HttpResponse:
    alternative = _open(request, project_id, alternative_id, Right.EDIT)
    with refusal_as_message(request):
        alternatives.adopt(user_of(request), alternative, request.POST.get("digest", ""))
        done = gettext("“%(name)s” is now the design.")
        messages.success(request, done % {"name": plain(alternative.title)})
    return redirect("alternatives", project_id)


@require_POST
def undo(request: HttpRequest, project_id: str, alternative_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    get_object_or_404(Alternative, pk=alternative_id, project=project)
    with refusal_as_message(request):
        tally = alternatives.undo(user_of(request), project, alternative_id)
        messages.success(
            request, gettext("Values put back: %(count)s.") % {"count": tally.put_back}
        )
        if tally.left:
            left = gettext("Left as they are, because of later changes: %(count)s.")
            messages.warning(request, left % {"count": tally.left})
    return redirect("alternatives", project_id)


@require_POST
def delete(request: HttpRequest, project_id: str, alternative_id: str) -> HttpResponse:
    alternative = _open(request, project_id, alternative_id, Right.EDIT)
    structure.delete_part(user_of(request), alternative.project, alternative)
    return redirect("alternatives", project_id)


def _open(request: HttpRequest, project_id: str, alternative_id: str, needed: Right) -> Alternative:
    alternative = with_id(open_project(request, project_id, needed).alternatives, alternative_id)
    if alternative is None:
        raise Http404
    return alternative


def _start(request: HttpRequest, project: Project, room: Room | None = None) -> HttpResponse:
    """One without vents is whole at once. The others lack their figures."""
    kind = request.POST.get("start", "")
    if kind in ADJUSTMENT_KINDS:
        alternative = alternatives.start(user_of(request), project, kind, room)
        if kind != NO_VENTS:
            query = {"room": room.pk} if room else None
            return redirect(reverse("alternative", args=[project.pk, alternative.pk], query=query))
    return redirect(request.path)


def _side_by_side(request: HttpRequest, project: Project) -> dict[str, Any]:
    """Those ticked as `?with=`, or else the latest."""
    load_below([project])
    ticked = [each for each in project.alternatives if each.pk in request.GET.getlist("with")]
    shown = (ticked or project.alternatives)[-_MOST_SIDE_BY_SIDE:]
    earlier = orders.kept_rows(project, orders.last_issued(project)) if shown else None
    return {
        "project": project,
        "comparison": Comparison(project, shown, earlier),
        "shown": shown,
        "is_kept": earlier is not None,
        "most": _MOST_SIDE_BY_SIDE,
        "kinds": ADJUSTMENT_KINDS,
        "adoptions": alternatives.adoptions(project)[:_MOST_ADOPTIONS_SHOWN],
    }


MENU = [
    MenuItem(
        "project",
        Text("Alternatives"),
        "alternatives",
        12,
        group="design",
        state=states.of_alternatives,
        also=("alternative", "room-alternatives"),
    )
]
