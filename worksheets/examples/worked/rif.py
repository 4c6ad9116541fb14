from acoustics.core.text import Text
from acoustics.outdoor.night_events import RIF
from acoustics.outdoor.passes import VEHICLES
from worksheets.examples.worked import Figure, WorkedExample

_TRAFFIC = {"aadt": 5000, "heavy_percent": 2, "night_percent": 15, "speed": 60, "limit": 45}
_EVENTS = Text("Events over the limit")
_EXTRA = Text("Extra insulation to meet the rule")
_AFTER = Text("Events with {extra} dB more", extra=3)
_ROUNDED_INPUT = Text(
    "The guide's counts do not follow from its printed L_5AF of 43 dB. They do from 43.3 dB, so "
    "that figure is probably rounded."
)


def _rail(title: Text, trains: list[tuple[int, int]], events: int) -> WorkedExample:
    return WorkedExample(
        RIF,
        title,
        "night-events-rail",
        {"limit": 45, "trains": [{"count": count, "level": level} for count, level in trains]},
        (
            Figure(_EVENTS, "events", events),
            Figure(_EXTRA, "extra_insulation", 3),
            Figure(_AFTER, "events_after", 5),
        ),
    )


EXAMPLES = [
    WorkedExample(
        RIF,
        Text("The road example, as printed"),
        "night-events-road",
        {**_TRAFFIC, "l5af_light": 43, "l5af_heavy": 51},
        (
            Figure(VEHICLES["light"], "expected_light", 7, derived=5, reason=_ROUNDED_INPUT),
            Figure(VEHICLES["heavy"], "expected_heavy", 8),
            Figure(_EVENTS, "events", 15, derived=13, reason=_ROUNDED_INPUT),
            Figure(_EXTRA, "extra_insulation", 1),
        ),
    ),
    WorkedExample(
        RIF,
        Text("The road example, with a light L_5AF of 43.3 dB"),
        "night-events-road",
        {**_TRAFFIC, "l5af_light": 43.3, "l5af_heavy": 51},
        (
            Figure(VEHICLES["light"], "expected_light", 7),
            Figure(VEHICLES["heavy"], "expected_heavy", 8),
            Figure(_EVENTS, "events", 15),
            Figure(Text("Events with {extra} dB more", extra=1), "ladder.1.events", 8),
            Figure(Text("Events with {extra} dB more", extra=2), "ladder.2.events", 5),
        ),
    ),
    _rail(Text("Railway example a"), [(4, 44), (6, 48), (5, 56)], 11),
    _rail(Text("Railway example b"), [(14, 46), (16, 48), (5, 60)], 35),
]
