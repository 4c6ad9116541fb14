"""From an outdoor level as it was given to the level that the facade methods take."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from acoustics.core.decibels import decibels, denoise, power
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK
from acoustics.outdoor.shares import (
    LDEN_DEFINITION,
    PERIOD_LEVEL,
    Shares,
    lden_step,
    needs_evening,
    period_level,
    share_step,
)
from acoustics.rules.periods import HOURS_A_DAY, LDEN, Hours, Periods, Quantity

FACADE_REFLECTION = 3


class MapLevels(NamedTuple):
    """A source's levels at one place in dB, as the noise map gives them.

    None in `free_field` or `is_lden` means that nobody has said, and gives no level. `day` and
    `night` are the map's own L_Aeq outside the night and in it.
    """

    level: float | None
    free_field: bool | None
    is_lden: bool | None = False
    day: float | None = None
    night: float | None = None

    def own_level(self, periods: Periods, hours: Hours | None) -> float | None:
        if hours == periods.night:
            return self.night
        return self.day if hours == periods.outside_night else None


@dataclass(frozen=True)
class OutdoorLevel(Result):
    """In dB. With `is_silent`, nothing passes in the quantity's hours, so there is no level."""

    level: float | None
    is_silent: bool = False


def at_facade(level: float | None, free_field: bool | None) -> OutdoorLevel:
    """The level 2 m in front of the facade, reflection included (A 523.411, clause 11)."""
    work = Working(BYGGFORSK)
    return OutdoorLevel(_reflected(work, level, free_field), **work.trace())


@lru_cache(maxsize=8192)
def converted(given: MapLevels, shares: Shares, quantity: Quantity) -> OutdoorLevel:
    """The level in `quantity`, 2 m in front of the facade."""
    work = Working(BYGGFORSK)
    level = _reflected(work, _in_quantity(work, given, shares, quantity), given.free_field)
    is_silent = any(step.key == "period_share" and step.result == 0 for step in work.steps)
    return OutdoorLevel(level, is_silent, **work.trace())


@lru_cache(maxsize=8192)
def free_field_lden(given: MapLevels, shares: Shares) -> OutdoorLevel:
    """L_den with no reflection from the facade, which the limits outdoors are in."""
    work = Working(LDEN_DEFINITION)
    level = _in_quantity(work, given, shares, LDEN)
    label = Text("Free-field L_den")
    if given.free_field is False:
        level = work.compute(
            "free_field",
            label,
            f"L_den − {FACADE_REFLECTION}",
            {"L_den": level},
            lambda level: denoise(level - FACADE_REFLECTION),
            symbol="L_den,ff",
            source=BYGGFORSK,
            clause="11",
        )
    else:
        level = work.state(
            "free_field", label, level if given.free_field else None, symbol="L_den,ff"
        )
    return OutdoorLevel(level, **work.trace())


def shares_needed(given: MapLevels, periods: Periods, quantity: Quantity) -> tuple[str, ...]:
    """Which of "evening_percent" and "night_percent" it takes to convert to `quantity`."""
    if given.own_level(periods, quantity.hours) is not None:
        return ()
    is_lden = bool(given.is_lden) and (given.level is not None or given.day is None)
    if is_lden != quantity.is_lden or (quantity.hours and needs_evening(periods, quantity.hours)):
        return "evening_percent", "night_percent"
    return ("night_percent",) if quantity.hours else ()


def less_shape(outside: OutdoorLevel, correction: float) -> OutdoorLevel:
    """The level that the paper forms start from where the facade's shape gives ΔL_fs dB."""
    if not correction:
        return outside
    work = Working(BYGGFORSK)
    work.include(outside)
    label = Text("Outdoor level, 2 m from the facade")
    work.steps[-1] = replace(work.steps[-1], key="unshaped", label=label, symbol="L_2m")
    level = work.compute(
        "outdoor",
        Text("Outdoor level L_u, with the facade's shape"),
        "L_2m − ΔL_fs",
        {"L_2m": outside.level, "ΔL_fs": correction},
        lambda level, correction: denoise(level - correction),
        symbol="L_u",
        remark=Text("ΔL_fs is set on the band-by-band worksheet, and is an addition to the form."),
    )
    return OutdoorLevel(level, **work.trace())


