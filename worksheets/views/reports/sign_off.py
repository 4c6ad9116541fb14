"""One revision: who has signed it, what changed since the last, and the next signature."""

from itertools import islice

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from worksheets.fields import Words
from worksheets.models import Revision, Signature
from worksheets.presentation.wording import plain
from worksheets.reports.jobs import run_job
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.history.comparison import Comparison
from worksheets.services.signing import sign_off
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.replies import refusal_on

_CHANGES_A_PAGE = 300


class SendBackForm(forms.Form):
    comment = FactField(
        Words("", multiline=True, longest=5000, blank=False),
        label=_("What must be corrected"),
        widget=forms.Textarea({"rows": 3}),
    )


def revision_page(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    return _page(request, _open(request, project_id, letter, Right.VIEW), SendBackForm())


@require_POST
def sign(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision = _open(request, project_id, letter, Right.EDIT)
    stage = request.POST.get("stage", "")
    try:
        job = sign_off.request_signature(user_of(request), revision, stage, run_job.enqueue)
    except Refused as refusal:
        messages.warning(request, plain(refusal.message))
        return redirect("revision", project_id, letter)
    return redirect("report-job", project_id, job.pk)


@require_POST
def send_back(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    revision, form = _open(request, project_id, letter, Right.EDIT), SendBackForm(request.POST)
    if form.is_valid():
        with refusal_on(form):
            sign_off.send_back(user_of(request), revision, form.cleaned_data["comment"])
            return redirect("revision", project_id, letter)
    return _page(request, revision, form)


def _open(request: HttpRequest, project_id: str, letter: str, needed: Right) -> Revision:
    project = open_project(request, project_id, needed)
    return get_object_or_404(project.revisions.defer("unsigned_pdf"), letter=letter)


def _page(request: HttpRequest, revision: Revision, form: SendBackForm) -> HttpResponse:
    user, project = user_of(request), revision.project
    earlier = project.revisions.filter(issued_at__lt=revision.issued_at).defer("unsigned_pdf")
    comparison = Comparison(earlier.first(), revision)
    asked = request.GET.get("from", "")[:9]
    start = int(asked) if asked.isdecimal() else 0
    inputs = list(islice(comparison.inputs(), start, start + _CHANGES_A_PAGE + 1))
    signatures = {one.stage: one for one in revision.signatures.defer("addition")}
    context = {
        "project": project,
        "revision": revision,
        "earlier": comparison.earlier,
        "stages": [(label, signatures.get(stage)) for stage, label in Signature.Stage.choices],
        "closed": sign_off.why_closed(revision),
        "not_signer": sign_off.why_not_signer(user, revision),
        "self_check": sign_off.is_self_check(user, revision, revision.next_stage),
        "results": list(comparison.results()),
        "inputs": inputs[:_CHANGES_A_PAGE],
        "more_from": len(inputs) > _CHANGES_A_PAGE and start + _CHANGES_A_PAGE,
        "form": form,
    }
    return render(request, "revisions/revision.html", context)
