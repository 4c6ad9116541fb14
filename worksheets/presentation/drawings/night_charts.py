"""The night's maximum levels against the limit."""

from collections.abc import Sequence
from statistics import NormalDist

from django.utils.safestring import SafeString

from acoustics.core.text import Text
from acoustics.outdoor.night_events import Distribution, Train
from acoustics.outdoor.passes import VEHICLES
from worksheets.presentation.drawings.charts import (
    ACCENT,
    ALERT,
    ALERT_TINT,
    INK,
    TINT,
    Plot,
    nice_ticks,
)
from worksheets.presentation.wording import number, plain

_LEVEL_AXIS = Text("Maximum level indoors, dB")
_STYLES = {
    "light": {"stroke": ACCENT, "stroke_width": 2},
    "heavy": {"stroke": INK, "stroke_width": 2, "stroke_dasharray": "6 3"},
}


def road_chart(distributions: Sequence[Distribution], limit: float) -> SafeString:
    """Each class is drawn to its own total, or the few heavy vehicles would not show."""
    low = min(limit - 2, *(one.mean - 3.5 * one.deviation for one in distributions))
    high = max(limit + 2, *(one.mean + 3.5 * one.deviation for one in distributions))
    peak = max(100 * NormalDist(0, one.deviation).pdf(0) for one in distributions)
    plot = Plot(
        Text("Distribution of the maximum levels of light and heavy vehicles, with the limit"),
        (_LEVEL_AXIS, nice_ticks(low, high)),
        (Text("Per cent of the class's passes, per dB"), nice_ticks(0, peak * 1.15, 4)),
    )
    curves = []
    for one in distributions:
        density = NormalDist(one.mean, one.deviation).pdf
        levels = [one.mean + one.deviation * index / 6 for index in range(-21, 22)]
        curves.append([(level, 100 * density(level)) for level in levels])
        if over := [point for point in curves[-1] if point[0] > limit]:
            outline = [(limit, 0), (limit, 100 * density(limit)), *over, (over[-1][0], 0)]
            plot.area(plot.path(outline), ALERT_TINT)
    for one, curve in zip(distributions, curves, strict=True):
        plot.line(plot.path(curve), **_STYLES[one.vehicle])  # type: ignore[arg-type]
    plot.legend([(VEHICLES[one.vehicle], _STYLES[one.vehicle]) for one in distributions])
    _limit_line(plot, limit)
    return plot.svg()


def rail_chart(trains: Sequence[Train], limit: float) -> SafeString:
    """A bar for each train type, with the part over the limit set off."""
    levels = [limit, *(train.level or 0 for train in trains)]
    plot = Plot(
        Text("The maximum level of each train type, with the limit"),
        (_LEVEL_AXIS, nice_ticks(min(levels) - 10, max(levels) + 4)),
        ("", [0, 1]),
        height=90 + 40 * len(trains),
        show_y=False,
    )
    start = plot.xs[0]
    for row, train in enumerate(trains):
        level = train.level or 0
        x, y = plot.at(start, 1 - (row + 1) / (len(trains) + 0.3))
        for end, fill in ((level, ALERT_TINT), (min(level, limit), TINT)):
            width = plot.at(end, 0)[0] - x
            plot.shape("rect", x=x, y=y - 14, width=width, height=14, fill=fill, stroke=INK)
        name = plain(train.name)[:40]
        plot.text((x, y - 18), Text("{name}: {count} a night", name=name, count=train.count))
        tip = plot.at(level, 0)[0]
        # Just under the limit, its line would run through a figure after the bar.
        if 0 < plot.at(limit, 0)[0] - tip < 40:
            plot.text((tip - 4, y - 2.5), number(level, 1), "end")
        else:
            plot.text((tip + 5, y - 2.5), number(level, 1))
    _limit_line(plot, limit)
    return plot.svg()


def _limit_line(plot: Plot, limit: float) -> None:
    top = plot.at(limit, plot.ys[-1])
    plot.line([plot.at(limit, plot.ys[0]), top], ALERT, stroke_width=2)
    on_left = top[0] > plot.width - 110
    plot.text(
        (top[0] + (-5 if on_left else 5), top[1] + 12),
        Text("Limit {limit} dB", limit=limit),
        "end" if on_left else "start",
        fill=ALERT,
    )
