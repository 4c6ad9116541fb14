"""The rating of one spectrum, line by line."""

from dataclasses import dataclass, field

from acoustics.core.bands import ALL_OCTAVES, ALL_THIRDS, THIRDS, Curve, between
from acoustics.core.decibels import denoise, round_half_up, whole
from acoustics.core.steps import Result, Source, Working
from acoustics.core.text import Symbols, Text
from acoustics.facade.skjema import form_additions
from acoustics.outdoor.source_spectra import ISO_717_1
from acoustics.ratings import iso_717

ISO_717_2 = Source(
    "ISO 717-2",
    Text(
        "ISO 717-2: Rating of sound insulation in buildings and of building elements. Part 2: "
        "Impact sound insulation."
    ),
)
OLD_INDICES = Source(
    "ISO/R 717",
    Text("ISO/R 717, as described in Steinull's booklet Hljóðeinangrun (Iceland, 1988)."),
)


@dataclass(frozen=True)
class Fit:
    """The values to one decimal, the shifted reference curve and the unfavourable deviations."""

    measured: Curve
    reference: Curve
    deviations: Curve


@dataclass(frozen=True)
class AirborneRating(Result):
    """`extended` has the terms whose bands are there, such as "ctr_50_5000"."""

    rw: int
    c: int
    ctr: int
    ia: int | None
    da: float | None
    unfavourable_sum: float
    fit: Fit
    octaves: Curve
    extended: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class ImpactRating(Result):
    """`extended` has "ci_50_2500" where the bands are there."""

    lnw: int
    ci: int
    ii: int | None
    unfavourable_sum: float
    fit: Fit
    octaves: Curve
    extended: dict[str, int] = field(default_factory=dict)


def rate_airborne(curve: Curve, symbol: str = "R_w") -> AirborneRating:
    """`symbol` names the rating: R_w, R'_w, D_n,e,w or D_nT,w are all found the same way."""
    work = Working(ISO_717_1)
    rated = iso_717.airborne(curve.values, curve.bands)
    rw, reference = int(rated.rw), iso_717.airborne_reference(curve.bands)
    fit, total = _fit(work, curve, reference, rw, 1, "4.4")
    _read_off(work, "rw", symbol, rw, 52, 0, "4.4")
    c, ctr = _terms(work, curve, reference.bands, symbol, rw, "").values()
    extended: dict[str, int] = {}
    for low, high in iso_717.EXTENDED_RANGES:
        used = between(ALL_OCTAVES if curve.in_octaves else ALL_THIRDS, low, high)
        if curve.covers(used):
            extended |= _terms(work, curve, used, symbol, rw, f"{low}–{high}")
    ia = _old_index(work, "ia", "I_a", rated.ia, Text("No single deviation may be over 8.0 dB."))
    da = None
    if not curve.in_octaves:
        label = Text("Attenuation of road noise D_A")
        step = form_additions.attenuation_from_spectrum(label, curve.only(THIRDS).values)
        work.steps.append(step)
        da = step.result
    octaves = curve.octave_reductions()
    return AirborneRating(rw, c, ctr, ia, da, total, fit, octaves, extended, **work.trace())


def rate_impact(curve: Curve, symbol: str = "L_n,w") -> ImpactRating:
    """`symbol` names the rating: L_n,w, L'_n,w or L'_nT,w."""
    work = Working(ISO_717_2)
    rated = iso_717.impact(curve.values, curve.bands)
    lnw, reference = int(rated.lnw), iso_717.impact_reference(curve.bands)
    offset = iso_717.OCTAVE_OFFSET if curve.in_octaves else 0
    fit, total = _fit(work, curve, reference, lnw + offset, -1, "4.3")
    _read_off(work, "lnw", symbol, lnw, int(reference.at[500]), offset, "4.3")
    ci = _impact_term(work, curve, 100, symbol, lnw)
    extended = {}
    if curve.covers((63,) if curve.in_octaves else (50, 63, 80)):
        extended["ci_50_2500"] = _impact_term(work, curve, 50, symbol, lnw)
    rule = Text("No single deviation may be over 8.0 dB, and 5 dB is added to that fit.")
    ii = _old_index(work, "ii", "I_i", rated.ii, rule)
    return ImpactRating(lnw, ci, ii, total, fit, curve.octave_levels(), extended, **work.trace())


