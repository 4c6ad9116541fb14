"""The rooms that do not follow a type, a source's levels or a default."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Wording
from worksheets.models import Exposure, FacadeElement, Project, Room
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import Heir

_WHAT_A_LEVEL_IS = ("is_lden", "free_field")


@dataclass
class OwnValues:
    """Those that stand in place of what `key` names. Each is a part and a path."""

    key: str
    title: Wording
    values: list[tuple[Heir, str]] = field(default_factory=list)

    @property
    def rooms(self) -> list[Room]:
        above = (each for part, _ in self.values for each in part.lineage())
        return list(dict.fromkeys(each for each in above if isinstance(each, Room)))


def against_defaults(project: Project) -> list[OwnValues]:
    def by_fact(room: Room, path: str) -> OwnValues | None:
        return OwnValues(path, room.facts[path].label) if path != "volume" else None

    return _gathered(project.rooms, by_fact)


def against_types(project: Project) -> list[OwnValues]:
    def by_type(element: FacadeElement, path: str) -> OwnValues | None:
        its_type = element.element_type
        return OwnValues(its_type.pk, its_type.title) if its_type and path != "name" else None

    facades = (facade for room in project.rooms for facade in room.facades)
    return _gathered((element for facade in facades for element in facade.elements), by_type)


def against_levels(project: Project) -> list[OwnValues]:
    def by_source(exposure: Exposure, path: str) -> OwnValues | None:
        # An own level stays what it was said to be, unless the table has one to take its place.
        if path in _WHAT_A_LEVEL_IS and not inheritance.origin(exposure, "level"):
            return None
        return OwnValues(exposure.source_id, exposure.title)

    facades = (facade for room in project.rooms for facade in room.facades)
    return _gathered((exposure for facade in facades for exposure in facade.exposures), by_source)


def _gathered(
    parts: Iterable[Heir], under: Callable[[Any, str], OwnValues | None]
) -> list[OwnValues]:
    found: dict[str, OwnValues] = {}
    for part in (part for part in parts if part.overruled):
        for path in inheritance.overruled_paths(part):
            if group := under(part, path):
                found.setdefault(group.key, group).values.append((part, path))
    return list(found.values())
