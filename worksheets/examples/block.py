"""A block of flats between a road and a railway. All figures are made up."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from worksheets.examples.block_plans import add_plans
from worksheets.models import Facade, NoiseSource, Project, Room, Storey, Train
from worksheets.models.building.uses import use_of
from worksheets.models.inheriting import assembly
from worksheets.models.inheriting.inheritance import resolve

# Each is a kind, a width and a height in m, and a rating in dB.
_TYPES = {
    "V1": ("window", 1.1, 1.3, 32),
    "V2": ("window", 1.5, 1.3, 32),
    "V3": ("window", 2.2, 1.5, 32),
    "BD1": ("door", 1.0, 2.1, 31),
    "YV1": ("wall", None, None, 46),
    "F1": ("vent", None, None, 45),
}
# On the first storey: L_den of the road and the railway, and the maxima of what passes on each.
_SIDES = {
    "south": (67.5, 48.0, (70.0, 77.5), (64.0, 69.5)),
    "east": (61.0, 58.5, (62.5, 70.0), (75.0, 80.5)),
    "west": (60.5, 44.0, (62.0, 69.5), (60.0, 65.5)),
    "north": (47.5, 52.5, (49.0, 56.5), (69.0, 74.5)),
}
# For each storey up, in dB: further from the road, and less screened from the railway.
_ROAD_STEP, _RAIL_STEP = -0.7, 0.4
# The flats of a storey. Each room has a floor area in m², and each facade a length in m.
_FLATS = (
    (
        ("living", 27.0, (("south", 5.0, ("V3", "BD1")), ("west", 5.4, ("V1", "V1")))),
        ("bed-1", 12.2, (("west", 3.5, ("V2",)),)),
        ("bed-2", 7.4, (("north", 2.5, ("V1",)),)),
    ),
    (
        ("living", 22.5, (("south", 4.6, ("V3", "BD1")),)),
        ("bed-1", 10.4, (("south", 3.0, ("V2",)),)),
    ),
    (
        ("living", 27.0, (("south", 5.0, ("V3", "BD1")), ("east", 5.4, ("V1", "V1")))),
        ("bed-1", 12.2, (("east", 3.5, ("V2",)),)),
        ("bed-2", 7.4, (("north", 2.5, ("V1",)),)),
    ),
)


def example_block(storeys: int = 4, repeats: int = 1) -> Project:
    """In memory, and in the active language. A few rooms fail, so that there is a job to do.

    Each storey has the three flats `repeats` times, and a plan if that is once.
    """
    project = Project(
        name=_("Example project"),
        number=_("EXAMPLE"),
        client=_("Example client"),
        language="nb" if get_language() == "nb" else "en",
        is_example=True,
        assumptions=_("This is an example, not a real building. All its figures are made up."),
        default_reverberation_time=0.5,
        default_height=2.4,
    )
    _add_sources(project)
    types = {
        name: assembly.add_type(project, name, kind, width=width, height=height, rating=rating)
        for name, (kind, width, height, rating) in _TYPES.items()
    }
    project.default_wall_id, project.default_vent_id = types["YV1"].pk, types["F1"].pk
    for below in range(storeys):
        storey = assembly.storey_named(project, "", str(below + 1))
        storey.elevation = round(0.6 + 2.8 * below, 1)
        _add_levels(storey, below)
        for number, flat in enumerate(_FLATS * repeats, 1):
            for key, floor_area, facades in flat:
                name = _names()[key]
                room = project.add(Room(name=name, use=use_of(name) or "", floor_area=floor_area))
                assembly.place(room, "", storey.name, f"H{below + 1:02}{number:02}")
                for side, length, openings in facades:
                    facade = room.add(Facade(name=_names()[side], length=length))
                    for type_name in (*dict.fromkeys(openings), "YV1", "F1"):
                        count = openings.count(type_name) or 1
                        assembly.add_element(facade, types[type_name], count)
    resolve(project)
    if repeats == 1:
        add_plans(project)
    return project


def _names() -> dict[str, str]:
    return {
        "south": _("South"),
        "east": _("East"),
        "west": _("West"),
        "north": _("North"),
        "living": _("Living/kitchen"),
        "bed-1": _("Bed 1"),
        "bed-2": _("Bed 2"),
    }


def _add_sources(project: Project) -> None:
    from_a_map = {"is_lden": True, "free_field": True}
    traffic = {"aadt": 9000, "speed": 50, "heavy_percent": 6}
    shares = {"evening_percent": 14, "night_percent": 8}
    project.add(NoiseSource(name=_("Example road"), **traffic, **shares, **from_a_map))
    shares = {"evening_percent": 20, "night_percent": 15}
    rail = project.add(NoiseSource(name=_("Example railway"), kind="rail", **shares, **from_a_map))
    rail.add(Train(name=_("Local train"), count=14))
    rail.add(Train(name=_("Freight train"), count=4))


def _add_levels(storey: Storey, below: int) -> None:
    road, rail = storey.building.project.sources
    passers = (("light", "heavy"), [train.pk for train in rail.trains])
    for side, (*levels, road_maxima, rail_maxima) in _SIDES.items():
        figures = zip(levels, (road_maxima, rail_maxima), passers, strict=True)
        for source, (level, maxima, keys) in zip((road, rail), figures, strict=True):
            rise = below * (_ROAD_STEP if source is road else _RAIL_STEP)
            by_key = {key: round(one + rise, 1) for key, one in zip(keys, maxima, strict=True)}
            assembly.set_level(storey, _names()[side], source, round(level + rise, 1), by_key)
