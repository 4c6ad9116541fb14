"""A room: its own facts, its verdict, and the way to its worksheets."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from worksheets.assessment import reverberation
from worksheets.assessment.result import assess
from worksheets.models import Room, blanks
from worksheets.services.access import Right
from worksheets.services.projects import structure
from worksheets.sheets import panels, registry
from worksheets.sheets.base import Outcome
from worksheets.sheets.next_step import next_step
from worksheets.views.frame import live
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_project, open_room, user_of

_IDENTITY = ("name", "use", "building", "floor", "dwelling", "limit", "night_limit")


class RoomForm(forms.Form):
    name = FactField(Room.facts["name"], label=_("New room's name or number"))
    use = FactField(Room.facts["use"], label=_("Use"))


@require_POST
def create_room(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    form = RoomForm(request.POST)
    if not form.is_valid():
        return render(request, "frame/form_page.html", {"form": form, "title": _("Add room")})
    [room] = structure.add_parts(
        user_of(request), project, project, lambda: [blanks.new_room(project, **form.cleaned_data)]
    )
    return redirect("room", room.pk)


def room_page(request: HttpRequest, room_id: str) -> HttpResponse:
    room = open_room(request, room_id, needed_for(request))
    page = live.LivePage(
        room.project,
        "building/room.html",
        lambda: [
            reverberation.room_panel(room, *_IDENTITY),
            *panels.facade_panels(room, "shape_correction"),
        ],
        "building/room_results.html",
        lambda: _overview(room),
        {"project": room.project, "room": room},
    )
    return live.respond(request, page)


def _overview(room: Room) -> Outcome:
    result = assess(room)
    sheets = [
        (sheet, [one for one in room.worksheets if one.kind == sheet.kind])
        for sheet in registry.sheets().values()
    ]
    context = {
        "sheets": sheets,
        "next": next_step(result),
        "lacks_source": result.noise_verdict and not result.noise.gathered.model.facades,
    }
    return Outcome(
        result.verdict,
        "",
        context,
        notes=[note for note in result.warnings if note.code != "refused"],
        errors=result.noise.errors,
        room=result,
        lacks_input=bool(result.noise_verdict) and result.level is None,
    )


@require_POST
def copy_room(request: HttpRequest, room_id: str) -> HttpResponse:
    room = open_room(request, room_id, Right.EDIT)
    return redirect("room", structure.copy_part(user_of(request), room.project, room).pk)


def delete_room(request: HttpRequest, room_id: str) -> HttpResponse:
    room = open_room(request, room_id, Right.EDIT)
    if request.method != "POST":
        return render(request, "frame/confirm_delete.html", {"project": room.project, "part": room})
    structure.delete_part(user_of(request), room.project, room)
    messages.success(request, _("%(name)s is deleted.") % {"name": room.name})
    return redirect("rooms", room.project_id)
