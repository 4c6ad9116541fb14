"""From an outdoor level as it was given to the level that the facade methods take."""

from dataclasses import dataclass, replace

from acoustics.core.decibels import decibels, denoise
from acoustics.core.steps import Result, Source, Working
from acoustics.core.text import Text
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK

FACADE_REFLECTION = 3
LDEN_DEFINITION = Source(
    Text("Definition of L_den"),
    Text(
        "Directive 2002/49/EC, annex I: L_den adds 5 dB to the evening (19–23) and 10 dB to the "
        "night (23–07)."
    ),
    Text("The conversion assumes the same mix of vehicles and the same speed around the clock."),
)


@dataclass(frozen=True)
class OutdoorLevel(Result):
    level: float | None


def lden_excess(day: float, evening: float, night: float) -> float:
    """L_den − L_p,A,24h in dB, from the traffic's shares in per cent."""
    return decibels((day + 10**0.5 * evening + 10 * night) / 100)


def at_facade(
    level: float | None,
    free_field: bool | None,
    *,
    is_lden: bool | None = False,
    evening_percent: float | None = None,
    night_percent: float | None = None,
) -> OutdoorLevel:
    """The level 2 m in front of the facade, reflection included (A 523.411, clause 11).

    None in `free_field` or `is_lden` means that nobody has said, and gives no level.
    """
    work = Working(BYGGFORSK)
    if is_lden:
        excess = _lden_step(work, evening_percent, night_percent)
        level = work.compute(
            "equivalent",
            Text("L_den converted to L_p,A,24h"),
            "L_den − ΔL_den",
            {"L_den": level, "ΔL_den": excess},
            lambda lden, excess: lden - excess,
            symbol="L_p,A,24h",
            source=LDEN_DEFINITION,
        )
    if is_lden is None or free_field is None:
        level = None
    label = Text("Outdoor level L_u, 2 m from the facade")
    if free_field:
        level = work.compute(
            "outdoor",
            label,
            f"L_ff + {FACADE_REFLECTION}",
            {"L_ff": level},
            lambda free: denoise(free + FACADE_REFLECTION),
            symbol="L_u",
            clause="11",
            remark=Text("A free-field level gets 3 dB for the reflection from the facade."),
        )
    else:
        work.state("outdoor", label, level, symbol="L_u", clause="11")
    return OutdoorLevel(level, **work.trace())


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


def _lden_step(work: Working, evening: float | None, night: float | None) -> float | None:
    day = None if evening is None or night is None else denoise(100 - evening - night)
    if day is not None and day < 0:
        work.refuse(
            "evening_percent",
            Text(
                "Evening and night add up to {total} % of the traffic. Lower one of them.",
                total=100 - day,
            ),
        )
        day = None
    return work.compute(
        "lden_excess",
        Text("Evening and night penalty in L_den"),
        "10 lg((p_d + 10^(0.5) · p_e + 10 · p_n) / 100)",
        {"p_d": day, "p_e": evening, "p_n": night},
        lden_excess,
        symbol="ΔL_den",
        source=LDEN_DEFINITION,
    )
