"""Finding, adding, copying and deleting library items, and what a change to one does to rooms."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext

from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import assess
from worksheets.library.base import Entry, Kind, Review
from worksheets.models import Change, LibraryItem, Part, Project, Room, Team, User, Worksheet
from worksheets.models.library import RULE_ADDITION
from worksheets.models.parts import load_below
from worksheets.presentation.wording import plain
from worksheets.services.changes import Refused, changing
from worksheets.services.projects import structure
from worksheets.services.teams import library_use
from worksheets.sheets.base import Outcome, Sheet
from worksheets.sheets.registry import in_use

_ROOM_ACOUSTICS = ("reverberation", "absorber")


def search(
    team: Team, shelf: Kind, words: str = "", kind: str | None = None, **least: float | None
) -> list[tuple[Entry, Wording | None, Review]]:
    """(item, its kind, its review): the team's own first, or by a rating the weakest first."""
    wanted = {key: value for key, value in least.items() if value is not None}
    own = [Entry.of(item) for item in LibraryItem.live_under([team.pk]) if item.kind == shelf.key]
    own.sort(key=lambda entry: plain(entry.name).casefold())
    found = []
    for entry in (*own, *shelf.shipped.values()):
        if kind and kind != entry.variant:
            continue
        review = shelf.review(entry)
        if _reaches(review, wanted) and (not words or _mentions(entry, review, words)):
            found.append((entry, shelf.variants.get(entry.variant), review))
    return sorted(found, key=lambda row: [row[2].ratings[key] for key in wanted])


def _reaches(review: Review, wanted: dict[str, float]) -> bool:
    pairs = ((review.ratings.get(key), least) for key, least in wanted.items())
    return all(rating is not None and rating >= least for rating, least in pairs)


def _mentions(entry: Entry, review: Review, words: str) -> bool:
    text = " ".join(map(plain, (entry.name, entry.source, *review.figures))).casefold()
    return all(word in text for word in words.casefold().split())


def add_item(user: User, team: Team, kind: Kind, name: str, **facts: Any) -> LibraryItem:
    item = LibraryItem(team=team, kind=kind.key, name=name, **facts)
    return structure.add_parts(user, team, None, lambda: [item])[0]


def copy_item(user: User, team: Team, kind: Kind, entry: Entry) -> LibraryItem:
    """A copy of a shipped item is the team's own, worded in the active language."""
    name = gettext("%(name)s (copy)") % {"name": plain(entry.name)[:180]}
    values = {
        key: plain(value) if isinstance(value, Text) else deepcopy(value)
        for key, value in entry.values.items()
    }
    return add_item(user, team, kind, name, source=plain(entry.source), values=values)


def delete_item(user: User, item: LibraryItem) -> None:
    with changing(user, item.team):
        if item.kind != RULE_ADDITION and library_use.projects_using(item):
            raise Refused(
                Text(
                    "“{name}” is in use, so it cannot be deleted. Replace it first.", name=item.name
                )
            )
        structure.delete_part(user, item.team, item)


def projects_with(item: LibraryItem) -> QuerySet[Project]:
    """The projects that use `item`, the latest first."""
    return Project.objects.filter(pk__in=library_use.projects_using(item)).order_by("-changed_at")


def before_page(item: LibraryItem, page: str) -> LibraryItem | None:
    """`item` without the changes to its values that one open page made, if there are any."""
    made = Change.objects.filter(object_id=item.pk, page=page, field__startswith="values.")
    old = {change.field.removeprefix("values."): change.old for change in made.order_by("-id")}
    if not old:
        return None
    return LibraryItem(id=item.pk, kind=item.kind, name=item.name, values=item.values | old)


@dataclass(frozen=True)
class Standing:
    level: float | None
    limit: float | None
    events: int | None
    verdict: Verdict

    @classmethod
    def of(cls, room: Room) -> "Standing":
        assessed = assess(room)
        return cls(assessed.level, assessed.noise.limit, assessed.events, assessed.verdict)


@dataclass(frozen=True)
class Effect:
    """A room's result, and its other worksheets that use the item."""

    room: Room
    now: Standing
    before: Standing | None
    worksheets: list[tuple[Sheet, Worksheet, Outcome]]


def effects(item: LibraryItem, before: LibraryItem | None = None) -> Iterator[Effect]:
    """Each room that `item` bears on. A project is read only when its turn comes."""
    library = {one.pk: one for one in LibraryItem.live_under([item.team_id])}
    for project in projects_with(item):
        load_below([project])
        for room in project.rooms:
            if not _bears_on(item, room):
                continue
            was = None
            if before:
                project.library = library | {item.pk: before}
                was = Standing.of(room)
            project.library = library
            on_surface = any(surface.material == item.pk for surface in room.surfaces)
            worksheets = [
                (sheet, one, sheet.evaluate(one))
                for sheet, one in in_use(room)
                if _names(one, item) or (on_surface and sheet.kind in _ROOM_ACOUSTICS)
            ]
            yield Effect(room, Standing.of(room), was, worksheets)


def _bears_on(item: LibraryItem, room: Room) -> bool:
    if item.kind == RULE_ADDITION:
        return item.values.get("use") == room.use
    sources = {exposure.source for facade in room.facades for exposure in facade.exposures}
    parts: list[Part] = [room, *sources]
    return room.project.limit_set == item.pk or any(_names(part, item) for part in parts)


def _names(part: Part, item: LibraryItem) -> bool:
    return item.pk in part.referred_ids()
