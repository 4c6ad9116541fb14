"""Zones, quiet sides and places to sit, beside the zoning plan's demands."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.functional import SimpleLazyObject

from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.periods import LDEN
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.zoning import screens
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.assessment.zoning.places import Place, SourceLevel, rule_of
from worksheets.fields import Choice
from worksheets.fields.keys import ANY_ID
from worksheets.models import OutdoorArea, Project
from worksheets.models.parts import load_below
from worksheets.models.projects import ZONING_PLAN
from worksheets.models.tree.inputs import Binding, Group, add, facts, keyed, remove
from worksheets.services.progress.standing import Standing
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_project
from worksheets.views.frame.menus import MenuItem, State


def outdoors_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    load_below([project])
    # Worked out when the page is drawn, after what was typed is saved.
    context = {"project": project, "shown": SimpleLazyObject(partial(_shown, project))}
    inputs = partial(_inputs, project)
    page = live.LivePage(project, "rules/page.html", inputs, "rules/outdoors.html", None, context)
    return live.respond(request, page)


def _inputs(project: Project) -> list[Group]:
    if rule_of(project) is None and not Outdoors(project).demands:
        return []
    options: dict[str, Wording] = {
        key: Symbols("{room} · {name}", room=screen.room.label, name=screen.name or number)
        for number, (key, screen) in enumerate(screens.screens_in(project).items(), 1)
    }
    return [
        Group(Text("The zoning plan's demands"), keyed(project, "zoning_plan", ZONING_PLAN)),
        Group(
            Text("Outdoor areas"),
            groups=[_area_panel(area, options) for area in project.outdoor_areas],
            actions=[add(project, OutdoorArea.noun, OutdoorArea)],
        ),
    ]


def _area_panel(area: OutdoorArea, options: dict[str, Wording]) -> Group:
    bindings, level = facts(area, "name"), OutdoorArea.keyed["levels"].fields[ANY_ID]
    for source in area.project.sources:
        label = Text("{source}, free-field L_den", source=source.title)
        bindings.append(Binding(area, "levels", level.but(label=label), source.pk))
        chosen = area.screens.get(source.pk)
        lost = {chosen: Text("A deleted screen")} if chosen and chosen not in options else {}
        if source.is_on_the_ground and (options or lost):
            screen = Choice(
                Text("Behind a screen that the level leaves out"),
                {**options, **lost},
                required=False,
                placeholder=Text("no screen"),
            )
            bindings.append(Binding(area, "screens", screen, source.pk))
    return Group(OutdoorArea.noun, bindings, actions=[remove(area)])


def _shown(project: Project) -> dict[str, Any]:
    outdoors = Outdoors(project)

    def rows(places: Sequence[Place]) -> list[tuple[Place, list[SourceLevel | None]]]:
        by_source = [{level.source: level for level in place.levels} for place in places]
        cells = ([levels.get(source) for source in project.sources] for levels in by_source)
        return list(zip(places, cells, strict=True))

    buildings = groupby(outdoors.sides, key=lambda side: side.building)
    converted = [level for side in outdoors.sides for level in side.levels if _is_converted(level)]
    return {
        "outdoors": outdoors,
        "buildings": [(name, rows(list(sides))) for name, sides in buildings],
        "converted": converted,
        "balconies": rows(outdoors.balconies),
        "areas": rows(outdoors.areas),
        "workings": _workings(outdoors, converted),
    }


def _is_converted(level: SourceLevel) -> bool:
    return bool(level.on_map and (level.on_map.quantity, level.on_map.free_field) != (LDEN, True))


def _workings(
    outdoors: Outdoors, converted: Sequence[SourceLevel]
) -> list[tuple[str, Wording, Sequence[Step]]]:
    """Each source's conversion at its highest level, and each screen's effect."""
    highest = {level.source: level for level in sorted(converted, key=lambda at: at.lden or 0)}
    workings: list[tuple[str, Wording, Sequence[Step]]] = [
        (source.pk, Text("{source}, at its highest", source=source.title), level.steps)
        for source, level in highest.items()
    ]
    for area in outdoors.areas:
        for level in (level for level in area.levels if level.steps):
            title = Symbols("{area} · {source}", area=area.title, source=level.source.title)
            workings.append((f"{area.key}-{level.source.pk}", title, level.steps))
    return workings


def _state(standing: Standing) -> State | None:
    outdoors = standing.conclusion.outdoors
    if demand := next((each for each in outdoors.demands if not each.verdict.is_settled), None):
        to_do = Symbols("{title} {statement}", title=demand.title, statement=demand.statement)
        if outdoors.verdict is Verdict.FAIL:
            return State(Text("not met"), "fail", to_do)
        return State(Text("not known"), "incomplete", to_do)
    return State(outdoors.zone.label) if outdoors.zone else None


MENU = [MenuItem("project", Text("Outdoors"), "outdoors", 50, group="building", state=_state)]
