"""A model that the worker reads, and that then waits for its review. Queued jobs name `read`."""

import logging
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.utils import timezone, translation
from django_tasks import task

from acoustics.core.text import Text
from worksheets.exchange.ifc import files, reading
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.models import ModelJob, Project, User
from worksheets.presentation.wording import plain
from worksheets.services.access import Right, require
from worksheets.services.changes import Refused

logger = logging.getLogger(__name__)
State = ModelJob.State
_KEPT_FOR = timedelta(days=1)
_KEPT_A_USER = 3
# A worker that lives gives up before this.
_DEAD_AFTER = timedelta(seconds=reading.MOST_SECONDS + 60)
_STOPPED = Text("The reading stopped before it was done. Upload the model again.")


class _Cancelled(Exception):
    pass


def start(user: User, project: Project, name: str, content: bytes) -> ModelJob:
    """What is plainly no model is refused here. The jobs that were given up are dropped."""
    require(user, project, Right.EDIT)
    if not reading.is_installed():
        raise Refused(reading.NOT_INSTALLED)
    if len(content) > files.MOST_MEGABYTES * 10**6:
        raise Refused(files.TOO_LARGE)
    if not (content.startswith(b"PK") or files.is_model(content)):
        raise Refused(files.NO_MODEL)
    ModelJob.objects.filter(changed_at__lt=timezone.now() - _KEPT_FOR).delete()
    own = ModelJob.objects.filter(user=user).order_by("-changed_at").values_list("pk", flat=True)
    ModelJob.objects.filter(pk__in=list(own[_KEPT_A_USER - 1 :])).delete()
    language = translation.get_language() or settings.LANGUAGE_CODE
    job = ModelJob.objects.create(
        project=project, user=user, name=name[:255], language=language, data=content
    )
    read.enqueue(job.pk)
    return job


def kept(user: User, project: Project, job_id: str) -> ModelJob | None:
    job = ModelJob.objects.filter(pk=job_id, user=user, project=project).defer("data").first()
    if job and job.state == State.RUNNING and job.changed_at < timezone.now() - _DEAD_AFTER:
        job.state, job.failure = State.FAILED, plain(_STOPPED)
    return job


def unconfirmed(user: User, project: Project) -> list[ModelJob]:
    jobs = ModelJob.objects.filter(user=user, project=project).exclude(state=State.FAILED)
    return list(jobs.defer("data", "result").order_by("-changed_at"))


def drop(job: ModelJob) -> None:
    """A reading that is under way ends at its next step."""
    ModelJob.objects.filter(pk=job.pk).delete()


@task()
def read(job_id: str) -> None:
    row = ModelJob.objects.filter(pk=job_id)

    def update(**values: Any) -> int:
        return row.update(changed_at=timezone.now(), **values)

    def show(percent: int) -> None:
        if not update(percent=percent):
            raise _Cancelled

    is_mine = row.filter(state=State.WAITING).update(state=State.RUNNING, changed_at=timezone.now())
    if not is_mine or (job := row.first()) is None:
        return
    cause = _STOPPED
    try:
        model = reading.read_model(bytes(job.data), show)
        update(state=State.DONE, percent=100, data=b"", result=asdict(model))
        return
    except _Cancelled:
        return
    except Unreadable as error:
        cause = error.message
    except Exception:
        logger.exception("The model of job %s could not be read.", job_id)
    with translation.override(job.language):
        update(state=State.FAILED, data=b"", failure=plain(cause))
