"""The pages of what is typed once for many rooms: sources, defaults, types, levels and places."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse

from acoustics.core.text import Text
from worksheets.models import Building, Dwelling, Project, Storey
from worksheets.models.building.places import name_key
from worksheets.models.inheriting import copies
from worksheets.models.parts import load_along, load_below, with_id
from worksheets.models.tree.inputs import Group
from worksheets.services.progress.standing import Standing
from worksheets.services.projects import inheriting, places
from worksheets.sheets.building import level_table, place_table, source_inputs, type_table
from worksheets.views.building import own_values
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem, State


def sources(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _open(request, project_id)
    return _respond(request, project, "sources", partial(source_inputs.groups, project))


def defaults(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _open(request, project_id)
    own = partial(own_values.against_defaults, project)
    return _respond(request, project, "defaults", partial(type_table.defaults, project), own)


def types(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _open(request, project_id, "elements")
    own = partial(own_values.against_types, project)
    inputs = partial(type_table.groups, project)
    return _respond(request, project, "types", inputs, own, lambda: _twice(project.element_types))


def levels(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _open(request, project_id, "exposures")

    def building() -> Building | None:
        chosen = with_id(project.buildings, request.GET.get("building", ""))
        return chosen or next(iter(project.buildings), None)

    def inputs() -> list[Group]:
        shown = building()
        sides = shown.sides if shown else []
        if shown and level_table.is_too_large(shown):
            sides = [with_id(sides, request.GET.get("side", "")) or sides[0]]
        return level_table.groups(project, shown, sides)

    def warnings() -> Iterator[Text]:
        for each in project.buildings:
            yield from _twice(each.sides)
        listed = (row for each in project.buildings for at in each.storeys for row in at.levels)
        in_use = {row.source_id for row in listed if row.is_filled}
        for source in project.sources:
            if source.pk in in_use and None in (source.is_lden, source.free_field):
                yield Text("Say what the levels of {source} are.", source=source.title)

    first, own = building(), partial(own_values.against_levels, project)
    by_side = bool(first and level_table.is_too_large(first))
    return _respond(
        request, project, "levels", inputs, own, warnings, building=first, by_side=by_side
    )


def buildings(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _open(request, project_id)

    asked: list[dict[str, Any]] = []

    def apply(token: str) -> None:
        verb, _, key = token.partition("-")
        parts = (part for building in project.buildings for part in building.walk())
        place = with_id(parts, key)
        if not isinstance(place, Building | Storey | Dwelling):
            return
        if verb == "remove" and (rooms := copies.rooms_in(place)):
            asked.append({"place": place, "rooms": rooms})
        elif verb in ("remove", "confirmed"):
            places.remove(user_of(request), project, place)
        elif verb in ("up", "down"):
            places.move(user_of(request), project, place, -1 if verb == "up" else 1)

    def warnings() -> Iterator[Text]:
        yield from _twice(project.buildings)
        for building in project.buildings:
            yield from _twice(building.storeys)
            for storey in building.storeys:
                yield from _twice(storey.dwellings)

    inputs = partial(place_table.groups, project)
    return _respond(request, project, "places", inputs, warnings=warnings, apply=apply, asked=asked)


def _open(request: HttpRequest, project_id: str, of_facades: str = "") -> Project:
    """Whole, or of the rooms only what their facades hold under the name `of_facades`."""
    project = open_project(request, project_id, needed_for(request))
    if of_facades:
        load_below(project.buildings)
        load_along([project], "rooms", "facades", of_facades)
    else:
        load_below([project])
    return project


def _respond(
    request: HttpRequest,
    project: Project,
    name: str,
    inputs: Callable[[], list[Group]],
    overruled: Callable[[], list[own_values.OwnValues]] = list,
    warnings: Callable[[], Iterable[Text]] = list,
    apply: Callable[[str], None] | None = None,
    **context: Any,
) -> HttpResponse:
    def go_back(key: str) -> None:
        values = [value for own in overruled() if own.key == key for value in own.values]
        inheriting.go_back(user_of(request), project, values)

    context |= {"project": project, "own_values": overruled, "warnings": lambda: list(warnings())}
    page = live.LivePage(
        project,
        f"tables/{name}.html",
        inputs,
        "tables/remarks.html",
        context=context,
        apply=apply or go_back,
    )
    return live.respond(request, page)


def _twice(parts: Iterable[Any]) -> Iterator[Text]:
    """A warning for each name that several of `parts` have."""
    by_name = defaultdict(list)
    for part in parts:
        by_name[name_key(part.name)].append(part)
    for first, *others in by_name.values():
        if others:
            yield Text("Several are called “{name}”. Give each its own name.", name=first.title)


def _state_of_sources(standing: Standing) -> State:
    if count := len(standing.project.sources):
        return State(str(count))
    return State("0", "incomplete", Text("There is no noise source yet. Add one under Sources."))


def _listed_sides(project: Project) -> set[str]:
    storeys = (storey for building in project.buildings for storey in building.storeys)
    return {
        row.side_id for storey in storeys for row in storey.levels if row.is_filled and row.side
    }


def _state_of_levels(standing: Standing) -> State:
    count = len(_listed_sides(standing.project))
    if count < 2:
        return State(Text("1 side") if count else "")
    return State(Text("{count} sides", count=count))


def _state_of_types(standing: Standing) -> State:
    return State(str(len(standing.project.element_types) or ""))


MENU = [
    MenuItem("project", Text("Sources"), "sources", 12, group="basis", state=_state_of_sources),
    MenuItem("project", Text("Defaults"), "defaults", 13, group="basis"),
    MenuItem("project", Text("Storeys"), "places", 35, group="building"),
    MenuItem("project", Text("Types"), "types", 20, group="building", state=_state_of_types),
    MenuItem(
        "project", Text("Levels"), "level-table", 30, group="building", state=_state_of_levels
    ),
]
