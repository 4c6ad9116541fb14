"""What a change in an alternative can be aimed at, and what it then reaches."""

from collections.abc import Iterator

from django.utils.functional import cached_property

from acoustics.core.text import Symbols, Text, Wording
from worksheets.design.solving import listed
from worksheets.fields.numbers import Millimetres
from worksheets.library.constructions import constructions_for
from worksheets.models import Facade, FacadeElement, Part, Project, SideLevel
from worksheets.models.alternatives import LEVEL, NO_VENTS, Adjustment
from worksheets.models.building import storeys
from worksheets.models.building.places import name_key
from worksheets.models.parts import with_id
from worksheets.presentation.wording import MISSING, number

Options = dict[str, Wording]
_ALL_OF_KIND: Options = {
    "window": Text("All windows"),
    "door": Text("All doors"),
    "vent": Text("All vents"),
    "wall": Text("All walls"),
    "roof": Text("All roofs"),
}
_GONE = Text("something that is deleted")


class Targets:
    """A project's choices, by the value that is stored."""

    def __init__(self, project: Project) -> None:
        self.project = project

    def places(self, *room_ids: str) -> Options:
        """Of the rooms, which may be thousands, only these."""
        options: Options = {"": Text("The whole project")}
        buildings = self.project.buildings
        for building in buildings:
            if len(buildings) > 1:
                options[building.pk] = building.title
            for storey in building.storeys:
                options[storey.pk] = self._in(building.name, storey.title)
        return options | {room.pk: room.label for room in self.project.rooms if room.pk in room_ids}

    @cached_property
    def sides(self) -> Options:
        found: dict[str, tuple[str, Wording]] = {}
        for facade in (each for room in self.project.rooms for each in room.facades if each.name):
            title = self._in(facade.room.building if facade.side_id else "", facade.name)
            key = facade.side_id or name_key(facade.name)
            found.setdefault(key, (facade.side_id or facade.name, title))
        return {"": Text("All sides"), **dict(found.values())}

    @cached_property
    def sources(self) -> Options:
        return {"": Text("All sources"), **{each.pk: each.title for each in self.project.sources}}

    def products(self, only: str = "") -> Options:
        """Each kind of element, followed by its types."""
        types = sorted(self.project.element_types, key=lambda each: storeys.natural(each.name))
        options: Options = {}
        for kind in [only] if only else _ALL_OF_KIND:
            options[kind] = _ALL_OF_KIND[kind]
            options |= {each.pk: each.title for each in types if each.kind == kind}
        return options

    def constructions(self, kind: str) -> Options:
        shelf = constructions_for(self.project).items()
        return {key: each.title for key, each in shelf if each.kind == kind}

    def kind_of(self, change: Adjustment) -> str:
        """Of the elements that it is aimed at; empty while it is aimed at none."""
        if its_type := with_id(self.project.element_types, change.target):
            return its_type.kind
        return change.target if change.target in _ALL_OF_KIND else ""

    def describe(self, change: Adjustment) -> Wording:
        where = []
        if change.side:
            where.append(self.sides.get(change.side, _GONE))
        if change.place_id:
            where.append(self.places(change.place_id).get(change.place_id, _GONE))
        what = self._what(change)
        return Symbols("{what} ({where})", what=what, where=listed(where)) if where else what

    def _what(self, change: Adjustment) -> Wording:
        if change.kind == LEVEL:
            figures = {
                "source": self.sources.get(change.source_id, _GONE),
                "change": number(change.level_change, signed=True),
            }
            if change.moves_maxima:
                return Text("{source}: {change} dB, maximum levels too", **figures)
            return Text("{source}: {change} dB, given maximum levels unchanged", **figures)
        target = self.products().get(change.target, _GONE if change.target else MISSING)
        if change.kind == NO_VENTS:
            return Text("{vents}: taken out", vents=target)
        new: list[Wording] = []
        if change.construction:
            new.append(self.constructions(self.kind_of(change)).get(change.construction, _GONE))
        elif change.rating is not None:
            new.append(change.facts["rating"].wording(change.rating))
        new += [
            Symbols("{label} {size}", label=field.label, size=field.wording(size))
            for name, size in sizes_in(change, self.kind_of(change)).items()
            for field in [Millimetres(change.facts[name].label)]
        ]
        return Symbols("{target}: {new}", target=target, new=listed(new) if new else MISSING)

    def _in(self, building: str, title: Wording) -> Wording:
        if not building or len(self.project.buildings) == 1:
            return title
        return Symbols("{building} · {title}", building=building, title=title)


def sizes_in(change: Adjustment, kind: str) -> dict[str, float]:
    """Only windows and doors get another size."""
    sizes = {"width": change.width, "height": change.height} if kind in ("window", "door") else {}
    return {name: size for name, size in sizes.items() if size is not None}


def facades_reached(project: Project, change: Adjustment) -> Iterator[Facade]:
    for room in project.rooms:
        if change.place_id == room.pk or _is_in(change, room.storey):
            yield from (each for each in room.facades if _is_on(change, each.side_id, each.name))


def elements_reached(project: Project, change: Adjustment) -> list[FacadeElement]:
    return [
        element
        for facade in facades_reached(project, change)
        for element in facade.elements
        if change.target and change.target in (element.kind, element.element_type_id)
    ]


def table_rows_reached(project: Project, change: Adjustment) -> list[SideLevel]:
    """None for a change in one room, which overrules the table."""
    return [
        row
        for building in project.buildings
        for storey in building.storeys
        if _is_in(change, storey)
        for row in storey.levels
        if change.source_id in ("", row.source_id)
        if row.side and _is_on(change, row.side_id, row.side.name)
    ]


def _is_in(change: Adjustment, storey: Part | None) -> bool:
    return change.place_id in ("", *((storey.pk, storey.parent.pk) if storey else ()))


def _is_on(change: Adjustment, side_id: str, name: str) -> bool:
    return change.side in ("", side_id) or name_key(change.side) == name_key(name)
