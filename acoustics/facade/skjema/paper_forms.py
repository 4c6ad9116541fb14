"""Skjema 1 and Skjema 2 of Byggforsk A 523.411, line by line."""

from dataclasses import dataclass, replace

from acoustics.core.decibels import denoise
from acoustics.core.steps import Lookup, Result, Step, Working
from acoustics.core.text import Text
from acoustics.facade.skjema import corrections as lines
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK, TABLE_52, TABLE_462, WALL_COLUMNS
from acoustics.facade.skjema.corrections import Corrections, Situation, Split
from acoustics.outdoor.outdoor_levels import OutdoorLevel

VENT_ALLOWANCE = 10
_K = "K_41 + K_42 + K_43 + K_44 + K_45"


@dataclass(frozen=True)
class Alternative:
    """The form's outcome, in dB, had another column of table 462 been chosen."""

    column: int
    window_correction: int
    window: float
    vent: float
    wall: float
    indoor_level: float


@dataclass(frozen=True)
class RequiredInsulation(Result):
    corrections: Corrections
    facade: float | None
    window: float | None
    vent: float | None
    wall: float | None
    alternatives: tuple[Alternative, ...]


@dataclass(frozen=True)
class IndoorLevel(Result):
    corrections: Corrections
    indoor_level: float | None
    vent: float | None
    wall: float | None
    alternatives: tuple[Alternative, ...]


def required_insulation(
    outdoor: OutdoorLevel,
    indoor_limit: float | None,
    situation: Situation,
    limit_origin: Text | None = None,
    margin: float = 0,
) -> RequiredInsulation:
    """Skjema 1: the D_A that facade, window, vent and wall must reach, in dB (clause 33).

    facade = L_u − L_i + K; window = facade + k; vent = window + 10; wall = facade + w.
    `margin` is the safety margin that is taken off `indoor_limit` already. Valid within tables
    42 to 452.
    """
    work = Working(BYGGFORSK)
    work.include(outdoor)
    share, chosen, splits = _splits(work, situation)
    k, w = (chosen.window, chosen.wall) if chosen else (None, None)
    work.state(
        "limit",
        Text("Indoor limit less the safety margin of {margin} dB, L_i", margin=margin)
        if margin
        else Text("Indoor limit L_i"),
        indoor_limit,
        symbol="L_i",
        clause="52",
        lookup=Lookup(TABLE_52, ()),
        remark=limit_origin and Text("Limit: {origin}.", origin=limit_origin),
    )
    difference = work.compute(
        "difference",
        Text("Level difference"),
        "L_u − L_i",
        {"L_u": outdoor.level, "L_i": indoor_limit},
        _subtract,
        symbol="ΔL",
        clause="13",
    )
    corrections = lines.corrections(work, situation, k)
    facade = work.compute(
        "facade",
        Text("D_A for the whole facade"),
        f"ΔL + {_K}",
        {"ΔL": difference, **corrections.terms},
        _add,
        symbol="D_A",
        clause="14",
    )
    lines.window_step(work, share, chosen)
    window = work.compute(
        "window",
        Text("D_A for the window"),
        "D_A + k",
        {"D_A": facade, "k": k},
        _add,
        symbol="D_A,1",
        clause="14",
    )
    vent = _vent(work, {"D_A,1": window})
    _wall_correction(work, chosen)
    wall = work.compute(
        "wall",
        Text("D_A for the wall"),
        "D_A + w",
        {"D_A": facade, "w": w},
        _add,
        symbol="D_A,2",
        clause="14",
    )
    alternatives: tuple[Alternative, ...] = ()
    if facade is not None and indoor_limit is not None:
        alternatives = tuple(_alternative(one, facade + one.window, indoor_limit) for one in splits)
    return RequiredInsulation(corrections, facade, window, vent, wall, alternatives, **work.trace())


