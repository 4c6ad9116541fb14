"""Fields that both the project's facts and the command line use."""

from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.skjema import byggforsk_tables as tables
from worksheets.fields import Choice, Many, Number, Words


def level(label: Wording) -> Number:
    return Number(label, unit="dB", maximum=200)


def percent(label: Wording) -> Number:
    return Number(label, unit="%", maximum=100)


def area(label: Wording) -> Number:
    return Number(label, unit="m²")


def length(label: Wording, maximum: float) -> Number:
    """A size that an area or a volume may be worked from."""
    return Number(label, unit="m", minimum=0.01, maximum=maximum, required=False)


NAME = Words(Text("Name"))
GUID = Words(Text("Id in the building model"), longest=64)
REQUIRED_NAME = NAME.but(blank=False)
OUTDOOR_LEVEL = level(Text("Outdoor level")).but(table=tables.TABLE_51)
FREE_FIELD = Choice(
    Text("The level applies"),
    {True: Text("In free field (noise map)"), False: Text("2 m from the facade")},
)
IS_LDEN = Choice(Text("The level is"), {False: Symbols("L_p,A,24h"), True: Symbols("L_den")})
ROOM_HEIGHT = length(Text("Ceiling height"), 100)
VOLUME = Number(Text("Volume V"), unit="m³", positive=True)
REVERBERATION_TIME = Number(
    Text("Reverberation time T"), unit="s", positive=True, maximum=30, table=tables.CLAUSE_444
)
FACADE_AREA = area(Text("Area S, windows included")).but(positive=True)
WALL_COLUMN = Choice(
    Text("Wall column in table 462"),
    {column: f"+{column} dB" for column in tables.WALL_COLUMNS},
    default=tables.DEFAULT_WALL_COLUMN,
)
ANGLE = Number(
    Text("Angle, if a fixed source"),
    unit="°",
    maximum=90,
    required=False,
    placeholder=Text("not fixed"),
)

AADT = Number(Text("Vehicles a day (ÅDT)"))
HEAVY_PERCENT = percent(Text("Heavy vehicles"))
NIGHT_PERCENT = percent(Text("Traffic at night"))
NIGHT_HEAVY_PERCENT = percent(Text("Heavy vehicles at night")).but(
    required=False, placeholder=Text("as by day")
)
SPEED = Number(Text("Speed"), unit="km/h", positive=True, maximum=250)
TRAIN_COUNT = Number(Text("Passes a night"), maximum=10_000)


def allowance(label: Wording) -> Number:
    return Number(label, unit="dB", maximum=20, default=0.0)


SAFETY_MARGIN = allowance(Text("Safety margin")).but(
    hint=Text("Added to the indoor level and the maximum levels before they are judged.")
)
# A value as it was given, and what it was given for.
BASELINE = Many("", Number("", minimum=-1000, maximum=1000), 2, 4)
