"""The inputs for one building's outdoor levels, by side and storey."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import limits
from worksheets.assessment.night import passer_names
from worksheets.fields import Field
from worksheets.models import Building, NoiseSource, Part, Project, Side, SideLevel, Storey
from worksheets.models.building.places import (
    DISTANCE,
    MAXIMA,
    PERIOD_LEVELS,
    VIEW_ANGLE,
    name_key,
    untouched_level,
)
from worksheets.models.inheriting import assembly, copies
from worksheets.models.tree.inputs import Action, Binding, Group, facts, remove
from worksheets.sheets.building.tables import Cell, Column, Table, row

# A page takes 10,000 fields, and is slow long before that.
_MOST_CELLS = 1500


class _Quantity(NamedTuple):
    column: Column
    source: NoiseSource
    attribute: str
    field: Field
    key: str = ""


def groups(project: Project, building: Building | None, sides: Sequence[Side]) -> list[Group]:
    """`sides` are those whose levels are shown."""
    return [_sources(project), _levels(project, building, sides), *_sides(building)]


def is_too_large(building: Building) -> bool:
    """Whether its levels must be shown one side at a time."""
    rows = len(building.sides) * len(building.storeys)
    return rows * len(_quantities(building)) > _MOST_CELLS


def _sources(project: Project) -> Table:
    names = ("is_lden", "free_field")
    columns = [Column(NoiseSource.facts[name].label, style="choice") for name in names]
    rows = [row(source.title, [source.title, *facts(source, *names)]) for source in project.sources]
    return Table(
        Text("What the levels are"),
        groups=rows,
        columns=[Column(NoiseSource.noun, style="name"), *columns],
        empty=Text("There is no noise source yet. Add one under Sources."),
    )


def _quantities(building: Building) -> list[_Quantity]:
    """Every source's level, and then the maxima, as noise maps list them."""
    sources, found = building.project.sources, []
    rows = [level for storey in building.storeys for level in storey.levels]
    rules = limits.set_in_use(building.project)
    by_period = rules and any(limit.quantity.hours for limit in rules.levels)
    for name in ("level", *PERIOD_LEVELS):
        if name == "level" or by_period or any(getattr(level, name) is not None for level in rows):
            field = SideLevel.facts[name]
            for source in sources:
                column = Column(source.title, "dB", heading=field.label)
                found.append(_Quantity(column, source, name, field))
    for source in sources:
        symbol = Symbols("L_5AF" if source.kind == "road" else "L_p,AF,max")
        heading = Text("{symbol} at night: {source}", symbol=symbol, source=source.title)
        for key, label in passer_names(source).items():
            column = Column(label, "dB", heading=heading)
            found.append(_Quantity(column, source, "maxima", MAXIMA.fields["light"], key))
    return found


def _levels(project: Project, building: Building | None, sides: Sequence[Side]) -> Table:
    quantities = _quantities(building) if building else []
    rows = []
    for side in sides:
        for place, storey in enumerate(side.building.storeys):
            levels = {
                source.pk: storey.level_at(side, source.pk) or untouched_level(storey, side, source)
                for source in project.sources
            }
            cells: list[Cell] = [
                Binding(levels[source.pk], attribute, field.but(required=False), key)
                for _, source, attribute, field, key in quantities
            ]
            title = Symbols("{side}, {storey}", side=side.title, storey=storey.title)
            names = [side.title, storey.name or "–"]
            rows.append(row(title, [*names, *cells], style="" if place else "first"))
    columns = [Column(Side.noun, style="name"), Column(Storey.noun, style="name")]
    return Table(
        Text("Levels by side and storey"),
        groups=rows,
        actions=_additions(project, building),
        columns=[*columns, *(quantity.column for quantity in quantities)],
        empty=Text(
            "The table needs a side and a storey. Add them, or import the noise map's list."
        ),
    )


def _additions(project: Project, building: Building | None) -> list[Action]:
    def action(label: Wording, what: str, make: Callable[[Building], list[Part]]) -> Action:
        def in_building() -> list[Part]:
            if building:
                return make(building)
            first = project.add(Building())
            make(first)
            return [first]

        return Action("add", building or project, label, in_building, what)

    actions = [action(Side.noun, "side", _new_side), action(Storey.noun, "storey", new_storey)]
    if names := _unlisted_sides(project, building):
        label = Text("The facades' sides: {names}", names=", ".join(names[:8]))
        actions.append(action(label, "sides", partial(_add_sides, names)))
    return actions


def _unlisted_sides(project: Project, building: Building | None) -> list[str]:
    rooms = (room for room in project.rooms if room.building == (building.name if building else ""))
    facades = (facade for room in rooms for facade in room.facades if not facade.side)
    names = {name_key(facade.name): facade.name for facade in facades if facade.name}
    return [name for name in names.values() if not (building and building.side_named(name))]


def _add_sides(names: Sequence[str], building: Building) -> list[Part]:
    storeys = [] if building.storeys else [building.add(Storey())]
    return [*storeys, *(assembly.side_named(building, name) for name in names)]


def _new_side(building: Building) -> list[Part]:
    name = copies.next_name("S0", {side.name for side in building.sides})
    return [building.add(Side(name=name))]


def new_storey(building: Building) -> list[Part]:
    names = [storey.name for storey in building.storeys]
    last = next((name for name in reversed(names) if name.isdecimal()), "0")
    return [building.add(Storey(name=copies.next_name(last, names)))]


def _sides(building: Building | None) -> list[Table]:
    if not (building and building.sides):
        return []
    quantities = [
        _Quantity(Column(field.label, field.unit, heading=source.title), source, name, field)
        for source in building.project.sources
        for name, field in (("distances", DISTANCE), ("view_angles", VIEW_ANGLE))
        if source.kind == "road" or (source.kind == "rail" and field is DISTANCE)
    ]
    rows = []
    for side in building.sides:
        cells = [Binding(side, name, field, source.pk) for _, source, name, field, _ in quantities]
        name = Binding(side, "name", Side.facts["name"].but(blank=False))
        rows.append(row(side.title, [name, *cells], [remove(side)]))
    # On the way to "Southwest", a side must not take in the facades that are called "South".
    names = Column(Side.noun, style="words", is_slow=True)
    columns = [names, *(each.column for each in quantities)]
    return [Table(Text("Sides"), groups=rows, columns=columns)]
