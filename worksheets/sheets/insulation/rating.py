"""ISO 717: which single number does this spectrum come to?"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.steps import Note, Result
from acoustics.core.text import Symbols, Text, Wording
from acoustics.ratings.working import AirborneRating, ImpactRating, rate_airborne, rate_impact
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Choice, Field, Keys
from worksheets.fields import quantities as q
from worksheets.fields.base import Invalid
from worksheets.fields.records import InvalidParts
from worksheets.fields.spectra import BANDS, Deferred, Spectrum
from worksheets.models import Worksheet
from worksheets.models.tree.inputs import Group, keyed, keyed_values
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.band_charts import rating_chart
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet


@dataclass(frozen=True)
class Quantity:
    """What a spectrum holds, by its own symbol and by that of its rating."""

    name: Text
    symbol: str
    rated: str
    is_impact: bool = False


QUANTITIES = {
    "r": Quantity(Text("Airborne, laboratory"), "R", "R_w"),
    "r-field": Quantity(Text("Airborne, in a building"), "R'", "R'_w"),
    "dne": Quantity(Text("Vent or small element"), "D_n,e", "D_n,e,w"),
    "dnt": Quantity(Text("Airborne, standardised"), "D_nT", "D_nT,w"),
    "ln": Quantity(Text("Impact, laboratory"), "L_n", "L_n,w", True),
    "ln-field": Quantity(Text("Impact, in a building"), "L'_n", "L'_n,w", True),
    "lnt": Quantity(Text("Impact, standardised"), "L'_nT", "L'_nT,w", True),
}
_SPECTRUM = Spectrum(Text("Values by band, dB"))
_FIELDS: dict[str, Field] = {
    "quantity": Choice(
        Text("Quantity"),
        {key: Symbols(one.symbol + " · {name}", name=one.name) for key, one in QUANTITIES.items()},
        default="r",
    ),
    "spectrum": _SPECTRUM,
    "requirement": q.level(Text("Requirement, if any")).but(
        required=False,
        hint=Text("For the rating alone: the least for airborne sound, the most for impact sound."),
    ),
}


def inputs(worksheet: Worksheet) -> list[Group]:
    return [Group(Text("Spectrum"), keyed(worksheet, "choices", _FIELDS))]


def evaluate(worksheet: Worksheet) -> Outcome:
    values = keyed_values(worksheet.choices, _FIELDS)
    if not values["spectrum"]:
        return Outcome(Verdict.INCOMPLETE, Text("Type or paste a spectrum to rate it."))
    quantity, curve = QUANTITIES[values["quantity"]], Curve.of(values["spectrum"])
    rated = (rate_impact if quantity.is_impact else rate_airborne)(curve, quantity.rated)
    figures = _figures(rated, quantity.rated)
    verdict, headline = _judged(rated, values["requirement"], *figures[0])
    fit = rated.fit
    octaves = {} if curve.in_octaves else rated.octaves.at
    context = {
        "rated": rated,
        "figures": figures,
        "symbol": Symbols(quantity.symbol),
        # The template draws it, so that judging a room draws nothing.
        "chart": partial(rating_chart, fit, Symbols(f"{quantity.symbol}, dB")),
        "has_octaves": bool(octaves),
        "bands": [
            (
                band,
                value,
                fit.reference.at.get(band),
                fit.deviations.at.get(band),
                octaves.get(band),
            )
            for band, value in fit.measured.at.items()
        ],
    }
    return Outcome(verdict, headline, context, rated.steps, rated.notes)


def _figures(rated: AirborneRating | ImpactRating, symbol: str) -> list[tuple[Symbols, Wording]]:
    """The figures that a data sheet gives, the rating with its terms first."""
    if isinstance(rated, ImpactRating):
        figures = {f"{symbol} (C_I)": f"{number(rated.lnw)} ({number(rated.ci)})"}
        older = {"I_i": number(rated.ii)}
    else:
        figures = {
            f"{symbol} (C; C_tr)": f"{number(rated.rw)} ({number(rated.c)}; {number(rated.ctr)})",
            f"{symbol} + C": number(rated.rw + rated.c),
            f"{symbol} + C_tr": number(rated.rw + rated.ctr),
        }
        older = {"I_a": number(rated.ia), "D_A": number(rated.da, 1)}
    if not rated.fit.measured.in_octaves:
        figures |= older
    return [(Symbols(name), value) for name, value in figures.items()]


def _judged(
    rated: AirborneRating | ImpactRating, requirement: float | None, name: Symbols, value: Wording
) -> tuple[Verdict, Text]:
    rating = Symbols("{name} = {value} dB.", name=name, value=value)
    if requirement is None:
        return Verdict.NO_LIMIT, rating
    if isinstance(rated, ImpactRating):
        met = rated.lnw <= requirement
        headline = Text("{rating} At most {limit} dB is allowed.", rating=rating, limit=requirement)
    else:
        met = rated.rw >= requirement
        headline = Text("{rating} At least {limit} dB is needed.", rating=rating, limit=requirement)
    return Verdict.PASS if met else Verdict.FAIL, headline


def _calculator(kind: str, rate: Callable[[Curve], Result]) -> Calculator:
    def run(values: dict[str, Any]) -> Result:
        try:
            spectrum = _SPECTRUM.in_bands(values["values"], values["bands"])
        except Invalid as error:
            raise InvalidParts(error.problems("values")) from None
        rated, remark = rate(Curve.of(spectrum)), _SPECTRUM.remark_on(values["values"], spectrum)
        if remark is None:
            return rated
        return replace(rated, notes=(*rated.notes, Note("stated-rating", remark, "warning")))

    return Calculator(kind, {"bands": BANDS, "values": Deferred(_SPECTRUM.label)}, run)


SHEET = Sheet(
    kind="rating",
    title=Text("Rating of a spectrum"),
    question=Text("Which R_w (C; C_tr) or L_n,w (C_I) does this spectrum come to?"),
    order=45,
    purpose=Purpose.REQUIREMENT,
    choices=Keys(_FIELDS),
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
CALCULATORS = [
    _calculator("airborne-rating", rate_airborne),
    _calculator("impact-rating", rate_impact),
]
