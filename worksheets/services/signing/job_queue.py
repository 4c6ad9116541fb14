"""Which worker has a job, and what becomes of the job when that worker dies.

Each try has a number, and a worker can write only while its try is the current one. So a worker
that was wrongly taken for dead cannot finish a job a second time.
"""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now
from django.utils import translation

from acoustics.core.text import Text
from worksheets.models import ReportJob
from worksheets.models.parts import new_id
from worksheets.presentation.wording import plain

MOST_TRIES = 3
PULSE = timedelta(seconds=5)
DEAD_AFTER = 6 * PULSE
_THIS_WORKER = new_id()
# Only these get a pulse. A job whose end could not be written falls silent, and is recovered.
_in_hand: set[str] = set()
State = ReportJob.State


class TakenOver(Exception):
    """Another worker has the job now, or it is cancelled."""


def claim(job_id: str) -> ReportJob | None:
    """The job, if it was waiting. Of several workers that ask, one gets it."""
    row = ReportJob.objects.filter(pk=job_id)
    with transaction.atomic():
        if row.filter(state=State.WAITING).update(
            state=State.RUNNING, worker=_THIS_WORKER, tries=F("tries") + 1, alive_at=Now()
        ):
            job = row.select_related("project__team", "user").get()
        else:
            return None
    _in_hand.add(job.pk)
    return job


def release(job: ReportJob) -> None:
    _in_hand.discard(job.pk)


def is_at_work() -> bool:
    return bool(_in_hand)


def update(job: ReportJob, **values: Any) -> None:
    """Raises `TakenOver` unless this try still has the job."""
    if not _held(job).update(alive_at=Now(), **values):
        raise TakenOver


def finish(job: ReportJob, **values: Any) -> None:
    update(job, state=State.DONE, percent=100, **values)


def fail(job: ReportJob, cause: Text) -> None:
    with translation.override(job.project.language):
        _held(job).update(state=State.FAILED, failure=plain(cause))


def pulse() -> None:
    """Show that this process is alive. The database's clock is the one that all workers share."""
    if held := list(_in_hand):
        mine = ReportJob.objects.filter(pk__in=held, state=State.RUNNING, worker=_THIS_WORKER)
        mine.update(alive_at=Now())


def recover(enqueue: Callable[[str], object]) -> None:
    """Queue the jobs of dead workers again, or give up on one that keeps killing them.

    A job that has waited long is queued again too, since a worker may have died between taking
    it off the queue and claiming it. Queueing a job twice is harmless.
    """
    silent = ReportJob.objects.filter(state__in=ReportJob.PENDING, alive_at__lt=Now() - DEAD_AFTER)
    for job in silent.defer("inputs"):
        with transaction.atomic():
            if not silent.filter(pk=job.pk, tries=job.tries).update(alive_at=Now()):
                continue
            if job.tries < MOST_TRIES:
                ReportJob.objects.filter(pk=job.pk).update(state=State.WAITING, percent=0)
                enqueue(job.pk)
            else:
                cause = Text(
                    "The report worker stopped {tries} times on this job. It may lack memory.",
                    tries=job.tries,
                )
                fail(job, cause)


def _held(job: ReportJob) -> QuerySet[ReportJob]:
    return ReportJob.objects.filter(pk=job.pk, tries=job.tries, state=State.RUNNING)
