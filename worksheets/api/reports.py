"""Asking for reports, and downloading them. Checking and approving are done on the pages."""

from datetime import datetime
from typing import Any, Literal

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from ninja import Router, Schema, Status

from worksheets.api.common import BINARY, Refusal, body_of, replies, takes
from worksheets.exchange.project_file.json_input import parse_json
from worksheets.fields import Choice, Flag, Record, Words
from worksheets.models import ReportJob, Revision
from worksheets.presentation.wording import plain
from worksheets.reports.jobs import run_job
from worksheets.services.signing import revisions
from worksheets.views.frame.lookup import open_project, user_of

router = Router(tags=["Reports"])
_PROJECT = "projects/{slug:project_id}/"
_PDF = {"responses": {200: {"content": {"application/pdf": {"schema": BINARY}}}}}
_ORDER = Record(
    "",
    {
        "issue": Flag("", default=False),
        "description": Words(""),
        "letter": Words("", longest=8),
        "scope": Choice("", revisions.SCOPES, default="full"),
    },
)
_ORDER_SCHEMA = {
    "type": "object",
    "additionalProperties": False,
    "properties": {
        "issue": {"type": "boolean", "default": False},
        "description": {"type": "string", "maxLength": 200},
        "letter": {"type": "string", "maxLength": 8},
        "scope": {"enum": list(revisions.SCOPES), "default": "full"},
    },
}


class JobOut(Schema):
    id: str
    state: Literal["waiting", "running", "done", "failed"]
    percent: int
    letter: str
    failure: str
    pdf: str | None
    warning: str = ""

    @staticmethod
    def resolve_pdf(job: ReportJob) -> str | None:
        if job.state != ReportJob.State.DONE:
            return None
        if job.letter:
            return reverse("api:download_revision", args=[job.project_id, job.letter])
        return reverse("api:download_draft", args=[job.project_id, job.pk])


class SignatureOut(Schema):
    stage: str
    signer_name: str
    signed_at: datetime
    own_work: bool


class RevisionOut(Schema):
    letter: str
    description: str
    issued_at: datetime
    project_version: int
    is_sent_back: bool
    signatures: list[SignatureOut]
    pdf: str

    @staticmethod
    def resolve_pdf(revision: Revision) -> str:
        return reverse("api:download_revision", args=[revision.project_id, revision.letter])


@router.post(
    _PROJECT + "reports",
    response={**replies(JobOut, 202), 409: Refusal},
    openapi_extra=takes(json=_ORDER_SCHEMA),
)
def request_report(request: HttpRequest, project_id: str) -> Any:
    """Queue a draft, or with `issue` the next revision, signed in the token's user's name.

    After a restore from a backup, `warning` says that the letter may have gone out already, unless
    you chose one with `letter`.
    """
    project = open_project(request, project_id)
    warning = revisions.letter_warning(project)
    order = _ORDER.parse(parse_json(body_of(request, 1) or b"{}"))
    options = {"scope": order.pop("scope")}
    job = revisions.request_report(
        user_of(request), project, run_job.enqueue, options=options, **order
    )
    job = _job(request, project_id, job.pk)
    if warning and order["issue"] and not order["letter"]:
        job.warning = plain(warning)  # type: ignore[attr-defined]
    return Status(202, job)


@router.get(_PROJECT + "jobs/{slug:job_id}", response=replies(JobOut))
def read_job(request: HttpRequest, project_id: str, job_id: str) -> Any:
    """Ask until `state` is `done` or `failed`. `pdf` is then the report's address."""
    return _job(request, project_id, job_id)


@router.get(_PROJECT + "jobs/{slug:job_id}/draft.pdf", response=replies(None), openapi_extra=_PDF)
def download_draft(request: HttpRequest, project_id: str, job_id: str) -> HttpResponse:
    job = _job(request, project_id, job_id)
    if job.letter or job.state != ReportJob.State.DONE:
        raise Http404
    return HttpResponse(bytes(job.draft_pdf), content_type="application/pdf")


@router.get(_PROJECT + "revisions", response=replies(list[RevisionOut]))
def list_revisions(request: HttpRequest, project_id: str) -> Any:
    """The latest first."""
    return revisions.listed(open_project(request, project_id))


@router.get(_PROJECT + "revisions/{slug:letter}.pdf", response=replies(None), openapi_extra=_PDF)
def download_revision(request: HttpRequest, project_id: str, letter: str) -> HttpResponse:
    """With every signature so far."""
    revision = get_object_or_404(revisions.listed(open_project(request, project_id)), letter=letter)
    return HttpResponse(revision.pdf(), content_type="application/pdf")


def _job(request: HttpRequest, project_id: str, job_id: str) -> ReportJob:
    jobs = open_project(request, project_id).jobs.defer("inputs", "draft_pdf")
    return get_object_or_404(jobs, pk=job_id)
