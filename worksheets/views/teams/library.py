"""A team's library: searching each kind, and adding, editing, copying and deleting its items."""

import json
from itertools import islice
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from acoustics.core.text import Text
from worksheets.fields import Choice, Words
from worksheets.library.base import Entry, Kind
from worksheets.library.registry import KINDS, item_inputs
from worksheets.models import LibraryItem, Team
from worksheets.models.tree.inputs import field_name
from worksheets.presentation.wording import option
from worksheets.services.access import Right, teams_with
from worksheets.services.teams import library
from worksheets.views.frame import live
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_team, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message

# Each room is worked out again at every keystroke.
_ROOMS_AT_FIRST = 25
_ITEMS_A_PAGE = 100


@require_safe
def choose_team(request: HttpRequest) -> HttpResponse:
    teams = list(teams_with(user_of(request), Right.VIEW))
    if len(teams) == 1:
        return redirect("library", teams[0].pk)
    return render(request, "library/teams.html", {"teams": teams})


def shelf_page(request: HttpRequest, team_id: str, shelf: str = "construction") -> HttpResponse:
    team, kind = open_team(request, team_id, needed_for(request)), _kind(shelf)
    new = _new_form(kind, request.POST if request.method == "POST" else None)
    if new.is_valid():
        values = dict(new.cleaned_data)
        item = library.add_item(user_of(request), team, kind, values.pop("name"), values=values)
        return redirect("library-item", team.pk, kind.key, item.pk)
    search = _search_form(kind, request.GET)
    found = [] if search.errors else library.search(team, kind, **search.cleaned_data)
    rows = Paginator(found, _ITEMS_A_PAGE).get_page(request.GET.get("page"))
    context = {**_frame(team, kind), "rows": rows, "search": search, "form": new}
    return render(request, "library/shelf.html", context)


def _new_form(kind: Kind, data: Any) -> forms.Form:
    form = forms.Form(data, prefix="new")
    form.fields["name"] = FactField(LibraryItem.facts["name"], label=_("Name of a new item"))
    if kind.variants:
        first = next(iter(kind.variants))
        choice = kind.fields["kind"].but(default=first)
        form.fields["kind"] = FactField(choice, label=_("Kind of new item"))
    return form


def _search_form(kind: Kind, data: Any) -> forms.Form:
    form = forms.Form(data)
    form.fields["words"] = FactField(Words(""), label=_("Name or source"), required=False)
    if kind.variants:
        choice = Choice("", {"": Text("All kinds"), **kind.variants})
        form.fields["kind"] = FactField(choice, label=_("Kind"), required=False)
    for key, rating in kind.ratings.items():
        form.fields[key] = FactField(rating, label=option(rating.label), required=False)
        form.fields[key].widget.attrs["inputmode"] = "decimal"
    return form


def item_page(request: HttpRequest, team_id: str, shelf: str, item_id: str) -> HttpResponse:
    team, kind = open_team(request, team_id, needed_for(request)), _kind(shelf)
    if request.method != "POST" and item_id in kind.shipped:
        entry = kind.shipped[item_id]
        context = {**_frame(team, kind), "entry": entry, "shown": _shown(kind, entry)}
        return render(request, "library/shipped.html", context)
    item = _item(team, kind, item_id)
    # Worked out when the page is drawn, after what was typed is saved.
    shown = SimpleLazyObject(lambda: _shown(kind, Entry.of(item)) | _use(request, kind, item))
    context = {**_frame(team, kind), "entry": Entry.of(item), "shown": shown}
    page = live.LivePage(
        team, "library/item.html", lambda: item_inputs(item), "library/results.html", None, context
    )
    return live.respond(request, page)


def _shown(kind: Kind, entry: Entry) -> dict[str, Any]:
    review = kind.review(entry)
    figures = list(zip(kind.columns, review.figures, strict=True))
    return {"review": review, "figures": figures, **kind.details(entry)}


def _use(request: HttpRequest, kind: Kind, item: LibraryItem) -> dict[str, Any]:
    before = None
    if request.method == "POST":
        before = library.before_page(item, json.loads(request.POST["state"])["page"][:32])
    effects = library.effects(item, before)
    listed = list(islice(effects, None if request.GET.get("rooms") == "all" else _ROOMS_AT_FIRST))
    errors = [
        (field_name(item, "values", key), kind.fields[key].label, message)
        for key, message in kind.review(Entry.of(item)).errors.items()
    ]
    return {"effects": listed, "has_more": next(effects, None) is not None, "errors": errors}


@require_POST
def copy_item(request: HttpRequest, team_id: str, shelf: str, item_id: str) -> HttpResponse:
    team, kind = open_team(request, team_id, Right.EDIT), _kind(shelf)
    entry = kind.shipped.get(item_id) or Entry.of(_item(team, kind, item_id))
    copy = library.copy_item(user_of(request), team, kind, entry)
    return redirect("library-item", team.pk, kind.key, copy.pk)


def delete_item(request: HttpRequest, team_id: str, shelf: str, item_id: str) -> HttpResponse:
    team, kind = open_team(request, team_id, Right.EDIT), _kind(shelf)
    item = _item(team, kind, item_id)
    if request.method == "POST":
        with refusal_as_message(request):
            library.delete_item(user_of(request), item)
            messages.success(request, _("%(name)s is deleted.") % {"name": item.name})
            return redirect("library", team.pk, kind.key)
    context = {**_frame(team, kind), "entry": Entry.of(item), "users": library.projects_with(item)}
    return render(request, "library/delete.html", context)


def _frame(team: Team, kind: Kind) -> dict[str, Any]:
    return {"team": team, "kind": kind, "kinds": KINDS.values()}


def _kind(key: str) -> Kind:
    if key not in KINDS:
        raise Http404
    return KINDS[key]


def _item(team: Team, kind: Kind, item_id: str) -> LibraryItem:
    item = LibraryItem.live(item_id)
    if item is None or (item.team_id, item.kind) != (team.pk, kind.key):
        raise Http404
    item.team = team
    return item


MENU = [
    MenuItem("site", Text("Library"), "libraries", 20),
    MenuItem("team", Text("Library"), "library", 30),
]
