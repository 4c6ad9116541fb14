"""Values by frequency band: ISO 717's diagram, and plain spectra."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import SafeString

from acoustics.core.bands import ALL_OCTAVES, ALL_THIRDS, Curve
from acoustics.core.text import Text, Wording
from acoustics.ratings.working import Fit
from worksheets.presentation.drawings.charts import (
    ACCENT,
    ALERT,
    GRID,
    INK,
    MUTED,
    Plot,
    Point,
    nice_ticks,
)
from worksheets.presentation.wording import option

_STYLES: tuple[dict[str, Any], ...] = (
    {"stroke": ACCENT, "stroke_width": 2},
    {"stroke": INK, "stroke_width": 1.5, "stroke_dasharray": "6 3"},
    {"stroke": MUTED, "stroke_width": 1.5, "stroke_dasharray": "2 3"},
)
_DEVIATION: dict[str, Any] = {"stroke": ALERT, "stroke_width": 5, "stroke_opacity": 0.6}


class BandPlot(Plot):
    """Bands evenly spaced along the bottom, with the octaves named."""

    def __init__(
        self, title: Wording, axis: Wording, curves: Sequence[Curve], height: int = 260
    ) -> None:
        bands = sorted({band for curve in curves for band in curve.bands})
        values = [value for curve in curves for value in curve.values]
        labels = [str(band) if band in ALL_OCTAVES else "" for band in bands]
        super().__init__(
            title,
            (Text("Frequency, Hz"), [ALL_THIRDS.index(band) for band in bands]),
            (option(axis), nice_ticks(min(values) - 2, max(values) + 2)),
            labels,
            height=height,
        )
        for band in (band for band in bands if band in ALL_OCTAVES):
            self.line([self.point(band, self.ys[0]), self.point(band, self.ys[-1])], GRID)

    def point(self, band: int, value: float) -> Point:
        return self.at(ALL_THIRDS.index(band), value)

    def curve(self, curve: Curve, style: dict[str, Any], dots: bool = False) -> None:
        points = [self.point(band, value) for band, value in curve.at.items()]
        self.line(points, **style)
        for x, y in points if dots else ():
            self.shape("circle", cx=x, cy=y, r=2.5, fill=style["stroke"])


def rating_chart(fit: Fit, axis: Wording) -> SafeString:
    """A rating's `fit`. `axis` names the quantity and its unit, such as "R, dB"."""
    title = Text("The spectrum with the shifted reference curve and the unfavourable deviations")
    plot = BandPlot(title, axis, [fit.measured, fit.reference], height=320)
    for band, deviation in fit.deviations.at.items():
        if deviation:
            ends = (fit.measured.at[band], fit.reference.at[band])
            plot.line([plot.point(band, value) for value in ends], **_DEVIATION)
    plot.curve(fit.reference, _STYLES[1])
    plot.curve(fit.measured, _STYLES[0], dots=True)
    plot.legend(
        [
            (Text("Spectrum"), _STYLES[0]),
            (Text("Shifted reference"), _STYLES[1]),
            (Text("Unfavourable deviation"), _DEVIATION),
        ]
    )
    return plot.svg()


def spectrum_chart(
    title: Wording, axis: Wording, series: Sequence[tuple[Wording, Curve]]
) -> SafeString:
    """One to three named curves."""
    plot = BandPlot(title, axis, [curve for _, curve in series])
    styled = list(zip(series, _STYLES, strict=False))
    for (_, curve), style in styled:
        plot.curve(curve, style, dots=True)
    if len(series) > 1:
        plot.legend([(option(name), style) for (name, _), style in styled])
    return plot.svg()
