"""`calculate maximum-levels`: a road's L_5AF, estimated from its level and its distance."""

from acoustics.core.text import Symbols, Text
from acoustics.outdoor.maximum_levels import WHOLE_ROAD, maximum_levels
from worksheets.fields import Number
from worksheets.fields import quantities as q
from worksheets.sheets.base import Calculator

CALCULATORS = [
    Calculator(
        "maximum-levels",
        {
            "outdoor_level": q.level(Symbols("L_p,A,24h")),
            "aadt": q.AADT,
            "heavy_percent": q.HEAVY_PERCENT,
            "speed": q.SPEED,
            "distance": Number(Text("Distance to the road"), unit="m", positive=True),
            "view_angle": Number(
                Text("Angle of view"),
                unit="°",
                positive=True,
                maximum=WHOLE_ROAD,
                default=WHOLE_ROAD,
            ),
        },
        lambda values: maximum_levels(**values),
    )
]
