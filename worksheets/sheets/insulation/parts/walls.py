"""A partition worksheet's wall, doors and glazing."""

from collections.abc import Mapping
from typing import Any

from acoustics.catalogue.steinull_constructions import DOORS, WALLS
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import separations, site_values
from acoustics.insulation.requirements import SeparationLimits
from acoustics.insulation.separations import Opening
from acoustics.insulation.site_values import SiteValue
from worksheets.fields import Choice, Field, Flag, Number
from worksheets.fields import quantities as q
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import Project, Row, Worksheet
from worksheets.sheets.insulation.parts import constructions, required
from worksheets.sheets.insulation.parts.constructions import DEFAULT_BASIS, TYPED
from worksheets.sheets.insulation.parts.pairs import Pair

KIND = "partition"
OPENINGS = {"door": Text("Door"), "glazing": Text("Glazing")}
AREA = q.area(Text("Area S, doors and glazing included")).but(positive=True)
BASIS = Choice(
    Text("Given as"),
    {
        "laboratory": Text("I_a in a laboratory"),
        "rw": Text("R_w in a laboratory"),
        "site": Text("I_a on site"),
        "rw-site": Text("R′_w on site"),
    },
    default=DEFAULT_BASIS,
)
RATING = q.level(Text("Insulation"))
MASS = Number(Text("Mass"), unit="kg/m²", positive=True, maximum=5000)
WOOL = Flag(Text("Wool in the cavity"), default=False)
OPENING_AREA = q.area(Text("Area")).but(positive=True)
_CATALOGUE_KINDS = {"wall": "wall", "door": "door", "glazing": "window"}
_BOOKLET: dict[str, dict[str, Wording]] = {
    "wall": {
        name: Text("Type {name}, class {value} dB", name=name, value=wall.sound_class)
        for name, wall in WALLS.items()
    },
    "door": {str(name): Text("Class {value} dB", value=name) for name in DOORS},
    "glazing": {},
}


def stored_fields(part: str) -> dict[str, Field]:
    """All that `construction_fields` can ask for."""
    return {
        "construction": constructions.reference(_BOOKLET[part]),
        "basis": BASIS,
        "rating": RATING,
    }


def construction_fields(project: Project, part: str, held: Mapping[str, Any]) -> dict[str, Field]:
    """What a "wall", a "door" or "glazing" is: the booklet's, the catalogue's, or typed."""
    chosen = held.get("construction")
    choice = constructions.choice(project, _CATALOGUE_KINDS[part], _BOOKLET[part], chosen)
    return {
        "construction": choice,
        **({"basis": BASIS, "rating": RATING} if chosen == TYPED else {}),
    }


def site_value(
    held: Mapping[str, Any], key: str, name: Wording, catalogue: Mapping[str, Construction]
) -> SiteValue:
    chosen = held.get("construction")
    if chosen in WALLS:
        return site_values.wall_type(chosen)
    if chosen in _BOOKLET["door"]:
        return site_values.door_class(int(chosen), key, name)
    if chosen == TYPED:
        return constructions.typed(held.get("rating"), held.get("basis"), key, name)
    if chosen and chosen in catalogue:
        return constructions.airborne(catalogue[chosen], key)
    return constructions.lacking(chosen, name)


def opening(
    kind: str, held: Mapping[str, Any], place: int, catalogue: Mapping[str, Construction]
) -> Opening:
    name = held.get("name") or Symbols("{kind} {place}", kind=OPENINGS[kind], place=place)
    chosen = held.get("construction")
    return Opening(
        name,
        held.get("area"),
        site_value(held, f"{kind}_{place}", name, catalogue),
        kind == "door",
        int(chosen) if chosen in _BOOKLET["door"] else None,
    )


def opening_rows(worksheet: Worksheet) -> list[tuple[Row, int]]:
    """Each door and pane, with its number among its kind."""
    return [(row, at) for kind in OPENINGS for at, row in enumerate(worksheet.rows_in(kind), 1)]


def has_door(worksheet: Worksheet) -> bool:
    return bool(worksheet.rows_in("door"))


def work_out(pair: Pair) -> tuple[SeparationLimits, separations.Partition]:
    worksheet, project = pair.worksheet, pair.room.project
    catalogue = constructions_for(project)
    asked = required.requirement_of(pair, "wall", has_door(worksheet))
    return asked, separations.partition(
        asked,
        site_value(worksheet.choices, "wall", Text("Wall"), catalogue),
        worksheet.choices.get("area"),
        [opening(row.group, row.values, at, catalogue) for row, at in opening_rows(worksheet)],
        project.compare_decimal,
    )
