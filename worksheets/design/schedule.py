"""The schedule: a few sound classes with which every room passes, before they are applied."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.functional import cached_property

from acoustics.core.steps import Note
from acoustics.core.text import Text
from worksheets.assessment.result import RoomResult, assess
from worksheets.design import classes, order, order_remarks, ordering, required
from worksheets.design.choosing import grouping, keeping
from worksheets.design.choosing.grades import Grades, on_offer
from worksheets.design.choosing.scheduled_rooms import ScheduledRoom, scheduled
from worksheets.design.classes import CLASS_KINDS, VENT, WINDOW
from worksheets.design.order_changes import EarlierRow
from worksheets.models import FacadeElement, Room
from worksheets.models.schedules import Offer, Schedule
from worksheets.presentation.wording import Rounded


@dataclass(frozen=True)
class SoundClass:
    """`offer` is the priced product that reaches it, which is for the team's eyes only."""

    kind: str
    rating: float
    rows: list[order.OrderRow]
    offer: Offer | None

    @property
    def name(self) -> str:
        return classes.named(self.kind, self.rating)

    @property
    def count(self) -> int:
        return sum(row.count for row in self.rows)

    @property
    def area(self) -> float | None:
        return None if self.kind == VENT else sum(row.area or 0 for row in self.rows)

    @property
    def room_count(self) -> int:
        return len({row.room.pk for row in self.rows})

    @property
    def cost(self) -> float | None:
        amount = self.count if self.area is None else self.area
        return amount * (self.offer.price or 0) if self.offer else None


@dataclass
class Proposal:
    """`ratings` has the class of each window, door and vent that gets one, by the element's id.

    `named` are the rooms that the order must name, each with its remark's code. `short` elements
    have a chosen product that does not meet their class.
    """

    settings: Schedule
    grades: Mapping[str, Grades]
    notes: list[Note]
    errors: dict[str, Text]
    ratings: dict[str, float] = field(default_factory=dict)
    totals: list[grouping.Total] = field(default_factory=list)
    named: list[tuple[str, Room]] = field(default_factory=list)
    short: list[FacadeElement] = field(default_factory=list)

    def rooms(self, code: str) -> list[Room]:
        return [room for own, room in self.named if own == code]

    @cached_property
    def order(self) -> order.Order:
        """As it would be once this is applied."""
        rows = order.rows_with(self.settings.project, self.ratings, self.grades)
        return order.Order(rows, order_remarks.remarks(self.named))

    @cached_property
    def classes(self) -> list[SoundClass]:
        rows: dict[tuple[str, float], list[Any]] = {}
        for row in self.order.rows:
            if row.class_name and row.rating is not None:
                rows.setdefault((CLASS_KINDS[row.kind], row.rating), []).append(row)
        return [
            SoundClass(kind, rating, rows[kind, rating], self._offer_for(kind, rating))
            for kind, rating in sorted(rows, key=lambda key: (key[0] != WINDOW, key[1]))
        ]

    @property
    def cost(self) -> float | None:
        """Of the classes that have a price."""
        costs = [each.cost for each in self.classes if each.cost is not None]
        return sum(costs) if costs else None

    def edits(self, over_products: bool = False) -> list[tuple[FacadeElement, dict[str, Any]]]:
        """What applying it stores: each class as ordered, and as the value to calculate with.

        A chosen product stays. With `over_products`, one that falls short gives way to its class.
        """
        if self.errors:
            return []
        replaced = {element.pk for element in self.short if over_products}
        edits = []
        for element in classes.classed_elements(self.settings.project):
            rating = self.ratings.get(element.pk)
            values = {} if element.ordered == rating else {"ordered": rating}
            stays = classes.has_product(element) and element.pk not in replaced
            if not (rating is None or stays or classes.is_calculated_with(element, rating)):
                values |= required.typed_as(rating)
            if values:
                edits.append((element, values))
        return edits

    @property
    def is_applied(self) -> bool:
        return not self.errors and not self.edits()

    def _offer_for(self, kind: str, rating: float) -> Offer | None:
        return self.grades[kind].offer_for(rating) if kind in self.grades else None


