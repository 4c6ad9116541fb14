"""A storey's plan, from a model or marked on a drawing, and a model that waits to be reviewed."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from django.db import models
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.fields import Keys, Many, Number, Words
from worksheets.fields.keys import ANY_ID
from worksheets.fields.pictures import Picture, content_of
from worksheets.models.building.facades import Facade
from worksheets.models.building.places import Storey
from worksheets.models.parts import Part, load_along, new_id
from worksheets.models.people.teams import User
from worksheets.models.projects import Project
from worksheets.models.revisions import ReportJob

_COORDINATE = Number("", unit="m", minimum=-1e8, maximum=1e8)
_IDS = Words("", longest=5_000_000)
_MOST_KEYS = 200_000


def _lists(fewest: int, most: int) -> Many:
    return Many("", Many("", _COORDINATE, fewest, most), 0, 10_000, default=())


class FloorPlan(Part):
    """In metres with y up, or for a drawing in its pixels from the bottom left.

    `shapes` has, under the id of the part that each belongs to:
    - "room": rings, each x, y, x, y, …; "built" and "others" are rings that belong to none
    - "inside": one list of where its label goes, x and y, and its lowest and highest height
    - "facade": stretches of x, y, x, y and the wall's thickness, with outdoors to the right
    - "element": a line of x, y, x, y for each window or door

    `measured` is what the model last said, which tells a correction from a changed model, and
    `seen` has the model's ids of all that it held, which tells what is deleted from what is new.
    """

    storey = models.ForeignKey(Storey, models.CASCADE)
    shapes = models.JSONField(default=dict, blank=True)
    measured = models.JSONField(default=dict, blank=True)
    seen = models.TextField(blank=True)
    east = models.FloatField(null=True, blank=True)
    north = models.FloatField(null=True, blank=True)
    height = models.FloatField(null=True, blank=True)
    rotation = models.FloatField(null=True, blank=True)
    ground = models.FloatField(null=True, blank=True)
    picture = models.TextField(blank=True)
    metres_per_pixel = models.FloatField(null=True, blank=True)

    noun = Text("Plan")
    parent_field = "storey"
    derived = ("shapes", "measured", "seen")
    facts = {
        "east": _COORDINATE.but(label=Text("The model's origin, east"), required=False),
        "north": _COORDINATE.but(label=Text("The model's origin, north"), required=False),
        "height": _COORDINATE.but(label=Text("The model's origin, height"), required=False),
        "rotation": Number(
            Text("Turned anticlockwise on the map"),
            unit="°",
            minimum=-360,
            maximum=360,
            required=False,
        ),
        "ground": _COORDINATE.but(label=Text("The ground's height in the model"), required=False),
        "seen": _IDS,
        "picture": Picture(Text("Drawing"), blank=True),
        "metres_per_pixel": Number(
            Text("The drawing's scale, metres a pixel"), positive=True, maximum=10, required=False
        ),
    }
    keyed = {
        "shapes": Keys(
            {
                **dict.fromkeys(("built", "others", f"room-{ANY_ID}"), _lists(6, 100_000)),
                f"inside-{ANY_ID}": _lists(4, 4),
                f"facade-{ANY_ID}": _lists(5, 5),
                f"element-{ANY_ID}": _lists(4, 4),
            },
            _MOST_KEYS,
        ),
        "measured": Keys(
            {
                f"{name}-{ANY_ID}": field
                for names, field in (
                    (("volume", "floor_area", "area", "count", "length"), _COORDINATE),
                    (("name", "use", "floor", "dwelling", "type"), Words("")),
                    (("openings",), _IDS),
                )
                for name in names
            },
            _MOST_KEYS,
        ),
    }

    @property
    def is_from_model(self) -> bool:
        return not self.picture

    def shapes_of(self, kind: str, part: Part) -> list[list[float]]:
        return self.shapes.get(f"{kind}-{part.pk}") or []

    def openings_of(self, facade: Facade) -> list[list[float]]:
        return [line for element in facade.elements for line in self.shapes_of("element", element)]

    def rings(self) -> Iterator[list[tuple[float, float]]]:
        """Of what is built, and then of its spaces."""
        for kind in ("built", "others", "room"):
            for key, rings in self.shapes.items():
                yield from map(points_in, rings or () if key.startswith(kind) else ())

    def corners(self) -> Iterator[tuple[float, float]]:
        return (corner for ring in self.rings() for corner in ring)

    @property
    def picture_size(self) -> tuple[int, int]:
        from PIL import Image

        return Image.open(io.BytesIO(content_of(self.picture)[0])).size

    def own_references(self) -> Iterator[str]:
        """None: a shape is no reason to keep its part."""
        return iter(())


def points_in(figures: Sequence[float]) -> list[tuple[float, float]]:
    return list(zip(figures[::2], figures[1::2], strict=False))


def plans_in(project: Project) -> list[FloorPlan]:
    storeys = [storey for building in project.buildings for storey in building.storeys]
    load_along(storeys, "plans")
    return [storey.plans[0] for storey in storeys if storey.plans]


class ModelJob(models.Model):
    """`data` is the file until the worker has read it, and `result` what it then held."""

    State = ReportJob.State

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    language = models.CharField(max_length=8)
    data = models.BinaryField()
    state = models.CharField(max_length=8, choices=State, default=State.WAITING)
    percent = models.PositiveSmallIntegerField(default=0)
    failure = models.TextField(blank=True)
    result: Any = models.JSONField(null=True, blank=True)
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    @property
    def is_pending(self) -> bool:
        return self.state in (self.State.WAITING, self.State.RUNNING)