def _fit(
    work: Working, curve: Curve, reference: Curve, at_500: int, better: int, clause: str
) -> tuple[Fit, float]:
    """`better` is 1 where a higher value is better, and −1 where a lower one is."""
    measured = Curve(curve.bands, tuple(round_half_up(value, 1) for value in curve.values))
    shift, bands = at_500 - reference.at[500], reference.bands

    def deviations(moved: float) -> tuple[float, ...]:
        gaps = (better * (reference.at[band] + moved - measured.at[band]) for band in bands)
        return tuple(max(denoise(gap), 0.0) for gap in gaps)

    total = denoise(sum(deviations(shift)))
    work.state(
        "shift",
        Text("Shift of the reference curve"),
        shift,
        symbol="Δ",
        clause=clause,
        decimals=0,
        remark=Text("The values are rounded half up to one decimal first."),
    )
    work.state(
        "unfavourable_sum",
        Text("Sum of unfavourable deviations"),
        total,
        clause=clause,
        remark=Text(
            "Up to and including {most} dB is allowed. One decibel further would give {next} dB.",
            most=iso_717.MEAN_DEVIATION * len(bands),
            next=denoise(sum(deviations(shift + better))),
        ),
    )
    shifted = Curve(bands, tuple(value + shift for value in reference.values))
    return Fit(measured, shifted, Curve(bands, deviations(shift))), total


def _read_off(
    work: Working, key: str, symbol: str, rating: int, start: int, offset: int, clause: str
) -> None:
    work.state(
        key,
        Text("{symbol}, read at 500 Hz", symbol=Symbols(symbol)),
        rating,
        symbol=symbol,
        formula=f"{start} + Δ" + (f" − {offset}" if offset else ""),
        values={"Δ": rating + offset - start},
        clause=clause,
        decimals=0,
        remark=Text("In octaves it is read 5 dB below the curve.") if offset else None,
    )


def _terms(
    work: Working, curve: Curve, used: tuple[int, ...], symbol: str, rating: int, span: str
) -> dict[str, int]:
    terms = {}
    spectra = iso_717.adaptation_spectra(used)
    for number, (name, spectrum) in enumerate(zip(("c", "ctr"), spectra, strict=True), 1):
        weighted = float(iso_717.weighted_reduction(curve.values, curve.bands, spectrum))
        key = "_".join([name, *filter(None, span.split("–"))])
        term = "C" if name == "c" else "C_tr"
        terms[key] = whole(weighted) - rating
        work.state(
            key,
            _term_label(term, span),
            terms[key],
            symbol=term,
            formula=f"X_A − {symbol}",
            values={"X_A": whole(weighted), symbol: rating},
            clause="B" if span else "4.5",
            decimals=0,
            remark=Text(
                "X_A = −10 lg Σ 10^((L_i − X_i)/10) = {exact} dB with spectrum no. {number}, "
                "rounded to a whole decibel.",
                exact=round_half_up(weighted, 2),
                number=number,
            ),
        )
    return terms


def _term_label(term: str, span: str) -> Text:
    if span:
        return Text("Adaptation term {term}, {span} Hz", term=Symbols(term), span=span)
    return Text("Adaptation term {term}", term=Symbols(term))


def _impact_term(work: Working, curve: Curve, lowest: int, symbol: str, rating: int) -> int:
    total = float(iso_717.impact_sum(curve.values, curve.bands, lowest))
    term = whole(total) - iso_717.IMPACT_SUM_OFFSET - rating
    work.state(
        "ci" if lowest == 100 else "ci_50_2500",
        _term_label("C_I", "" if lowest == 100 else "50–2500"),
        term,
        symbol="C_I",
        formula=f"L_sum − {iso_717.IMPACT_SUM_OFFSET} − {symbol}",
        values={"L_sum": whole(total), symbol: rating},
        clause="A.2",
        decimals=0,
        remark=Text(
            "The energy sum up to 2500 Hz is {exact} dB, rounded to a whole decibel.",
            exact=round_half_up(total, 2),
        ),
    )
    return term


def _old_index(
    work: Working, key: str, symbol: str, index: iso_717.Integers | None, rule: Text
) -> int | None:
    if index is None:
        work.note("octaves", Text("I_a, I_i and D_A are defined for third-octave bands only."))
        return None
    label = Text("The older index {symbol}", symbol=Symbols(symbol))
    work.state(key, label, int(index), symbol=symbol, decimals=0, source=OLD_INDICES, remark=rule)
    return int(index)
