"""The walls, floors, doors and rules of thumb of the Steinull booklet, chapters 6 to 8."""

from dataclasses import dataclass
from typing import Literal

from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Table
from acoustics.core.text import Symbols, Text

# The booklet gives 9 to 11 kg/m² for the boards of its walls.
BOARD_MASS = 10


@dataclass(frozen=True)
class Wall:
    """A stud wall. Sizes are in mm, `boards` is the number on each side, and `wool` the layers.

    The drawings that give the gap between two frames are missing from the scan, so the `cavity`
    of such a wall is the least that holds its frames and its wool.
    """

    sound_class: int
    laboratory: int
    fire_class: str
    use: Text
    frame: Literal["single", "staggered", "double"]
    boards: int
    cavity: int
    wool: tuple[int, ...]
    stud: int = 75

    @property
    def is_steel(self) -> bool:
        return self.frame == "double"

    @property
    def board(self) -> int:
        return 13 if self.is_steel else 12

    @property
    def layers(self) -> list[Text]:
        sizes = {"count": self.boards, "board": self.board}
        boards = (
            Text("{count} × {board} mm plasterboard on each side", **sizes)
            if self.is_steel
            else Text("{count} × {board} mm chipboard on each side", **sizes)
        )
        frame = {
            "single": Text("timber studs 45 × {stud} mm at 600 mm centres", stud=self.stud),
            "staggered": Text(
                "two staggered rows of timber studs 45 × 75 mm at 600 mm centres, on 95 mm plates"
            ),
            "double": Text("two frames of steel studs 35 × 70 mm at 600 mm centres"),
        }[self.frame]
        wool = Text("{thickness} mm stone wool", thickness=" + ".join(map(str, self.wool)))
        return [boards, frame, wool if self.wool else Text("empty cavity")]


# From the lightest to the heaviest.
WALLS = {
    "A": Wall(30, 33, "B30", Text("Corridor and office"), "single", 1, 75, ()),
    "B": Wall(35, 38, "B30", Text("Office and office"), "single", 1, 75, (75,)),
    "C": Wall(40, 44, "B60", Text("Bathroom and bedroom"), "staggered", 1, 95, (50, 50)),
    "D": Wall(44, 48, "B90", Text("Meeting room and office"), "single", 2, 95, (100,), 95),
    "E": Wall(48, 53, "B90", Text("Between classrooms"), "staggered", 2, 95, (50, 50)),
    "F": Wall(52, 58, "A120", Text("Between hotel rooms"), "double", 2, 140, (50, 50), 70),
    "G": Wall(55, 62, "A120", Text("Between terraced houses"), "double", 2, 150, (75, 75), 70),
    "H": Wall(60, 64, "A120", Text("Dwelling and business"), "double", 3, 150, (75, 75), 70),
}
_FIRE_CLASS = Text("Fire class (1988)")
WALL_TABLE = Table(
    Text("Wall types A to H"),
    STEINULL,
    (
        Text("Wall type"),
        Text("Class I_a, dB"),
        Symbols("I_a,lab, dB"),
        _FIRE_CLASS,
        Text("Example of use"),
    ),
    tuple(
        (name, wall.sound_class, wall.laboratory, wall.fire_class, wall.use)
        for name, wall in WALLS.items()
    ),
)


@dataclass(frozen=True)
class Layer:
    """One layer of a floor. A `thickness` in mm that the booklet does not give is for drawing."""

    material: Literal["covering", "board", "slats", "wool", "joist", "hanger", "ceiling-joist"]
    thickness: int
    name: Text
    wool: int = 0


@dataclass(frozen=True)
class Floor:
    """A timber floor, with its laboratory I_a and I_i, and its layers from the top down."""

    name: Text
    airborne: int
    impact: int
    fire_class: str
    layers: tuple[Layer, ...]


def _joists(wool: int) -> Layer:
    return Layer("joist", 173, Text("joists 48 × 173 mm, {wool} mm stone wool", wool=wool), wool)


_VINYL = Layer("covering", 5, Text("floor covering on felt"))
_DECK = Layer("board", 22, Text("{thickness} mm chipboard", thickness=22))
_CEILING = Layer("board", 12, Text("{thickness} mm chipboard", thickness=12))
_RESILIENT = Layer("wool", 25, Text("25 mm stone wool of 150 kg/m³"))
_SLATS = Layer("slats", 22, Text("open boarding with 30 % gaps"))
_HANGER = Layer("hanger", 25, Text("steel channels 25 × 80 mm, hung from every other joist"))
_OWN_JOISTS = Layer("ceiling-joist", 123, Text("separate ceiling joists 48 × 123 mm"))
_DOUBLE = (_CEILING, _CEILING)

