"""Choosing a project's rule set, beside the limits that follow from it."""

from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.functional import SimpleLazyObject

from acoustics.core.text import Text
from worksheets.assessment import limits
from worksheets.assessment.outdoor import other_hours
from worksheets.assessment.rules import questions, tables
from worksheets.models import NoiseSource, Project
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.parts import load_below
from worksheets.models.tree.inputs import Binding, Group
from worksheets.services.progress.standing import Standing
from worksheets.sheets.outdoor.traffic import traffic_facts
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_project
from worksheets.views.frame.menus import MenuItem, State


def rules_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    load_below([project])
    # Worked out when the page is drawn, after what was typed is saved.
    context = {"project": project, "shown": SimpleLazyObject(partial(_shown, project))}
    inputs = partial(_inputs, project)
    page = live.LivePage(project, "rules/page.html", inputs, "rules/limits.html", None, context)
    return live.respond(request, page)


def _inputs(project: Project) -> list[Group]:
    chosen = [each for each in limits.project_bindings(project) if each.attribute in limits.CHOICES]
    asked_again = [_traffic(source) for source in project.sources if source.is_for_other_hours]
    return [Group(Text("Rules"), chosen), *asked_again]


def _traffic(source: NoiseSource) -> Group:
    names = ["evening_percent", "night_percent"]
    names += ["night_heavy_percent"] if source.kind == "road" else []
    bindings = traffic_facts(source, *names)
    trains = [Group(train.title, traffic_facts(train, "count")) for train in source.trains]
    hint = Text("Correct the figures above, and then choose the rules' hours here.")
    hours = Binding(source, "periods", source.facts["periods"].but(hint=hint))
    title = Text("Traffic: {source}", source=source.title)
    return Group(title, bindings, [*trains, Group(Text("Hours"), [hours])])


def _shown(project: Project) -> dict[str, Any]:
    is_known = limits.set_in_use(project) is not None
    warnings = [] if is_known else [limits.UNKNOWN]
    unlimited = questions.uses_without_limit(project).items()
    return {
        "origin": limits.project_origin(project),
        "warnings": [*warnings, *filter(None, map(other_hours, project.sources))],
        "uses": [(use, ROOM_USES[use], count) for use, count in unlimited],
        "tables": tables.tables_for(project),
        "terms": tables.terms_of(project),
        "sources": tables.sources_of(project),
        "unchecked": questions.unchecked_documents(project),
    }


def _state(standing: Standing) -> State | None:
    project = standing.project
    rules = limits.set_in_use(project)
    if rules is None:
        return State(Text("not chosen"), "incomplete", limits.UNKNOWN)
    if cause := next(filter(None, map(other_hours, project.sources)), None):
        return State(Text("other hours"), "incomplete", cause)
    if use := next(iter(questions.uses_without_limit(project)), None):
        to_do = Text("{use}: the rules have no limit. Give it once.", use=ROOM_USES[use])
        return State(Text("limit missing"), "incomplete", to_do)
    if rules.classes:
        return State(Text("class {name}", name=project.sound_class))
    return State(rules.document.name)


MENU = [
    MenuItem(
        "project",
        Text("Rules"),
        "rules",
        11,
        group="basis",
        state=_state,
        also=("rule-limit", "rule-check"),
    )
]
