"""A project's own facts."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.assessment import limits
from worksheets.models import Project
from worksheets.models.tree.inputs import Group
from worksheets.services.access import Right
from worksheets.services.projects import structure
from worksheets.sheets.building import project_rules
from worksheets.views.frame import live
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem


def details(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    page = live.LivePage(
        project,
        "projects/project_details.html",
        partial(_inputs, project),
        context={"project": project},
    )
    return live.respond(request, page)


def _inputs(project: Project) -> list[Group]:
    own = [
        each for each in limits.project_bindings(project) if each.attribute not in limits.CHOICES
    ]
    return [Group(Project.noun, own), project_rules.panel(project)]


@require_POST
def copy_project(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.SHARE)
    return redirect("project", structure.copy_project(user_of(request), project).pk)


def delete_project(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.SHARE)
    if request.method != "POST":
        return render(request, "frame/confirm_delete.html", {"project": project, "part": project})
    structure.delete_part(user_of(request), project, project)
    messages.success(request, _("%(name)s is deleted.") % {"name": project.name})
    return redirect("home")


MENU = [MenuItem("project", Text("Details"), "project-details", 10, group="basis")]
