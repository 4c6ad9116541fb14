"""How a source's sound is spread over day, evening and night."""

from typing import NamedTuple

from acoustics.core.decibels import decibels, denoise, power
from acoustics.core.steps import Source, Working
from acoustics.core.text import Text
from acoustics.outdoor.maximum_levels import NORDIC_EMISSION
from acoustics.outdoor.passes import VEHICLES, exposure_level
from acoustics.rules.periods import HOURS_A_DAY, Hours, Periods

LDEN_DEFINITION = Source(
    Text("Definition of L_den"),
    Text("Directive 2002/49/EC, annex I: L_den adds 5 dB to the evening and 10 dB to the night."),
    Text("The conversion assumes the same mix of vehicles and the same speed around the clock."),
)
PERIOD_LEVEL = Source(
    Text("Definition of L_Aeq"),
    Text("The equivalent level of a period is its share of the sound energy, over its length."),
    Text("Traffic is taken as evenly spread within the day, the evening and the night."),
)


class NightMix(NamedTuple):
    """A road whose night has a heavy share of its own: per cent, per cent and km/h."""

    night_heavy_percent: float
    heavy_percent: float | None
    speed: float | None


class Shares(NamedTuple):
    """The per cent of the traffic that passes in the evening and the night of `periods`."""

    periods: Periods
    evening: float | None = None
    night: float | None = None
    mix: NightMix | None = None


def lden_excess(day: float, evening: float, night: float) -> float:
    """L_den − L_p,A,24h in dB, from the traffic's shares in per cent."""
    return decibels((day + 10**0.5 * evening + 10 * night) / 100)


def lden_step(work: Working, shares: Shares) -> float | None:
    """Record L_den − L_p,A,24h."""
    return work.compute(
        "lden_excess",
        Text("Evening and night penalty in L_den"),
        "10 lg((p_d + 10^(0.5) · p_e + 10 · p_n) / 100)",
        {"p_d": _day(work, shares), "p_e": shares.evening, "p_n": shares.night},
        lden_excess,
        symbol="ΔL_den",
        source=LDEN_DEFINITION,
        remark=Text(
            "The evening is {evening} and the night {night}.",
            evening=str(shares.periods.evening),
            night=str(shares.periods.night),
        ),
    )


def needs_evening(periods: Periods, hours: Hours) -> bool:
    """Whether `hours` tell the evening from the day."""
    return periods.evening.part_within(hours) != periods.day.part_within(hours)


def share_step(work: Working, shares: Shares, hours: Hours) -> float | None:
    """Record the per cent of the sound energy that falls within `hours`."""
    periods = shares.periods
    night = _night_energy(work, shares, shares.mix) if shares.mix else shares.night
    symbol = "e_n" if shares.mix else "p_n"
    by_day, by_evening, by_night = (
        period.part_within(hours) for period in (periods.day, periods.evening, periods.night)
    )
    values = {symbol: night}
    if hours in (periods.night, periods.outside_night):
        formula = symbol if by_night else f"100 − {symbol}"
    else:
        formula = f"(100 − {symbol}) · k + {symbol} · k_n"
        if needs_evening(periods, hours):
            by_day = _outside_night(work, shares, by_day, by_evening)  # type: ignore[assignment]
        values |= {"k": by_day, "k_n": by_night}
    known = night is not None and by_day is not None
    return work.state(
        "period_share",
        Text("Share of the sound energy, {hours}", hours=str(hours)),
        denoise((100 - (night or 0)) * by_day + (night or 0) * by_night) if known else None,
        formula=formula,
        values=values,
        symbol="p",
        unit="%",
        source=PERIOD_LEVEL,
    )


def period_level(level: float, share: float, length: float) -> float:
    """L_Aeq in dB of `length` hours that have `share` per cent of the energy of L_p,A,24h."""
    return level + decibels(share) + decibels(HOURS_A_DAY / 100 / length)


def _day(work: Working, shares: Shares) -> float | None:
    if shares.evening is None or shares.night is None:
        return None
    day = denoise(100 - shares.evening - shares.night)
    if day >= 0:
        return day
    message = Text(
        "Evening and night add up to {total} % of the traffic. Lower one of them.", total=100 - day
    )
    work.refuse("evening_percent", message)
    return None


def _outside_night(work: Working, shares: Shares, by_day: float, by_evening: float) -> float | None:
    return work.compute(
        "hours_part",
        Text("Part of the traffic outside the night that falls within the hours"),
        "(p_d · k_d + p_e · k_e) / (p_d + p_e)",
        {"p_d": _day(work, shares), "k_d": by_day, "p_e": shares.evening, "k_e": by_evening},
        lambda day, k_d, evening, k_e: (day * k_d + evening * k_e) / (day + evening or 1),
        symbol="k",
        unit="",
        decimals=3,
        source=PERIOD_LEVEL,
        remark=Text("k_d and k_e are the parts of the day and of the evening within the hours."),
    )


def _night_energy(work: Working, shares: Shares, mix: NightMix) -> float | None:
    ratio = None
    if mix.speed is not None:
        light, heavy = (exposure_level(vehicle, mix.speed) for vehicle in VEHICLES)
        ratio = power(heavy - light)
    energy = work.compute(
        "night_energy",
        Text("The night's share of the sound energy"),
        "p_n · (100 + (w − 1) · p_h,n) / (100 + (w − 1) · p_h)",
        {
            "p_n": shares.night,
            "w": ratio,
            "p_h,n": mix.night_heavy_percent,
            "p_h": mix.heavy_percent,
        },
        lambda night, w, own, heavy: night * (100 + (w - 1) * own) / (100 + (w - 1) * heavy),
        symbol="e_n",
        unit="%",
        source=NORDIC_EMISSION,
        remark=Text("One heavy vehicle makes as much sound energy as w light ones."),
    )
    if energy is not None and denoise(energy) > 100:
        message = Text(
            "With this heavy share the night has more sound than the whole 24 hours. Check the "
            "two heavy shares."
        )
        work.refuse("night_heavy_percent", message)
        return None
    return energy
