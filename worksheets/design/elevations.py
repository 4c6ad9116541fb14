"""Each side of each building as a picture, with the windows that its rooms have or need."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from acoustics.core.text import Symbols, Text, Wording
from worksheets.design import classes
from worksheets.design.overview import RoomLine
from worksheets.models import Facade, Room
from worksheets.models.building import places, storeys
from worksheets.models.report_text import key_from
from worksheets.presentation.drawings import facade_pictures
from worksheets.presentation.drawings.facade_pictures import Flat, Tile
from worksheets.presentation.wording import MISSING, number

# A side's rooms by storey, and then by dwelling; a room in no dwelling stands alone, by its id.
Rooms = dict[str, dict[str, list[tuple[Room, Tile]]]]


@dataclass(frozen=True)
class Elevation:
    """All facades of one name in one building. `key` is what a report's text calls it."""

    key: str
    title: Wording
    caption: Text
    pictures: list[SafeString]


@dataclass(frozen=True)
class Elevations:
    facades: list[Elevation]
    explanation: list[Text]


def elevations_of(lines: Sequence[RoomLine]) -> Elevations:
    exposed = [line for line in lines if line.faces_outdoors]
    is_ordered = any(classes.ordered_in(line.room.facades, classes.WINDOW) for line in exposed)
    titles: dict[tuple[str, str], Wording] = {}
    sides: dict[tuple[str, str], Rooms] = {}
    tiles = []
    for line in exposed:
        room = line.room
        for name in dict.fromkeys(places.name_key(facade.name) for facade in room.facades):
            facades = [one for one in room.facades if places.name_key(one.name) == name]
            tiles.append(tile := _ordered(line, facades) if is_ordered else _needed(line))
            titles.setdefault(key := (room.building, name), _title(room.building, facades[0]))
            on_storey = sides.setdefault(key, {}).setdefault(storeys.storey_of(room), {})
            on_storey.setdefault(room.dwelling or room.pk, []).append((room, tile))
    scale = facade_pictures.Scale.over(tile.rating for tile in tiles if tile.rating is not None)
    found = []
    taken: Counter[str] = Counter()
    for key in sorted(sides, key=lambda key: storeys.natural(key[0])):
        caption = Text("{facade}: the required window, storey by storey", facade=titles[key])
        if is_ordered:
            caption = Text("{facade}: the ordered window, storey by storey", facade=titles[key])
        taken[name := key_from(" ".join(key)) or "side"] += 1
        pictures = facade_pictures.pictures(caption, _rows(sides[key]), scale)
        found.append(Elevation(name + "-x" * (taken[name] - 1), titles[key], caption, pictures))
    return Elevations(found, _explanation(tiles, is_ordered))


def _rows(rooms: Rooms) -> list[facade_pictures.Row]:
    """Flats and rooms whose numbers differ only by the storey stand in one column."""
    placed: dict[str, dict[tuple[str, int], Flat]] = {}
    for storey, flats in rooms.items():
        seen: Counter[str] = Counter()
        for members in flats.values():
            first = members[0][0]
            seen[name := _less_storey(first.dwelling or first.name)] += 1
            flat = Flat(first.dwelling, [tile for _, tile in members])
            placed.setdefault(storey, {})[name, seen[name]] = flat
    keys = {key for flats in placed.values() for key in flats}
    if len(keys) > 2 * max(map(len, placed.values())):  # They are numbered on through the house.
        placed = {
            storey: {("", at): flats[key] for at, key in enumerate(_sorted(flats))}
            for storey, flats in placed.items()
        }
        keys = {key for flats in placed.values() for key in flats}
    columns = {key: at for at, key in enumerate(_sorted(keys))}
    room = next(members[0][0] for flats in rooms.values() for members in flats.values())
    return [
        (storey, {columns[key]: flat for key, flat in placed[storey].items()})
        for storey in sorted(
            placed, key=storeys.heights_in(room.project, room.building), reverse=True
        )
    ]


def _sorted(keys: Iterable[tuple[str, int]]) -> list[tuple[str, int]]:
    return sorted(keys, key=lambda key: (storeys.natural(key[0]), key))


def _less_storey(name: str) -> str:
    """H0304 and H0404 are both H004."""
    storey = storeys.storey_in(name)
    return re.sub(r"0(?=0\d\d)", "", storeys.renumbered(name, storey, "0") or name, count=1)


def _needed(line: RoomLine) -> Tile:
    window = line.window
    figure = MISSING if window.rating is None else f"{number(window.rating)} dB"
    fails = not line.verdict.is_settled
    return Tile(
        line.room.name, window.rating, "×" if window.hopeless else figure, fails, window.hopeless
    )


def _ordered(line: RoomLine, facades: list[Facade]) -> Tile:
    ratings = {kind: classes.ordered_in(facades, kind) for kind in (classes.WINDOW, classes.VENT)}
    names = ("/".join(classes.named(kind, one) for one in ratings[kind]) for kind in ratings)
    highest = max(ratings[classes.WINDOW], default=None)
    figure = " · ".join(filter(None, names)) or MISSING
    return Tile(line.room.name, highest, figure, not line.verdict.is_settled)


def _title(building: str, facade: Facade) -> Wording:
    side = facade.name or Facade.noun
    return Symbols("{building} · {facade}", building=building, facade=side) if building else side


def _explanation(tiles: Sequence[Tile], is_ordered: bool) -> list[Text]:
    sentences = [
        Text("In the pictures of the facades, each box is a room with its classes on that side.")
        if is_ordered
        else Text(
            "In the pictures of the facades, each box is a room with the least R_w + C_tr that its "
            "windows could have. That is a guide for the design, and not the order."
        ),
        Text("Storeys run from the top down and flats by their numbers, and nothing is to scale."),
    ]
    if any(tile.fails for tile in tiles):
        sentences.append(Text("▲ marks a room that is not shown to pass as it stands."))
    if any(tile.hopeless for tile in tiles):
        sentences.append(Text("× marks one that no window can save."))
    return sentences
