"""Corrections 41 to 46 of Byggforsk A 523.411, which Skjema 1 and Skjema 2 share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from acoustics.core.decibels import decibels, denoise, power, whole
from acoustics.core.steps import Lookup, Result, Working
from acoustics.core.text import Text
from acoustics.facade.skjema import byggforsk_tables as tables


@dataclass(frozen=True)
class Situation:
    """One facade of a room against one source, in m², m³, s and degrees.

    `source` is a key of table 41. No `angle` means a source that passes along the facade.
    """

    source: str | None
    facade_area: float | None
    window_area: float | None
    volume: float | None
    reverberation_time: float | None
    wall_column: int | None = tables.DEFAULT_WALL_COLUMN
    angle: float | None = None


@dataclass(frozen=True)
class Corrections:
    """In whole dB; None where an input is missing or outside its table."""

    source: int | None
    area: int | None
    volume: int | None
    reverberation: int | None
    incidence: int | None
    window: int | None

    @property
    def terms(self) -> dict[str, float | None]:
        """The five terms of K, by their symbols."""
        return {
            "K_41": self.source,
            "K_42": self.area,
            "K_43": self.volume,
            "K_44": self.reverberation,
            "K_45": self.incidence,
        }


@dataclass(frozen=True)
class Split:
    """One column of table 462: how window and wall share the facade's insulation, in dB."""

    column: int
    window: int
    wall: int


def window_share(work: Working, situation: Situation) -> float | None:
    """The window's share of the facade, in per cent."""
    window, facade = situation.window_area, situation.facade_area
    if window is None or facade is None:
        return None
    if denoise(window - facade) > 0:
        work.refuse(
            "window_area",
            Text(
                "The window is {window} m², but its whole facade is only {facade} m². "
                "The facade's area includes the window.",
                window=window,
                facade=facade,
            ),
        )
        return None
    return denoise(100 * window / facade)


@lru_cache(maxsize=4096)
def split(share: float, column: int) -> Split:
    """Table 462, linear in the window's share (per cent), with 0 at 100 %, rounded half up."""
    if share in (0, 100):
        return Split(column, 0, 0)
    index = tables.WALL_COLUMNS.index(column)
    corrections = [row[index] for row in tables.WINDOW_CORRECTIONS.values()]
    exact = np.interp(share, [*tables.WINDOW_CORRECTIONS, 100], [*corrections, 0])
    return Split(column, whole(float(exact)), column)


def corrections(work: Working, situation: Situation, window: int | None) -> Corrections:
    """Record lines 41 to 45."""
    return Corrections(
        _source(work, situation.source),
        _from_table(work, _AREA, situation.facade_area),
        _from_table(work, _VOLUME, situation.volume),
        _from_table(work, _REVERBERATION, situation.reverberation_time),
        incidence(work, situation.angle),
        window,
    )


def incidence(work: Working, angle: float | None) -> int | None:
    """Record line 45: 0 dB for a passing source, else table 452."""
    if angle is not None:
        return _from_table(work, _ANGLE, angle)
    work.state(
        _ANGLE.key,
        _ANGLE.label,
        0,
        symbol=_ANGLE.symbol,
        clause="45",
        decimals=0,
        lookup=Lookup(tables.TABLE_452.shown, ()),
        remark=Text("A source that passes along the facade gets no correction (clause 451)."),
    )
    return 0