# The booklet does not number them. These are in its order.
FLOORS = {
    "1": Floor(Text("Single ceiling"), 42, 80, "B30", (_VINYL, _DECK, _joists(100), _CEILING)),
    "2": Floor(Text("Double ceiling"), 46, 76, "B60", (_VINYL, _DECK, _joists(100), *_DOUBLE)),
    "3": Floor(
        Text("Hung ceiling"), 50, 73, "B60", (_VINYL, _DECK, _joists(100), _HANGER, _CEILING)
    ),
    "4": Floor(
        Text("Floating on chipboard"),
        52,
        63,
        "B90",
        (_DECK, _RESILIENT, _DECK, _joists(150), *_DOUBLE),
    ),
    "5": Floor(
        Text("Floating on open boarding"),
        57,
        63,
        "B90",
        (_DECK, _RESILIENT, _SLATS, _joists(150), *_DOUBLE),
    ),
    "6": Floor(
        Text("Ceiling on its own joists"),
        57,
        62,
        "B90",
        (_VINYL, _DECK, _joists(150), _OWN_JOISTS, *_DOUBLE),
    ),
}
FLOOR_TABLE = Table(
    Text("Timber floors"),
    STEINULL,
    (Text("Timber floor"), Symbols("I_a,lab, dB"), Symbols("I_i,lab, dB"), _FIRE_CLASS),
    tuple(
        (
            Symbols("{number}. {name}", number=number, name=floor.name),
            floor.airborne,
            floor.impact,
            floor.fire_class,
        )
        for number, floor in FLOORS.items()
    ),
)


@dataclass(frozen=True)
class Door:
    """The least mean R of a class, and the booklet's estimates of I_a, all in dB."""

    mean_reduction: int
    on_site: int
    laboratory: int


DOORS = {25: Door(28, 26, 29), 30: Door(34, 32, 37), 35: Door(39, 38, 43)}
DOOR_TABLE = Table(
    Text("Door classes in Norway, Sweden and Finland (1988)"),
    STEINULL,
    (
        Text("Door class, dB"),
        Text("Least mean R, dB"),
        Text("I_a on site, dB"),
        Symbols("I_a,lab, dB"),
    ),
    tuple(
        (name, door.mean_reduction, door.on_site, door.laboratory) for name, door in DOORS.items()
    ),
)


@dataclass(frozen=True)
class Rule:
    """A change to a wall, and about how many dB it adds to the laboratory's I_a."""

    change: Text
    gain: float
    clause: str = "8"


RULES = {
    "double-both-sides": Rule(Text("From one board to two, on both sides"), 10),
    "double-one-side": Rule(Text("From one board to two, on one side"), 4),
    "triple-both-sides": Rule(Text("From two boards to three, on both sides"), 4),
    "wool": Rule(Text("Stone wool in an empty cavity"), 5),
    "steel-studs": Rule(Text("Steel studs for timber, in a single frame"), 4),
    "wider-cavity": Rule(Text("A cavity 50 % wider"), 2),
    "free-lining": Rule(Text("A free-standing lining on a heavy wall, at best"), 15, "6"),
    "fixed-lining": Rule(Text("A lining fixed to a heavy wall, at best"), 7.5, "6"),
    "double-lining": Rule(Text("A second board on a lining"), 3, "6"),
}
RULE_TABLE = Table(
    Text("Rules of thumb for improving a wall"),
    STEINULL,
    (Text("Change to the wall"), Text("Gain, dB")),
    tuple((rule.change, rule.gain) for rule in RULES.values()),
)


def rules_for(wall: Wall) -> list[str]:
    """The rules of thumb that can be applied to one of the booklet's walls."""
    holds = {
        "double-both-sides": wall.boards == 1,
        "double-one-side": wall.boards == 1,
        "triple-both-sides": wall.boards == 2,
        "wool": not wall.wool,
        "steel-studs": wall.frame == "single",
        "wider-cavity": True,
    }
    return [name for name, applies in holds.items() if applies]
