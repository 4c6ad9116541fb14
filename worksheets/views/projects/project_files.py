"""A whole project out as JSON, and in from JSON or a report's PDF."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.fields import Invalid
from worksheets.models import Team
from worksheets.presentation.wording import plain
from worksheets.services import access
from worksheets.services.access import Right
from worksheets.services.files import project_files
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.menus import MenuItem

_OMISSIONS_NAMED = 5


class UploadForm(forms.Form):
    team = forms.ModelChoiceField(Team.objects.none(), label=_("Team"), empty_label=None)
    file = forms.FileField(
        label=_("The project's JSON file, or a report's PDF"),
        widget=forms.FileInput({"accept": ".json,.pdf"}),
    )


def export(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    content = project_files.write_project(project)
    return download(content, "application/json", project.number, project.name, suffix="json")


def upload(request: HttpRequest) -> HttpResponse:
    user, problems = user_of(request), []
    teams = access.teams_with(user, Right.EDIT)
    form = UploadForm(request.POST if request.method == "POST" else None, request.FILES or None)
    form.fields["team"].queryset = teams  # type: ignore[attr-defined]
    if form.is_valid():
        content = form.cleaned_data["file"].read(project_files.PDF_MEGABYTES * 10**6 + 1)
        team = form.cleaned_data["team"]
        try:
            checked = project_files.check(content)
        except Invalid as error:
            problems = error.problems()
        else:
            project = project_files.import_project(user, team, checked)
            if checked.omissions:
                messages.warning(request, plain(_left_out(checked)))
            return redirect("project", project.pk)
    context = {"form": form, "teams": teams, "problems": problems}
    return render(request, "projects/project_upload.html", context)


def _left_out(checked: project_files.Checked) -> Text:
    return Text(
        "Values that no page shows were left out ({count} in all): {paths}",
        count=len(checked.omissions),
        paths=", ".join(one.path for one in checked.omissions[:_OMISSIONS_NAMED]),
    )


MENU = [MenuItem("account", Text("Open a project file"), "project-upload", 60)]
