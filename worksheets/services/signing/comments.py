"""What a checker and a consultant say to each other about a revision. No client sees it."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from worksheets.models import Project, Revision, Room, User
from worksheets.models.revisions import Comment
from worksheets.services.changes import changing


def threads(project: Project) -> QuerySet[Comment]:
    """The comments that begin a thread, oldest first, each with its answers."""
    first = Comment.objects.filter(revision__project=project, thread=None)
    bulky = (f"revision__{name}" for name in ("inputs", "results", "unsigned_pdf"))
    return first.select_related("revision").defer(*bulky).prefetch_related("answers")


def open_threads(project: Project) -> QuerySet[Comment]:
    return threads(project).filter(resolved_at=None)


def threads_of(revision: Revision) -> QuerySet[Comment]:
    """Its own, and those that it answers: open still, or resolved since the revision before."""
    earlier = revision.project.revisions.filter(issued_at__lt=revision.issued_at)
    follows = Q(revision=revision) | Q(resolved_at=None)
    if since := earlier.values_list("issued_at", flat=True).first():
        follows |= Q(resolved_at__gt=since)
    return threads(revision.project).filter(follows, revision__issued_at__lte=revision.issued_at)


def add(user: User, revision: Revision, text: str, room: Room | None = None) -> Comment:
    """`room` is from the revision's own tree. Without it, the comment is on the whole."""
    with changing(user, revision.project) as log:
        comment = Comment.objects.create(
            revision=revision,
            room_id=room.pk if room else "",
            room_label=room.label if room else "",
            user_id=user.pk,
            user_name=str(user),
            text=text,
        )
        # Without the words, since a viewer reads the history.
        log.record("comment", revision, content=False, new=revision.letter)
    return comment


def answer(
    user: User, project: Project, thread_id: str, text: str, resolved: bool | None = None
) -> None:
    """Add `text`, if there is any. `resolved` resolves the thread or opens it again."""
    with changing(user, project) as log:
        thread = get_object_or_404(threads(project), pk=thread_id)
        revision = thread.revision
        if text:
            thread.answers.create(
                revision=revision, user_id=user.pk, user_name=str(user), text=text
            )
            log.record("answer", revision, content=False, new=revision.letter)
        if resolved is not None and resolved != bool(thread.resolved_at):
            thread.resolved_at = timezone.now() if resolved else None
            thread.resolved_by = str(user) if resolved else ""
            thread.save(update_fields=["resolved_at", "resolved_by"])
            action = "resolve" if resolved else "reopen"
            log.record(action, revision, content=False, new=revision.letter)
