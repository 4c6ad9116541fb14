"""The inputs for a project's types, and for what new rooms start with."""

from collections import defaultdict
from functools import partial

from acoustics.core.text import Text
from worksheets.fields import Choice
from worksheets.fields.numbers import Millimetres
from worksheets.models import ElementType, Project
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.inheriting import assembly
from worksheets.models.tree.inputs import Action, Binding, Group, facts, remove
from worksheets.sheets import panels
from worksheets.sheets.building.tables import Cell, Column, RoomsLink, Table, TableRow, row

# What the types are called on Norwegian drawings, before their numbers.
_LETTERS = {"window": "V", "door": "D", "vent": "F", "wall": "YV", "roof": "T"}
_COLUMNS = (
    Column(Text("Type"), style="code"),
    Column(Text("Building part"), style="choice"),
    Column(Text("Width"), "mm"),
    Column(Text("Height"), "mm"),
    Column(Text("Insulation"), "dB"),
    Column(Text("Insulation given as"), style="choice"),
    Column(Text("With C"), "dB"),
    Column(Text("Area"), "m²"),
    Column(Text("Description"), style="words"),
    Column(Text("Rooms")),
)


def groups(project: Project) -> list[Group]:
    users = defaultdict(set)
    for room in project.rooms:
        for element in room.elements:
            users[element.element_type_id].add(room.pk)
    rows = [_row(each, len(users[each.pk])) for each in project.element_types]
    more = [
        Action("add", project, ELEMENT_KINDS[kind], partial(_new_type, project, kind), kind)
        for kind in _LETTERS
    ]
    empty = Text("There are no types yet. Add one, or import the architect's list.")
    return [Table("", groups=rows, actions=more, columns=_COLUMNS, empty=empty, grows=True)]


def _row(element_type: ElementType, rooms: int) -> TableRow:
    def cell(name: str, applies: bool = True) -> Cell:
        if not applies:
            return ""
        field = panels.product_field(element_type, element_type.project, name)
        if name in ("width", "height"):
            field = Millimetres(field.label)
        return Binding(element_type, name, field.but(placeholder=""))

    basis, is_sized = element_type.basis, element_type.is_opening
    cells = [
        *(cell("name"), cell("kind"), cell("width", is_sized), cell("height", is_sized)),
        cell(basis if basis in ("spectrum", "construction") else "rating"),
        *(cell("basis"), cell("rating_c", basis == "ctr"), cell("area", is_sized)),
        *(cell("description"), RoomsLink(rooms, element_type.name)),
    ]
    twin = partial(_twin, element_type)
    actions = [Action("copy", element_type, Text("Copy"), twin)]
    return row(element_type.title, cells, actions if rooms else [*actions, remove(element_type)])


def _new_type(project: Project, kind: str, **values: object) -> list[ElementType]:
    names = (f"{_LETTERS[kind]}{number}" for number in range(1, len(project.element_types) + 2))
    name = next(name for name in names if not assembly.type_named(project, name))
    return [project.add(ElementType(name=name, kind=kind, **values))]


def _twin(original: ElementType) -> list[ElementType]:
    names = {*original.facts, *original.derived} - {"name", "kind", "guid"}
    values = {name: getattr(original, name) for name in names}
    return _new_type(original.project, original.kind, **values)


def defaults(project: Project) -> list[Group]:
    def choice(attribute: str, kind: str) -> Binding:
        types = {each.pk: each.title for each in project.element_types if each.kind == kind}
        label = project.facts[attribute].label
        field = Choice(
            label, {"": Text("As most facades have"), **types}, default="", required=False
        )
        return Binding(project, attribute, field)

    return [
        Group(
            Text("For every room that has no value of its own"),
            facts(project, "default_reverberation_time", "default_height"),
        ),
        Group(
            Text("For facades that are added from now on"),
            [choice("default_wall_id", "wall"), choice("default_vent_id", "vent")],
        ),
    ]
