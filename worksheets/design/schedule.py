"""The window schedule: a few sound classes with which every room passes.

Windows come first: they get the least Σ area · class, or Σ area · price, with every vent at the
best on offer. The vents then get the least Σ count · class, or price, behind those windows.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.facade.sizing import sound_classes
from worksheets.assessment import night
from worksheets.assessment.result import faces_outdoors
from worksheets.design import required
from worksheets.design.required import Needs, Position
from worksheets.models import FacadeElement, Room
from worksheets.models.inputs import field_name
from worksheets.models.schedules import Offer, Schedule

Ratings = Mapping[str, float]


@dataclass(frozen=True)
class Grade:
    """A rating that can be ordered, in dB. Without an offer, its price is the rating itself."""

    rating: float
    price: float
    offer: Offer | None = None


@dataclass(frozen=True)
class SoundClass:
    kind: str
    grade: Grade
    positions: list[Position]

    @property
    def name(self) -> Symbols:
        """R33 for a window and D41 for a vent: the same in every language and every revision."""
        letter = "R" if self.kind == "window" else "D"
        return Symbols("{letter}{rating}", letter=letter, rating=self.grade.rating)

    @property
    def weight(self) -> float:
        """In m² of window, or the number of vents."""
        return sum(position.weight for position in self.positions)

    @property
    def room_count(self) -> int:
        return len({position.room.pk for position in self.positions})

    @property
    def cost(self) -> float | None:
        return self.weight * self.grade.price if self.grade.offer else None


@dataclass(frozen=True)
class Grouping:
    """`least` is the weighted total if every room could have classes of its own."""

    classes: Sequence[SoundClass] = ()
    least: float = 0

    @property
    def weight(self) -> float:
        return sum(one.weight for one in self.classes)

    @property
    def total(self) -> float:
        return sum(one.weight * one.grade.price for one in self.classes)

    @property
    def by_cost(self) -> bool:
        return any(one.grade.offer for one in self.classes)

    @property
    def surplus(self) -> float:
        """What the grouping adds: in money, or in dB as a weighted mean."""
        return (self.total - self.least) / (1 if self.by_cost else self.weight or 1)

    @property
    def ratings(self) -> list[tuple[FacadeElement, float]]:
        return [
            (element, one.grade.rating)
            for one in self.classes
            for position in one.positions
            for element in position.elements
        ]


@dataclass
class Proposal:
    """`hopeless` rooms fail with the best on offer.

    `left_out` ones lack an input or a limit, and those `on_paper` are judged by Skjema 2.
    """

    settings: Schedule
    windows: Grouping = Grouping()
    vents: Grouping = Grouping()
    hopeless: list[Room] = field(default_factory=list)
    left_out: list[Room] = field(default_factory=list)
    on_paper: list[Room] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    errors: dict[str, Text] = field(default_factory=dict)

    @property
    def ratings(self) -> list[tuple[FacadeElement, float]]:
        return [*self.windows.ratings, *self.vents.ratings]

    @property
    def is_applied(self) -> bool:
        """Whether the rooms are calculated with exactly these classes."""
        return all(
            getattr(element, name) == value
            for element, rating in self.ratings
            for name, value in required.typed_as(rating).items()
        )


def propose(settings: Schedule) -> Proposal:
    proposal = Proposal(settings)
    windows = _grades(proposal, "window", settings.weakest_window, settings.best_window)
    vents = []
    if settings.vent_classes:
        vents = _grades(proposal, "vent", settings.weakest_vent, settings.best_vent)
    if proposal.errors:
        return proposal
    rooms: list[tuple[Needs, Ratings]] = []
    for room in filter(faces_outdoors, settings.project.rooms):
        needs = required.needs_of(room)
        best_vents = _all_at(needs.vents, vents[-1]) if needs and vents else {}
        best = _all_at(needs.windows, windows[-1]) | best_vents if needs else {}
        passes = needs.passes(best) if needs else None
        if needs and passes:
            rooms.append((needs, best_vents))
        elif needs and not needs.on_paper.issubset(best):
            proposal.on_paper.append(room)
        else:
            (proposal.left_out if passes is None else proposal.hopeless).append(room)
    if unchecked := sum(night.is_unchecked(needs.room) for needs, _ in rooms):
        message = Text(
            "Night events are not checked in {count} of these rooms, since no maximum levels are "
            "given. They may call for better windows and vents.",
            count=unchecked,
        )
        proposal.notes.append(Note("night-unchecked", message, "warning"))
    proposal.windows = _group(rooms, "window", windows, settings.window_classes)
    if vents:
        chosen = {element.pk: rating for element, rating in proposal.windows.ratings}
        rooms = [
            (needs, {one.pk: chosen[one.pk] for at in needs.windows for one in at.elements})
            for needs, _ in rooms
        ]
        proposal.vents = _group(rooms, "vent", vents, settings.vent_classes)
    return proposal


def _grades(proposal: Proposal, kind: str, weakest: int | None, best: int | None) -> list[Grade]:
    """What can be ordered, with rising ratings and prices."""
    settings = proposal.settings
    if settings.objective == "cost":
        if priced := _priced(settings, kind):
            return priced
        if kind == "window":
            proposal.errors[field_name(settings, "objective")] = Text(
                "No window has both a rating and a price. Add one below, or aim for least surplus."
            )
            return []
        message = Text("No vent has a price, so the vents are grouped by least surplus.")
        proposal.notes.append(Note("vents-unpriced", message))
    if weakest is None or best is None or weakest > best:
        proposal.errors[field_name(settings, f"best_{kind}")] = Text(
            "The best on offer must be at least as good as the weakest."
        )
        return []
    return [Grade(rating, rating) for rating in range(weakest, best + 1)]


def _priced(settings: Schedule, kind: str) -> list[Grade]:
    """A product is of no use beside one that is as good and no dearer."""
    offered = [
        Grade(offer.rating, offer.price, offer)
        for offer in settings.offers
        if offer.kind == kind and offer.rating is not None and offer.price is not None
    ]
    kept: list[Grade] = []
    for grade in sorted(offered, key=lambda one: (-one.rating, one.price)):
        if not kept or grade.price < kept[-1].price:
            kept.append(grade)
    return kept[::-1]


def _all_at(positions: Sequence[Position], grade: Grade) -> dict[str, float]:
    return {element.pk: grade.rating for position in positions for element in position.elements}


def _group(
    rooms: Sequence[tuple[Needs, Ratings]], kind: str, grades: list[Grade], most: int
) -> Grouping:
    """Each room comes with the ratings that are held while those of `kind` are chosen."""
    placed = [
        (positions, _demand(needs, held, positions, grades))
        for needs, held in rooms
        if (positions := needs.windows if kind == "window" else needs.vents)
    ]
    prices, wanted = [grade.price for grade in grades], [demand for _, demand in placed]
    members: dict[int, list[Position]] = {}
    for (positions, _), way in zip(placed, sound_classes.assign(wanted, prices, most), strict=True):
        for position, index in zip(positions, way, strict=True):
            members.setdefault(index, []).append(position)
    classes = [SoundClass(kind, grades[index], members[index]) for index in sorted(members)]
    alone = (min(sound_classes.cost_of(one, prices, way) for way in one.ways) for one in wanted)
    return Grouping(classes, sum(alone))


def _demand(
    needs: Needs, held: Ratings, positions: Sequence[Position], grades: list[Grade]
) -> sound_classes.Demand:
    ratings = dict(held)
    ids = [[element.pk for element in position.elements] for position in positions]

    def passes(way: sound_classes.Way) -> bool:
        for members, index in zip(ids, way, strict=True):
            for element_id in members:
                ratings[element_id] = grades[index].rating
        return bool(needs.passes(ratings))

    ways = sound_classes.least_ways(passes, len(positions), len(grades))
    return sound_classes.Demand(tuple(position.weight for position in positions), ways)
