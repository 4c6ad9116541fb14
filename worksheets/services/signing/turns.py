"""Whose turn it is in a sign-off: for their front page, and by mail."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass

from django.conf import settings
from django.core.mail import send_mass_mail
from django.db.models import F, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import translation

from acoustics.core.text import Text
from worksheets.models import Membership, Project, Revision, Role, Signature, User
from worksheets.models.people.sharing import Guest
from worksheets.models.revisions import SigningOptions
from worksheets.presentation.wording import plain
from worksheets.services import access

Stage = Signature.Stage
_EDITING = (Role.OWNER, Role.CONSULTANT)
logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Turn:
    """The next step for a project's latest revision. `after` is the stage of its last signature.

    `people` may take it: the one who was asked, or else all who can.
    """

    project_id: str
    project_name: str
    letter: str
    after: str
    is_sent_back: bool
    people: list[User]

    @property
    def words(self) -> Text:
        if self.is_sent_back:
            return Text("Correct revision {letter}, which was sent back", letter=self.letter)
        if self.after == Stage.PREPARED:
            return Text("Check revision {letter}", letter=self.letter)
        return Text("Approve revision {letter}", letter=self.letter)


def editors(project: Project) -> QuerySet[User]:
    """Who can sign in the project, by name."""
    members = Membership.objects.filter(team=project.team_id, role__in=_EDITING).values("user")
    guests = Guest.objects.filter(project=project, role__in=_EDITING).values("user")
    seated = Q(pk__in=members) | Q(pk__in=guests)
    return User.objects.filter(seated, is_active=True).order_by("name")


def turn_in(project: Project) -> Turn | None:
    return next(_turns(Project.objects.filter(pk=project.pk)), None)


def turns_of(user: User) -> list[Turn]:
    """The longest waiting first."""
    return [turn for turn in _turns(access.visible_projects(user)) if user in turn.people]


def _turns(projects: QuerySet[Project]) -> Iterator[Turn]:
    """Four queries for any number of projects."""
    latest = Revision.objects.filter(project=OuterRef("project")).values("pk")[:1]
    last = Signature.objects.filter(revision=OuterRef("pk")).order_by("-id")[:1]
    first = Signature.objects.filter(revision=OuterRef("pk"), stage=Stage.PREPARED)
    waiting = list(
        Revision.objects.filter(project__in=projects, pk=Subquery(latest))
        .exclude(signatures__stage=Stage.APPROVED)
        .order_by("issued_at")
        .values(
            "project",
            "letter",
            "objection",
            name=F("project__name"),
            team=F("project__team"),
            after=Subquery(last.values("stage")),
            signer=Subquery(last.values("user")),
            asked=Subquery(last.values("asked")),
            author=Subquery(first.values("user")),
        )
    )
    teams = projects.values("team")
    seats = {"role__in": _EDITING, "user__is_active": True}
    people: dict[str, dict[int, User]] = {}
    for member in Membership.objects.filter(team__in=teams, **seats).select_related("user"):
        people.setdefault(member.team_id, {})[member.user_id] = member.user
    for guest in Guest.objects.filter(project__in=projects, **seats).select_related("user"):
        people.setdefault(guest.project_id, {})[guest.user_id] = guest.user
    lenient = SigningOptions.objects.filter(team__in=teams, author_may_check=True)
    self_checking = set(lenient.values_list("team", flat=True))

    for row in waiting:
        able = people.get(row["team"], {}) | people.get(row["project"], {})
        is_sent_back = row["objection"] is not None
        others = [user for key, user in able.items() if key != row["signer"]]
        if (named := row["author"] if is_sent_back else row["asked"]) in able:
            chosen = [able[named]]
        elif is_sent_back or row["after"] == Stage.CHECKED or row["team"] in self_checking:
            chosen = others or list(able.values())
        else:
            chosen = others
        yield Turn(row["project"], row["name"], row["letter"], row["after"], is_sent_back, chosen)


def announce(project: Project, by: User) -> None:
    """Mail those whose turn `by` has made it. Call it outside the transaction: mail is slow."""
    turn = turn_in(project) if settings.EMAIL_HOST else None
    if turn is None:
        return
    name = " ".join(turn.project_name.split())
    with translation.override(project.language):
        subject = f"{settings.ACCOUNT_EMAIL_SUBJECT_PREFIX}{name}: {plain(turn.words)}"
        body = plain(
            Text(
                "{name} has passed {project} on, and it is your turn: {step}.",
                name=str(by),
                project=name,
                step=turn.words,
            )
        )
    if public := settings.PUBLIC_URL.geturl().rstrip("/"):
        body += "\n\n" + public + reverse("revision", args=[project.pk, turn.letter])
    try:
        send_mass_mail([(subject, body, None, [user.email]) for user in turn.people if user != by])
    except (OSError, ValueError) as error:
        logger.warning("The mail about revision %s was not sent: %s", turn.letter, error)
