"""The ways in for people outside a team: invitations, shared projects and clients' links."""

from typing import Self

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac

from worksheets.models.parts import new_id
from worksheets.models.people.teams import Role, Team, User
from worksheets.models.projects import Project
from worksheets.models.revisions import Revision

_ID_LENGTH = 16


class Guest(models.Model):
    """Someone who may view or edit one project, and sees nothing else of its team."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="guests")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "user"], name="one_role_a_project")
        ]

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"


class Link(models.Model):
    """An address that works until it expires or its row is deleted.

    Its token is the id and a keyed hash of it, so the database alone opens nothing.
    """

    id = models.CharField(primary_key=True, max_length=_ID_LENGTH, default=new_id, editable=False)
    made_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    class Meta:
        abstract = True

    @classmethod
    def valid(cls) -> models.QuerySet[Self]:
        return cls._default_manager.filter(expires_at__gt=timezone.now()).order_by("expires_at")

    @classmethod
    def with_token(cls, token: str) -> Self | None:
        link = cls.valid().filter(pk=token[:_ID_LENGTH]).first()
        return link if link and constant_time_compare(link.token, token) else None

    @property
    def token(self) -> str:
        # Never an empty key, which anybody could sign with.
        secret = settings.KEY_SECRET or settings.SECRET_KEY
        proof = salted_hmac(self._meta.label_lower, self.pk, secret, algorithm="sha256")
        return self.pk + proof.hexdigest()[:32]


class Invitation(Link):
    """To a team, or with `project` to that alone. With `email`, for that address only."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="+")
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+")
    role = models.CharField(max_length=16, choices=Role)
    email = models.EmailField(blank=True)

    def __str__(self) -> str:
        return f"{self.email}: {self.role}"

    @property
    def scope(self) -> Project | Team:
        return self.project or self.team


class ClientLink(Link):
    """Lets anyone who has it download a revision: if it `follows`, the latest approved one."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="+")
    recipient = models.CharField(max_length=200, blank=True)
    follows = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.recipient
