"""Composite walls, resonance and the rules of thumb (Steinull 1988, chapters 6 and 8)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.catalogue.steinull_constructions import RULE_TABLE, RULES
from acoustics.core.decibels import decibels, power, round_half_up
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Lookup, Result, Working
from acoustics.core.text import Text, Wording
from acoustics.insulation.site_values import FIELD_MARGIN

# The booklet does not say where a part becomes a slit or a hole. These decide only a warning.
_SMALL_AREA, _SMALL_FRACTION = 0.05, 0.005
RESONANCE_NOTE, RESONANCE_WARNING = 80, 100
_CONFLICTS = (
    ("double-both-sides", "double-one-side"),
    ("triple-both-sides", "double-one-side"),
    ("free-lining", "fixed-lining"),
)


@dataclass(frozen=True)
class WallPart:
    """Its area in m², and its sound reduction in dB."""

    area: float | None
    reduction: float | None
    name: Wording = ""


@dataclass(frozen=True)
class PartShare:
    """In per cent of the wall's area, and of the sound that passes through the wall."""

    name: Wording
    area: float | None
    reduction: float | None
    area_percent: float | None
    sound_percent: float | None


@dataclass(frozen=True)
class Composite(Result):
    """`loss` is how far the whole falls below its best part."""

    reduction: float | None
    area: float | None
    loss: float | None
    parts: tuple[PartShare, ...]


def composite(parts: Sequence[WallPart]) -> Composite:
    """R = −10 lg(Σ S_i · 10^(−R_i/10) / Σ S_i) in dB, the formula behind figure 26.

    It holds for doors and windows, not for slits and small holes.
    """
    work = Working(STEINULL)
    known = [(p.area, p.reduction) for p in parts if p.area is not None and p.reduction is not None]
    area = reduction = loss = None
    shares: list[tuple[float | None, float | None]] = [(None, None)] * len(parts)
    if len(known) == len(parts):
        area = sum(size for size, _ in known)
        passing = [size * power(-value) for size, value in known]
        if area > 0:
            reduction = -decibels(sum(passing) / area) + 0.0
            loss = max(0.0, max(value for size, value in known if size) - reduction)
            shares = [
                (100 * size / area, 100 * one / sum(passing))
                for (size, _), one in zip(known, passing, strict=True)
            ]
            _warn_of_slits(work, [size for size, _ in known])
        else:
            work.refuse("parts", Text("The parts have no area. Give at least one an area."))
    values: dict[str, float | None] = {"S": area}
    for number, part in enumerate(parts, 1):
        values |= {f"S_{number}": part.area, f"R_{number}": part.reduction}
    terms = " + ".join(f"S_{n} · 10^(−R_{n}/10)" for n in range(1, len(parts) + 1))
    work.state(
        "composite",
        Text("The whole wall, with its doors and glazing"),
        reduction,
        symbol="R",
        formula=f"−10 lg(({terms}) / S)",
        values=values,
        clause="6",
        remark=Text("This holds for doors and windows, not for slits and small holes."),
    )
    listed = tuple(
        PartShare(part.name, part.area, part.reduction, *share)
        for part, share in zip(parts, shares, strict=True)
    )
    return Composite(reduction, area, loss, listed, **work.trace())


def _warn_of_slits(work: Working, areas: Sequence[float]) -> None:
    least = max(_SMALL_AREA, _SMALL_FRACTION * sum(areas))
    if len(areas) > 1 and (small := [area for area in areas if 0 < area < least]):
        work.warn(
            "small-part",
            Text(
                "A part of {area} m² is very small for this wall. If it is a slit or a hole, the "
                "formula does not hold for it.",
                area=min(small),
            ),
        )


@dataclass(frozen=True)
class Resonance(Result):
    """In Hz: of the wall as it was given, and with wool in its cavity."""

    resonance: float | None
    resonance_with_wool: float | None


