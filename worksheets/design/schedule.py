"""The window schedule: a few sound classes with which every room passes.

Windows come first: they get the least Σ area · class, or Σ area · price, with every vent at the
best on offer. The vents then get the least Σ count · class, or price, behind those windows.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.facade.sizing import sound_classes
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult, assess
from worksheets.design import required
from worksheets.design.required import Position, RoomSizing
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

    `left_out` ones lack an input or a limit. Those `unsettled` have their classes, but an open
    doubt or another requirement keeps them from passing.
    """

    settings: Schedule
    windows: Grouping = Grouping()
    vents: Grouping = Grouping()
    hopeless: list[Room] = field(default_factory=list)
    left_out: list[Room] = field(default_factory=list)
    unsettled: list[Room] = field(default_factory=list)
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
    rooms: list[tuple[RoomSizing, Ratings]] = []
    for result in map(assess, settings.project.rooms):
        room = result.room
        if _is_held_back(result):
            proposal.unsettled.append(room)
        if not result.noise.findings:
            continue
        sizing = required.sizing_of(result.noise)
        best_vents = _all_at(sizing.vents, vents[-1]) if sizing and vents else {}
        best = _all_at(sizing.windows, windows[-1]) | best_vents if sizing else {}
        passes = sizing.passes(best) if sizing else None
        if sizing and passes:
            rooms.append((sizing, best_vents))
        else:
            (proposal.left_out if passes is None else proposal.hopeless).append(room)
    proposal.windows = _group(rooms, "window", windows, settings.window_classes)
    if vents:
        chosen = {element.pk: rating for element, rating in proposal.windows.ratings}
        rooms = [
            (sizing, {one.pk: chosen[one.pk] for at in sizing.windows for one in at.elements})
            for sizing, _ in rooms
        ]
        proposal.vents = _group(rooms, "vent", vents, settings.vent_classes)
    return proposal


def _is_held_back(result: RoomResult) -> bool:
    """Whether something that no window can mend would keep the room from passing."""
    is_historical = any(one.historical and one.verdict is Verdict.FAIL for one in result.findings)
    others = (finding.verdict.is_settled for finding in result.other_findings)
    return bool(result.open_doubts) or is_historical or not all(others)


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
    rooms: Sequence[tuple[RoomSizing, Ratings]], kind: str, grades: list[Grade], most: int
) -> Grouping:
    """Each room comes with the ratings that are held while those of `kind` are chosen."""
    placed = [
        (positions, _demand(sizing, held, positions, grades))
        for sizing, held in rooms
        if (positions := sizing.windows if kind == "window" else sizing.vents)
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
    sizing: RoomSizing, held: Ratings, positions: Sequence[Position], grades: list[Grade]
) -> sound_classes.Demand:
    ratings = dict(held)
    ids = [[element.pk for element in position.elements] for position in positions]

    def passes(way: sound_classes.Way) -> bool:
        for members, index in zip(ids, way, strict=True):
            for element_id in members:
                ratings[element_id] = grades[index].rating
        return bool(sizing.passes(ratings))

    ways = sound_classes.least_ways(passes, len(positions), len(grades))
    return sound_classes.Demand(tuple(position.weight for position in positions), ways)
