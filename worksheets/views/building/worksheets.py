"""Any kind of worksheet."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.assessment.result import assess
from worksheets.models import Room, Worksheet
from worksheets.models.worksheets import worksheet_of
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import bulk, structure
from worksheets.sheets import registry
from worksheets.sheets.base import Outcome, Sheet
from worksheets.views.building.room_top import RoomTop
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_room, user_of


def worksheet_page(
    request: HttpRequest, room_id: str, kind: str, worksheet_id: str = ""
) -> HttpResponse:
    room = open_room(request, room_id, needed_for(request))
    sheet = _sheet(kind)
    worksheet = _stored(room, kind, worksheet_id) if worksheet_id else worksheet_of(room, kind)
    page = live.LivePage(
        room.project,
        "room/worksheet.html",
        lambda: registry.inputs_of(worksheet),
        sheet.template,
        lambda: _under_verdict(sheet.evaluate(worksheet), room),
        {
            "project": room.project,
            "room": room,
            "sheet": sheet,
            "worksheet": worksheet,
            "top": RoomTop(room, worksheet),
        },
        lambda token: _apply(request, sheet, worksheet, token),
        reply="room/reply.html",
    )
    return live.respond(request, page)


def _under_verdict(outcome: Outcome, room: Room) -> Outcome:
    return replace(outcome, room=outcome.room or assess(room))


def _apply(request: HttpRequest, sheet: Sheet, worksheet: Worksheet, token: str) -> None:
    edits = sheet.proposal(worksheet, token)
    if not edits:
        raise Refused(Text("That answer was out of date, so nothing was changed. Choose again."))
    bulk.set_many(user_of(request), worksheet.room.project, edits, timezone.now())


@require_POST
def add_worksheet(request: HttpRequest, room_id: str, kind: str) -> HttpResponse:
    room = open_room(request, room_id, Right.EDIT)
    worksheet = structure.add_worksheet(user_of(request), room, _sheet(kind).kind)
    return redirect("worksheet", room.pk, kind, worksheet.pk)


@require_POST
def delete_worksheet(
    request: HttpRequest, room_id: str, kind: str, worksheet_id: str
) -> HttpResponse:
    room = open_room(request, room_id, Right.EDIT)
    structure.delete_part(user_of(request), room.project, _stored(room, kind, worksheet_id))
    return redirect("room", room.pk)


def _sheet(kind: str) -> Sheet:
    if kind not in registry.sheets():
        raise Http404
    return registry.sheets()[kind]


def _stored(room: Room, kind: str, worksheet_id: str) -> Worksheet:
    for worksheet in room.worksheets:
        if (worksheet.kind, worksheet.pk) == (kind, worksheet_id):
            return worksheet
    raise Http404