def resonance(
    masses: Sequence[float | None],
    cavity: float | None,
    wool: bool = False,
    assumed: Text | None = None,
) -> Resonance:
    """The mass-air-mass resonance of two leaves, or of one lining on a heavy wall.

    f = 60 √((m_1 + m_2) / (m_1 m_2 d)) or 60 / √(m d), with masses in kg/m² and d in m.
    `assumed` says which of the inputs are estimates.
    """
    work = Working(STEINULL)
    details = {"unit": "Hz", "clause": "6"}
    own = {**details, "symbol": "f_r", "remark": assumed, "estimate": assumed is not None}
    if len(masses) == 1:
        empty = work.compute(
            "resonance",
            Text("Resonance of the lining, with an empty cavity"),
            "60 / √(m · d)",
            {"m": masses[0], "d": cavity},
            lambda mass, depth: 60 / math.sqrt(mass * depth),
            **own,
        )
    else:
        empty = work.compute(
            "resonance",
            Text("Resonance of the double wall, with an empty cavity"),
            "60 · √((m_1 + m_2) / (m_1 · m_2 · d))",
            {"m_1": masses[0], "m_2": masses[1], "d": cavity},
            lambda first, second, depth: (
                60 * math.sqrt((first + second) / (first * second * depth))
            ),
            **own,
        )
    damped = work.compute(
        "resonance_with_wool",
        Text("Resonance with wool in the cavity"),
        "f_r / 2^(1/3)",
        {"f_r": empty},
        lambda frequency: frequency / 2 ** (1 / 3),
        remark=Text("Wool lowers the resonance by about a third of an octave."),
        estimate=True,
        **details,
    )
    built = damped if wool else empty
    shown = round_half_up(built or 0, 1)
    if shown > RESONANCE_WARNING:
        work.warn(
            "resonance-too-high",
            Text(
                "The resonance, {frequency} Hz, is over 100 Hz, so it weakens the wall within the "
                "rated range. Widen the cavity or use heavier leaves.",
                frequency=shown,
            ),
        )
    elif shown > RESONANCE_NOTE:
        work.note(
            "resonance-high",
            Text(
                "The resonance, {frequency} Hz, is over 80 Hz. A wider cavity or heavier leaves "
                "would help against bass.",
                frequency=shown,
            ),
        )
    return Resonance(built, damped, **work.trace())


@dataclass(frozen=True)
class Improved(Result):
    gain: float
    laboratory: float | None
    on_site: float | None


def improved(laboratory: float | None, changes: Sequence[str]) -> Improved:
    """An estimate of I_a after `changes`, which are keys of `RULES`, by the rules of thumb.

    They apply to the laboratory value, and the result then loses the margin to the field.
    """
    work = Working(STEINULL)
    for name in dict.fromkeys(changes):
        if name != "wider-cavity" and changes.count(name) > 1:
            work.refuse("changes", Text("{name} is given twice", name=name))
    for first, second in _CONFLICTS:
        if first in changes and second in changes:
            message = Text("{first} and {second} exclude each other.", first=first, second=second)
            work.refuse("changes", message)
    for number, name in enumerate(changes):
        rule, row = RULES[name], Lookup(RULE_TABLE, (list(RULES).index(name),))
        work.state(
            f"change_{number}",
            rule.change,
            rule.gain,
            clause=rule.clause,
            lookup=row,
            estimate=True,
        )
    gain = sum(RULES[name].gain for name in changes)
    after = work.compute(
        "laboratory",
        Text("In the laboratory, after the changes"),
        "I_a,lab + ΔI",
        {"I_a,lab": laboratory, "ΔI": gain},
        lambda before, gain: before + gain,
        clause="8",
        estimate=True,
    )
    on_site = work.compute(
        "on_site",
        Text("On site, after the changes"),
        f"I_a,lab − {FIELD_MARGIN}",
        {"I_a,lab": after},
        lambda value: value - FIELD_MARGIN,
        symbol="I_a",
        clause="8",
        estimate=True,
    )
    return Improved(gain, after, on_site, **work.trace())
