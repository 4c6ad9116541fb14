"""What stands over every page of a room: its tabs, and the rooms before and after it."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.functional import cached_property

from acoustics.core.text import Text
from worksheets.assessment.balconies import has_balcony
from worksheets.models import Room, Worksheet
from worksheets.models.parts import load_along
from worksheets.presentation.wording import plain
from worksheets.sheets import registry
from worksheets.sheets.base import Sheet

_ALWAYS = ("required-insulation", "indoor-level", "night-events", "facade")


@dataclass(frozen=True)
class Link:
    label: str
    address: str
    is_current: bool = False


@dataclass(frozen=True)
class RoomTop:
    """`worksheet` is the one that is open, if any. A keystroke asks for none of this."""

    room: Room
    worksheet: Worksheet | None = None

    @cached_property
    def tabs(self) -> list[Link]:
        """The room itself, the worksheets that every room has, and those that it has begun."""
        room, sheets, here = self.room, registry.sheets(), self.worksheet
        usual = [*_ALWAYS, *(["balcony"] if any(map(has_balcony, room.facades)) else [])]
        tabs = [Link(plain(Text("Room and facades")), reverse("room", args=[room.pk]), not here)]
        names = [worksheet.name for worksheet in room.worksheets]
        for kind in dict.fromkeys([*usual, *sheets]):
            stored, is_open = self._stored(kind), here is not None and here.kind == kind
            title = plain(sheets[kind].title).partition(":")[0]
            address = reverse("worksheet", args=[room.pk, kind])
            if sheets[kind].many and stored:
                for number, worksheet in enumerate(stored, 1):
                    label = f"{title} {number}" if len(stored) > 1 else title
                    if worksheet.name and names.count(worksheet.name) == 1:
                        label = worksheet.name
                    address = reverse("worksheet", args=[room.pk, kind, worksheet.pk])
                    tabs.append(Link(label, address, worksheet == here))
            elif stored or is_open or kind in usual:
                tabs.append(Link(title, address, is_open))
        return tabs

    @property
    def more(self) -> list[tuple[Sheet, bool]]:
        """The other kinds, each with whether choosing it adds one beside those that are there."""
        others = (sheet for kind, sheet in registry.sheets().items() if kind not in _ALWAYS)
        return [(sheet, sheet.many and bool(self._stored(sheet.kind))) for sheet in others]

    @property
    def previous(self) -> Link | None:
        return self._neighbour(-1)

    @property
    def next(self) -> Link | None:
        return self._neighbour(1)

    @property
    def number(self) -> int:
        return self.order.index(self.room.pk) + 1

    @cached_property
    def order(self) -> list[str]:
        """The ids of the project's rooms, by building, storey and dwelling."""
        project = self.room.project
        storeys = [storey for building in project.buildings for storey in building.storeys]
        load_along(storeys, "dwellings")
        places = (place for storey in storeys for place in (storey, *storey.dwellings))
        ranks = {place.pk: rank for rank, place in enumerate(places)}
        rooms = Room.objects.filter(project=project, deleted_at=None).order_by("position", "id")
        rows = rooms.values_list("pk", "storey_id", "dwelling_id")
        return [row[0] for row in sorted(rows, key=lambda row: ranks.get(row[2] or row[1], -1))]

    def _stored(self, kind: str) -> list[Worksheet]:
        return [worksheet for worksheet in self.room.worksheets if worksheet.kind == kind]

    def _neighbour(self, step: int) -> Link | None:
        """On the same tab, where every room has that."""
        place = self.number - 1 + step
        other = Room.live(self.order[place]) if 0 <= place < len(self.order) else None
        if other is None:
            return None
        other.project = self.room.project
        if self.worksheet and self.worksheet.kind in _ALWAYS:
            return Link(other.label, reverse("worksheet", args=[other.pk, self.worksheet.kind]))
        return Link(other.label, reverse("room", args=[other.pk]))
