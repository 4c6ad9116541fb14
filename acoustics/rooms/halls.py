"""The fall of the level with distance in a large, low hall (the booklet's chapter 4)."""

import math
from dataclasses import dataclass

from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text
from acoustics.rooms.reverberation import LARGE_ROOM

FREE_FALL = 6
ZONE_FALL = 3


@dataclass(frozen=True)
class Fall(Result):
    """In dB. `fall` needs the 3 dB zone's ends; without them it lies from `least` to `most`."""

    least: float | None = None
    most: float | None = None
    fall: float | None = None
    fall_after: float | None = None
    gain: float | None = None


def fall_with_distance(
    near: float | None,
    far: float | None,
    zone_start: float | None = None,
    zone_end: float | None = None,
    zone_end_after: float | None = None,
    volume: float | None = None,
) -> Fall:
    """From `near` to `far` m: 6 dB for each doubling, but 3 dB within a middle zone.

    The zone ends sooner the more the ceiling absorbs. The booklet gives no rule for where, so
    its ends are inputs. For halls over 1000 m³, with no machines or screens in the way.
    """
    work = Working(STEINULL)
    if volume is not None and volume < LARGE_ROOM:
        message = Text(
            "The fall with distance is for halls over 1000 m³, and this room is smaller."
        )
        work.warn("small-room", message)
    _check(work, near, far, zone_start, {"zone_end": zone_end, "zone_end_after": zone_end_after})
    if work.problems or near is None or far is None:
        return Fall(**work.trace())
    least, most = (
        work.compute(
            key,
            label,
            f"{rate} · lg(r_2 / r_1) / lg 2",
            {"r_2": far, "r_1": near},
            lambda far, near, rate=rate: rate * math.log2(far / near),
            symbol="ΔL",
            clause="4",
            estimate=True,
        )
        for key, label, rate in (
            ("least", Text("Least fall, all within the 3 dB zone"), ZONE_FALL),
            ("most", Text("Greatest fall, all outside the 3 dB zone"), FREE_FALL),
        )
    )
    fall, after = (
        _through(work, key, label, near, far, zone_start, end) if zone_start and end else None
        for key, label, end in (
            ("fall", Text("Fall with the ceiling as it is"), zone_end),
            ("fall_after", Text("Fall with the absorbing ceiling"), zone_end_after),
        )
    )
    gain = None
    if fall is not None and after is not None:
        gain = work.compute(
            "gain",
            Text("Gained by the ceiling"),
            "ΔL_2 − ΔL_1",
            {"ΔL_2": after, "ΔL_1": fall},
            lambda after, before: after - before,
            clause="4",
            estimate=True,
        )
    return Fall(least, most, fall, after, gain, **work.trace())


def _check(
    work: Working,
    near: float | None,
    far: float | None,
    start: float | None,
    ends: dict[str, float | None],
) -> None:
    if near and far and far < near:
        work.refuse("far", Text("The far point must be at least as far off as the near one."))
    if start is None and any(ends.values()):
        work.refuse(
            "zone_start", Text("Give the start of the 3 dB zone too, or leave out its end.")
        )
    if start and not any(ends.values()):
        work.refuse("zone_end", Text("Give the end of the 3 dB zone too, or leave out its start."))
    for name, end in ends.items():
        if start and end and end < start:
            work.refuse(name, Text("The 3 dB zone cannot end before it starts."))


def _through(
    work: Working, key: str, label: Text, near: float, far: float, start: float, end: float
) -> float | None:
    first, last = (min(max(edge, near), far) for edge in (start, end))
    return work.compute(
        key,
        label,
        f"({FREE_FALL} · lg(r_2 / r_1) − {FREE_FALL - ZONE_FALL} · lg(r_b / r_a)) / lg 2",
        {"r_2": far, "r_1": near, "r_b": last, "r_a": first},
        lambda far, near, last, first: (
            FREE_FALL * math.log2(far / near) - (FREE_FALL - ZONE_FALL) * math.log2(last / first)
        ),
        symbol="ΔL",
        clause="4",
        estimate=True,
        remark=Text("The way lies in the 3 dB zone from r_a to r_b. The zone's ends are assumed."),
    )