def window_step(work: Working, share: float | None, chosen: Split | None) -> None:
    """Record line 46 for the window."""
    lookup, check, remark = Lookup(tables.TABLE_462, ()), None, None
    if share in (0, 100):
        remark = Text("A facade of one part gets no correction (clause 461).")
    elif share is not None and chosen is not None:
        shares = list(tables.WINDOW_CORRECTIONS)
        below = [row for row, value in enumerate(shares) if value <= share][-1:]
        above = [row for row, value in enumerate(shares) if value >= share][:1]
        column = 1 + tables.WALL_COLUMNS.index(chosen.column)
        lookup = Lookup(tables.TABLE_462, tuple(sorted({*below, *above})), column)
        fraction = share / 100
        check = -decibels((1 - (1 - fraction) * power(-chosen.wall)) / fraction)
        if not below:
            remark = Text("The window is under 10 % of the facade, so the 10 % row is used.")
            work.note("small-window", remark)
        elif share not in shares:
            remark = Text("Interpolated in the window's share (0 dB at 100 %), rounded half up.")
    work.state(
        "window_correction",
        Text("Correction: area ratio, window"),
        chosen.window if chosen else None,
        symbol="k",
        clause="46",
        decimals=0,
        formula="−10 lg((1 − (1 − f) · 10^(−w/10)) / f)" if check is not None else "",
        values={"f": share and share / 100, "w": chosen.wall if chosen else None},
        lookup=lookup,
        check=check,
        remark=remark,
    )


@dataclass(frozen=True, eq=False)
class _Line:
    key: str
    label: Text
    clause: str
    table: tables.RangeTable
    field: str
    variable: str
    formula: str
    exact: Callable[[float], float]

    @property
    def symbol(self) -> str:
        return f"K_{self.clause}"


# fmt: off
_AREA = _Line(
    "area", Text("Correction: facade area"), "42", tables.TABLE_42,
    "facade_area", "S", "10 lg(S / 10)", lambda area: decibels(area / 10),
)
_VOLUME = _Line(
    "volume", Text("Correction: room volume"), "43", tables.TABLE_43,
    "volume", "V", "−10 lg(V / 31)", lambda volume: -decibels(volume / 31),
)
_REVERBERATION = _Line(
    "reverberation", Text("Correction: reverberation time"), "44", tables.TABLE_441,
    "reverberation_time", "T", "10 lg(T / 0.5)", lambda time: decibels(time / 0.5),
)
_ANGLE = _Line(
    "incidence", Text("Correction: incidence"), "45", tables.TABLE_452,
    "angle", "v", "−10 lg(2 cos v°)", lambda angle: -decibels(2 * math.cos(math.radians(angle))),
)
# fmt: on


def _source(work: Working, source: str | None) -> int | None:
    correction = tables.SOURCE_TYPES[source][1] if source else None
    rows = (list(tables.SOURCE_TYPES).index(source),) if source else ()
    work.state(
        "source",
        Text("Correction: type of noise"),
        correction,
        symbol="K_41",
        clause="41",
        decimals=0,
        lookup=Lookup(tables.TABLE_41, rows),
    )
    return correction


def _from_table(work: Working, line: _Line, value: float | None) -> int | None:
    looked_up = _look_up(line, value)
    work.include(looked_up)
    correction = looked_up.steps[0].result
    return None if correction is None else int(correction)


@lru_cache(maxsize=4096)
def _look_up(line: _Line, value: float | None) -> Result:
    work, table = Working(tables.BYGGFORSK), line.table
    row = None if value is None else table.row_for(value)
    correction = check = remark = None
    if value is not None and row is None:
        work.refuse(line.field, _outside(table, value))
    elif value is not None and row is not None:
        correction, check = table.rows[row][2], line.exact(value)
        if table.distances(value).count(0) != 1:
            remark = Text(
                "The rows leave a gap or overlap here. The nearer row is used, and at a tie the "
                "larger correction."
            )
    work.state(
        line.key,
        line.label,
        correction,
        symbol=line.symbol,
        clause=line.clause,
        decimals=0,
        formula=line.formula,
        values={line.variable: value},
        lookup=Lookup(table.shown, () if row is None else (row,)),
        check=check,
        remark=remark,
    )
    return Result(**work.trace())


def _outside(table: tables.RangeTable, value: float) -> Text:
    if table is tables.TABLE_452:
        return Text(
            "Table 452 covers angles from 0° to below 90°, and this is {value}°. Measure from "
            "the facade's normal, or leave the angle out for a passing source.",
            value=value,
        )
    return Text(
        "Table {number} covers {low} to {high} {unit}, and this is {value} {unit}. "
        "Use the band-by-band worksheet.",
        number=table.number,
        low=table.span[0],
        high=table.span[1],
        unit=table.unit,
        value=value,
    )
