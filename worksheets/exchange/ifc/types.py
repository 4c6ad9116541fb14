"""A model's windows, doors and curtain walls as the project's types."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import count

from worksheets.exchange.ifc.building import Opening
from worksheets.exchange.ifc.changes import Changes
from worksheets.models import ElementType, FacadeElement, Project
from worksheets.models.building.element_types import INSULATION
from worksheets.models.inheriting import assembly
from worksheets.models.parts import with_id

# As on Norwegian drawings: vindu, takvindu, dør, glassfasade, yttervegg, tak, friskluftventil.
_PREFIXES = {
    "window": "V",
    "roof-window": "TV",
    "door": "D",
    "curtain-wall": "GF",
    "wall": "YV",
    "roof": "T",
    "vent": "F",
}
_DRAWING_ID = re.compile(r"[A-ZÆØÅ]{1,3}[-. ]?\d{1,3}[A-Za-z]?")


def key_of(opening: Opening) -> str:
    """What a type's `guid` holds: its kind, its size in centimetres, and the architect's name."""
    name = hashlib.sha256(opening.type_name.encode()).hexdigest()[:12]
    if opening.kind == "curtain-wall":
        return f"{opening.kind}::{name}"
    return f"{opening.kind}:{round(100 * opening.width)}x{round(100 * opening.height)}:{name}"


class Types:
    """`before` has the element that each of the model's openings was in, by its id."""

    def __init__(
        self,
        project: Project,
        changes: Changes,
        openings: list[Opening],
        before: Mapping[str, FacadeElement],
    ) -> None:
        self._project, self._changes = project, changes
        self._by_key = {each.guid: each for each in project.element_types if each.guid}
        alike = defaultdict(list)
        for opening in openings:
            alike[key_of(opening)].append(opening)
        ours = {element.pk for element in before.values()}
        in_other_use = {
            element.element_type_id
            for room in project.rooms
            for facade in room.facades
            for element in facade.elements
            if element.pk not in ours
        }
        for key, same in sorted(alike.items(), key=lambda pair: (-len(pair[1]), pair[0])):
            if key in self._by_key:
                continue
            earlier = (before[each.guid].element_type for each in same if each.guid in before)
            former = next(filter(None, earlier), None)
            if former and former.guid and not (former.guid in alike or former.pk in in_other_use):
                self._resize(former, key, same[0])
            else:
                self._add(key, same[0], former)

    def of(self, opening: Opening) -> ElementType:
        return self._by_key[key_of(opening)]

    def usual(self, kind: str) -> ElementType:
        """For the walls, roofs or vents: the project's default or only type, or else a new one."""
        project = self._project
        alike = [each for each in project.element_types if each.kind == kind]
        default = with_id(
            alike, project.default_vent_id if kind == "vent" else project.default_wall_id
        )
        if default or len(alike) == 1:
            return default or alike[0]
        if kind not in self._by_key:
            self._by_key[kind] = self._new(self._free_name(kind), kind, kind)
        return self._by_key[kind]

    def _new(self, name: str, kind: str, key: str) -> ElementType:
        return assembly.add_type(self._project, name, kind, self._changes.add, guid=key)

    def _free_name(self, kind: str) -> str:
        names = (f"{_PREFIXES[kind]}{number}" for number in count(1))
        return next(name for name in names if not assembly.type_named(self._project, name))

    def _add(self, key: str, opening: Opening, former: ElementType | None) -> None:
        kind, name = "door" if opening.kind == "door" else "window", opening.type_name
        namesake = assembly.type_named(self._project, name)
        if not _DRAWING_ID.fullmatch(name) or namesake:
            name = self._free_name(opening.kind)
        self._by_key[key] = made = self._new(name, kind, key)
        self._changes.put(made, "description", opening.type_name)
        self._set_size(made, opening)
        # The same window in another size, or the type that the consultant has entered already.
        if source := former or (namesake if namesake and namesake.kind == kind else None):
            for attribute in INSULATION:
                setattr(made, attribute, getattr(source, attribute))

    def _resize(self, its_type: ElementType, key: str, opening: Opening) -> None:
        if its_type.is_as_modelled:
            self._set_size(its_type, opening)
        elif its_type.is_as_modelled is False:
            self._changes.keep(its_type, "width", round(opening.width, 2))
            self._changes.keep(its_type, "height", round(opening.height, 2))
        self._changes.put(its_type, "guid", key)
        self._by_key[key] = its_type

    def _set_size(self, its_type: ElementType, opening: Opening) -> None:
        if opening.kind == "curtain-wall":
            return
        width, height = round(100 * opening.width) / 100, round(100 * opening.height) / 100
        self._changes.put(its_type, "width", width)
        self._changes.put(its_type, "height", height)
        # A round or a gabled window is smaller than its width times its height.
        if opening.whole_area < 0.98 * width * height:
            self._changes.put(its_type, "area", round(opening.whole_area, 2))
        elif "area" not in its_type.inherited:
            self._changes.put(its_type, "area", None)
