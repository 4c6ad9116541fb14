"""The inputs of the absorber worksheet, which its calculators share."""

from acoustics.core.text import Symbols, Text
from acoustics.rules.nordic_1980_reverberation import MIDDLE, SPANS, TARGETS, Target, hertz
from worksheets.fields import Choice, Field, Number
from worksheets.fields import quantities as q

_SPANS = {f"{low}-{high}": (low, high) for low, high in SPANS}
OWN, NONE = "own", "none"
TARGET = Choice(
    Text("Target"),
    {
        OWN: Text("A time of my own"),
        NONE: Text("No target"),
        **{
            key: Symbols("{name}: {time} s", name=target.name, time=target.time)
            for key, target in TARGETS.items()
        },
    },
    default=OWN,
    hint=Text("The times in the list are historical, from Nordic rules of 1977 to 1980."),
)
OWN_TARGET: dict[str, Field] = {
    "target_time": q.REVERBERATION_TIME.but(label=Text("Longest time allowed"), table=None),
    "target_bands": Choice(
        Text("In each octave of"),
        {key: hertz(span) for key, span in _SPANS.items()},
        default=f"{MIDDLE[0]}-{MIDDLE[1]}",
    ),
}
PLANNED_AREA = q.area(Text("Planned area")).but(required=False, placeholder=Text("as needed"))


def _distance(label: Text, required: bool = True) -> Number:
    return Number(label, unit="m", positive=True, maximum=1000, required=required)


HALL: dict[str, Field] = {
    "near": _distance(Text("From a distance of")),
    "far": _distance(Text("To a distance of")),
    "zone_start": _distance(Text("The 3 dB zone starts at"), required=False),
    "zone_end": _distance(Text("The zone ends at"), required=False),
    "zone_end_after": _distance(Text("With the absorber it ends at"), required=False),
}
DUCT: dict[str, Field] = {
    "width": _distance(Text("Free width d")).but(maximum=10),
    "length": _distance(Text("Lined length l")),
}


def target_of(key: str, time: float | None, bands: str | None) -> Target | None:
    if key == OWN:
        return Target(time, _SPANS.get(bands or "", MIDDLE), Text("set for this room"))
    return TARGETS.get(key)
