"""Checking and approving an issued revision, or sending it back."""

import hashlib
from collections.abc import Callable, Collection
from datetime import datetime

from acoustics.core.text import Text
from worksheets.models import ReportJob, Revision, Signature, User
from worksheets.models.revisions import Objection, SigningOptions
from worksheets.services.changes import Refused, changing
from worksheets.services.signing import job_queue, revisions, turns

Stage = Signature.Stage
_ACTIONS: dict[str, str] = {Stage.CHECKED: "check", Stage.APPROVED: "approve"}
_MOVED_ON = Text("The sign-off has moved on since you opened this page. Look at it again.")


def is_self_check(user: User, revision: Revision, stage: str | None) -> bool:
    by_user = Signature.objects.filter(revision=revision, user_id=user.pk)
    return stage == Stage.CHECKED and by_user.filter(stage=Stage.PREPARED).exists()


def why_closed(revision: Revision) -> Text | None:
    """Why nobody can sign this revision or send it back."""
    if revision.is_sent_back:
        return Text("This revision was sent back. Correct the project and issue a new one.")
    if revision.is_replaced:
        return Text("A later revision replaces this one.")
    if revision.next_stage is None:
        return Text("This revision is approved.")
    return None


def why_not_signer(user: User, revision: Revision) -> Text | None:
    options = SigningOptions.of(revision.project.team_id)
    if is_self_check(user, revision, revision.next_stage) and not options.author_may_check:
        return Text("You prepared this revision, so someone else must check it.")
    return None


def checklist_for(revision: Revision, stage: str | None) -> list[str]:
    """What the signer of `stage` must tick."""
    return SigningOptions.of(revision.project.team_id).points if stage == Stage.CHECKED else []


def request_signature(
    user: User,
    revision: Revision,
    stage: str,
    enqueue: Callable[[str], object],
    *,
    ticked: Collection[str] = (),
    asked: User | None = None,
) -> ReportJob:
    """`stage` is the one that the signer saw, so that a second click cannot approve as well.

    `ticked` has the checklist's points by their words. `asked` is to give the next signature.
    """
    with changing(user, revision.project):
        _require_turn(user, revision, stage)
        checklist = checklist_for(revision, stage)
        if left := [point for point in checklist if point not in ticked]:
            raise Refused(Text("A point of the checklist is not ticked: {point}", point=left[0]))
        if revisions.is_being_signed(revision.project):
            raise Refused(revisions.BUSY)
        job = ReportJob.objects.create(
            project=revision.project,
            user_id=user.pk,
            letter=revision.letter,
            stage=stage,
            revision=revision,
            project_version=revision.project_version,
            inputs={},
            options={"checklist": checklist, "asked": asked and asked.pk},
        )
        enqueue(job.pk)
    return job


def store_signature(job: ReportJob, before: bytes, signed: bytes, signed_at: datetime) -> None:
    """The rules are asked again, since the job may have waited."""
    revision = job.revision
    assert revision is not None and signed.startswith(before)
    with changing(job.user, job.project) as log:
        job_queue.finish(job)
        _require_turn(job.user, revision, job.stage)
        Signature.objects.create(
            revision=revision,
            stage=job.stage,
            user=job.user,
            signer_name=str(job.user),
            signed_at=signed_at,
            own_work=is_self_check(job.user, revision, job.stage),
            checklist=job.options.get("checklist", []),
            asked=revisions.asked_in(job),
            addition=signed[len(before) :],
            digest=hashlib.sha256(signed).hexdigest(),
        )
        log.record(_ACTIONS[job.stage], revision, content=False, new=revision.letter)
    turns.announce(job.project, job.user)


def send_back(user: User, revision: Revision, comment: str) -> None:
    with changing(user, revision.project) as log:
        if cause := why_closed(_as_stored(revision)):
            raise Refused(cause)
        Objection.objects.create(
            revision=revision, user_id=user.pk, user_name=str(user), comment=comment
        )
        log.record("send-back", revision, content=False, new=revision.letter)
    turns.announce(revision.project, user)


def _require_turn(user: User, revision: Revision, stage: str) -> None:
    current = _as_stored(revision)
    if cause := why_closed(current):
        raise Refused(cause)
    if stage != current.next_stage:
        raise Refused(_MOVED_ON)
    if cause := why_not_signer(user, current):
        raise Refused(cause)


def _as_stored(revision: Revision) -> Revision:
    return revisions.listed(revision.project).get(pk=revision.pk)