def propose(
    settings: Schedule,
    earlier: Sequence[EarlierRow] | None = None,
    results: Sequence[RoomResult] | None = None,
) -> Proposal:
    """Afresh, or keeping an `earlier` order. `results` are the rooms', if they are known."""
    project, proposal = settings.project, Proposal(settings, *on_offer(settings))
    if proposal.errors:
        return proposal
    kept = None if earlier is None else keeping.kept_from(earlier, order.rows_of(project))
    if kept:
        _hold_vents(proposal, kept)
        parts = classes.classed_elements(project)
        held = (part.pk for part in parts if CLASS_KINDS[part.kind] in proposal.grades)
        kept = kept._replace(
            ratings={key: kept.ratings[key] for key in held if key in kept.ratings}
        )
    grades = proposal.grades
    best = kept.best(grades) if kept else {kind: grades[kind].ratings[-1] for kind in grades}
    rooms = list(_within_reach(proposal, results or list(map(assess, project.rooms)), best))
    if kept:
        proposal.ratings = kept.ratings | keeping.with_least_change(settings, rooms, grades, kept)
        proposal.notes += _on_added_classes(proposal, kept)
    else:
        proposal.ratings, proposal.totals = grouping.afresh(settings, rooms, grades)
        proposal.notes += [_on_gap(total) for total in proposal.totals if total.gap > 1e-6]
    wanted = settings.least_headroom
    for room in rooms:
        if short := order_remarks.short_products(room.problem, room.parts, proposal.ratings):
            proposal.short += short
            proposal.named.append(("product", room.room))
        if wanted and room.headroom_within(proposal.ratings, wanted) < wanted:
            proposal.named.append(("thin", room.room))
    return proposal


def _hold_vents(proposal: Proposal, kept: keeping.Kept) -> None:
    """Vents that were ordered better than they are entered keep their classes, whatever is set."""
    if VENT in proposal.grades:
        return
    vents = (part for part in classes.classed_elements(proposal.settings.project) if part.is_vent)
    if any(
        kept.ratings.get(vent.pk, 0) > (ordering.rating_as_entered(vent) or 0) for vent in vents
    ):
        ratings = kept.classes[VENT]
        proposal.grades = {**proposal.grades, VENT: Grades(ratings, ratings, len(ratings))}


def _within_reach(
    proposal: Proposal, results: Sequence[RoomResult], best: Mapping[str, float]
) -> Iterator[ScheduledRoom]:
    """The rooms that pass with the `best` of each kind. It names those that are not clear."""
    for result in results:
        room = scheduled(result, proposal.grades)
        if room is None:
            proposal.named.append(("left-out", result.room))
        elif not room.passes(room.at(best)):
            proposal.named.append(("hopeless", result.room))
        else:
            yield room
        if order_remarks.is_held_back(result):
            proposal.named.append(("unsettled", result.room))


def _on_added_classes(proposal: Proposal, kept: keeping.Kept) -> Iterator[Note]:
    parts = classes.classed_elements(proposal.settings.project)
    used = {(CLASS_KINDS[part.kind], proposal.ratings.get(part.pk)) for part in parts}
    for kind in proposal.grades:
        for rating in sorted(rating for of, rating in used if of == kind and rating is not None):
            if rating not in kept.classes[kind]:
                message = Text(
                    "Class {name} is added, since none of the earlier classes is enough.",
                    name=classes.named(kind, rating),
                )
                yield Note("class-added", message, "warning")


def _on_gap(total: grouping.Total) -> Note:
    """Rounded up, so that it never promises too much."""
    if total.by_cost:
        message = Text(
            "The search stopped at its time limit. Other classes may be up to {gap} % cheaper.",
            gap=Rounded(math.ceil(1000 * total.gap / total.total) / 10, 1),
        )
    else:
        message = Text(
            "The search stopped at its time limit. Other classes may save up to {gap} dB on "
            "average.",
            gap=Rounded(math.ceil(100 * total.gap) / 100, 2),
        )
    return Note("time-limit", message, "warning")
