"""Changing many rooms at once, and copying a storey."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.design.overview import RoomLine
from worksheets.fields import Invalid
from worksheets.models import Project, Room, storeys
from worksheets.models.parts import load_below
from worksheets.presentation.wording import option, plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.projects import bulk, places
from worksheets.sheets.building.bulk_facts import FACTS
from worksheets.views.building.room_query import RoomQuery
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.replies import refusal_on


class ChangeForm(forms.Form):
    """`since` is when the overview was read: a later change on another page is a conflict."""

    target = forms.ChoiceField(
        label=_("Change"),
        choices=[
            ("ticked", _("The ticked rooms")),
            ("found", _("All rooms that the filter finds")),
        ],
    )
    facade = forms.ChoiceField(label=_("Facade"), required=False)
    fact = forms.ChoiceField(
        label=_("What to set"), choices=lambda: [(key, option(FACTS[key].label)) for key in FACTS]
    )
    value = forms.CharField(label=_("New value"), required=False)
    since = forms.DateTimeField(widget=forms.HiddenInput)
    ticked = forms.Field(required=False, widget=forms.MultipleHiddenInput)

    def __init__(self, project: Project, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.project = project
        if self.is_bound:  # The overview writes this one itself, from its live state.
            self.fields["page"] = forms.CharField(required=False, widget=forms.HiddenInput)
        names = {facade.name for room in project.rooms for facade in room.facades} - {""}
        facades = [(name, name) for name in sorted(names, key=storeys.natural)]
        self.fields["facade"].choices = [("", _("All facades")), *facades]  # type: ignore[attr-defined]

    def edits(self, query: RoomQuery) -> list[bulk.Edit]:
        """Raises `Invalid`. With a facade chosen, rooms that lack it are left alone."""
        data, fact = self.cleaned_data, FACTS[self.cleaned_data["fact"]]
        value = fact.field.clean(data["value"])
        if value is None and fact.field.required:
            raise Invalid(Text("Give the new value."))
        if data["target"] == "found":
            rooms = [
                line.room for line in query.apply([RoomLine(one) for one in self.project.rooms])
            ]
        else:
            ticked = set(data["ticked"] or ())
            rooms = [room for room in self.project.rooms if room.pk in ticked]
        if not rooms:
            raise Invalid(
                Text("No room is chosen. Tick some, or change all that the filter finds.")
            )
        edits: list[bulk.Edit] = []
        for room in rooms:
            facades = [one for one in room.facades if data["facade"] in ("", one.name)]
            if facades or not data["facade"]:
                edits += fact.edits(room, facades, value)
        return edits


@require_POST
def change_rooms(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    load_below([project])
    posted: QueryDict = request.POST.copy()
    form, query = ChangeForm(project, posted), RoomQuery.of(request.GET)
    if form.is_valid():
        try:
            edits = form.edits(query)
            since, page = form.cleaned_data["since"], form.cleaned_data["page"]
            count = bulk.set_many(user_of(request), project, edits, since, page)
        except Invalid as error:
            form.add_error(None, plain(error.message))
        except Refused as conflict:
            form.add_error(None, plain(conflict.message))
            posted["since"] = timezone.now().isoformat()
        else:
            messages.success(request, gettext("Rooms changed: %(count)s.") % {"count": count})
            return redirect(f"{reverse('rooms', args=[project.pk])}?{request.GET.urlencode()}")
    return render(request, "frame/form_page.html", {"form": form, "title": _("Change many rooms")})


class StoreyForm(forms.Form):
    """A storey is named by its first room."""

    storey = forms.ChoiceField(label=_("Storey to copy"))
    new = FactField(Room.facts["floor"].but(blank=False), label=_("New storey"))

    def __init__(self, project: Project, *args: Any) -> None:
        super().__init__(*args)
        by_place: dict[tuple[str, str], list[Room]] = {}
        for room in project.rooms:
            if storey := storeys.storey_of(room):
                by_place.setdefault((room.building, storey), []).append(room)
        self.storeys = {rooms[0].pk: rooms for rooms in by_place.values()}
        self.fields["storey"].choices = [  # type: ignore[attr-defined]
            (rooms[0].pk, " · ".join(filter(None, place))) for place, rooms in by_place.items()
        ]


@require_POST
def copy_storey(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    form = StoreyForm(project, request.POST)
    if form.is_valid():
        rooms, new = form.storeys[form.cleaned_data["storey"]], form.cleaned_data["new"]
        with refusal_on(form, "new"):
            copies = places.copy_storey(user_of(request), project, rooms, new)
            done = gettext("Rooms copied: %(count)s. Check the new storey's levels and height.")
            messages.success(request, done % {"count": len(copies)})
            return redirect("rooms", project.pk)
    return render(request, "frame/form_page.html", {"form": form, "title": _("Copy a storey")})
