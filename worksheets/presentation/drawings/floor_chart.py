"""A balcony's attenuation on each floor of the building."""

from collections.abc import Sequence
from typing import Any

from django.utils.safestring import SafeString

from acoustics.core.text import Text
from acoustics.facade.balcony.options import Floor
from worksheets.presentation.drawings.charts import (
    ACCENT,
    ALERT,
    INK,
    MUTED,
    TINT,
    Plot,
    nice_ticks,
)

_SERIES: dict[str, tuple[Text, dict[str, Any]]] = {
    "on_window": (Text("On the window"), {"stroke": INK, "stroke_dasharray": "6 3"}),
    "on_balcony": (Text("On the balcony"), {"stroke": ALERT, "stroke_dasharray": "2 3"}),
    "to_room": (Text("To the room"), {"stroke": ACCENT}),
}


def floor_chart(floors: Sequence[Floor]) -> SafeString:
    figures = [getattr(floor.attenuation, name) for floor in floors for name in _SERIES]
    plot = Plot(
        Text("The balcony's attenuation on each floor"),
        (Text("Attenuation, dB"), nice_ticks(min(0, *figures), max(1, *figures))),
        (Text("Floor height, m"), nice_ticks(0, floors[-1].floor_height + 0.5, 6)),
    )
    own = next(floor.floor_height for floor in floors if floor.is_own)
    plot.line(plot.path([(plot.xs[0], own), (plot.xs[-1], own)]), TINT, stroke_width=9)
    plot.line(plot.path([(0, plot.ys[0]), (0, plot.ys[-1])]), MUTED)
    for name, (_, style) in _SERIES.items():
        points = plot.path((getattr(one.attenuation, name), one.floor_height) for one in floors)
        plot.line(points, stroke_width=2, **style)
        for x, y in points:
            plot.shape("circle", cx=x, cy=y, r=2.5, fill=style["stroke"])
    plot.legend([(label, {**style, "stroke_width": 2}) for label, style in _SERIES.values()])
    return plot.svg()
