"""The plans, a storey at a time."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from acoustics.core.text import Text
from worksheets.design.plans import Plans, storey_title
from worksheets.models import Project, Storey
from worksheets.models.parts import load_below, with_id
from worksheets.presentation.drawings.plans.storey import drawn
from worksheets.views.frame.lookup import open_project
from worksheets.views.frame.menus import MenuItem


def plans_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    context = storey_context(request, project)
    by_level = request.GET.get("facades") == "level"
    plans = Plans(project, (), by_level, lambda room: reverse("room", args=[room.pk]))
    context |= {"plans": plans, "has_model": any(plan.is_from_model for plan in plans.all)}
    if (storey := context["storey"]) and storey.plans:
        plan = storey.plans[0]
        context |= {
            "plan": plan,
            "picture": drawn(plans.contents(plan)),
            "left_off": plans.left_off(plan),
        }
    return render(request, "plans/storeys.html", context)


def storey_context(request: HttpRequest, project: Project) -> dict[str, Any]:
    """The storey that is asked for, or else the first with rooms on a plan."""
    load_below([project])
    storeys: list[Storey] = [one for building in project.buildings for one in building.storeys]
    with_rooms = {room.storey_id for room in project.rooms}
    first = min(storeys, key=lambda one: (not one.plans, one.pk not in with_rooms), default=None)
    return {
        "project": project,
        "storey": with_id(storeys, request.GET.get("storey", "")) or first,
        "storeys": [(storey, storey_title(storey)) for storey in storeys],
    }


MENU = [
    MenuItem(
        "project",
        Text("Plans"),
        "plans",
        38,
        group="building",
        also=("model-upload", "model-review", "points", "drawing"),
    )
]
