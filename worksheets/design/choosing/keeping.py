"""A building's classes, kept from an earlier order and changed as little as they can be.

Nothing is weakened, a room that still passes is not touched, and a class is added only for rooms
that none of the earlier ones can save.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from worksheets.design.choosing.grades import Grades
from worksheets.design.choosing.scheduled_rooms import Ladder, Ratings, ScheduledRoom, side_of
from worksheets.design.classes import CLASS_KINDS, VENT, WINDOW
from worksheets.design.order import OrderRow
from worksheets.design.order_changes import EarlierRow, matchable, paired
from worksheets.models.schedules import Schedule

# How many of a row's names tell its facade.
_FACADE = 5
# In m². A file's areas are rounded.
_SAME_AREA = 0.01


class Kept(NamedTuple):
    """An earlier order laid over today's rooms: ratings by element id, and each kind's classes.

    `resized` has the ids of the elements that must be ordered anew in any case.
    """

    ratings: dict[str, float]
    classes: dict[str, Ladder]
    resized: set[str]

    def best(self, grades: Mapping[str, Grades]) -> dict[str, float]:
        return {kind: max((grades[kind].ratings[-1], *self.classes[kind])) for kind in grades}


class _Mending(NamedTuple):
    """The best changes the fewest `pieces`, and of those the fewest that were `untouched`.

    Then comes the least that is `added`, as Σ weight · dB.
    """

    pieces: int
    untouched: int
    added: float
    ratings: dict[str, float]

    @property
    def rank(self) -> tuple[int, int, float]:
        return self.pieces, self.untouched, self.added


def kept_from(earlier: Sequence[EarlierRow], rows: Sequence[OrderRow]) -> Kept:
    """A type that is new in a facade starts from the class that its kind had there."""
    ladders: dict[str, set[float]] = {WINDOW: set(), VENT: set()}
    in_facade: dict[Hashable, float] = {}
    for old in earlier:
        if old.rating is not None and (kind := CLASS_KINDS.get(old.place.kind)):
            ladders[kind].add(old.rating)
            key = matchable(old.place[:_FACADE]), kind
            in_facade[key] = max(old.rating, in_facade.get(key, old.rating))
    ratings: dict[str, float] = {}
    resized: set[str] = set()
    for before, row in paired(earlier, rows):
        if row is None or not (kind := CLASS_KINDS.get(row.kind)):
            continue
        if before and CLASS_KINDS.get(before.place.kind) == kind:
            rating = before.rating
        else:
            rating = in_facade.get((matchable(row.place[:_FACADE]), kind))
        if rating is not None:
            ratings |= dict.fromkeys(row.ids, rating)
        if before and before.area and row.area and abs(before.area - row.area) > _SAME_AREA:
            resized.update(row.ids)
    return Kept(ratings, {kind: tuple(sorted(found)) for kind, found in ladders.items()}, resized)


def with_least_change(
    settings: Schedule, rooms: Sequence[ScheduledRoom], grades: Mapping[str, Grades], kept: Kept
) -> dict[str, float]:
    """The class of each element that must change or is new. Every room must pass with the best."""
    floors = _floors(settings, rooms, kept.ratings)
    touched = [
        room
        for room in rooms
        if any(part.pk not in kept.ratings for part in room.parts) or not room.passes(kept.ratings)
    ]
    # A kind that the earlier order had none of needs a first class.
    ladders = {kind: kept.classes[kind] or grades[kind].ratings[:1] for kind in grades}
    tops = {kind: ladder[-1] for kind, ladder in ladders.items()}
    needy = [room for room in touched if not room.passes(room.at(tops))]

    def mended(some: Iterable[ScheduledRoom], on_offer: Mapping[str, Ladder]) -> _Mending:
        headroom = settings.least_headroom
        each = [_mend(room, on_offer, floors, headroom, kept.resized) for room in some]
        ratings = {key: rating for mending in each for key, rating in mending.ratings.items()}
        pieces, untouched = sum(m.pieces for m in each), sum(m.untouched for m in each)
        return _Mending(pieces, untouched, sum(m.added for m in each), ratings)

    options = [
        {kind: tuple(sorted({*kept.classes[kind], top})) for kind, top in added.items()}
        for added in _least_additions(needy, tops, grades)
    ]
    trials = ((mended(needy, each), each) for each in options)
    saved, widened = min(trials, key=lambda trial: trial[0].rank)
    ladders |= {kind: widened[kind] for kind in grades if not kept.classes[kind]}
    needy_ids = {room.room.pk for room in needy}
    rest = mended((room for room in touched if room.room.pk not in needy_ids), ladders)
    return saved.ratings | rest.ratings


def _floors(settings: Schedule, rooms: Sequence[ScheduledRoom], kept: Ratings) -> dict[str, float]:
    """The least for each element: its earlier class, or for a new one its type's on that side."""
    parts = [(side_of(part, settings.uniform), part.pk) for room in rooms for part in room.parts]
    on_side: dict[Hashable, float] = {}
    for side, key in parts:
        if side and key in kept:
            on_side[side] = min(kept[key], on_side.get(side, kept[key]))
    return {key: on_side[side] for side, key in parts if side in on_side} | dict(kept)


def _least_additions(
    rooms: Sequence[ScheduledRoom], tops: Ratings, grades: Mapping[str, Grades]
) -> list[dict[str, float]]:
    """Each kind's best class, in the least ways that let all `rooms` pass.

    One new class is tried for each kind alone, and two only if neither is enough.
    """

    def lowest(kind: str, others: Ratings) -> dict[str, float] | None:
        higher = [rating for rating in grades[kind].ratings if rating > tops[kind]]
        trials = ({**others, kind: rating} for rating in (tops[kind], *higher))
        return next((at for at in trials if all(room.passes(room.at(at)) for room in rooms)), None)

    alone = [found for kind in grades if (found := lowest(kind, tops))]
    if alone:
        return alone
    both = {kind: max(tops[kind], grades[kind].ratings[-1]) for kind in grades}
    for kind in grades:
        both = lowest(kind, both) or both
    return [both]


def _mend(
    room: ScheduledRoom,
    ladders: Mapping[str, Ladder],
    floors: Ratings,
    headroom: float,
    resized: set[str],
) -> _Mending:
    tops = room.at({kind: ratings[-1] for kind, ratings in ladders.items()})
    options = room.options(ladders, {}, room.headroom_within(tops, headroom), floors)

    def mending(way: Sequence[int]) -> _Mending:
        chosen = [(at, at.ratings[index]) for at, index in zip(options.positions, way, strict=True)]
        ratings = {part.pk: rating for at, rating in chosen for part in at.elements}
        earlier = (part for part in room.parts if part.pk in floors)
        raised = [part for part in earlier if ratings[part.pk] > floors[part.pk]]
        untouched = sum(part.units for part in raised if part.pk not in resized)
        added = sum(at.weight * (rating - at.ratings[0]) for at, rating in chosen)
        return _Mending(sum(part.units for part in raised), untouched, added, ratings)

    return min(map(mending, options.ways.tolist()), key=lambda found: found.rank)
