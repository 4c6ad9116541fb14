"""The insulation that Nordic rules of 1977 to 1980 asked for (Steinull 1988, chapter 7)."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Table
from acoustics.core.text import Symbols, Text

Element = Literal["wall", "floor"]

DRY = frozenset({"bedroom", "living-room", "kitchen"})
WET = frozenset({"bathroom"})
HOME = DRY | WET
CIRCULATION = frozenset({"corridor", "stair"})
OFFICES = frozenset(
    {"office", "confidential-office", "secure-office", "meeting-room", "lecture-hall"}
)
CLASSROOMS = frozenset({"classroom", "special-classroom"})
CARE = frozenset({"ward", "examination-room", "isolation-room"})
_BUSINESS = OFFICES | CLASSROOMS | CARE | {"business", "restaurant"}
_GUEST = WET | {"hotel-room"}


@dataclass(frozen=True)
class Row:
    """Holds for a receiving room with one of `uses`, next to or under one of `others`.

    None there, or in `element` or `door`, matches anything. Where the booklet gives a range of
    I_a, `airborne` is its top and `lowest` its bottom. `unread` names cells that the scan lost.
    """

    label: Text
    element: Element | None
    uses: Set[str] | None
    others: Set[str] | None
    airborne: int | None = None
    impact: int | None = None
    door: bool | None = None
    door_class: int | None = None
    lowest: int | None = None
    unread: tuple[str, ...] = ()

    def holds(self, element: Element, use: str, other: str, door: bool) -> bool:
        return (
            self.element in (None, element)
            and self.door in (None, door)
            and (self.uses is None or use in self.uses)
            and (self.others is None or other in self.others)
        )


@dataclass(frozen=True)
class Building:
    """A building type. The first of its `rows` that holds decides."""

    name: Text
    documents: Text
    rows: tuple[Row, ...]

    @property
    def origin(self) -> Text:
        return Text("historical: {documents}", documents=self.documents)

    @cached_property
    def table(self) -> Table:
        def cell(row: Row, name: str) -> Text | str | int:
            if name in row.unread:
                return Text("not legible")
            if name == "airborne" and row.lowest:
                return f"{row.lowest}–{row.airborne}"
            return getattr(row, name) or ""

        return Table(
            Symbols("{name} ({origin})", name=self.name, origin=self.origin),
            STEINULL,
            (Text("Separation"), Symbols("I_a ≥"), Symbols("I_i ≤"), Text("Door class, dB")),
            tuple(
                (row.label, cell(row, "airborne"), cell(row, "impact"), row.door_class or "")
                for row in self.rows
            ),
        )


_BETWEEN = Text("Wall between dwellings")
_UNDER_DRY = Text("Floor between dwellings, dry room")
_UNDER_WET = Text("Floor between dwellings, wet room")
_BUSINESS_ROWS = (
    Row(Text("Wall between a dwelling and a business"), "wall", HOME, _BUSINESS, 60),
    Row(Text("Floor between a dwelling and a business"), "floor", HOME, _BUSINESS, 60, 54),
)
_ENTRANCE = Text("Wall with a door to a corridor or stair")
_DWELLING_RULES = Text(
    "Byggingarreglugerð, Iceland 1979; Bygningsreglementet, Denmark 1977; Svensk byggnorm, "
    "Sweden 1980"
)
_SCHOOL_RULES = Text("Bygningsreglementet, Denmark 1977; Svensk byggnorm, Sweden 1980")
_SPECIAL = {"special-classroom"}


def _hospital_rows(
    room: Text, use: str, walls: tuple[int, ...], doors: tuple[int, int], floor: tuple[int, int]
) -> tuple[Row, ...]:
    """`walls` are to a corridor with and without a door, and then the same to a room."""
    cases = (
        (Text("{room}: wall with a door to a corridor", room=room), CIRCULATION, doors[0]),
        (Text("{room}: wall to a corridor", room=room), CIRCULATION, None),
        (Text("{room}: wall with a door to a room", room=room), None, doors[1]),
        (Text("{room}: wall to a room", room=room), None, None),
    )
    return (
        *(
            Row(label, "wall", {use}, others, airborne, door=bool(door), door_class=door)
            for (label, others, door), airborne in zip(cases, walls, strict=True)
        ),
        Row(Text("{room}: floor", room=room), "floor", {use}, None, *floor),
    )


def _office_rows(
    room: Text,
    use: str,
    rooms: tuple[int, int],
    corridor: tuple[int, int],
    lowest: int | None = None,
) -> tuple[Row, Row]:
    from_corridor = Text("{room}: from a corridor", room=room)
    return (
        Row(from_corridor, None, {use}, CIRCULATION, *corridor, lowest=lowest),
        Row(Text("{room}: between rooms", room=room), None, {use}, None, *rooms),
    )


_ISOLATION = Text("Isolation, child treatment, audiometry")
BUILDINGS = {
    "flats": Building(
        Text("Block of flats"),
        _DWELLING_RULES,
        (
            Row(_BETWEEN, "wall", HOME, HOME, 52),
            Row(_UNDER_DRY, "floor", HOME, DRY, 53, 63),
            Row(_UNDER_WET, "floor", HOME, WET, 53, 68),
            Row(Text("From an access balcony"), "floor", HOME, {"access-balcony"}, None, 68),
            Row(_ENTRANCE, "wall", HOME, CIRCULATION, 39, door=True, door_class=30),
            *_BUSINESS_ROWS,
        ),
    ),
    "terraced": Building(
        Text("Terraced houses"),
        _DWELLING_RULES,
        (
            Row(_BETWEEN, "wall", HOME, HOME, 55),
            Row(_UNDER_DRY, "floor", HOME, DRY, None, 58, unread=("airborne",)),
            Row(_UNDER_WET, "floor", HOME, WET, None, 63, unread=("airborne",)),
            *_BUSINESS_ROWS,
        ),
    ),
    "hotel": Building(
        Text("Hotel"),
        _SCHOOL_RULES,
        (
            Row(Text("Wall between guest rooms"), "wall", _GUEST, _GUEST, 52),
            Row(_ENTRANCE, "wall", _GUEST, CIRCULATION, 39, door=True, door_class=30),
            Row(Text("Floor between bathrooms"), "floor", WET, WET, 53, 68),
            Row(Text("Floor between guest rooms"), "floor", _GUEST, _GUEST, 53, 63),
            Row(
                Text("Between a guest room and a restaurant or the like"),
                None,
                _GUEST,
                {"restaurant", "business"},
                60,
                54,
            ),
        ),
    ),
    "school": Building(
        Text("School"),
        _SCHOOL_RULES,
        (
            Row(Text("Wall of a room for special teaching"), "wall", _SPECIAL, None, 60),
            Row(Text("Classroom wall with no door"), "wall", {"classroom"}, None, 48, door=False),
            Row(_ENTRANCE, "wall", {"classroom"}, CIRCULATION, 35, door=True, door_class=25),
            Row(
                Text("Wall with a door between classrooms"),
                "wall",
                {"classroom"},
                CLASSROOMS,
                44,
                door=True,
                door_class=35,
            ),
            Row(Text("Floor between classrooms"), "floor", {"classroom"}, {"classroom"}, 51, 68),
            Row(
                Text("Floor to a room for special teaching"),
                "floor",
                CLASSROOMS,
                CLASSROOMS,
                60,
                58,
            ),
        ),
    ),
    "hospital": Building(
        Text("Hospital or health centre"),
        Text("Svensk byggnorm, Sweden 1980; Spri råd 5:24, Sweden, as quoted in 1988"),
        (
            *_hospital_rows(Text("Ward"), "ward", (35, 44, 40, 48), (30, 35), (51, 63)),
            *_hospital_rows(
                Text("Dining hall"), "restaurant", (30, 35, 30, 40), (25, 25), (45, 68)
            ),
            Row(
                Text("{room}: wall to a corridor", room=_ISOLATION),
                "wall",
                {"isolation-room"},
                CIRCULATION,
                39,
                door_class=30,
            ),
            Row(
                Text("{room}: wall to a room", room=_ISOLATION),
                "wall",
                {"isolation-room"},
                None,
                52,
            ),
            Row(Text("{room}: floor", room=_ISOLATION), "floor", {"isolation-room"}, None, 53, 63),
            Row(
                Text("Examination room"),
                None,
                {"examination-room"},
                None,
                None,
                68,
                unread=("airborne",),
            ),
            Row(
                Text("Reception, laboratory, waiting room, corridor"),
                None,
                None,
                None,
                unread=("airborne", "impact"),
            ),
        ),
    ),
    "office": Building(
        Text("Office building"),
        Text("Byggnadsstyrelsens krav och råd 1979:07, Sweden 1979"),
        (
            *_office_rows(Text("Ordinary office"), "office", (35, 78), (30, 68)),
            *_office_rows(
                Text("Office for private talks"), "confidential-office", (44, 78), (40, 68), 35
            ),
            *_office_rows(
                Text("Office safe from eavesdropping"), "secure-office", (52, 78), (48, 68)
            ),
            *_office_rows(Text("Meeting room"), "meeting-room", (44, 73), (40, 68), 35),
            *_office_rows(Text("Lecture hall"), "lecture-hall", (52, 63), (48, 63), 44),
        ),
    ),
}
