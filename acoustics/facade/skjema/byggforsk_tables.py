"""The tables of Byggforsk sheet A 523.411 (1978), and how a value finds its row."""

from dataclasses import dataclass
from functools import cached_property

from acoustics.core.decibels import denoise
from acoustics.core.steps import Source, Table
from acoustics.core.text import Symbols, Text

BYGGFORSK = Source(
    "Byggforsk A 523.411",
    "Byggforskserien A 523.411 (1978): Yttervegg. Lydisolering bestemt ved forenklet "
    "beregningsmetode. Norges byggforskningsinstitutt.",
    Text(
        "A measurement is expected to fall within ±3 dB of the result (clause 322). The method "
        "holds only within its tables (clause 321). A value between two rows takes the nearer "
        "one, and at a tie the larger correction."
    ),
)
_CORRECTION = Text("Correction, dB")


@dataclass(frozen=True, eq=False)
class RangeTable:
    """Rows of (from, to, correction in dB)."""

    number: str
    title: Text
    unit: str
    rows: tuple[tuple[float, float, int], ...]

    @property
    def span(self) -> tuple[float, float]:
        return self.rows[0][0], self.rows[-1][1]

    def distances(self, value: float) -> list[float]:
        return [denoise(max(low - value, value - high, 0)) for low, high, _ in self.rows]

    def row_for(self, value: float) -> int | None:
        """The nearest row; at a tie or in an overlap, the one with the larger correction."""
        if not self.span[0] <= denoise(value) <= self.span[1]:
            return None
        distances = self.distances(value)
        return min(range(len(self.rows)), key=lambda row: (distances[row], -self.rows[row][2]))

    @cached_property
    def shown(self) -> Table:
        rows = tuple(
            (Symbols("{low}–{high} {unit}", low=low, high=high, unit=self.unit), correction)
            for low, high, correction in self.rows
        )
        return Table(self.title, BYGGFORSK, (Text("Range"), _CORRECTION), rows)


SOURCE_TYPES = {
    "jet-landing": (Text("Jet aircraft, landing"), -5),
    "rail": (Text("Railway, tram"), -3),
    "jet-takeoff": (Text("Jet aircraft, take-off"), -2),
    "road": (Text("Road traffic, unscreened"), 0),
    "road-screened": (Text("Road traffic, screened"), 1),
}
TABLE_41 = Table(
    Text("Table 41: type of noise"),
    BYGGFORSK,
    (Text("Noise source"), _CORRECTION),
    tuple(SOURCE_TYPES.values()),
)

# fmt: off
TABLE_42 = RangeTable("42", Text("Table 42: facade area"), "m²", (
    (3.6, 4.4, -4), (4.5, 5.6, -3), (5.7, 7.1, -2), (7.2, 8.9, -1), (8.8, 11.1, 0),
    (11.2, 14.1, 1), (14.2, 17.7, 2), (17.8, 22.3, 3), (22.4, 28.1, 4), (28.2, 35, 5),
    (36, 44, 6), (45, 56, 7), (57, 70, 8), (71, 89, 9), (90, 112, 10),
))
TABLE_43 = RangeTable("43", Text("Table 43: room volume"), "m³", (
    (11, 13, 4), (14, 17, 3), (18, 22, 2), (23, 27, 1), (28, 34, 0),
    (35, 43, -1), (44, 55, -2), (56, 69, -3), (70, 87, -4), (88, 110, -5),
    (111, 139, -6), (140, 175, -7), (176, 220, -8), (221, 278, -9), (279, 350, -10),
))
TABLE_441 = RangeTable("441", Text("Table 441: reverberation time"), "s", (
    (0.23, 0.28, -3), (0.29, 0.35, -2), (0.36, 0.44, -1), (0.45, 0.56, 0), (0.57, 0.70, 1),
    (0.71, 0.88, 2), (0.89, 1.11, 3), (1.12, 1.40, 4), (1.41, 1.77, 5), (1.78, 2.23, 6),
    (2.24, 2.81, 7), (2.82, 3.53, 8), (3.54, 4.45, 9), (4.46, 5.61, 10),
))
# fmt: on


