"""A stored project's order: the one that was issued last, and applying the schedule to it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.utils.functional import cached_property

from acoustics.core.text import Text
from worksheets.design import classes, order, schedule
from worksheets.design.order_changes import OrderChange, changes_in
from worksheets.models import Project, Revision, User
from worksheets.models.parts import load_below
from worksheets.models.tree import documents
from worksheets.services.changes import Refused
from worksheets.services.projects import bulk, structure

_REVISIONS_BACK = 5


@dataclass(frozen=True)
class Issued:
    """A revision's order. The schedule keeps the classes of the latest."""

    revision: Revision

    @property
    def letter(self) -> str:
        return self.revision.letter

    @property
    def mark(self) -> str:
        """Names it in `Schedule.released`. A copy of the project has a revision A of its own."""
        return f"{self.letter}, {self.revision.issued_at.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC"

    @property
    def has_schedule(self) -> bool:
        return bool(self.revision.inputs["project"].get("schedules"))

    @cached_property
    def rows(self) -> list[order.OrderRow]:
        return order.rows_of(documents.from_document(self.revision.inputs))


def last_issued(project: Project) -> Issued | None:
    revision = Revision.objects.filter(project=project).defer("unsigned_pdf", "results").first()
    return Issued(revision) if revision else None


class Progress(NamedTuple):
    """Where an order stands among the revisions.

    `issued_in` is the latest revision's letter if that has this very order. `changes` are against
    revision `since`, the latest that had another.
    """

    issued_in: str = ""
    since: str = ""
    changes: Sequence[OrderChange] = ()


def progress_of(project: Project, rows: Sequence[order.OrderRow]) -> Progress:
    """So that a supplier still sees what changed once the new order is issued."""
    revisions = Revision.objects.filter(project=project).defer("unsigned_pdf", "results", "inputs")
    issued_in = ""
    for revision in revisions[:_REVISIONS_BACK]:
        if changes := changes_in(Issued(revision).rows, rows):
            return Progress(issued_in, revision.letter, changes)
        issued_in = issued_in or revision.letter
    return Progress(issued_in)


def is_kept(project: Project, issued: Issued | None) -> bool:
    """Whether the schedule starts from the issued order, as it does unless that is released."""
    released = project.schedules[0].released if project.schedules else ""
    return bool(issued and issued.has_schedule and released != issued.mark)


def proposal_for(project: Project, issued: Issued | None) -> schedule.Proposal:
    """The project must have a schedule. `issued` is its `last_issued`."""
    load_below([project])
    return schedule.propose(project.schedules[0], kept_rows(project, issued))


def kept_rows(project: Project, issued: Issued | None) -> list[order.OrderRow] | None:
    """The order that the schedule starts from; None if it starts afresh."""
    return issued.rows if issued and is_kept(project, issued) else None


def is_applied(project: Project) -> bool | None:
    """Whether applying the schedule now would change nothing. None if there is no schedule."""
    return proposal_for(project, last_issued(project)).is_applied if project.schedules else None


def digest(proposal: schedule.Proposal) -> str:
    """Changes if a class does, or what applying it would overwrite."""
    state = [
        (element.pk, element.basis, element.rating, element.rating_c, element.ordered, values)
        for element, values in proposal.edits(over_products=True)
    ]
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


def apply_schedule(
    user: User, project: Project, seen: str, since: datetime, over_products: bool = False
) -> int:
    """Record the classes, if they still have the digest `seen`. Returns the rooms changed."""
    proposal = proposal_for(project, last_issued(project)) if project.schedules else None
    if proposal is None or seen != digest(proposal):
        raise Refused(
            Text("The rooms changed while you had the page open. Look at the schedule again.")
        )
    return bulk.set_many(user, project, proposal.edits(over_products), since)


def remove_schedule(user: User, project: Project, since: datetime) -> None:
    """The elements keep their ratings, and are no longer ordered in classes."""
    load_below([project])
    ordered = (part for part in classes.classed_elements(project) if part.ordered is not None)
    bulk.set_many(user, project, [(part, {"ordered": None}) for part in ordered], since)
    for settings in list(project.schedules):
        structure.delete_part(user, project, settings)


def choose_product(
    user: User, project: Project, line: order.OrderSum, facts: Mapping[str, Any], since: datetime
) -> int:
    """Calculate a line's elements with a product. What is ordered stays."""
    return bulk.set_many(user, project, [(element, facts) for element in line.elements], since)
