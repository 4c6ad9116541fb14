"""Reverberation times and absorption by octave, drawn from zero."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import SafeString

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.text import Text, Wording
from worksheets.presentation.drawings.charts import ACCENT, ALERT, MUTED, Plot, nice_ticks

_FIRST: dict[str, Any] = {"stroke": ACCENT, "stroke_width": 2.4}
_SECOND: dict[str, Any] = {"stroke": MUTED, "stroke_width": 1.6, "stroke_dasharray": "7 4"}
_TARGET: dict[str, Any] = {"stroke": ALERT, "stroke_width": 2, "stroke_dasharray": "2 3"}


def octave_chart(
    title: Wording,
    curves: Sequence[tuple[Wording, Sequence[float]]],
    target: tuple[float, Sequence[int]] | None = None,
) -> SafeString:
    """One or two named curves, and a `target` of (value, the octaves where it holds)."""
    highest = max(target[0] if target else 0, *(max(curve) for _, curve in curves))
    plot = Plot(
        title,
        (Text("Frequency, Hz"), range(len(OCTAVES))),
        (title, nice_ticks(0, highest, 6)),
        list(map(str, OCTAVES)),
        height=220,
    )
    legend = []
    for (name, curve), style in zip(curves, (_FIRST, _SECOND), strict=False):
        points = plot.path(enumerate(curve))
        plot.line(points, **style)
        for x, y in points:
            plot.shape("circle", cx=x, cy=y, r=2.6, fill=style["stroke"])
        legend.append((name, style))
    if target:
        value, bands = target
        plot.line(plot.path((OCTAVES.index(band), value) for band in bands), **_TARGET)
        legend.append((Text("Target"), _TARGET))
    if len(legend) > 1:
        plot.legend(legend)
    return plot.svg()
