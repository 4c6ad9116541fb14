"""Ordering, copying and removing buildings, storeys and dwellings."""

from collections.abc import Sequence

from django.db.models import QuerySet

from acoustics.core.text import Text
from worksheets.models import Building, Dwelling, Part, Project, Room, Storey, User
from worksheets.models.building.storeys import storey_of
from worksheets.models.inheriting import copies
from worksheets.models.tree import direct
from worksheets.services.changes import Refused, changing
from worksheets.services.projects import structure

Place = Building | Storey | Dwelling


def move(user: User, project: Project, part: Part, steps: int) -> None:
    """Change places with the sibling `steps` further down the list, if there is one."""
    siblings = part.parent.siblings_of(part)
    here = siblings.index(part)
    if not 0 <= here + steps < len(siblings):
        return
    with changing(user, project) as log:
        other = siblings[here + steps]
        siblings[here], siblings[here + steps] = other, part
        part.position, other.position = other.position, part.position
        direct.update_many([part, other], ["position"])
        log.record("move", part)


def remove(user: User, project: Project, place: Place) -> None:
    """With its rooms, which come back if it is restored."""
    with changing(user, project):
        rooms = set(copies.rooms_in(place))
        structure.delete_part(user, project, place)
        rooms_of(place).filter(deleted_at=None).update(deleted_at=place.deleted_at)
        project.rooms[:] = [room for room in project.rooms if room not in rooms]


def rooms_of(place: Place) -> QuerySet[Room]:
    """As they are stored, the deleted ones too."""
    rooms = Room.objects.filter(project=place.lineage()[0].pk)
    if isinstance(place, Dwelling):
        return rooms.filter(dwelling_id=place.pk)
    storeys = place.storeys if isinstance(place, Building) else [place]
    return rooms.filter(storey_id__in=[storey.pk for storey in storeys])


def copy_storey(user: User, project: Project, rooms: Sequence[Room], new: str) -> Sequence[Room]:
    """Copy one storey's rooms, with all that is in them, to a storey that is new or not."""

    def make() -> list[Room]:
        stored = Room.live_under([project.pk])
        taken = {(room.building, storey_of(room), room.dwelling, room.name) for room in stored}
        for room in rooms:
            names = copies.place_on(room, new)
            if (room.building, new, names["dwelling"], names["name"]) in taken:
                name = " · ".join(filter(None, (names["dwelling"], names["name"])))
                raise Refused(
                    Text("There is a room called {name} already. Choose another storey.", name=name)
                )
        return copies.copy_to_storey(rooms, new)

    return structure.add_parts(user, project, project, make)
