"""Example rooms for the band-by-band worksheet, the solver and the ratings."""

from django.utils.translation import gettext as _

from acoustics.core.bands import THIRDS
from worksheets.examples.worked.iso_717 import FLOOR, WALL
from worksheets.models import Exposure, Facade, FacadeElement, Project, Room, Worksheet


def extend(project: Project) -> None:
    road = project.sources[0]
    room = project.add(
        Room(name=_("302 (band by band)"), floor="3", volume=34, reverberation_time=0.5)
    )
    for name, area, level, light, heavy in (
        (_("North"), 9, 57, 70, 77),
        (_("West"), 8, 53, 66, 73),
    ):
        facade = room.add(Facade(name=name, area=area))
        maxima = {"light": light, "heavy": heavy}
        facade.add(
            Exposure(source=road, level=level, free_field=True, is_lden=False, maxima=maxima)
        )
        facade.add(_from_catalogue("window", "en12354-3-window", area=1.8))
        facade.add(_from_catalogue("wall", "en12354-3-wall"))
    vent = {"bands": [125, 250, 500, 1000, 2000], "values": [36, 35, 38, 44, 48]}
    room.facades[0].add(FacadeElement(kind="vent", basis="spectrum", spectrum=vent))
    room.add(Worksheet(kind="facade", choices={"safety_margin": 2.0}))
    kept = {f"search-{room.facades[0].elements[-1].pk}": "kept"}
    room.add(Worksheet(kind="facade-solver", choices=kept))
    for name, quantity, values in (("ISO 717-1, C.1", "r", WALL), ("ISO 717-2, C.1", "ln", FLOOR)):
        spectrum = {"bands": list(THIRDS), "values": list(values)}
        choices = {"quantity": quantity, "spectrum": spectrum}
        room.add(Worksheet(kind="rating", name=name, choices=choices))


def _from_catalogue(kind: str, construction: str, area: float | None = None) -> FacadeElement:
    return FacadeElement(kind=kind, area=area, basis="construction", construction=construction)
