"""The overview's inputs: for each room its facades, and for each facade a cell for each column."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import elements
from worksheets.design.overview import RoomLine
from worksheets.models import Exposure, Facade, FacadeElement, NoiseSource
from worksheets.models.projects import SOURCE_KINDS
from worksheets.models.tree.inputs import Group, facts
from worksheets.presentation.wording import plain

_COLUMNS = {("window", "door"): Text("Window"), ("vent",): Text("Vent"), ("wall",): Text("Wall")}


@dataclass(frozen=True, kw_only=True)
class RoomGroup(Group):
    line: RoomLine


def groups(lines: Sequence[RoomLine]) -> list[Group]:
    return [
        RoomGroup(line.room.label, groups=list(map(_facade, line.room.facades)), line=line)
        for line in lines
    ]


def _facade(facade: Facade) -> Group:
    cells = [Group(Text("Outdoor level"), groups=list(map(_exposure, facade.exposures)))]
    for kinds, label in _COLUMNS.items():
        present = [one for one in facade.elements if one.kind in kinds and one.count != 0]
        cells.append(Group(label, groups=[_element(one, len(present) > 1) for one in present]))
    return Group(facade.title, groups=cells)


def _exposure(exposure: Exposure) -> Group:
    """Its title says how the level differs from a free-field L_p,A,24h."""
    marks: list[Wording] = [Symbols("L_den")] if exposure.is_lden else []
    if exposure.free_field is False:
        marks.append("2 m")
    if exposure.is_lden is None or exposure.free_field is None:
        marks.append("?")
    if len(exposure.facade.exposures) > 1:
        marks.append(_short_name(exposure.source))
    return Group(_joined(marks), facts(exposure, "level"))


def _short_name(source: NoiseSource) -> Wording:
    """The project's only road is just the road."""
    is_alone = sum(other.kind == source.kind for other in source.project.sources) == 1
    return SOURCE_KINDS[source.kind] if is_alone and source.is_on_the_ground else source.title


def _element(element: FacadeElement, several: bool) -> Group:
    """A rating that follows from a spectrum or a construction is shown, and not edited here."""
    marks: list[Wording] = (
        [element.name] if element.name and (several or element.element_type_id) else []
    )
    if element.kind == "door" and not marks:
        marks.append(element.title)
    if element.units > 1:
        marks.append(f"× {element.count}")
    typed = element.basis in ("ctr", "da", "ia")
    if element.basis != "ctr":
        symbol, value = elements.specification_of(element)
        shown = [] if typed else [plain(value and round_half_up(value, 1))]
        marks = [*shown, symbol, *marks]
    elif element.rating_c is not None:
        marks.insert(0, Symbols("(C: {rating})", rating=element.rating_c))
    return Group(_joined(marks), facts(element, "rating") if typed else ())


def _joined(marks: list[Wording]) -> Wording:
    if len(marks) < 2:
        return marks[0] if marks else ""
    return Symbols("{first} {rest}", first=marks[0], rest=_joined(marks[1:]))
