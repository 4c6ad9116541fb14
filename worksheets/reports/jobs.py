"""The worker's side of a report: lay it out, sign it and store it, outside any transaction."""

import logging
from datetime import datetime

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils import timezone, translation
from django_tasks import task

from acoustics.core.text import Text
from worksheets.models import ReportJob, Signature
from worksheets.models.parts import new_id
from worksheets.services.changes import Refused
from worksheets.services.signing import job_queue, keys, revisions, sign_off

# What is left after the rooms: contents, page numbers and the signature.
_PERCENT_FOR_ROOMS = 90
logger = logging.getLogger(__name__)


@task()
def run_job(job_id: str) -> None:
    job = job_queue.claim(job_id)
    if job is None:
        return
    try:
        if job.stage == Signature.Stage.PREPARED:
            _make(job)
        else:
            _countersign(job)
    except job_queue.TakenOver:
        pass
    except Refused as refusal:
        job_queue.fail(job, refusal.message)
    except (Http404, PermissionDenied):
        job_queue.fail(job, Text("The signer no longer has the right to sign in this project."))
    except Exception:
        logger.exception("Report job %s of project %s failed.", job.pk, job.project_id)
        job_queue.fail(job, Text("The cause is in the server's log."))
        raise
    finally:
        job_queue.release(job)


def _make(job: ReportJob) -> None:
    # Imported here, so that web processes never load the PDF libraries.
    from worksheets.reports.report import Earlier, Edition, make_report

    team = job.project.team
    if job.letter:
        # An expired certificate should show now, not after minutes of typesetting.
        keys.signer(job.user, team)
    edition = Edition(
        team,
        str(job.user),
        job.letter,
        new_id() if job.letter else "",
        job.description,
        earlier=[Earlier.of(revision) for revision in revisions.listed(job.project).reverse()],
        options=job.options,
        previous=job.project.revisions.defer("unsigned_pdf").first(),
    )
    report = make_report(
        job.inputs,
        edition,
        lambda done: job_queue.update(job, percent=int(done * _PERCENT_FOR_ROOMS)),
    )
    if not job.letter:
        job_queue.finish(job, draft_pdf=report.pdf)
        return
    signed, at = _signed(job, report.pdf)
    revisions.store_revision(job, edition.revision_id, report.results, report.pdf, signed, at)


def _countersign(job: ReportJob) -> None:
    assert job.revision is not None
    pdf, own_work = job.revision.pdf(), sign_off.is_self_check(job.user, job.revision, job.stage)
    signed, at = _signed(job, pdf, own_work)
    sign_off.store_signature(job, pdf, signed, at)


def _signed(job: ReportJob, pdf: bytes, own_work: bool = False) -> tuple[bytes, datetime]:
    from worksheets.reports.signatures.signing import sign

    identity, now = keys.signer(job.user, job.project.team), timezone.now()
    inputs = job.revision.inputs if job.revision else job.inputs
    with translation.override(inputs["project"]["language"]):
        signed = sign(
            pdf, job.stage, identity, str(job.user), now, own_work, settings.TIMESTAMP_URL
        )
    return signed, now
