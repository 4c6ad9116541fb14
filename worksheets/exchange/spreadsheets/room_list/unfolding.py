"""Rows that say all that holds for them: what stood once for a group, or in a column for each."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Column, Names
from worksheets.exchange.spreadsheets.places import PLACE, floors_in, place_of, same_floor
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    ELEMENT_FIELDS,
    SOURCE,
    count_key,
)
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.fields.base import quoted
from worksheets.models.building.places import name_key

_MOST_UNFOLDED = 40_000
_KIND_OF = {key: kind for kind, fields in ELEMENT_FIELDS.items() for key in fields}


def fill_groups(reader: Reader, rows: list[Row], keys: Sequence[str] = PLACE) -> None:
    """Give each row the place in its heading, its sheet's name, or the first row of its group."""
    order = {key: reader.columns[key].index for key in keys if key in reader.columns}
    carried = {key for key in order if _is_given_once(reader, rows, key)}
    headed = {key for row in rows[1:] for heading in row.headings for key in _said(heading)}
    held = dict(reader.layout.place)
    if not (carried or headed or held or (rows and rows[0].headings)):
        return
    for row in rows:
        for heading in row.headings:
            said = _said(heading)
            if "title" in heading and not reader.layout.label:
                # A title over the whole table tells no rooms apart.
                said = {key: text for key, text in said.items() if key in headed}
            _enter(held, said, order)
        _enter(held, {key: row.values[key] for key in carried if key in row.values}, order)
        for key, text in held.items():
            if not row.has(key) and (key in PLACE or key in keys or key not in reader.columns):
                row.values[key] = text
                row.merged.add(key)
    for key in sorted(carried):
        if any(key in row.merged for row in rows):
            note = Text(
                "A blank in column {column} repeats the value above.", column=reader.title(key)
            )
            reader.findings.note(note)


def _said(heading: dict[str, str]) -> dict[str, str]:
    text = heading.get("text") or heading.get("title", "")
    own = {key: heading[key] for key in PLACE if key in heading}
    return own or place_of(text) or ({"source": text} if SOURCE.find(text) else {})


def _enter(held: dict[str, str], new: dict[str, str], order: dict[str, int]) -> None:
    """Another building has its own storeys, and another storey its own dwellings."""
    changed = {key for key, text in new.items() if held.get(key, text) != text}
    if "building" in changed:
        held.pop("floor", None)
    is_within = order.get("floor", -1) < order.get("dwelling", -1)
    if "building" in changed or ("floor" in changed and is_within):
        held.pop("dwelling", None)
    held |= new


def _is_given_once(reader: Reader, rows: list[Row], key: str) -> bool:
    """Where a column is filled in for each room, a blank means none, as for a common room."""
    name = reader.layout.form.name_key
    firsts = [row for row in rows if row.has(name) or name not in reader.columns or key == name]
    texts = [row.values.get(key) for row in firsts]
    if not (blanks := texts.count(None)):
        return False
    repeats = sum(text is not None and text == above for above, text in pairwise(texts))
    unplaced = Counter(
        text for text, _ in groupby((row.values.get(name), row.has(key)) for row in firsts)
    )
    would_merge = any(count > 1 and not is_placed for (_, is_placed), count in unplaced.items())
    return blanks >= repeats or would_merge


def by_floor(reader: Reader, rows: list[Row]) -> list[Row]:
    """With a level column for each floor, a row takes its own floor's, or stands for them all."""
    columns: dict[str, list[Column]] = defaultdict(list)
    for column in (column for column in reader.layout.columns if column.floor):
        for floor in floors_in(column.floor):
            columns[floor].append(column)
    if not columns:
        return rows
    if len(columns) * len(rows) > _MOST_UNFOLDED:
        reader.findings.refuse(
            Text("With a column for each floor, this is too many rows. Split it.")
        )
        return []
    known = {same_floor(floor): own for floor, own in columns.items()}
    placed: list[Row] = []
    on_each: dict[str, list[Row]] = {floor: [] for floor in columns}
    for group in _rooms(reader, rows):
        if floor := group[0].values.get("floor", ""):
            placed += [_on_floor(row, floor, known.get(same_floor(floor), [])) for row in group]
            continue
        floors = [
            floor
            for floor, own in columns.items()
            if any(row.has(column.slot) for row in group for column in own)
        ]
        for floor in floors:
            on_each[floor] += [_on_floor(row, floor, columns[floor]) for row in group]
        placed += [] if floors else group
    return [*placed, *(row for own in on_each.values() for row in own)]


def _rooms(reader: Reader, rows: list[Row]) -> Iterator[list[Row]]:
    group: list[Row] = []
    for row in rows:
        keys = (key for key in ("room", *PLACE) if row.has(key))
        is_new = group and any(row.values.get(key) != group[0].values.get(key) for key in keys)
        if group and (is_new or "room" not in reader.columns):
            yield group
            group = []
        group.append(row)
    yield from filter(None, [group])


def _on_floor(row: Row, floor: str, columns: list[Column]) -> Row:
    moved = {column.slot: column.slot.partition("@")[0] for column in columns}
    values = {moved.get(slot, slot): value for slot, value in row.values.items()}
    return replace(
        row,
        values={slot: value for slot, value in values.items() if "@" not in slot}
        | {"floor": floor},
        faulty={moved.get(slot, slot) for slot in row.faulty},
        merged={moved.get(slot, slot) for slot in row.merged},
        columns={moved[column.slot]: column for column in columns},
    )


def further_elements(reader: Reader, row: Row, names: Names) -> Iterator[Row]:
    """A row for each element in columns such as "Window 2", "V1" or "Type"."""
    for variant in sorted({slot.partition(":")[2] for slot in row.values if ":" in slot}):
        slots = {
            slot.partition(":")[0]: slot for slot in row.values if slot.endswith(f":{variant}")
        }
        for key in [key for key in slots if key in _KIND_OF]:
            # One column of ratings may serve several columns of areas.
            shared = (
                own for own in ELEMENT_FIELDS[_KIND_OF[key]] if "rating" in own or "_c" in own
            )
            for own in (own for own in shared if not own.endswith("count") and own in row.values):
                if f"{own}:{variant}" not in reader.columns:
                    slots.setdefault(own, own)
        if own_slots := {key: slot for key, slot in slots.items() if key in _KIND_OF}:
            values = {key: row.values[slot] for key, slot in own_slots.items()}
            columns = {key: reader.columns[slot] for key, slot in own_slots.items()}
            yield Row(row.number, values | _context(row), set(), columns=columns)
        if slot := slots.get("element_count"):
            yield from _typed(reader, row, names, reader.columns[slot].variant, slot)
    if "element_type" in row.values:
        yield from _typed(reader, row, names, row.values["element_type"], "element_count")


def _context(row: Row) -> dict[str, str]:
    return {key: row.values[key] for key in ("source", "train") if key in row.values}


def _typed(reader: Reader, row: Row, names: Names, name: str, slot: str) -> Iterator[Row]:
    kinds = (kind for known, kind in names.types.items() if name_key(known) == name_key(name))
    if not (kind := next(kinds, "")):
        message = Text("No table says what kind of element the type {name} is.", name=quoted(name))
        reader.refuse(row, "element_type" if row.has("element_type") else slot, message)
        return
    values = {f"{kind}_type": name} | _context(row)
    if slot in row.values and count_key(kind) in ELEMENT_FIELDS[kind]:
        values[count_key(kind)] = row.values[slot]
    column = reader.columns.get("element_type") or reader.columns[slot]
    yield Row(row.number, values, set(), columns={f"{kind}_type": column})
