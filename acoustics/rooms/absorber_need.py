"""The absorber that a room needs, and what it does (the booklet's chapters 3, 4 and 7)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.decibels import decibels, denoise, round_half_up
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Lookup, Result, Working
from acoustics.core.text import Text
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.rooms.reverberation import LARGE_ROOM, ByOctave, Reverberation
from acoustics.rules.nordic_1980_reverberation import TARGET_TABLE, TARGETS, Target

_RARE_DROP = 10
NOTHING = (0.0,) * len(OCTAVES)


@dataclass(frozen=True)
class Treatment(Result):
    """Times in s and drops in dB by octave. "After" is with `area` m²: planned, or else needed.

    `needed_area` is None, and `reachable` false, where no area of the material is enough.
    """

    bands: tuple[int, ...]
    times_before: ByOctave | None
    met_before: bool | None
    needed_area: float | None = None
    reachable: bool | None = None
    area: float | None = None
    times_after: ByOctave | None = None
    met_after: bool | None = None
    level_drops: ByOctave | None = None


def treat(
    volume: float | None,
    room: Reverberation,
    target: Target | None,
    alpha: ByOctave | None,
    covered: ByOctave | None = NOTHING,
    planned: float | None = None,
) -> Treatment:
    """Mount a material with `alpha` over one with `covered`, in a room of `volume` m³.

    The drop in level, 10 lg(T_before/T_after), is for the far field of rooms under 1000 m³.
    """
    work = Working(STEINULL)
    if target:
        _state_target(work, target)
    before, met_before = room.times, _meets(room.times, target)
    if not (volume and before and room.absorption and alpha and covered):
        _check_shortest(work, before, target)
        return Treatment(OCTAVES, before, met_before, **work.trace())
    gains = [denoise(new - old) for new, old in zip(alpha, covered, strict=True)]
    needed = reachable = None
    if target and target.time:
        needed = _needed(work, volume, room.absorption, target.time, target.bands, alpha, covered)
        if needed is not None and not _meets(
            _times(volume, room.absorption, gains, needed), target
        ):
            needed = None
        reachable = needed is not None
        if not reachable:
            work.warn("unreachable", _UNREACHABLE)
        work.state(
            "needed_area",
            Text("Area that meets the target"),
            needed,
            symbol="S",
            unit="m²",
            clause="3",
            remark=Text("The largest of the octaves' areas, rounded up to 0.1 m²."),
        )
    area = needed if planned is None else planned
    after = drops = None
    if area is not None and _times(volume, room.absorption, gains, area) is None:
        work.refuse("area", Text("This covers more absorption than the room has. Check the area."))
    elif area is not None:
        after = _after(work, volume, room.absorption, gains, area)
        drops = _drops(work, volume, before, after)
    _check_shortest(work, after or before, target)
    met_after = _meets(after, target)
    return Treatment(
        OCTAVES,
        before,
        met_before,
        needed,
        reachable,
        area,
        after,
        met_after,
        drops,
        **work.trace(),
    )


_UNREACHABLE = Text(
    "No area of this material meets the target: in at least one octave it absorbs no more than "
    "what it covers."
)


def is_over(time: float, limit: float) -> bool:
    """A time is judged as it is shown, to two decimals."""
    return round_half_up(time, 2) > limit


def _meets(times: ByOctave | None, target: Target | None) -> bool | None:
    if times is None or target is None or target.time is None:
        return None
    return not any(is_over(times[OCTAVES.index(band)], target.time) for band in target.bands)


def _state_target(work: Working, target: Target) -> None:
    rows = tuple(row for row, one in enumerate(TARGETS.values()) if one is target)
    work.state(
        "target",
        Text("Longest time allowed"),
        target.time,
        symbol="T_max",
        unit="s",
        decimals=2,
        clause="7" if rows else "",
        lookup=Lookup(TARGET_TABLE, rows) if rows else None,
        remark=Text("Limit: {origin}.", origin=target.origin),
    )


def _needed(
    work: Working,
    volume: float,
    absorption: ByOctave,
    longest: float,
    bands: Sequence[int],
    alpha: ByOctave,
    covered: ByOctave,
) -> float | None:
    areas: list[float | None] = []
    for band, present, new, old in zip(OCTAVES, absorption, alpha, covered, strict=True):
        if band not in bands:
            continue
        met = not is_over(SABINE * volume / present, longest)
        lacking = max(SABINE * volume / longest - present, 0)
        area = 0 if met else lacking / (new - old) if denoise(new - old) > 0 else None
        areas.append(area)
        work.state(
            f"needed_{band}",
            Text("Area needed at {band} Hz", band=band),
            area,
            symbol="S",
            formula="" if met else f"({SABINE} · V / T_max − A) / (α − α_0)",
            values={"V": volume, "T_max": longest, "A": present, "α": new, "α_0": old},
            unit="m²",
            clause="3",
            remark=Text("The room meets the target here as it is.") if met else None,
        )
    known = [area for area in areas if area is not None]
    return math.ceil(denoise(max(known) * 10)) / 10 if len(known) == len(areas) else None


def _times(volume: float, absorption: ByOctave, gains: ByOctave, area: float) -> ByOctave | None:
    totals = [present + area * gain for present, gain in zip(absorption, gains, strict=True)]
    return [SABINE * volume / total for total in totals] if denoise(min(totals)) > 0 else None


def _after(
    work: Working, volume: float, absorption: ByOctave, gains: ByOctave, area: float
) -> ByOctave:
    times = _times(volume, absorption, gains, area) or []
    for band, present, gain, time in zip(OCTAVES, absorption, gains, times, strict=True):
        work.state(
            f"after_{band}",
            Text("Time after, at {band} Hz", band=band),
            time,
            symbol="T_2",
            formula=f"{SABINE} · V / (A + S · Δα)",
            values={"V": volume, "A": present, "S": area, "Δα": gain},
            unit="s",
            decimals=2,
            clause="3",
        )
    return times


def _drops(work: Working, volume: float, before: ByOctave, after: ByOctave) -> ByOctave | None:
    if volume >= LARGE_ROOM:
        message = Text(
            "The drop in level is not given: its formula is for rooms under 1000 m³. In a large "
            "hall the level keeps falling with distance."
        )
        work.warn("large-room", message)
        return None
    drops = [decibels(old / new) for old, new in zip(before, after, strict=True)]
    for band, old, new, drop in zip(OCTAVES, before, after, drops, strict=True):
        work.state(
            f"drop_{band}",
            Text("Drop in level at {band} Hz", band=band),
            drop,
            symbol="ΔL",
            formula="10 lg(T_1 / T_2)",
            values={"T_1": old, "T_2": new},
            clause="4",
        )
    work.note(
        "far-field",
        Text("The drop is for steady noise away from the source. Close to it, nothing changes."),
    )
    if round_half_up(max(drops), 1) > _RARE_DROP:
        message = Text("A drop of more than 10 dB is rare in practice; 3 to 6 dB is usual.")
        work.warn("rare-drop", message)
    return drops


def _check_shortest(work: Working, times: ByOctave | None, target: Target | None) -> None:
    if times is None or target is None or target.shortest is None:
        return
    judged = (round_half_up(times[OCTAVES.index(band)], 2) for band in target.bands)
    if min(judged) < target.shortest:
        message = Text(
            "The source gives a range, and the room is below its lower end of {time} s in at "
            "least one octave. The verdict is on the upper end.",
            time=target.shortest,
        )
        work.warn("below-range", message)