def _reflected(work: Working, level: float | None, free_field: bool | None) -> float | None:
    label = Text("Outdoor level L_u, 2 m from the facade")
    if not free_field:
        known = None if free_field is None else level
        return work.state("outdoor", label, known, symbol="L_u", clause="11")
    return work.compute(
        "outdoor",
        Text("Outdoor level L_u: free field + 3 dB"),
        f"L_ff + {FACADE_REFLECTION}",
        {"L_ff": level},
        lambda free: denoise(free + FACADE_REFLECTION),
        symbol="L_u",
        clause="11",
        remark=Text("A free-field level gets 3 dB for the reflection from the facade."),
    )


def _in_quantity(
    work: Working, given: MapLevels, shares: Shares, quantity: Quantity
) -> float | None:
    if (own := given.own_level(shares.periods, quantity.hours)) is not None:
        label = Text("The map's own {symbol}", symbol=quantity.symbol)
        return work.state("period", label, own, symbol="L_Aeq", source=PERIOD_LEVEL)
    if quantity.is_lden and given.is_lden and given.level is not None:
        label = Text("The map's own {symbol}", symbol=quantity.symbol)
        return work.state("lden", label, given.level, symbol="L_den", source=LDEN_DEFINITION)
    level = _whole_day(work, given, shares)
    if quantity.is_lden:
        return work.compute(
            "lden",
            Text("L_p,A,24h converted to L_den"),
            "L_p,A,24h + ΔL_den",
            {"L_p,A,24h": level, "ΔL_den": lden_step(work, shares)},
            lambda level, excess: level + excess,
            symbol="L_den",
            source=LDEN_DEFINITION,
        )
    return _in_hours(work, level, shares, quantity.hours) if quantity.hours else level


def _whole_day(work: Working, given: MapLevels, shares: Shares) -> float | None:
    if given.level is None and None not in (given.day, given.night):
        night = shares.periods.night.length
        day = HOURS_A_DAY - night
        return work.compute(
            "equivalent",
            Text("L_p,A,24h from the map's day and night"),
            f"10 lg(({day} · 10^(L_d/10) + {night} · 10^(L_n/10)) / {HOURS_A_DAY})",
            {"L_d": given.day, "L_n": given.night},
            lambda by_day, by_night: decibels(
                (day * power(by_day) + night * power(by_night)) / HOURS_A_DAY
            ),
            symbol="L_p,A,24h",
            source=PERIOD_LEVEL,
        )
    if not given.is_lden:
        return None if given.is_lden is None else given.level
    return work.compute(
        "equivalent",
        Text("L_den converted to L_p,A,24h"),
        "L_den − ΔL_den",
        {"L_den": given.level, "ΔL_den": lden_step(work, shares)},
        lambda lden, excess: lden - excess,
        symbol="L_p,A,24h",
        source=LDEN_DEFINITION,
    )


def _in_hours(work: Working, level: float | None, shares: Shares, hours: Hours) -> float | None:
    share = share_step(work, shares, hours)
    if share == 0:
        message = Text("These shares leave no traffic in the hours {hours}.", hours=str(hours))
        work.refuse("night_percent", message)
    return work.compute(
        "period",
        Text("Equivalent level, {hours}", hours=str(hours)),
        f"L_p,A,24h + 10 lg({HOURS_A_DAY} · p / (100 · h))",
        {"L_p,A,24h": level, "p": share or None, "h": hours.length},
        period_level,
        symbol="L_Aeq",
        source=PERIOD_LEVEL,
    )
