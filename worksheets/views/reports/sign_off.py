"""One revision: who has signed it, what changed since the last, and the next signature."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from worksheets.assessment import doubt_lists
from worksheets.assessment.result import assess
from worksheets.models import Revision, Signature
from worksheets.presentation.wording import plain
from worksheets.reports.jobs import run_job
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.history.comparison import Comparison
from worksheets.services.signing import comments, obstacles, sign_off, turns
from worksheets.views.frame.lookup import user_of
from worksheets.views.frame.replies import refusal_on
from worksheets.views.reports.changes import changes_context
from worksheets.views.reports.issuing import asked_field
from worksheets.views.reports.workspace import open_revision, remark_field, revision_context


class SendBackForm(forms.Form):
    """An open comment says enough."""

    def __init__(self, revision: Revision, data: Any = None) -> None:
        super().__init__(data)
        is_said = comments.open_threads(revision.project).exists()
        self.fields["comment"] = remark_field(_("What must be corrected"), required=not is_said)
        if is_said:
            self.fields["comment"].help_text = _("It may be empty: the open comments go with it.")


class SignForm(forms.Form):
    def __init__(self, request: HttpRequest, revision: Revision, data: Any = None) -> None:
        super().__init__(data)
        if revision.next_stage == Signature.Stage.CHECKED:
            others = turns.editors(revision.project).exclude(pk=user_of(request).pk)
            if field := asked_field(_("Who is to approve it"), others):
                self.fields["asked"] = field


def revision_page(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter)
    return _page(request, revision, SendBackForm(revision))


@require_POST
def sign(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter, Right.EDIT)
    stage, ticked = request.POST.get("stage", ""), request.POST.getlist("ticked")
    form = SignForm(request, revision, request.POST)
    if form.is_valid():
        try:
            job = sign_off.request_signature(
                user_of(request),
                revision,
                stage,
                run_job.enqueue,
                ticked=ticked,
                asked=form.cleaned_data.get("asked"),
            )
            return redirect("report-job", project_id, job.pk)
        except Refused as refusal:
            messages.warning(request, plain(refusal.message))
    return _page(request, revision, SendBackForm(revision), form)


@require_POST
def send_back(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = open_revision(request, project_id, letter, Right.EDIT)
    form = SendBackForm(revision, request.POST)
    if form.is_valid():
        with refusal_on(form):
            sign_off.send_back(user_of(request), revision, form.cleaned_data["comment"])
            return redirect("revision", project_id, letter)
    return _page(request, revision, form)


def _page(
    request: HttpRequest, revision: Revision, form: SendBackForm, sign_form: SignForm | None = None
) -> HttpResponse:
    user, project = user_of(request), revision.project
    earlier = project.revisions.filter(issued_at__lt=revision.issued_at).defer("unsigned_pdf")
    comparison = Comparison(earlier.first(), revision)
    results = [assess(room) for room in comparison.project.rooms]
    signatures = {one.stage: one for one in revision.signatures.defer("addition")}
    turn = turns.turn_in(project)
    context = revision_context(request, revision) | changes_context(request, comparison)
    context |= {
        "stages": [(label, signatures.get(stage)) for stage, label in Signature.Stage.choices],
        "closed": sign_off.why_closed(revision),
        "turn": turn if turn and turn.letter == revision.letter else None,
        "not_signer": sign_off.why_not_signer(user, revision),
        "self_check": sign_off.is_self_check(user, revision, revision.next_stage),
        "obstacles": obstacles.obstacles_of(comparison.project, results),
        "reasons": doubt_lists.listed(results).closed.items(),
        "open_comments": sum(not thread.resolved_at for thread in context["threads"]),
        "checklist": sign_off.checklist_for(revision, revision.next_stage),
        "ticked": request.POST.getlist("ticked"),
        "sign_form": sign_form or SignForm(request, revision),
        "form": form,
    }
    return render(request, "checking/revision.html", context)
