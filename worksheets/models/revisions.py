"""Issued reports, their signatures, and the jobs that make them."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from worksheets.models.parts import new_id
from worksheets.models.people.teams import Team, User
from worksheets.models.projects import Project


class Revision(models.Model):
    """A project as it was issued. Written once."""

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    letter = models.CharField(max_length=8)
    description = models.CharField(max_length=200, blank=True)
    issued_at = models.DateTimeField(default=timezone.now)
    project_version = models.PositiveIntegerField()
    method_version = models.CharField(max_length=32)
    inputs = models.JSONField()
    results = models.JSONField()
    unsigned_pdf = models.BinaryField()

    class Meta:
        ordering = ["-issued_at"]
        constraints = [
            models.UniqueConstraint(fields=["project", "letter"], name="one_revision_a_letter")
        ]

    def __str__(self) -> str:
        return self.letter

    def pdf(self) -> bytes:
        """The report with every signature so far."""
        additions = self.signatures.values_list("addition", flat=True)
        return b"".join([self.unsigned_pdf, *additions])

    @property
    def is_sent_back(self) -> bool:
        return hasattr(self, "objection")

    @property
    def stage(self) -> str:
        """How far the sign-off has come: the stage of the last signature."""
        return Signature.Stage.values[self.signatures.count() - 1]

    @property
    def next_stage(self) -> str | None:
        return next(iter(Signature.Stage.values[self.signatures.count() :]), None)

    @property
    def is_replaced(self) -> bool:
        later = Revision.objects.filter(project_id=self.project_id, issued_at__gt=self.issued_at)
        return later.exists()


class Signature(models.Model):
    """Signing appends to a PDF. Only the addition is stored, so no stored byte ever changes."""

    class Stage(models.TextChoices):
        PREPARED = "prepared", _("Prepared")
        CHECKED = "checked", _("Checked")
        APPROVED = "approved", _("Approved")

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="signatures")
    stage = models.CharField(max_length=16, choices=Stage)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    signer_name = models.CharField(max_length=254)
    signed_at = models.DateTimeField(default=timezone.now)
    # A check by the author, which the team allowed.
    own_work = models.BooleanField(default=False)
    addition = models.BinaryField()
    # SHA-256 of the whole file as this signature left it.
    digest = models.CharField(max_length=64, db_index=True)
    # The team's checklist as it was worded then: the points that the signer ticked.
    checklist = models.JSONField(default=list, blank=True)
    # Who was asked for the next signature. Without it, anybody who may give it is.
    asked = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["revision", "stage"], name="one_signature_a_stage")
        ]

    def __str__(self) -> str:
        return f"{self.stage}: {self.signer_name}"


class Objection(models.Model):
    """Why a revision was sent back. It gets no more signatures; the next revision answers it."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="objection")
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    user_name = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    comment = models.TextField()

    def __str__(self) -> str:
        return self.comment


class Comment(models.Model):
    """A checker's word on a room or on a whole revision, or with `thread` an answer to one.

    It is no `Part`, so it is in no document, and so in no report.
    """

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="comments")
    thread = models.ForeignKey("self", models.CASCADE, null=True, related_name="answers")
    # The room as the revision has it. It may be renamed or gone since.
    room_id = models.CharField(max_length=16, blank=True)
    room_label = models.TextField(blank=True)
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    user_name = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    resolved_at = models.DateTimeField(null=True)
    resolved_by = models.CharField(max_length=254, blank=True)

    class Meta:
        ordering = ["at"]

    def __str__(self) -> str:
        return self.text


class RecordGap(models.Model):
    """From a backup to its restore: whatever the project issued or signed then is not on record."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="gaps")
    since = models.DateTimeField()
    until = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["since"]

    def __str__(self) -> str:
        return f"{self.since} to {self.until}"


class SigningOptions(models.Model):
    """How a team signs. `bundle` is its own certificate as encrypted PKCS#12, if it has one."""

    team = models.OneToOneField(Team, models.CASCADE, primary_key=True, related_name="+")
    author_may_check = models.BooleanField(default=False)
    bundle = models.BinaryField(default=b"")
    # What a checker must tick, one point a line.
    checklist = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.team_id

    @property
    def points(self) -> list[str]:
        lines = (" ".join(line.split()) for line in self.checklist.splitlines())
        return list(dict.fromkeys(filter(None, lines)))

    @classmethod
    def of(cls, team_id: str) -> "SigningOptions":
        return cls.objects.filter(pk=team_id).first() or cls(team_id=team_id)


class SigningKey(models.Model):
    """A certificate with its private key, as encrypted PKCS#12."""

    holder = models.CharField(max_length=128, unique=True)
    bundle = models.BinaryField()

    def __str__(self) -> str:
        return self.holder


class ReportJob(models.Model):
    """Work for the worker: a report of the project as it was when asked for, or a signature."""

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    requested_at = models.DateTimeField(default=timezone.now)
    # The revision to issue; empty for a draft.
    letter = models.CharField(max_length=8, blank=True)
    description = models.CharField(max_length=200, blank=True)
    options = models.JSONField(default=dict, blank=True)
    # A later stage only adds its signature to `revision`.
    stage = models.CharField(
        max_length=16, choices=Signature.Stage, default=Signature.Stage.PREPARED
    )
    project_version = models.PositiveIntegerField()
    inputs = models.JSONField()
    state = models.CharField(max_length=16, choices=State, default=State.WAITING)
    percent = models.PositiveSmallIntegerField(default=0)
    draft_pdf = models.BinaryField(default=b"")
    revision = models.ForeignKey(Revision, models.PROTECT, null=True, related_name="+")
    failure = models.TextField(blank=True)
    # Who has it, on which try, and when that worker last gave a sign of life.
    worker = models.CharField(max_length=16, blank=True)
    tries = models.PositiveSmallIntegerField(default=0)
    alive_at = models.DateTimeField(default=timezone.now)

    PENDING = (State.WAITING, State.RUNNING)

    class Meta:
        indexes = [models.Index(fields=["state"])]

    def __str__(self) -> str:
        return f"{self.project_id} {self.letter or 'draft'}"

    @property
    def is_pending(self) -> bool:
        return self.state in self.PENDING
