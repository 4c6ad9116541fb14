"""Which sides and storeys of the project the rows of a levels table are for."""

from collections import defaultdict

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.findings import listed
from worksheets.exchange.spreadsheets.places import floors_in, same_facade, same_floor, same_name
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list import placing
from worksheets.exchange.spreadsheets.rows import Row
from worksheets.fields.folding import folded
from worksheets.models import Building, Facade, Project, Side, SideLevel, Storey
from worksheets.models.building.places import name_key
from worksheets.models.inheriting import assembly
from worksheets.models.inheriting.inheritance import resolve

_ALL = {"", "all", "alle", "alla", "alleetasjer", "allfloors", "allstoreys"}
MOST_PLACES = 10_000


class Sides:
    """Adds the buildings, storeys and sides that the project lacks.

    A row that names a dwelling is for that dwelling's facades, since the table has no place for it.
    """

    def __init__(self, plan: Plan, project: Project, rows: list[Row]) -> None:
        self.plan, self.project = plan, project
        self.of_storeys: dict[tuple[Storey, Side], list[Row]] = defaultdict(list)
        self.of_dwellings: dict[Facade, list[Row]] = defaultdict(list)
        self._facades: dict[tuple[str, str], list[Facade]] = defaultdict(list)
        self._in_dwellings: dict[tuple[str, str], list[Facade]] = defaultdict(list)
        self._names: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        rows = [row for row in rows if "facade" in row.values]
        self._place_rooms(any(map(_floors, rows)))
        self._has_one_building = len({row.values.get("building") for row in rows}) == 1
        unused = []
        general: dict[tuple[Storey, Side], list[Row]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: not _floors(row)):
            if len(self.of_storeys) + len(general) > MOST_PLACES:
                message = Text(
                    "A levels table has at most {most} sides and storeys.", most=MOST_PLACES
                )
                plan.findings.refuse(message, row.number)
                self.of_storeys.clear()
                return
            if not self._take(row, self.of_storeys if _floors(row) else general):
                unused.append(
                    " ".join(
                        row.values.get(key, "") for key in ("facade", "floor", "dwelling")
                    ).strip()
                )
        for place, own in general.items():
            # A row for one storey goes before a row for them all, source by source.
            named = {row.values.get("source") for row in self.of_storeys.get(place, ())}
            self.of_storeys[place] += [row for row in own if row.values.get("source") not in named]
        if unused and project.rooms:
            note = Text(
                "No room has a facade here: {names}.", names=listed([*dict.fromkeys(unused)])
            )
            plan.findings.note(note)

    def facades_at(self, row: SideLevel) -> list[Facade]:
        return self._facades[row.storey.pk, name_key(row.side.name if row.side else "")]

    def _place_rooms(self, by_storey: bool) -> None:
        project = self.project
        for room in project.rooms:
            if by_storey and not room.floor:
                placing.place_by_number(self.plan, room)
            if not room.storey_id and not by_storey:
                assembly.storey_named(project, "", "", self.plan.add)
        resolve(project)
        for room in project.rooms:
            storey = room.storey
            for facade in room.facades:
                side = same_facade(facade.name)
                self._in_dwellings[same_name(room.dwelling), side].append(facade)
                if storey:
                    self._facades[storey.pk, name_key(facade.name)].append(facade)
                    self._names[storey.building.pk, side][name_key(facade.name)] = facade.name
        for building in project.buildings:
            for known in building.sides:
                self._names[building.pk, same_facade(known.name)][name_key(known.name)] = known.name

    def _take(self, row: Row, places: dict[tuple[Storey, Side], list[Row]]) -> bool:
        """Whether any facade is there."""
        name, is_used = row.values["facade"], False
        if dwelling := row.values.get("dwelling"):
            floors, building = set(map(same_floor, _floors(row))), row.values.get("building", "")
            for facade in self._in_dwellings[same_name(dwelling), same_facade(name)]:
                room = facade.room
                is_in = not (building and room.building) or same_name(building) == same_name(
                    room.building
                )
                if is_in and (not (floors and room.floor) or same_floor(room.floor) in floors):
                    self.of_dwellings[facade].append(row)
                    is_used = True
            return is_used
        for own in self._buildings(row):
            names = self._names[own.pk, same_facade(name)]
            # Facades that spell the side in several ways are several sides.
            for spelling in names.values() or [names.setdefault(name_key(name), name)]:
                side = assembly.side_named(own, spelling, self.plan.add)
                for storey in self._storeys(own, row):
                    places[storey, side].append(row)
                    is_used |= bool(self._facades[storey.pk, name_key(spelling)])
        return is_used

    def _buildings(self, row: Row) -> list[Building]:
        name, buildings = row.values.get("building", ""), self.project.buildings
        if not name and len(buildings) > 1:
            self.plan.findings.note(Text("The table names no building, and holds for them all."))
        is_the_one = self._has_one_building and [one.name for one in buildings] == [""]
        if buildings and (not name or is_the_one):
            return buildings
        return [placing.building_named(self.plan, self.project, name)]

    def _storeys(self, building: Building, row: Row) -> list[Storey]:
        floors = _floors(row) or ([] if building.storeys else [""])
        return [
            placing.storey_named(self.plan, building, one) for one in floors
        ] or building.storeys


def _floors(row: Row) -> list[str]:
    floor = row.values.get("floor", "")
    return [] if folded(floor) in _ALL else floors_in(floor)
