"""A building's inputs as one table for its checker, with those that stand out marked."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import median

from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import elements
from worksheets.assessment.result import RoomResult
from worksheets.models import Facade, FacadeElement, NoiseSource, Project

# Iglewicz and Hoaglin's rule: over 3.5 standard deviations, as the median deviation gives them.
_DEVIATIONS = 3.5 / 0.6745
_FEWEST_PEERS = 4
# Most of a building's rooms are alike, so the deviation is often 0. This much is always usual.
_USUAL_DECIBELS, _USUAL_FACTOR = 6, 1.8
# A size that several rooms share is likely the architect's, unless it is off by a decimal place.
_DESIGNED_FACTOR = 5


@dataclass
class Cell:
    """`usual` is the median of its peers, and is set only where the value stands out."""

    value: float | None
    decimals: int | None
    usual: float | None = None


@dataclass
class Row:
    """One facade of a room. A room with none has one row."""

    result: RoomResult
    facade: Facade | None
    cells: dict[str, Cell] = field(default_factory=dict)

    @property
    def outliers(self) -> int:
        return sum(cell.usual is not None for cell in self.cells.values())

    def parts(self, kind: str) -> list[FacadeElement]:
        every = self.facade.elements if self.facade else []
        return [part for part in every if part.kind == kind and part.units]


def _same_use(row: Row) -> Hashable:
    return row.result.room.use


def _same_side(row: Row) -> Hashable:
    return row.result.room.building, row.facade.name.casefold() if row.facade else ""


@dataclass(frozen=True)
class Column:
    """A value is compared with those of the rows that have the same `peers`."""

    key: str
    label: Wording
    unit: str
    read: Callable[[Row], float | None]
    peers: Callable[[Row], Hashable] = _same_use
    decimals: int | None = None
    least_apart: float = _USUAL_DECIBELS

    def mark(self, cells: Sequence[Cell]) -> None:
        """Decibels are compared by their difference, and sizes by their ratio."""
        known = [(cell, cell.value) for cell in cells if cell.value is not None]
        if len(known) < _FEWEST_PEERS:
            return
        is_level = self.unit == "dB"
        scaled = [value if is_level else math.log(max(value, 0.01)) for _, value in known]
        middle = median(scaled)
        spread = median(abs(value - middle) for value in scaled)
        least = self.least_apart if is_level else math.log(_USUAL_FACTOR)
        usual = median(value for _, value in known)
        alike = Counter(scaled)
        for (cell, _), value in zip(known, scaled, strict=True):
            is_designed = not is_level and alike[value] >= _FEWEST_PEERS
            apart = math.log(_DESIGNED_FACTOR) if is_designed else least
            if abs(value - middle) > max(_DEVIATIONS * spread, apart):
                cell.usual = usual


def table_of(project: Project, results: Iterable[RoomResult]) -> tuple[list[Column], list[Row]]:
    """A column that no row has a value in is left out."""
    rows = [Row(result, facade) for result in results for facade in _facades(result)]
    columns = []
    for column in _columns(project):
        cells = [Cell(column.read(row), column.decimals) for row in rows]
        if any(cell.value for cell in cells):
            columns.append(column)
            groups = defaultdict(list)
            for row, cell in zip(rows, cells, strict=True):
                row.cells[column.key] = cell
                groups[column.peers(row)].append(cell)
            for peers in groups.values():
                column.mark(peers)
    return columns, rows


def _facades(result: RoomResult) -> Sequence[Facade | None]:
    return result.room.facades or [None]


def _columns(project: Project) -> list[Column]:
    levels = (_of_source(number, source) for number, source in enumerate(project.sources))
    return [
        Column("volume", Symbols("V"), "m³", lambda row: row.result.room.volume, decimals=1),
        Column("time", Symbols("T"), "s", lambda row: row.result.noise.gathered.model.time),
        Column("limit", Text("Limit"), "dB", lambda row: row.result.noise.limit, least_apart=0),
        Column("area", Text("Facade"), "m²", _facade_area, decimals=1),
        *(column for pair in levels for column in pair),
        Column("shape", Symbols("ΔL_fs"), "dB", _shape_correction, _same_side, least_apart=2),
        *_of_opening("window", Text("Window")),
        *_of_opening("door", Text("Door")),
        Column("vents", Text("Vents"), "", _vents),
        Column("vent", Text("Vent"), "dB", _weakest("vent"), _same_side),
        Column("wall", Text("Wall"), "dB", _weakest("wall"), _same_side),
    ]


def _of_source(number: int, source: NoiseSource) -> list[Column]:
    def level(row: Row) -> float | None:
        exposures = row.facade.exposures if row.facade else []
        return next((one.level for one in exposures if one.source_id == source.pk), None)

    def loudest(row: Row) -> float | None:
        exposures = row.facade.exposures if row.facade else []
        maxima = (one.maxima.values() for one in exposures if one.source_id == source.pk)
        return max((value for each in maxima for value in each if value is not None), default=None)

    at_night = Text("{source}, maximum", source=source.title)
    return [
        Column(f"level{number}", source.title, "dB", level, _same_side),
        Column(f"max{number}", at_night, "dB", loudest, _same_side),
    ]


def _of_opening(kind: str, label: Text) -> list[Column]:
    def area(row: Row) -> float | None:
        return sum(part.area or 0 for part in row.parts(kind)) or None

    return [
        Column(f"{kind}-area", label, "m²", area, decimals=1),
        Column(kind, label, "dB", _weakest(kind), _same_side),
    ]


def _weakest(kind: str) -> Callable[[Row], float | None]:
    def rating(row: Row) -> float | None:
        ratings = (elements.specification_of(part)[1] for part in row.parts(kind))
        return min((value for value in ratings if value is not None), default=None)

    return rating


def _facade_area(row: Row) -> float | None:
    return row.facade.area if row.facade else None


def _shape_correction(row: Row) -> float | None:
    return (row.facade.shape_correction or 0) if row.facade else None


def _vents(row: Row) -> float | None:
    return sum(part.units for part in row.parts("vent")) if row.facade else None
