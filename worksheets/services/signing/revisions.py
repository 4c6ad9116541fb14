"""Asking for a report, and storing an issued one."""

import hashlib
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import reduce
from string import ascii_uppercase
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Project, ReportJob, Revision, Signature, User
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused, changing
from worksheets.services.signing import job_queue, turns
from worksheets.sheets.registry import METHOD_VERSION

BUSY = Text("A revision is being issued or signed. Wait for it to finish.")
SCOPES = {
    "full": Text("Every room in full"),
    "summary": Text("The summary, with the governing rooms in full"),
    "appendices": Text("The appendices alone, for a report in your own template"),
}
_DRAFTS_KEPT = timedelta(days=1)
_LETTERS_AHEAD = 10


def letter(index: int) -> str:
    """A for 0, Z for 25, then AA."""
    leading, last = divmod(index, len(ascii_uppercase))
    return (letter(leading - 1) if leading else "") + ascii_uppercase[last]


def _count_to(letters: str) -> int:
    """1 for A, 27 for AA."""
    return reduce(lambda count, sign: count * 26 + ord(sign) - ord("A") + 1, letters, 0)


def free_letters(project: Project) -> list[str]:
    """The next letter, and those after it that can be chosen after a restore."""
    first = max(map(_count_to, project.revisions.values_list("letter", flat=True)), default=0)
    return [letter(index) for index in range(first, first + _LETTERS_AHEAD)]


def next_letter(project: Project) -> str:
    return free_letters(project)[0]


def letter_warning(project: Project) -> Text | None:
    """Why the next letter may be taken: nothing has been issued since a restore."""
    latest = project.revisions.values_list("issued_at", flat=True).first()
    gap = (project.gaps.filter(until__gt=latest) if latest else project.gaps).first()
    if gap is None:
        return None
    return Text(
        "The installation was restored from a backup of {day}. A revision issued after that is "
        "not on record, so look in your mail for whether revision {letter} went out already.",
        day=f"{timezone.localtime(gap.since):%Y-%m-%d %H:%M}",
        letter=next_letter(project),
    )


def listed(project: Project) -> QuerySet[Revision]:
    """The project's revisions with their signatures, and without the bulky bytes."""
    signatures = Prefetch("signatures", Signature.objects.defer("addition"))
    light = project.revisions.defer("inputs", "results", "unsigned_pdf")
    return light.select_related("objection").prefetch_related(signatures)


def is_being_signed(project: Project) -> bool:
    return project.jobs.filter(state__in=ReportJob.PENDING).exclude(letter="").exists()


def unfinished_job(project: Project) -> ReportJob | None:
    """The latest issuing or signing, if it is under way or failed: its page may be long closed."""
    jobs = project.jobs.exclude(letter="").defer("inputs", "draft_pdf")
    job = jobs.order_by("requested_at").last()
    return job if job and job.state != ReportJob.State.DONE else None


def request_report(
    user: User,
    project: Project,
    enqueue: Callable[[str], object],
    *,
    issue: bool,
    description: str = "",
    options: dict[str, Any] | None = None,
    letter: str = "",
    asked: User | None = None,
) -> ReportJob:
    """Freeze the project as it is now, and queue its draft or its next revision.

    `letter` skips the letters before it, which may have gone out before a restore. `asked` is
    to check the revision.
    """
    with changing(user, project, Right.EDIT if issue else Right.VIEW):
        current = Project.objects.get(pk=project.pk)
        if issue and is_being_signed(current):
            raise Refused(BUSY)
        if issue and not current.rooms:
            raise Refused(Text("The project has no rooms. Add one before you issue a report."))
        free = free_letters(current)
        if issue and letter and letter not in free:
            cause = Text("Choose a letter from {first} to {last}.", first=free[0], last=free[-1])
            raise Refused(cause)
        current.jobs.filter(requested_at__lt=timezone.now() - _DRAFTS_KEPT).exclude(
            state__in=ReportJob.PENDING
        ).delete()
        job = ReportJob.objects.create(
            project=current,
            user_id=user.pk,
            letter=(letter or free[0]) if issue else "",
            description=description,
            options=(options or {}) | ({"asked": asked.pk} if asked else {}),
            project_version=current.version,
            inputs=documents.to_document(current),
        )
        enqueue(job.pk)
    return job


def cancel(user: User, job: ReportJob) -> None:
    """Anybody may cancel their own draft. The worker stops at its next step, and stores nothing."""
    is_own_draft = job.user_id == user.pk and not job.letter
    with changing(user, job.project, Right.VIEW if is_own_draft else Right.EDIT):
        pending = ReportJob.objects.filter(pk=job.pk, state__in=ReportJob.PENDING)
        cause = plain(Text("{name} cancelled it.", name=str(user)))
        if not pending.update(state=ReportJob.State.FAILED, failure=cause):
            raise Refused(Text("It had ended already, and could not be cancelled."))


def asked_in(job: ReportJob) -> User | None:
    """Who is to sign after this job's signer."""
    return User.objects.filter(pk=job.options.get("asked") or 0).first()


def store_revision(
    job: ReportJob,
    revision_id: str,
    results: Any,
    unsigned: bytes,
    signed: bytes,
    signed_at: datetime,
) -> Revision:
    """The revision, its first signature and the job's end are written together or not at all."""
    with changing(job.user, job.project) as log:
        job_queue.update(job, percent=100)
        revision = Revision.objects.create(
            pk=revision_id,
            project=job.project,
            letter=job.letter,
            description=job.description,
            issued_at=signed_at,
            project_version=job.project_version,
            method_version=METHOD_VERSION,
            inputs=job.inputs,
            results=results,
            unsigned_pdf=unsigned,
        )
        Signature.objects.create(
            revision=revision,
            stage=Signature.Stage.PREPARED,
            user=job.user,
            signer_name=str(job.user),
            signed_at=signed_at,
            asked=asked_in(job),
            addition=signed.removeprefix(unsigned),
            digest=hashlib.sha256(signed).hexdigest(),
        )
        job_queue.finish(job, revision=revision)
        log.record("issue", revision, content=False, new=job.letter)
    turns.announce(job.project, job.user)
    return revision
