"""The reverberation times that the booklet's chapter 7 gathers from Nordic rules of about 1980."""

from dataclasses import dataclass

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Table
from acoustics.core.text import Symbols, Text, Wording

_DWELLINGS = Text(
    "Byggingarreglugerð 1979 (Iceland), Bygningsreglementet 1977 (Denmark) and Svensk byggnorm "
    "1980 (Sweden); historical"
)
_HOTELS_AND_SCHOOLS = Text(
    "Bygningsreglementet 1977 (Denmark) and Svensk byggnorm 1980 (Sweden); historical"
)
_HOSPITALS = Text("Svensk byggnorm 1980 and SPRI råd 5:24 (Sweden); historical")
_OFFICES = Text("recommended in Byggnadsstyrelsens krav & råd 1979:07 (Sweden); historical")

MIDDLE = (500, 2000)
_WIDE = (250, 4000)
_HIGH = (500, 4000)
SPANS = (MIDDLE, _HIGH, _WIDE, (125, 4000))


@dataclass(frozen=True)
class Target:
    """At most `time` s in each octave of `span`. `shortest` is the lower end of a given range.

    `ceiling` is the ceiling's mean α that the source gives as matching: (from, to, Hz, Hz).
    """

    time: float | None
    span: tuple[int, int]
    origin: Wording
    name: Wording = ""
    shortest: float | None = None
    ceiling: tuple[float, float, int, int] | None = None

    @property
    def bands(self) -> tuple[int, ...]:
        return tuple(band for band in OCTAVES if self.span[0] <= band <= self.span[1])

    @property
    def ceiling_wording(self) -> Wording:
        if self.ceiling is None:
            return ""
        low, high, first, last = self.ceiling
        return Symbols("{low}–{high}, {bands}", low=low, high=high, bands=hertz((first, last)))


def hertz(span: tuple[int, int]) -> str:
    return f"{span[0]}–{span[1]} Hz"


_MODERATE, _AMPLE, _WAITING = (0.5, 0.7, *MIDDLE), (0.7, 1.0, *MIDDLE), (0.5, 0.9, 500, 3150)
# fmt: off
TARGETS = {
    "dwelling-stair": Target(1.5, MIDDLE, _DWELLINGS, Text("Stairwell for more than 4 dwellings")),
    "dwelling-corridor": Target(
        1.0, MIDDLE, _DWELLINGS, Text("Corridor for more than 2 dwellings")),
    "hotel-stair": Target(
        1.5, MIDDLE, _HOTELS_AND_SCHOOLS, Text("Stairwell for more than 4 guest rooms")),
    "hotel-corridor": Target(
        1.0, MIDDLE, _HOTELS_AND_SCHOOLS, Text("Corridor for more than 2 guest rooms")),
    "classroom": Target(0.8, _WIDE, _HOTELS_AND_SCHOOLS, Text("Classroom"), shortest=0.6),
    "special-classroom": Target(
        0.5, _WIDE, _HOTELS_AND_SCHOOLS, Text("Classroom for special teaching"), ceiling=_AMPLE),
    "gymnasium": Target(
        1.5, _WIDE, _HOTELS_AND_SCHOOLS, Text("Gymnasium or swimming hall"), ceiling=_AMPLE),
    "school-corridor": Target(
        1.0, _WIDE, _HOTELS_AND_SCHOOLS, Text("School corridor"), 0.8, (0.5, 0.8, *_WIDE)),
    "playroom": Target(
        0.6, MIDDLE, _HOTELS_AND_SCHOOLS, Text("Playroom in a day nursery"), ceiling=_MODERATE),
    "ward": Target(1.0, MIDDLE, _HOSPITALS, Text("Hospital ward"), ceiling=_MODERATE),
    "examination-room": Target(
        1.2, MIDDLE, _HOSPITALS, Text("Examination room"), ceiling=_MODERATE),
    "hospital-reception": Target(
        0.8, MIDDLE, _HOSPITALS, Text("Hospital reception or waiting room"), ceiling=_WAITING),
    "hospital-dining": Target(
        0.8, MIDDLE, _HOSPITALS, Text("Hospital dining room"), ceiling=_WAITING),
    "hospital-laboratory": Target(
        1.2, MIDDLE, _HOSPITALS, Text("Hospital laboratory"), ceiling=_MODERATE),
    "hospital-corridor": Target(
        1.0, MIDDLE, _HOSPITALS, Text("Hospital corridor"), ceiling=(0.3, 0.5, 500, 3150)),
    "office": Target(0.8, _HIGH, _OFFICES, Text("Office"), ceiling=(0.5, 0.7, *_HIGH)),
    "meeting-room": Target(0.8, _HIGH, _OFFICES, Text("Meeting room"), ceiling=(0.5, 0.8, *_HIGH)),
}
# fmt: on
TARGET_TABLE = Table(
    Text("Reverberation times in Icelandic, Danish and Swedish rules, 1977–1980 (historical)"),
    STEINULL,
    (Text("Room"), "s", Text("Bands"), Text("Matching α of the ceiling")),
    tuple(
        (
            one.name,
            Symbols("{low}–{high}", low=one.shortest, high=one.time) if one.shortest else one.time,
            hertz(one.span),
            one.ceiling_wording,
        )
        for one in TARGETS.values()
    ),
)
