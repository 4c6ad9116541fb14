"""An example dwelling, with the worksheets on sound inside the building."""

from django.utils.translation import gettext as _

from acoustics.core.bands import THIRDS
from worksheets.models import Exposure, Facade, FacadeElement, Project, Room, Row, Worksheet
from worksheets.sheets.insulation.parts.pairs import ELSEWHERE

_MADE_UP_MEASUREMENT = {
    "sending_levels": (92, 94, 95, 96, 96, 97, 97, 96, 96, 95, 95, 94, 94, 93, 92, 90),
    "receiving_levels": (58, 56, 53, 51, 48, 46, 44, 41, 39, 36, 34, 32, 31, 31, 34, 32),
    "times": (0.7, 0.65, 0.6, 0.6, 0.55, 0.55, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.45, 0.45, 0.4, 0.4),
}


def extend(project: Project) -> None:
    def room(name: str, dwelling: str, use: str, volume: float) -> Room:
        place = {"building": _("Courtyard house"), "floor": "1", "dwelling": dwelling}
        return project.add(Room(name=name, use=use, volume=volume, reverberation_time=0.5, **place))

    bedroom = room(_("A1 (bedroom)"), "A", "bedroom", 32)
    living_room = room(_("A2 (living room)"), "A", "living-room", 60)
    neighbour = room(_("B1 (the neighbour's living room)"), "B", "living-room", 55)
    for one in (bedroom, living_room, neighbour):
        _face_the_courtyard(one)
    _party_wall(bedroom, neighbour)
    floor = {"construction": "typed", "basis": "rw", "airborne": 63, "impact": 46}
    bedroom.add(
        Worksheet(
            kind="floor",
            name=_("Concrete slab with a floating floor"),
            choices={"other": ELSEWHERE, "other_use": "living-room", **floor},
        )
    )
    entrance = living_room.add(
        Worksheet(
            kind="partition",
            name=_("Wall to the stairwell"),
            choices={"other": ELSEWHERE, "other_use": "stair", "area": 9, "construction": "E"},
        )
    )
    entrance.add(Row(group="door", values={"area": 2.1, "construction": "35"}))
    typed = {"airborne_within": 45, "installations": 29, "installations_corrected": 28}
    living_room.add(Worksheet(kind="dwelling-class", choices={"industry": False, **typed}))


def _face_the_courtyard(room: Room) -> None:
    facade = room.add(Facade(name=_("Courtyard"), area=10))
    facade.add(FacadeElement(kind="window", area=2, basis="da", rating=27))
    facade.add(FacadeElement(kind="wall", basis="da", rating=42))
    road = room.project.sources[0]
    facade.add(Exposure(source=road, level=44, free_field=False, is_lden=False, screened=True))


def _party_wall(room: Room, neighbour: Room) -> None:
    """The same wall as designed, as heard and as measured."""
    levels = {
        key: {"bands": [*THIRDS], "values": [*values]}
        for key, values in _MADE_UP_MEASUREMENT.items()
    }
    for kind, choices in (
        ("partition", {"area": 10.5, "construction": "G"}),
        ("audibility", {"activity": "loud-talk", "background": 25}),
        ("measurement", levels),
    ):
        choices = {"other": neighbour.pk, **choices}
        room.add(Worksheet(kind=kind, name=_("Party wall"), choices=choices))
