"""Puts a stored fact into words: where it stands, what it is called, and how its values read."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from worksheets.assessment import limits, night, reverberation
from worksheets.fields import Choice, Field, Words
from worksheets.fields import quantities as q
from worksheets.fields.numbers import Millimetres
from worksheets.library.registry import KINDS, item_inputs
from worksheets.library.spectra import spectra_for
from worksheets.models import (
    Adjustment,
    ElementType,
    LibraryItem,
    NoiseSource,
    Part,
    Project,
    Role,
    Room,
    Row,
    Side,
    SideLevel,
    Team,
    Worksheet,
)
from worksheets.models.building.places import DISTANCE, VIEW_ANGLE
from worksheets.models.tree.inputs import Binding, Group, flatten, keyed
from worksheets.models.worksheets import worksheet_of
from worksheets.sheets import panels, registry
from worksheets.sheets.building import alternative_inputs, type_table

Place = tuple[Wording, ...]

_KEYED_BY_GROUP = (Worksheet, LibraryItem, Side, SideLevel)
_GUEST_ROLES: dict[str, Text] = {
    Role.VIEWER: Text("Guest who may read"),
    Role.CONSULTANT: Text("Guest who may edit"),
}


def role_name(scope: Project | Team, role: str) -> Wording:
    return _GUEST_ROLES[role] if isinstance(scope, Project) else str(Role(role).label)


@dataclass(frozen=True)
class Fact:
    """`field` is None for a fact that no page shows any longer; its path is then the label."""

    place: Place
    label: Wording
    field: Field | None
    library: Mapping[str, LibraryItem]

    def wording(self, value: Any) -> Wording:
        if isinstance(value, str) and value in self.library:
            return self.library[value].name
        if value is None or (value == "" and not isinstance(self.field, Choice)):
            return ""
        if isinstance(self.field, Choice) and _is_lost_id(value, self.field):
            return Text("something that is deleted")
        if self.field:
            return self.field.wording(value)
        if isinstance(value, bool):
            return Text("Yes") if value else Text("No")
        return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _is_lost_id(value: Any, choice: Choice) -> bool:
    return bool(re.fullmatch("[0-9a-f]{16}", str(value))) and value not in choice.options


class Names:
    """For one tree. It remembers the pages' inputs, which are slow to list."""

    def __init__(self) -> None:
        self._inputs: dict[tuple[str, bool], list[tuple[Group, Binding]]] = {}

    def place(self, part: Part) -> Place:
        """The titles from below the project down to `part`."""
        return tuple(self.title(one) for one in part.lineage() if not isinstance(one, Project))

    def title(self, part: Part) -> Wording:
        if isinstance(part, Worksheet) and (sheet := registry.sheets().get(part.kind)):
            return part.name or sheet.title
        if isinstance(part, Room):
            return part.label
        if isinstance(part, Row):
            titles = (group.title for group, _ in self._shown(part))
            return part.values.get("name") or next(titles, "") or part.noun
        return part.title

    def fact(self, part: Part, path: str) -> Fact:
        """`path` is an attribute, or "attribute.key" for a value inside a JSON attribute."""
        top = part.lineage()[0]
        library = top.library if isinstance(top, Project) else {}
        place = self.place(part)
        attribute, _, key = path.partition(".")
        field = part.facts.get(path)
        if field and isinstance(part, ElementType) and path in ("width", "height"):
            field = Millimetres(field.label)  # As the table of types has it.
        # A page may turn stored words into a choice, among the team's library items for one.
        if field is None or isinstance(field, Words):
            for group, binding in self._shown(part, on_worksheets=field is None):
                if binding.path == path:
                    # A label can stand in several groups, such as one for each source.
                    if binding.key and isinstance(part, _KEYED_BY_GROUP) and group.title:
                        place = (*place, group.title)
                    return Fact(place, binding.field.label, binding.field, library)
        field = field or (part.keys_of(attribute).field_of(key) if key else None)
        return Fact(place, (field and field.label) or path, field, library)

    def _shown(self, part: Part, on_worksheets: bool = False) -> Iterator[tuple[Group, Binding]]:
        owners = (one for one in reversed(part.lineage()) if isinstance(one, Worksheet | Room))
        owner = next(owners, part)
        key = owner.pk, on_worksheets
        if key not in self._inputs:
            groups = flatten(_inputs_of(owner, on_worksheets))
            self._inputs[key] = [(group, one) for group in groups for one in group.bindings]
        return (pair for pair in self._inputs[key] if pair[1].part.pk == part.pk)


def _inputs_of(owner: Part, on_worksheets: bool) -> Sequence[Group]:
    match owner:
        case Worksheet() if owner.kind in registry.sheets():
            return registry.inputs_of(owner)
        case Room():
            sheets = [worksheet_of(owner, kind) for kind in registry.sheets() if on_worksheets]
            return [
                reverberation.room_panel(owner),
                *panels.facade_panels(owner),
                *(Group("", list(map(panels.type_binding, at.elements))) for at in owner.facades),
                *(group for worksheet in sheets for group in registry.inputs_of(worksheet)),
            ]
        case Project():
            return [Group("", limits.project_bindings(owner)), *type_table.defaults(owner)]
        case SideLevel() if owner.source:
            names = night.passer_names(owner.source)
            fields = {key: q.level(name) for key, name in names.items()}
            return [Group(Text("Maximum level at night"), keyed(owner, "maxima", fields))]
        case Side():
            return [
                Group(source.title, keyed(owner, name, {source.pk: field}))
                for source in owner.building.project.sources
                for name, field in (("distances", DISTANCE), ("view_angles", VIEW_ANGLE))
            ]
        case NoiseSource():
            spectra = {key: one.name for key, one in spectra_for(owner.project).items()}
            choice = Choice(owner.facts["spectrum"].label, spectra, default="")
            return [Group("", [Binding(owner, "spectrum", choice)])]
        case Adjustment():
            return alternative_inputs.groups(owner.alternative)
        case LibraryItem() if owner.kind in KINDS:
            return item_inputs(owner)
    return []