class _AngleTable(RangeTable):
    """The last row is open at both ends: anything over 81°, below 90°."""

    def distances(self, value: float) -> list[float]:
        *closed, _ = super().distances(value)
        return [*closed, 0 if denoise(value) > self.rows[-1][0] else float("inf")]

    def row_for(self, value: float) -> int | None:
        return super().row_for(value) if denoise(value) < self.span[1] else None


# fmt: off
TABLE_452 = _AngleTable("452", Text("Table 452: angle of incidence"), "°", (
    (0, 27, -3), (28, 45, -2), (46, 55, -1), (56, 62, 0), (63, 68, 1),
    (69, 73, 2), (74, 76, 3), (77, 79, 4), (80, 81, 5), (81, 90, 6),
))
# fmt: on

WALL_COLUMNS = (1, 3, 5, 10, 15)
DEFAULT_WALL_COLUMN = 3
WINDOW_CORRECTIONS = {
    10: (-5, -7, -8, -9, -10),
    20: (-3, -5, -6, -7, -7),
    40: (-1, -2, -3, -4, -4),
    80: (0, 0, 0, -1, -1),
}
TABLE_462 = Table(
    Text("Table 462: the window's correction for each correction of the wall, dB"),
    BYGGFORSK,
    (Text("Window's share"), *(f"+{column}" for column in WALL_COLUMNS)),
    tuple((f"{share} %", *row) for share, row in WINDOW_CORRECTIONS.items()),
)

TABLE_51 = Table(
    Text("Table 51: typical levels (Norway, 1978)"),
    BYGGFORSK,
    (Text("Situation"), "dB"),
    (
        (Text("Jet aircraft at 300 m"), "110–120"),
        (Text("Propeller aircraft at 300 m"), "95–105"),
        (Text("Pneumatic riveting at 50 m"), "90–100"),
        (Text("Very noisy industrial area"), "90–100"),
        (Text("Very loud street noise"), "90–100"),
        (Text("Motorcycle at 10 m"), "85–95"),
        (Text("Loud shouts at 10 m"), "80–90"),
        (Text("Car at 10 m"), "70–80"),
        (Text("Quiet industrial area"), "70–80"),
        (Text("Street built up on both sides, day"), "60–70"),
        (Text("Street built up on both sides, night"), "30–35"),
        (Text("Quiet residential area, day"), "40–50"),
        (Text("Quiet residential area, night"), "20–25"),
    ),
)
TABLE_52 = Table(
    Text("Table 52: recommended limits (Norway, 1978, historical)"),
    BYGGFORSK,
    (Text("Room"), "dB"),
    (
        (Text("Studio, concert hall, bedroom"), 25),
        (Text("Multi-purpose hall, cinema, living room, hotel room"), 30),
        (Text("Classroom, single office"), 35),
        (Text("Open-plan school or office"), 40),
    ),
)
CLAUSE_444 = Table(
    Text("Clause 444: estimated reverberation times"),
    BYGGFORSK,
    (Text("Room"), "s"),
    (
        (Text("Normally damped: furnished dwelling, classroom in use, damped office"), 0.5),
        (Text("Somewhat live: undamped office, assembly room, gymnasium"), 1),
        (Text("Live: concert hall, church, industrial hall"), 2),
    ),
)

# fmt: off
ROAD_SPECTRUM = {
    100: -20, 125: -19, 160: -18, 200: -16, 250: -14, 315: -13, 400: -12, 500: -11,
    630: -10, 800: -9, 1000: -9, 1250: -9, 1600: -10, 2000: -12, 2500: -14, 3150: -16,
}
# fmt: on
TABLE_61 = Table(
    Text("Table 61: A-weighted spectrum of road traffic in town"),
    BYGGFORSK,
    (Text("Band"), Symbols("L_ui, dB")),
    tuple((f"{band} Hz", level) for band, level in ROAD_SPECTRUM.items()),
)
