"""Each project with its status and reports, and making a new one."""

import re
from functools import reduce
from operator import or_
from typing import Any

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Paginator
from django.db.models import F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.examples import example_project
from worksheets.examples.block import example_block
from worksheets.fields import quantities as q
from worksheets.models import Project, SizeAllowance
from worksheets.models.inheriting import blanks
from worksheets.presentation.wording import number
from worksheets.services import access
from worksheets.services.access import Right
from worksheets.services.installation import first_start
from worksheets.services.progress import status
from worksheets.services.projects import structure
from worksheets.services.report_text import house_style
from worksheets.services.signing import turns
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_team, user_of
from worksheets.views.frame.menus import MenuItem

_PAGE_SIZE = 50
# The reference time for dwellings in ISO 16283, in s.
_USUAL_TIME = 0.5
_SEARCHED = ("name", "number", "client", "address")
_FIGURE = forms.TextInput({"inputmode": "decimal", "class": "short"})


def _decibels(label: Any) -> FactField:
    return FactField(q.allowance(""), label=label, required=False, initial="0", widget=_FIGURE)


class ProjectForm(forms.Form):
    name = FactField(Project.facts["name"], label=_("New project's name"))
    reverberation_time = FactField(
        Project.facts["default_reverberation_time"],
        label=_("Reverberation time, s"),
        required=False,
        initial=lambda: number(_USUAL_TIME, 1),
        widget=_FIGURE,
    )
    safety_margin = _decibels(_("Safety margin, dB"))
    site_allowance = _decibels(_("Off windows and doors on site, dB"))
    size_allowance = _decibels(_("Off large ones too, dB"))
    over_area = FactField(
        SizeAllowance.facts["over_area"],
        label=_("Large is over, m²"),
        required=False,
        widget=_FIGURE,
    )

    def project(self) -> Project:
        data = self.cleaned_data
        project = Project(
            name=data["name"],
            language=get_language() or "nb",
            default_reverberation_time=data["reverberation_time"],
            safety_margin=data["safety_margin"],
            window_allowance=data["site_allowance"],
            door_allowance=data["site_allowance"],
        )
        if data["size_allowance"]:
            project.add(
                SizeAllowance(over_area=data["over_area"], allowance=data["size_allowance"])
            )
        blanks.new_source(project, "road")
        return project


@login_not_required
def home(request: HttpRequest) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect("first-start") if first_start.is_needed() else redirect_to_login("/")
    user = user_of(request)
    search = request.GET.get("q", "").replace("\0", "")[:200]
    projects = access.visible_projects(user).annotate(team_name=F("team__name"))
    for word in search.split()[:10]:
        # Unlike `icontains`, this folds æ, ø and å on SQLite too.
        holds = (Q(**{f"{name}__iregex": re.escape(word)}) for name in _SEARCHED)
        projects = projects.filter(reduce(or_, holds))
    page = Paginator(
        projects.defer("assumptions").order_by("-changed_at", "pk"), _PAGE_SIZE
    ).get_page(request.GET.get("page"))
    memberships = user.memberships.select_related("team").defer("team__logo")
    rights = {
        one.team: access.MEMBER_RIGHTS[one.role] for one in memberships.order_by("team__name")
    }
    context = {
        "page": page,
        "search": search,
        "statuses": status.statuses(list(page)),
        "turns": turns.turns_of(user),
        "own_teams": {team.pk for team in rights},
        "teams": [
            (team, right, ProjectForm(auto_id=f"{team.pk}-%s"))
            for team, right in rights.items()
            if right >= Right.EDIT
        ],
    }
    return render(request, "projects/home.html", context)


@require_POST
def create_project(request: HttpRequest, team_id: str) -> HttpResponse:
    team = open_team(request, team_id, Right.EDIT)
    form = ProjectForm(request.POST)
    if "example" in request.POST:
        project = example_project() if request.POST["example"] == "worked" else example_block()
    elif form.is_valid():
        project = form.project()
    else:
        return render(request, "frame/form_page.html", {"form": form, "title": _("Create project")})
    structure.create_project(user_of(request), team, project)
    house_style.use_outline(user_of(request), project)
    return redirect("project", project.pk)


MENU = [MenuItem("site", Text("Projects"), "home", 10)]
