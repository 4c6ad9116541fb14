"""R' and L'_n from measured levels and reverberation times (Steinull 1988, chapter 6)."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.bands import Curve
from acoustics.core.decibels import decibels
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.ratings.working import AirborneRating, ImpactRating, rate_airborne, rate_impact

LEAST_AREA = 10
REFERENCE_ABSORPTION = 10
# The band whose lines are written out. The others are worked in the same way.
SHOWN_BAND = 500


@dataclass(frozen=True)
class Measured(Result):
    """By band: the receiving room's `absorption` in m², and R, R', L_n or L'_n in dB."""

    absorption: tuple[float, ...] | None
    curve: Curve | None
    rating: AirborneRating | ImpactRating | None
    area: float | None = None


def airborne(
    sending: Curve | None,
    receiving: Curve | None,
    times: Sequence[float] | None,
    volume: float | None,
    area: float | None,
    in_laboratory: bool = False,
) -> Measured:
    """R' = L_S − L_M − 10 lg(A_M / S). In a building S is at least 10 m², even with no wall.

    `times` are the receiving room's, in s, for the bands of `receiving`.
    """
    work, symbol = Working(STEINULL), "R" if in_laboratory else "R′"
    if sending and receiving and sending.bands != receiving.bands:
        work.refuse("sending_levels", other_bands(sending, receiving))
        sending = None
    if not in_laboratory:
        area = work.compute(
            "area",
            Text("Area S that counts"),
            f"max(S_0; {LEAST_AREA})",
            {"S_0": area},
            lambda area: max(area, LEAST_AREA),
            symbol="S",
            unit="m²",
            clause="6",
            remark=Text("In a building S is at least 10 m², also where the rooms share no wall."),
        )
    elif area == 0:
        work.refuse("area", Text("In a laboratory the specimen needs an area over 0."))
        area = None
    absorption = _absorption(work, receiving, times, volume)
    curve = None
    if sending and receiving and absorption and area:
        levels = zip(sending.values, receiving.values, absorption.values, strict=True)
        curve = Curve(
            receiving.bands,
            tuple(sent - got - decibels(absorbed / area) for sent, got, absorbed in levels),
        )
    work.state(
        "band",
        Text("Sound reduction at 500 Hz"),
        _shown(curve),
        symbol=symbol,
        formula="L_S − L_M − 10 lg(A_M / S)",
        values={
            "L_S": _shown(sending),
            "L_M": _shown(receiving),
            "A_M": _shown(absorption),
            "S": area,
        },
        clause="6",
    )
    if curve and min(curve.values) < 0:
        work.warn(
            "negative-reduction",
            Text(
                "The reduction is below 0 in some bands. Have the two rooms' levels been swapped?"
            ),
        )
    rating = rate_airborne(curve, f"{symbol}_w") if curve else None
    return _measured(work, absorption, curve, rating, area)


def impact(
    receiving: Curve | None,
    times: Sequence[float] | None,
    volume: float | None,
    in_laboratory: bool = False,
) -> Measured:
    """L'_n = L_M + 10 lg(A_M / 10), from the level under a standard tapping machine."""
    work, symbol = Working(STEINULL), "L_n" if in_laboratory else "L′_n"
    absorption = _absorption(work, receiving, times, volume)
    curve = None
    if receiving and absorption:
        levels = zip(receiving.values, absorption.values, strict=True)
        curve = Curve(
            receiving.bands,
            tuple(got + decibels(absorbed / REFERENCE_ABSORPTION) for got, absorbed in levels),
        )
    work.state(
        "band",
        Text("Normalised impact level at 500 Hz"),
        _shown(curve),
        symbol=symbol,
        formula=f"L_M + 10 lg(A_M / {REFERENCE_ABSORPTION})",
        values={"L_M": _shown(receiving), "A_M": _shown(absorption)},
        clause="6",
    )
    rating = rate_impact(curve, f"{symbol},w") if curve else None
    return _measured(work, absorption, curve, rating)


def other_bands(given: Curve, receiving: Curve) -> Text:
    return Text(
        "This has {count} bands from {first} Hz, and the receiving room's levels have {wanted} "
        "from {start} Hz. Give the same bands.",
        count=len(given.bands),
        first=given.bands[0],
        wanted=len(receiving.bands),
        start=receiving.bands[0],
    )


def _absorption(
    work: Working, receiving: Curve | None, times: Sequence[float] | None, volume: float | None
) -> Curve | None:
    timed = Curve(receiving.bands, tuple(times)) if receiving and times else None
    absorption = None
    if timed and volume:
        absorption = Curve(timed.bands, tuple(SABINE * volume / time for time in timed.values))
    work.state(
        "absorption",
        Text("The receiving room's absorption at 500 Hz"),
        _shown(absorption),
        symbol="A_M",
        formula=f"{SABINE} · V / T",
        values={"V": volume, "T": _shown(timed)},
        unit="m²",
        clause="3",
        remark=Text("The other bands are worked in the same way."),
    )
    return absorption


def _shown(curve: Curve | None) -> float | None:
    return curve.at[SHOWN_BAND] if curve else None


def _measured(
    work: Working,
    absorption: Curve | None,
    curve: Curve | None,
    rating: AirborneRating | ImpactRating | None,
    area: float | None = None,
) -> Measured:
    if rating:
        # D_A is a facade's figure.
        work.steps += [step for step in rating.steps if step.symbol != "D_A"]
        work.notes += rating.notes
    return Measured(absorption.values if absorption else None, curve, rating, area, **work.trace())
