"""What a column in a table of rooms holds, in the light of its values and of the other columns."""

import re

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.values import DASHES, NONE
from worksheets.exchange.spreadsheets.columns import TICKS, UNKNOWN, Column, Form, Guess, Names
from worksheets.exchange.spreadsheets.places import split_floor
from worksheets.exchange.spreadsheets.room_list import headers
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    FIELDS,
    LEVEL_FIELDS,
    LEVELS,
    OPENINGS,
    count_key,
)
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.models.building.places import name_key

Guesses = dict[int, Guess]
_UNITS = {"m", "cm", "mm", "m2"}
_SIZE = re.compile(r"\d ?m{0,2} ?[x×*] ?\d", re.IGNORECASE)


def refine_levels(columns: list[Column], guesses: Guesses, chosen: set[str], names: Names) -> None:
    """Headers that name a source, a train type or only a floor, and a point's coordinates."""
    has_level = _keys(guesses, chosen) & LEVELS.keys()
    letters = {column.header.lower() for column in columns}
    for column in _open(columns, guesses):
        header = column.header
        floor, rest = split_floor(header)
        if source := headers.named_in(header, names.sources):
            inner = headers.guess(headers.without(header, source), True)
            if inner.sure and inner.key in LEVEL_FIELDS:
                guesses[column.index] = inner
        elif key := headers.train_key(header, headers.named_in(header, names.trains)):
            guesses[column.index] = Guess(key)
        elif floor and not has_level and words_of(rest).ideas <= {"db"} and column.holds_numbers:
            guesses[column.index] = Guess("level", sure=not words_of(rest).unknown)
        elif header.lower() in ("x", "y", "z") and letters >= {"x", "y"}:
            guesses[column.index] = Guess()


def _refine(columns: list[Column], guesses: Guesses, chosen: set[str], names: Names) -> None:
    refine_levels(columns, guesses, chosen, names)
    _name_types(columns, guesses, names)
    keys, owner = _keys(guesses, chosen), ""
    for column in (column for column in columns if column.index in guesses):
        if kind := headers.bare_element(column.header):
            guesses[column.index] = _bare_element(column, kind, keys) or guesses[column.index]
        elif not guesses[column.index].key and (bare := _bare_measure(column, owner, keys)):
            guesses[column.index] = bare
        keys.add(key := guesses[column.index].key)
        owner = key.partition("_")[0]
    _drop_spare(columns, guesses, keys)


def _keys(guesses: Guesses, chosen: set[str]) -> set[str]:
    return chosen | {guess.key for guess in guesses.values() if guess.sure}


def _open(columns: list[Column], guesses: Guesses) -> list[Column]:
    return [column for column in columns if not guesses.get(column.index, Guess()).sure]


def _name_types(columns: list[Column], guesses: Guesses, names: Names) -> None:
    """A column of any kind of type, and a column of numbers for each type."""
    known = {name_key(name) for name in names.types}
    for column in (column for column in columns if column.index in guesses):
        if name_key(column.header) in known and column.holds_numbers:
            guesses[column.index] = Guess("element_count")
        elif (
            not guesses[column.index].key
            and known.intersection(map(name_key, column.samples))
            and column.ideas & {"type", "construction", "part"}
        ):
            guesses[column.index] = Guess("element_type")


def _bare_element(column: Column, kind: str, keys: set[str]) -> Guess | None:
    """Under no more than "Door" may stand sizes, numbers, ticks or types."""
    filled = [text for text in column.samples if text.lower() not in NONE | DASHES | {"0"}]
    area, count = f"{kind}_area", count_key(kind)
    if not filled:
        return Guess(count) if "guid" in keys and count in FIELDS else Guess()
    if any(map(_SIZE.search, filled)) and area in FIELDS:
        return Guess(area)
    if all(text.lower() in TICKS for text in filled):
        is_new = count in FIELDS and not keys & {count, area}
        return Guess(count, sure=False, assumable=True) if is_new else Guess()
    if not column.holds_numbers or kind == "vent":
        return None
    if "guid" in keys and count in FIELDS:
        return Guess(count)
    if kind == "door" and not keys & {area, "door_rating", "door_type"}:
        # Whatever the numbers are, there is a door, and nothing says what it insulates.
        return Guess(area, sure=False, assumable=True)
    if f"{kind}_rating" in keys:
        return UNKNOWN if area in keys and kind == "door" else Guess(area, sure=False)
    return None


def _bare_measure(column: Column, owner: str, keys: set[str]) -> Guess | None:
    """A "Number" or a "Height" belongs to the column on its left, and else to the room."""
    ideas, unknown = words_of(column.header)
    if unknown or len(ideas - _UNITS) != 1 or not column.holds_numbers:
        return None
    [idea] = ideas - _UNITS
    if idea == "count" and "element_type" in keys:
        return Guess("element_count")
    key = count_key(owner) if idea == "count" else f"{owner}_{idea}"
    if idea in ("count", "width", "height") and owner in (*OPENINGS, "vent") and key in FIELDS:
        return Guess(key, sure=f"{owner}_type" in keys, assumable=True) if key not in keys else None
    if idea in ("length", "width") and owner == "facade":
        return Guess("facade_length")
    if idea == "height":
        return Guess("facade_height" if owner == "facade" and "height" in keys else "height")
    is_explained = keys & {"facade_area", "facade_length"} and keys & {"window_area", "window_type"}
    if idea == "area" and (is_explained or "volume" not in keys) and "floor_area" not in keys:
        return Guess("floor_area", sure=owner not in ("facade", "wall", *OPENINGS))
    return None


def _drop_spare(columns: list[Column], guesses: Guesses, keys: set[str]) -> None:
    """Sides have no bearing beside the volume or the area that they would give."""
    spare = set()
    if "facade_area" in keys:
        spare |= {"facade_length", "facade_height"}
    if "volume" in keys:
        spare |= {"floor_area"} if "height" not in keys else set()
        spare |= {"height"} if not keys - spare & {"facade_length", "floor_area"} else set()
    for index in (index for index, guess in guesses.items() if guess.key in spare):
        guesses[index] = Guess()


FORM = Form(
    "rooms",
    FIELDS,
    headers.guess,
    "room",
    Text("No header is found. The table needs a row of column names, such as room and facade."),
    headers.guess_by_values,
    _refine,
    headers.qualify,
)
