"""A facade's rows, sorted into its elements: each further window, door or vent counts."""

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.values import DASHES, NONE
from worksheets.exchange.spreadsheets.entries import Entry, agree
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    ELEMENT_FIELDS,
    LEVEL_FIELDS,
    count_key,
)
from worksheets.exchange.spreadsheets.room_list.room_entries import FACADE_SIZES, FacadeEntry
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.fields import Choice
from worksheets.fields.folding import folded

_KIND_OF = {key: kind for kind, fields in ELEMENT_FIELDS.items() for key in fields}
_REPEATS = Choice("", {"once": Text("The same element again"), "each": Text("Another one like it")})


def pieces_of(reader: Reader, facade: FacadeEntry) -> dict[str, list[Entry]]:
    """By kind. The rows of a further source describe the same elements again."""
    voices: dict[str, dict[tuple[str, ...], list[Entry]]] = {}
    voice: tuple[str, ...] = ()
    for row in facade.parts:
        voice = _voice(row, voice) if len(facade.parts) > 1 else voice
        own: dict[str, list[str]] = {}
        for key in (*row.values, *row.faulty):
            if key in _KIND_OF and key not in row.merged and not _is_none(row, key):
                own.setdefault(_KIND_OF[key], []).append(key)
        for kind, keys in own.items():
            pieces = voices.setdefault(kind, {}).setdefault(voice, [])
            _piece_for(reader, row, kind, keys, pieces).take(reader, row, ELEMENT_FIELDS[kind])
    return {kind: _agreed(reader, kind, list(lists.values())) for kind, lists in voices.items()}


def _is_none(row: Row, key: str) -> bool:
    return key.endswith("_type") and row.values.get(key, "").lower() in NONE | DASHES | {"0"}


def _voice(row: Row, above: tuple[str, ...]) -> tuple[str, ...]:
    """What tells the row's source from those of the facade's other rows."""
    source, train = (folded(row.values.get(key, "")) for key in ("source", "train"))
    levels = sorted(slot for slot in row.values if slot.partition(":")[0].endswith("level"))
    if not levels and not train and above and source in ("", above[0]):
        return above
    return source, train, *levels


def _piece_for(reader: Reader, row: Row, kind: str, keys: list[str], pieces: list[Entry]) -> Entry:
    if pieces:
        if not any(map(pieces[-1].has, keys)):
            return pieces[-1]
        like = next((piece for piece in pieces if _is_like(piece, row, keys)), None)
        sized = [key for key in keys if "rating" not in key and not key.endswith(("_c", "_ctr"))]
        if kind == "wall" and "wall_area" not in keys:
            return like or pieces[0]
        if 0 in (row.values.get(f"{kind}_area"), row.values.get(count_key(kind))):
            return Entry()
        if like and (not sized or _is_said_again(reader, row, kind, sized[0], like)):
            return like
    pieces.append(Entry())
    return pieces[-1]


def _is_like(piece: Entry, row: Row, keys: list[str]) -> bool:
    return all(
        key in piece.given and agree(piece.get(key), row.values[key])
        for key in keys
        if key in row.values
    )


def _is_said_again(reader: Reader, row: Row, kind: str, key: str, like: Entry) -> bool:
    """A row that repeats the room or the facade may repeat its elements too."""
    first = like.rows[0]
    said = row.values.keys() - row.merged
    levels = {slot for slot in said if slot.partition(":")[0] in LEVEL_FIELDS}
    if not levels and not said & {"volume", "floor_area", *FACADE_SIZES}:
        return False
    if kind in ("wall", "roof") or levels - first.values.keys():
        return True
    question = Text(
        "Rows {first} and {row} are for the same facade, and have the same in column {column}. "
        "What does such a row mean?",
        first=str(first.number),
        row=str(row.number),
        column=reader.title(key),
    )
    findings = reader.findings
    differs = any(first.values.get(slot, row.values[slot]) != row.values[slot] for slot in said)
    answer = (findings.ask if differs else findings.ask_on_page)("repeats", question, _REPEATS)
    if answer is None and not differs:
        findings.note(Text("An element that comes again on a further row is counted again."))
    return bool(answer == "once")


def _agreed(reader: Reader, kind: str, lists: list[list[Entry]]) -> list[Entry]:
    pieces = max(lists, key=len)
    for other in (other for other in lists if other is not pieces):
        for place, piece in enumerate(other):
            keys = list(piece.given)
            alike = (own for own in pieces if _is_like(own, piece.rows[0], keys))
            same = next(alike, pieces[place])
            for row in piece.rows:
                same.take(reader, row, ELEMENT_FIELDS[kind])
    return pieces