def indoor_level(
    outdoor: OutdoorLevel,
    window_attenuation: float | None,
    situation: Situation,
    balcony: Step | None = None,
) -> IndoorLevel:
    """Skjema 2: the indoor level behind a window of known D_A, in dB (clause 34).

    L_i = L_u − D_A,window + K + k. It holds only if the vent reaches D_A,window + 10 and the
    wall D_A,window − k + w. Valid within tables 42 to 452. `balcony` is the ΔL_fs of a window
    behind one. It adds to D_A,window, so that vent and wall are those of an open facade.
    """
    work = Working(BYGGFORSK)
    work.include(outdoor)
    share, chosen, splits = _splits(work, situation)
    k, w = (chosen.window, chosen.wall) if chosen else (None, None)
    work.state(
        "window",
        Text("D_A for the window"),
        window_attenuation,
        symbol="D_A,1",
        clause="14",
        remark=Text("With no window, the wall's value is used (clause 341).")
        if share == 0
        else Text("With several windows or doors, the weakest is used (clause 341)."),
    )
    normalised = work.compute(
        "normalised",
        Text("L_i under normal conditions"),
        "L_u − D_A,1",
        {"L_u": outdoor.level, "D_A,1": window_attenuation},
        _subtract,
        symbol="L_i,n",
    )
    corrections = lines.corrections(work, situation, k)
    lines.window_step(work, share, chosen)
    gain = {"ΔL_fs": balcony.result} if balcony else {}
    if balcony:
        work.steps.append(replace(balcony, key="balcony"))
    level = work.compute(
        "indoor",
        Text("Calculated indoor level L_i"),
        " − ".join([f"L_i,n + {_K} + k", *gain]),
        {**gain, "L_i,n": normalised, **corrections.terms, "k": k},
        (lambda gain, *terms: _add(*terms, -gain)) if balcony else _add,
        symbol="L_i",
        clause="12",
    )
    shielded = {"D_A,1": window_attenuation, **gain}
    vent = _vent(work, shielded)
    _wall_correction(work, chosen)
    wall = work.compute(
        "wall",
        Text("D_A for the wall"),
        f"{' + '.join(shielded)} − k + w",
        {**shielded, "k": k, "w": w},
        lambda *terms: denoise(sum(terms[:-2]) - terms[-2] + terms[-1]),
        symbol="D_A,2",
        clause="14",
    )
    alternatives: tuple[Alternative, ...] = ()
    if level is not None and k is not None and window_attenuation is not None:
        window = sum(filter(None, shielded.values()))
        alternatives = tuple(_alternative(one, window, level - k + one.window) for one in splits)
    return IndoorLevel(corrections, level, vent, wall, alternatives, **work.trace())


def _add(*terms: float) -> float:
    return denoise(sum(terms))


def _subtract(first: float, second: float) -> float:
    return denoise(first - second)


def _splits(work: Working, situation: Situation) -> tuple[float | None, Split | None, list[Split]]:
    share = lines.window_share(work, situation)
    splits = [] if share is None else [lines.split(share, column) for column in WALL_COLUMNS]
    chosen = next((one for one in splits if one.column == situation.wall_column), None)
    return share, chosen, splits


def _alternative(split: Split, window: float, level: float) -> Alternative:
    return Alternative(
        split.column,
        split.window,
        window=denoise(window),
        vent=_add(window, VENT_ALLOWANCE),
        wall=_add(window, -split.window, split.wall),
        indoor_level=denoise(level),
    )


def _vent(work: Working, window: dict[str, float | None]) -> float | None:
    work.state(
        "vent_correction", Text("Correction: vents"), VENT_ALLOWANCE, clause="46", decimals=0
    )
    return work.compute(
        "vent",
        Text("D_A for the vent"),
        " + ".join([*window, str(VENT_ALLOWANCE)]),
        window,
        lambda *terms: _add(*terms, VENT_ALLOWANCE),
        symbol="D_A,3",
        clause="14",
    )


def _wall_correction(work: Working, chosen: Split | None) -> None:
    column = 1 + WALL_COLUMNS.index(chosen.column) if chosen and chosen.wall else None
    work.state(
        "wall_correction",
        Text("Correction: area ratio, wall"),
        chosen.wall if chosen else None,
        symbol="w",
        clause="46",
        decimals=0,
        lookup=Lookup(TABLE_462, (), column),
    )
