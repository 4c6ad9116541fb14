"""Facade points: where each is, and its levels under the file's own names."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.points.formats import SHAPE_COLUMNS, Records, read_records
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields.base import quoted

AXES = {"x": Text("East"), "y": Text("North"), "z": Text("Height")}
_SPELLINGS = {
    "x": r"x|e|east(ing)?|ost|pointx|xkoord(inat)?|xcoord(inate)?",
    "y": r"y|n|north(ing)?|nord|pointy|ykoord(inat)?|ycoord(inate)?",
    "z": r"z|h|height|hoyde|kote|elevation|pointz|zkoord(inat)?|zcoord(inate)?",
}
_LEVEL = re.compile(
    r"(.*[^a-z])?l(den|[den]|day|dag|evening|kveld|night|natt|p?a?f?(eq|ekv|ma(x|ks))|p?5af|"
    r"p?a?24|p?\d|pa)(?![a-z]).*|.*(lden|laeq|l5af|level|niv[aå]|db).*",
    re.IGNORECASE,
)
_WELL_KNOWN_TEXT = re.compile(r"(?:SRID=\d+;)?\s*POINT\s*Z?M?\s*\(([^()]*)\)", re.IGNORECASE)
_PERIODS = {"DEN": "Lden", "D": "Lday", "E": "Levening", "N": "Lnight"}
_LOUDEST = 140
_FARTHEST = 1e8


class UnknownColumns(Unreadable):
    """The file can be read once the user has said which of its `header` holds what."""

    def __init__(self, message: Text, header: list[str]) -> None:
        super().__init__(message)
        self.header = header


@dataclass
class FacadePoint:
    x: float
    y: float
    z: float
    levels: dict[str, float] = field(default_factory=dict)


@dataclass
class FacadePoints:
    """`chosen` has the column of each axis. NoiseModelling's levels include the reflection."""

    points: list[FacadePoint]
    columns: list[str]
    header: list[str]
    chosen: dict[str, str]
    is_noise_modelling: bool = False


def read_points(
    content: bytes, axes: Mapping[str, str] | None = None, levels: list[str] | None = None
) -> FacadePoints:
    """`axes` names the columns of x, y and z, and `levels` those of levels, where not plain."""
    records = _with_shape_columns(read_records(content))
    header = records.header
    places = {axis: _axis(records, axis, (axes or {}).get(axis)) for axis in AXES}
    folds = list(map(folded, header))
    is_noise_modelling = {"idreceiver", "laeq"} <= set(folds)
    if levels:
        wanted = [_named(header, name) for name in levels]
    elif is_noise_modelling:
        wanted = [folds.index("laeq")]
    else:
        wanted = [
            index
            for index, name in enumerate(header)
            if _LEVEL.fullmatch(name.replace(",", "")) and _has_levels(records, index)
        ]
    wanted = [index for index in wanted if index not in places.values()]
    if not wanted:
        raise UnknownColumns(Text("No column of levels is found. Say which it is."), header)
    period = folds.index("period") if "period" in folds else None
    points: dict[tuple[float, ...], FacadePoint] = {}
    columns: dict[str, None] = {}
    for number, row in records.rows.items():
        if row == header:
            continue
        x, y, z = (_coordinate(row[index], number, header[index]) for index in places.values())
        point = points.setdefault((x, y, z), FacadePoint(x, y, z))
        for index in wanted:
            name = header[index] if period is None else _by_period(header[index], str(row[period]))
            columns[name] = None
            if (level := _level(row[index], number, header[index])) is not None:
                point.levels[name] = max(level, point.levels.get(name, level))
        if len(columns) > 50:
            raise Unreadable(Text("The file has over 50 kinds of level. Export fewer."))
    found = [point for point in points.values() if point.levels]
    if not found:
        raise Unreadable(Text("No point in the file has a level."))
    _refuse_degrees(found)
    chosen = {axis: header[index] for axis, index in places.items()}
    return FacadePoints(found, list(columns), header, chosen, is_noise_modelling)


def _with_shape_columns(records: Records) -> Records:
    """A column that reads "POINT Z (x y z)" becomes three."""
    first = next(iter(records.rows.values()), [])
    for index, cell in enumerate(first):
        if isinstance(cell, str) and _WELL_KNOWN_TEXT.fullmatch(cell):
            if records.header[:3] == SHAPE_COLUMNS:
                break
            rows = {}
            for number, row in records.rows.items():
                found = _WELL_KNOWN_TEXT.fullmatch(str(row[index]))
                position = found[1].split() if found else [row[index]]
                rows[number] = [*[*position, None, None, None][:3], *row]
            return Records([*SHAPE_COLUMNS, *records.header], rows)
    return records


def _axis(records: Records, axis: str, name: str | None) -> int:
    if name:
        return _named(records.header, name)
    for index, own in enumerate(records.header):
        if re.fullmatch(f"({_SPELLINGS[axis]})m?", folded(own)) and any(
            _number(row[index]) for row in records.rows.values()
        ):
            return index
    message = Text("No column is found for “{axis}”. Say which it is.", axis=AXES[axis])
    raise UnknownColumns(message, records.header)


def _named(header: list[str], name: str) -> int:
    for same in (str, folded):
        if same(name) in (names := list(map(same, header))):
            return names.index(same(name))
    raise UnknownColumns(Text("The file has no column “{name}”.", name=quoted(name)), header)


def _by_period(name: str, period: str) -> str:
    known = _PERIODS.get(period.upper()) if folded(name) == "laeq" else None
    return known or f"{name} {period[:20]}"


def _number(cell: Any) -> float | None:
    """A program wrote it, so there are no thousands, and either mark is the decimal one."""
    if isinstance(cell, bool) or not isinstance(cell, str | int | float):
        return None
    try:
        value = float(re.sub(r"\s", "", str(cell)).replace(",", ".").replace("−", "-"))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _has_levels(records: Records, index: int) -> bool:
    # A column of storeys may be called "level" too.
    return any((_number(row[index]) or 0) > 20 for row in records.rows.values())


def _coordinate(cell: Any, row: int, column: str) -> float:
    value = _number(cell)
    if value is None or abs(value) > _FARTHEST:
        raise _fault(Text("This is no coordinate in metres"), cell, row, column)
    return value


def _level(cell: Any, row: int, column: str) -> float | None:
    """None where the program had no result, for which they write nothing, 0, −88 or −99."""
    if cell is None or str(cell).lower() in ("", "-", "–", "nan", "null", "-inf", "-infinity"):
        return None
    value = _number(cell)
    if value is None or value > _LOUDEST:
        raise _fault(Text("This is no level in dB"), cell, row, column)
    return value if value > 0 else None


def _fault(cause: Text, cell: Any, row: int, column: str) -> Unreadable:
    shown = quoted("" if cell is None else str(cell).encode(errors="replace").decode())
    return Unreadable(
        Text(
            "Row {row}, column {column}: “{cell}”. {cause}.",
            row=row,
            column=quoted(column),
            cell=shown,
            cause=cause,
        )
    )


def _refuse_degrees(points: list[FacadePoint]) -> None:
    east, north = [point.x for point in points], [point.y for point in points]
    spread = max(max(east) - min(east), max(north) - min(north))
    if 0 < spread < 0.1 and max(map(abs, east + north)) <= 180:
        raise Unreadable(
            Text("The points are in degrees. Export them in metres, in the project's map grid.")
        )
