"""What each part is offered from a wider place: its type, the levels table, the defaults."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.fields import Field, Number
from worksheets.fields import balcony as balcony_fields
from worksheets.models.building.element_types import INSULATION, ElementType
from worksheets.models.building.facades import Exposure, Facade, FacadeElement
from worksheets.models.building.places import PERIOD_LEVELS
from worksheets.models.building.rooms import Room
from worksheets.models.parts import Heir, Part

_TYPE = Text("type {name}")
_TABLE = Text("the levels table")
_SOURCE = Text("the source {name}")
_DEFAULTS = Text("the project's defaults")
_STOREY = Text("the storey")
_VOLUME = Text("floor area × height")
_FACADE_AREA = Text("length × height")
_UNIT_AREA = Text("width × height")
_TOTAL_AREA = Text("size × number")


class Given(NamedTuple):
    """`values` for `paths`, which go together. `origin` may hold the giver's `{name}`."""

    paths: tuple[str, ...]
    values: tuple[Any, ...]
    giver: Part
    origin: Text


def given_to(part: Heir) -> Iterator[Given]:
    """One at a time, since a later one may be worked from what became of an earlier one."""
    match part:
        case FacadeElement():
            yield from _to_element(part)
        case Exposure():
            yield from _to_exposure(part)
        case Facade():
            yield from _to_facade(part)
        case Room():
            yield from _to_room(part)
        case ElementType():
            yield Given(("area",), (_product(part.width, part.height),), part, _UNIT_AREA)


def _reflection_added(exposure: Exposure) -> float:
    """What the table's maxima need, in dB, beside an own level that applies at another place."""
    ours, theirs = exposure.free_field, exposure.source.free_field
    if "level" in exposure.inherited or ours is None or theirs is None:
        return 0.0
    return FACADE_REFLECTION * (theirs - ours)


def _to_room(room: Room) -> Iterator[Given]:
    project = room.project
    yield Given(("reverberation_time",), (project.default_reverberation_time,), project, _DEFAULTS)
    yield Given(("height",), (project.default_height,), project, _DEFAULTS)
    yield Given(("volume",), (_product(room.floor_area, room.height),), room, _VOLUME)


def _to_facade(facade: Facade) -> Iterator[Given]:
    room = facade.room
    yield Given(("area",), (_product(facade.length, room.height),), facade, _FACADE_AREA)
    if not facade.balcony.get("present"):
        return
    storey, side = room.storey, facade.side
    height = _within(balcony_fields.SHAPE["floor_height"], storey.elevation if storey else None)
    yield Given(("balcony.floor_height",), (height,), storey or room, _STOREY)
    for source in room.project.sources:
        distance = side.distances.get(source.pk) if side else None
        yield Given((f"balcony.distance-{source.pk}",), (distance,), side or room, _TABLE)


def _to_exposure(exposure: Exposure) -> Iterator[Given]:
    source, row = exposure.source, exposure.table_row
    giver = row or source
    yield Given(("level",), (row.level if row else None,), giver, _TABLE)
    yield Given(("is_lden",), (source.is_lden,), source, _SOURCE)
    yield Given(("free_field",), (source.free_field,), source, _SOURCE)
    added, side = _reflection_added(exposure), exposure.facade.side
    maxima = row.maxima if row else {}
    levels = {name: getattr(row, name, None) for name in PERIOD_LEVELS}
    levels |= {f"maxima.{key}": maxima.get(key) for key in {**maxima, **exposure.maxima}}
    for path, level in levels.items():
        if added and level is not None:
            level = _within(Exposure.facts["level"], denoise(level + added))
        yield Given((path,), (level,), giver, _TABLE)
    yield Given(("distance",), (side and side.distances.get(source.pk),), side or source, _TABLE)
    angle = side and side.view_angles.get(source.pk)
    yield Given(("view_angle",), (angle,), side or source, _TABLE)


def _to_element(element: FacadeElement) -> Iterator[Given]:
    its_type = element.element_type
    if its_type:
        for name in ("kind", "name", "width", "height"):
            yield Given((name,), (getattr(its_type, name) or None,), its_type, _TYPE)
        values = [getattr(its_type, name) for name in INSULATION]
        yield Given(INSULATION, (*values[:-1], values[-1] or None), its_type, _TYPE)
    unit = _product(element.width, element.height)
    if its_type and (element.width, element.height) == (its_type.width, its_type.height):
        unit = its_type.area
    # An element whose type is deleted keeps the area that it had.
    if its_type or unit is not None or not element.element_type_id:
        total = None if element.is_vent else _product(unit, element.count)
        yield Given(("area",), (total,), its_type or element, _TOTAL_AREA)


def _product(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else denoise(first * second)


def _within(field: Field, value: float | None) -> float | None:
    """Nothing is offered that could not have been typed."""
    assert isinstance(field, Number)
    return value if value is not None and field.minimum <= value <= field.maximum else None
