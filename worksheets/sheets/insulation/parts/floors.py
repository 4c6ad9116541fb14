"""A floor worksheet's construction."""

from collections.abc import Mapping
from typing import Any

from acoustics.catalogue.steinull_constructions import FLOORS
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import separations, site_values
from acoustics.insulation.requirements import SeparationLimits
from acoustics.insulation.site_values import SiteValue
from worksheets.fields import Choice, Field
from worksheets.fields import quantities as q
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import Project
from worksheets.sheets.insulation.parts import constructions, required
from worksheets.sheets.insulation.parts.constructions import DEFAULT_BASIS, TYPED
from worksheets.sheets.insulation.parts.pairs import Pair

KIND = "floor"
TITLE = Text("Separating floor")
AREA = q.area(Text("Area S between the rooms")).but(positive=True, required=False)
TIMBER_FLOORS: dict[str, Wording] = {
    number: Symbols("{number}. {name}", number=number, name=floor.name)
    for number, floor in FLOORS.items()
}
TYPED_FIELDS: dict[str, Field] = {
    "basis": Choice(
        Text("Given as"),
        {
            "laboratory": Text("I_a and I_i, laboratory"),
            "rw": Text("R_w and L_n,w, laboratory"),
            "site": Text("I_a and I_i on site"),
            "rw-site": Text("R′_w and L′_n,w on site"),
        },
        default=DEFAULT_BASIS,
    ),
    "airborne": q.level(Text("Airborne insulation")),
    "impact": q.level(Text("Impact level")),
}


def construction_fields(project: Project, held: Mapping[str, Any]) -> dict[str, Field]:
    chosen = held.get("construction")
    choice = constructions.choice(project, "floor", TIMBER_FLOORS, chosen)
    return {"construction": choice, **(TYPED_FIELDS if chosen == TYPED else {})}


def site_values_of(
    held: Mapping[str, Any], catalogue: Mapping[str, Construction]
) -> tuple[SiteValue, SiteValue]:
    """I_a and I_i."""
    chosen, basis = held.get("construction"), held.get("basis")
    if chosen in FLOORS:
        return site_values.timber_floor(chosen)
    if chosen == TYPED:
        return (
            constructions.typed(held.get("airborne"), basis, "airborne", TITLE),
            constructions.typed(held.get("impact"), basis, "impact", TITLE, is_impact=True),
        )
    if chosen and chosen in catalogue:
        floor = catalogue[chosen]
        return constructions.airborne(floor, "airborne"), constructions.impact(floor, "impact")
    return constructions.lacking(chosen, TITLE), SiteValue(None)


def work_out(pair: Pair) -> tuple[SeparationLimits, separations.SeparatingFloor]:
    asked = required.requirement_of(pair, "floor")
    airborne, impact = site_values_of(pair.worksheet.choices, constructions_for(pair.room.project))
    return asked, separations.separating_floor(
        asked, airborne, impact, pair.room.project.compare_decimal
    )
