"""Changing many rooms at once, and copying a storey."""

from collections.abc import Sequence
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
from worksheets.fields import Invalid
from worksheets.models import Project, Room
from worksheets.models.parts import load_below
from worksheets.presentation.wording import option, plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.progress.room_index import RoomIndex, facade_names, rooms_by_storey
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

    def __init__(self, facades: Sequence[str], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.is_bound:  # The overview writes this one itself, from its live state.
            self.fields["page"] = forms.CharField(required=False, widget=forms.HiddenInput)
        choices = [("", _("All facades")), *((name, name) for name in facades)]
        self.fields["facade"].choices = choices  # type: ignore[attr-defined]

    def edits(self, project: Project, query: RoomQuery) -> list[bulk.Edit]:
        """Raises `Invalid`. With a facade chosen, rooms that lack it are left alone."""
        data, fact = self.cleaned_data, FACTS[self.cleaned_data["fact"]]
        value = fact.field.clean(data["value"])
        if value is None and fact.field.required:
            raise Invalid(Text("Give the new value."))
        is_found = data["target"] == "found"
        ids = set(query.apply(RoomIndex(project)) if is_found else data["ticked"] or ())
        rooms = [room for room in project.rooms if room.pk in ids]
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
    form, query = ChangeForm(facade_names(project.rooms), posted), RoomQuery.of(request.GET)
    if form.is_valid():
        try:
            edits = form.edits(project, query)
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

    def __init__(self, storeys: Sequence[tuple[str, str]], *args: Any) -> None:
        super().__init__(*args)
        self.storeys = self.fields["storey"].choices = storeys  # type: ignore[attr-defined]


@require_POST
def copy_storey(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    storeys = {rooms[0].pk: (name, rooms) for name, rooms in rooms_by_storey(project.rooms)}
    form = StoreyForm([(pk, name) for pk, (name, _rooms) in storeys.items()], request.POST)
    if form.is_valid():
        rooms, new = storeys[form.cleaned_data["storey"]][1], form.cleaned_data["new"]
        with refusal_on(form, "new"):
            copies = places.copy_storey(user_of(request), project, rooms, new)
            done = gettext("Rooms copied: %(count)s. Check the new storey's levels and height.")
            messages.success(request, done % {"count": len(copies)})
            return redirect("rooms", project.pk)
    return render(request, "frame/form_page.html", {"form": form, "title": _("Copy a storey")})
