"""A room: its facts and its facades, under its verdict."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.assessment.result import assess
from worksheets.design.element_figures import figures_of
from worksheets.fields import Choice
from worksheets.models import Room
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.inheriting import blanks
from worksheets.services.access import Right
from worksheets.services.projects import structure
from worksheets.sheets.base import Outcome
from worksheets.sheets.building import room_inputs
from worksheets.sheets.next_step import next_step
from worksheets.views.building.room_top import RoomTop
from worksheets.views.frame import live
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_project, open_room, user_of

# By a field's message, and by the next step.
_SAID_ALREADY = ("refused", "no-source")


class RoomForm(forms.Form):
    name = FactField(Room.facts["name"], label=_("New room's name or number"))
    dwelling = FactField(Room.facts["dwelling"], label=_("Dwelling"), required=False)
    use = FactField(
        Choice("", {"": Text("As its name says"), **ROOM_USES}, default=""),
        label=_("Use"),
        required=False,
    )


def create_room(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    form = RoomForm(request.POST or None, initial={"dwelling": request.GET.get("dwelling", "")})
    if not form.is_valid():
        form.fields["name"].widget.attrs["autofocus"] = True
        return render(request, "building/new_room.html", {"project": project, "form": form})
    [room] = structure.add_parts(
        user_of(request), project, project, lambda: [blanks.new_room(project, **form.cleaned_data)]
    )
    return redirect("room", room.pk)


def room_page(request: HttpRequest, room_id: str) -> HttpResponse:
    room = open_room(request, room_id, needed_for(request))
    page = live.LivePage(
        room.project,
        "room/page.html",
        lambda: room_inputs.groups(room),
        "room/results.html",
        lambda: _overview(room),
        {"project": room.project, "room": room, "top": RoomTop(room)},
        layout="room/inputs.html",
        reply="room/reply.html",
    )
    return live.respond(request, page)


def _overview(room: Room) -> Outcome:
    result = assess(room)
    figures, passing = figures_of(result.noise)
    context = {
        "figures": figures,
        "passing": passing,
        "is_ordered": any(row.ordered_class for row in figures.values()),
        "next": next_step(result),
        "lacks_source": result.noise_verdict and not result.noise.gathered.model.facades,
        "sides": [side.name for side in room.storey.building.sides] if room.storey else [],
    }
    return Outcome(
        result.verdict,
        "",
        context,
        notes=[note for note in result.warnings if note.code not in _SAID_ALREADY],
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
    messages.success(request, _("%(name)s is deleted.") % {"name": room.label})
    return redirect("rooms", room.project_id)
