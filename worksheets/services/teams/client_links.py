"""Links that let a client download one revision with no account."""

from datetime import timedelta

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Project, User
from worksheets.models.people.sharing import ClientLink
from worksheets.services.access import Right
from worksheets.services.changes import Refused, changing

LONGEST_DAYS = 365


def active(project: Project) -> QuerySet[ClientLink]:
    return ClientLink.valid().filter(revision__project=project)


def create(
    user: User, project: Project, letter: str, days: int, recipient: str = "", follows: bool = False
) -> ClientLink:
    with changing(user, project, Right.SHARE) as log:
        revision = get_object_or_404(project.revisions.only("project"), letter=letter)
        if revision.is_sent_back:
            raise Refused(Text("Revision {letter} was sent back. Share another.", letter=letter))
        link = ClientLink.objects.create(
            revision=revision,
            recipient=recipient,
            follows=follows,
            made_by_id=user.pk,
            expires_at=timezone.now() + timedelta(days=days),
        )
        log.record(
            "link-latest" if follows else "link", link, content=False, old=recipient, new=letter
        )
    return link


def revoke(user: User, project: Project, link_id: str) -> None:
    with changing(user, project, Right.SHARE) as log:
        link = active(project).filter(pk=link_id)
        for recipient, letter in link.values_list("recipient", "revision__letter"):
            log.record("unlink", project, content=False, old=recipient, new=letter)
        link.delete()
