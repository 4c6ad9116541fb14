"""How far each project's report has come, for someone who knows no acoustics."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import OuterRef, Subquery

from acoustics.core.text import Text
from worksheets.models import Project, Revision, Signature

SENT_BACK = Text("This revision was sent back for correction. Do not use it: ask for a new one.")
# By the stage of the last signature.
MARKS: dict[str, Text] = {
    Signature.Stage.PREPARED: Text("Not checked"),
    Signature.Stage.CHECKED: Text("Not approved"),
    Signature.Stage.APPROVED: Text("Approved"),
}


@dataclass(frozen=True)
class Issued:
    """A revision without its PDF. `stage` and `signer` are those of its last signature."""

    id: str
    letter: str
    issued_at: datetime
    description: str
    project_version: int
    stage: str
    signer: str
    sent_back_by: str | None

    @property
    def is_sent_back(self) -> bool:
        return self.sent_back_by is not None

    @property
    def is_approved(self) -> bool:
        return self.stage == Signature.Stage.APPROVED

    @property
    def words(self) -> Text:
        if self.is_sent_back:
            return Text("Sent back for correction by {name}", name=self.sent_back_by)
        if self.is_approved:
            return Text("Approved by {name}", name=self.signer)
        if self.stage == Signature.Stage.CHECKED:
            return Text("Checked by {name}, waiting for approval", name=self.signer)
        return Text("Signed by {name}, waiting to be checked", name=self.signer)

    @property
    def mark(self) -> Text:
        return MARKS[self.stage]

    @property
    def tone(self) -> str:
        """The verdict whose shape and colour go with the words."""
        return "fail" if self.is_sent_back else "pass" if self.is_approved else "unproven"


@dataclass(frozen=True)
class Status:
    """`revisions` has the newest first."""

    project: Project
    revisions: Sequence[Issued]

    @property
    def latest(self) -> Issued | None:
        return next(iter(self.revisions), None)

    @property
    def standing(self) -> Issued | None:
        """The newest that was not sent back."""
        return next((one for one in self.revisions if not one.is_sent_back), None)

    @property
    def approved(self) -> Issued | None:
        return next((one for one in self.revisions if one.is_approved), None)

    @property
    def current(self) -> Issued | None:
        """The report to hand out: the newest approved one, if there is any."""
        return self.approved or self.standing

    @property
    def others(self) -> list[Issued]:
        return [one for one in self.revisions if one is not self.current]

    @property
    def has_changed(self) -> bool:
        """Whether the project differs from the report to hand out."""
        return self.current is not None and self.current.project_version != self.project.version


def statuses(projects: Sequence[Project]) -> list[Status]:
    """One query for any number of projects."""
    last = Signature.objects.filter(revision=OuterRef("pk")).order_by("-id")[:1]
    rows = Revision.objects.filter(project__in=projects).values_list(
        "project",
        "id",
        "letter",
        "issued_at",
        "description",
        "project_version",
        Subquery(last.values("stage")),
        Subquery(last.values("signer_name")),
        "objection__user_name",
    )
    issued = defaultdict(list)
    for project_id, *values in rows:
        issued[project_id].append(Issued(*values))
    return [Status(project, issued[project.pk]) for project in projects]
