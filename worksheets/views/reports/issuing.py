"""Drafts and issued revisions."""

from typing import Any

from cryptography.hazmat.primitives.serialization import Encoding
from django import forms
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.fields import Choice, Words
from worksheets.models import Project, ReportJob, Revision, User
from worksheets.models.revisions import Objection
from worksheets.presentation.wording import plain
from worksheets.reports.jobs import run_job
from worksheets.services.changes import Refused
from worksheets.services.progress.standing import Standing
from worksheets.services.progress.status import MARKS
from worksheets.services.signing import keys, obstacles, revisions, turns
from worksheets.views.frame import states
from worksheets.views.frame.downloads import download
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import needed_for, open_project, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import refusal_as_message, refusal_on

# Past this many rooms, the forms suggest the summary.
_ROOMS_IN_FULL = 30


class DraftForm(forms.Form):
    scope = FactField(
        Choice("", revisions.SCOPES, default="full"), label=_("The report holds"), required=False
    )

    @property
    def options(self) -> dict[str, str]:
        return {"scope": self.cleaned_data["scope"]}


def asked_field(label: Any, people: QuerySet[User]) -> forms.Field | None:
    """None where there is nobody to choose between."""
    if people.count() < 2:
        return None
    anyone = _("Anyone who can")
    return forms.ModelChoiceField(people, label=label, required=False, empty_label=anyone)


def _suggested(project: Project) -> dict[str, str]:
    is_large = project.room_set.filter(deleted_at=None).count() > _ROOMS_IN_FULL
    return {"scope": "summary" if is_large else "full"}


class IssueForm(DraftForm):
    description = FactField(Words(""), label=_("What is new in this revision"), required=False)

    def __init__(self, request: HttpRequest, project: Project) -> None:
        posted = request.POST if request.method == "POST" else None
        super().__init__(posted, initial=_suggested(project))
        others = turns.editors(project).exclude(pk=user_of(request).pk)
        if field := asked_field(_("Who is to check it"), others):
            self.fields["asked"] = field
            objections = Objection.objects.filter(revision=project.revisions.values("pk")[:1])
            field.initial = objections.values_list("user", flat=True).first()
        if warning := revisions.letter_warning(project):
            self.fields["letter"] = forms.ChoiceField(
                label=_("Revision letter"),
                choices=[("", "–"), *((free, free) for free in revisions.free_letters(project))],
                help_text=plain(warning),
            )


def reports(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, needed_for(request))
    form = IssueForm(request, project)
    if form.is_valid():
        with refusal_on(form):
            job = revisions.request_report(
                user_of(request),
                project,
                run_job.enqueue,
                issue=True,
                description=form.cleaned_data["description"],
                options=form.options,
                letter=form.cleaned_data.get("letter", ""),
                asked=form.cleaned_data.get("asked"),
            )
            return redirect("report-job", project.pk, job.pk)
    context = {
        "project": project,
        "form": form,
        "draft_form": DraftForm(initial=form.initial, auto_id="draft-%s"),
        "obstacles": obstacles.obstacles_of(project, Standing(project).results),
        "letter": revisions.next_letter(project),
        "revisions": revisions.listed(project),
        "job": revisions.unfinished_job(project),
    }
    return render(request, "revisions/reports.html", context)


@require_POST
def draft(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    form = DraftForm(request.POST)
    if not form.is_valid():
        return render(request, "frame/form_page.html", {"form": form, "title": _("Make a draft")})
    job = revisions.request_report(
        user_of(request), project, run_job.enqueue, issue=False, options=form.options
    )
    return redirect("report-job", project.pk, job.pk)


def job_page(request: HttpRequest, project_id: str, job_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    job = get_object_or_404(project.jobs.defer("inputs", "draft_pdf"), pk=job_id)
    template = "revisions/report_progress.html" if request.htmx else "revisions/report_job.html"  # type: ignore[attr-defined]
    return render(request, template, {"project": project, "job": job})


@require_POST
def cancel_job(request: HttpRequest, project_id: str, job_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    job = get_object_or_404(project.jobs.defer("inputs", "draft_pdf"), pk=job_id)
    with refusal_as_message(request):
        revisions.cancel(user_of(request), job)
    return redirect("report-job", project.pk, job.pk)


def draft_pdf(request: HttpRequest, project_id: str, job_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    job = get_object_or_404(project.jobs, pk=job_id, letter="", state=ReportJob.State.DONE)
    name = (project.number, project.name, str(_("draft")))
    return download(bytes(job.draft_pdf), "application/pdf", *name, suffix="pdf")


def revision_pdf(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    project = open_project(request, project_id)
    revision = get_object_or_404(project.revisions.defer("inputs", "results"), letter=letter)
    return revision_download(project, revision)


def revision_download(project: Project, revision: Revision) -> HttpResponse:
    """The file's name warns too, since a direct link shows no page."""
    warning = "" if revision.next_stage is None else plain(MARKS[revision.stage])
    if revision.is_sent_back:
        warning = str(_("Sent back"))
    name = (project.number, project.name, f"rev {revision.letter}", warning)
    return download(revision.pdf(), "application/pdf", *name, suffix="pdf")


@login_not_required
def authority_certificate(request: HttpRequest) -> HttpResponse:
    try:
        pem = keys.authority().certificate.public_bytes(Encoding.PEM)
    except Refused as refusal:
        return render(request, "accounts/dead_link.html", {"cause": refusal.message}, status=503)
    return download(pem, "application/x-pem-file", "lydskjema", suffix="crt")


MENU = [
    MenuItem(
        "project",
        Text("Revisions"),
        "reports",
        40,
        group="report",
        state=states.of_report,
        also=("revision", "revision-inputs", "revision-room", "report-job"),
    )
]
