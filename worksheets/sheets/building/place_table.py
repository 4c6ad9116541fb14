"""The inputs for buildings, storeys and dwellings."""

from collections import Counter
from functools import partial

from acoustics.core.text import Text
from worksheets.models import Building, Dwelling, Part, Project, Storey
from worksheets.models.building.storeys import number_of
from worksheets.models.inheriting import copies
from worksheets.models.tree.inputs import Action, Group, facts
from worksheets.sheets.building.level_table import new_storey
from worksheets.sheets.building.tables import Button, Cell, Column, Table, TableRow, row

_COLUMNS = (
    Column("", style="name"),
    Column(Text("Name"), style="words"),
    Column(Storey.facts["elevation"].label, "m"),
    Column(Text("Rooms")),
)


def groups(project: Project) -> list[Group]:
    rooms = Counter(key for room in project.rooms for key in (room.storey_id, room.dwelling_id))
    rows = []
    for building in project.buildings:
        rows.append(_row(building, sum(rooms[storey.pk] for storey in building.storeys)))
        for storey in building.storeys:
            rows.append(_row(storey, rooms[storey.pk]))
            rows += [_row(flat, rooms[flat.pk]) for flat in storey.dwellings]
    another = Action("add", project, Building.noun, partial(_new_building, project), "building")
    empty = Text("No room has a building, a storey or a dwelling yet. Add them here or in a room.")
    return [Table("", groups=rows, actions=[another], columns=_COLUMNS, empty=empty)]


def _row(place: Building | Storey | Dwelling, rooms: int) -> TableRow:
    elevation: Cell = facts(place, "elevation")[0] if isinstance(place, Storey) else ""
    actions = [Action("copy", place, Text("Copy"), partial(copies.copy_place, place))]
    if isinstance(place, Building):
        actions.append(Action("add", place, Storey.noun, partial(new_storey, place), "storey"))
    elif isinstance(place, Storey):
        actions.append(Action("add", place, Dwelling.noun, partial(_new_flat, place), "dwelling"))
    buttons = [
        Button(f"up-{place.pk}", Text("Move up"), "↑"),
        Button(f"down-{place.pk}", Text("Move down"), "↓"),
        Button(f"remove-{place.pk}", Text("Remove")),
    ]
    cells = [place.noun, *facts(place, "name"), elevation, str(rooms)]
    return row(place.title, cells, actions, buttons, place._meta.model_name or "")


def _new_building(project: Project) -> list[Part]:
    taken = {building.name for building in project.buildings}
    name = copies.next_name(project.buildings[-1].name, taken) if taken else ""
    building = project.add(Building(name=name))
    new_storey(building)
    return [building]


def _new_flat(storey: Storey) -> list[Part]:
    """Numbered as in the Norwegian land register, where H0203 is the third on storey 2."""
    number = number_of(storey.name)
    first = f"H{number:02}00" if number and number > 0 else "0"
    taken = {flat.name for other in storey.building.storeys for flat in other.dwellings}
    last = storey.dwellings[-1].name if storey.dwellings else first
    return [storey.add(Dwelling(name=copies.next_name(last, taken)))]
