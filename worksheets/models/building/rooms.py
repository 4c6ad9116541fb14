"""A room and the surfaces in it."""

from typing import TYPE_CHECKING

from django.db import models

from acoustics.catalogue.absorbers import AIR, OCTAVES
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import TABLE_52
from worksheets.fields import Choice, Keys, Number, Words
from worksheets.fields import quantities as q
from worksheets.fields.series import Series
from worksheets.models.building.places import Dwelling, Storey
from worksheets.models.building.storeys import storey_in
from worksheets.models.parts import Children, Heir, Part, load_along, records_of, with_id
from worksheets.models.projects import Project
from worksheets.presentation.wording import plain

if TYPE_CHECKING:
    from worksheets.models.building.facades import Facade, FacadeElement
    from worksheets.models.worksheets import Worksheet

ROOM_USES = {
    "bedroom": Text("Bedroom"),
    "living-room": Text("Living room"),
    "kitchen": Text("Kitchen"),
    "bathroom": Text("Bathroom or other wet room"),
    "corridor": Text("Corridor"),
    "stair": Text("Stairwell"),
    "access-balcony": Text("Access balcony"),
    "hotel-room": Text("Hotel room"),
    "restaurant": Text("Restaurant or dining hall"),
    "business": Text("Shop or other business"),
    "classroom": Text("Classroom"),
    "special-classroom": Text("Classroom for special teaching"),
    "lecture-hall": Text("Lecture hall"),
    "ward": Text("Hospital ward"),
    "examination-room": Text("Examination room"),
    "isolation-room": Text("Isolation, child treatment or audiometry"),
    "office": Text("Office"),
    "confidential-office": Text("Office for private talks"),
    "secure-office": Text("Office safe from eavesdropping"),
    "meeting-room": Text("Meeting room"),
    "other": Text("Other"),
}
ASSUMED = {
    "l5af": Text("A road's L_AFmax is taken as L_5AF"),
    "free-field": Text("A level at 2 m is taken as free field"),
    "columns": Text("An unknown column of numbers is left out"),
}
# A laboratory's coefficients can be a little over 1.
ALPHA = Number(Text("Mean absorption α"), maximum=1.2)
BY_OCTAVE = Text(
    "Six values, for 125, 250, 500, 1000, 2000 and 4000 Hz. Seven or eight start at 63 Hz."
)
PLACE = ("building", "floor", "dwelling")


class Room(Heir):
    """`building`, `floor` and `dwelling` are the names of its place. Writing one moves it."""

    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200)
    building = models.CharField(max_length=200, blank=True)
    floor = models.CharField(max_length=200, blank=True)
    dwelling = models.CharField(max_length=200, blank=True)
    storey_id = models.CharField(max_length=16, blank=True)
    dwelling_id = models.CharField(max_length=16, blank=True)
    guid = models.CharField(max_length=64, blank=True)
    floor_area = models.FloatField(null=True, blank=True)
    height = models.FloatField(null=True, blank=True)
    use = models.CharField(max_length=32, default="bedroom")
    volume = models.FloatField(null=True, blank=True)
    reverberation_from = models.CharField(max_length=16, default="typed")
    reverberation_time = models.FloatField(null=True, blank=True)
    octave_times = models.JSONField(null=True, blank=True)
    humidity = models.PositiveSmallIntegerField(null=True, blank=True)
    limit = models.FloatField(null=True, blank=True)
    night_limit = models.FloatField(null=True, blank=True)
    # What was assumed when a file was read, each with the headers that it was assumed of.
    assumed = models.JSONField(default=dict, blank=True)

    surfaces = Children["Surface"]("Surface")
    facades: "Children[Facade]" = Children("Facade")
    worksheets: "Children[Worksheet]" = Children("Worksheet")

    noun = Text("Room")
    parent_field = "project"
    references = ("storey_id", "dwelling_id")
    derived = (*Heir.derived, *references)
    facts = {
        "name": q.REQUIRED_NAME.but(label=Text("Room name or number")),
        "use": Choice(Text("Use"), ROOM_USES, default="bedroom"),
        "building": Words(Text("Building")),
        "floor": Words(Text("Storey")),
        "dwelling": Words(Text("Dwelling")),
        "guid": q.GUID,
        "floor_area": q.area(Text("Floor area")).but(minimum=0.01, maximum=10_000, required=False),
        "height": q.ROOM_HEIGHT,
        "volume": q.VOLUME,
        "reverberation_from": Choice(
            Text("Reverberation"),
            {
                "typed": Text("Measured or estimated"),
                "octaves": Text("Measured by octave"),
                "surfaces": Text("From the surfaces"),
            },
            default="typed",
        ),
        "reverberation_time": q.REVERBERATION_TIME,
        "octave_times": Series(
            Text("T by octave, s"),
            item=q.REVERBERATION_TIME,
            bands=OCTAVES,
            hint=BY_OCTAVE,
            wide=True,
        ),
        "humidity": Choice(
            Text("The air's absorption"),
            {humidity: Text("At {humidity} % humidity", humidity=humidity) for humidity in AIR},
            required=False,
            placeholder=Text("Left out (safe side)"),
        ),
        "limit": q.level(Text("Own limit, equivalent level")).but(
            table=TABLE_52, required=False, placeholder=Text("by class")
        ),
        "night_limit": q.level(Text("Own limit L_p,AF,max")).but(
            required=False, placeholder=Text("by class")
        ),
    }
    keyed = {
        "assumed": Keys({key: Words(label, longest=2000) for key, label in ASSUMED.items()}),
        **records_of(facts, *PLACE, "height", "volume", "reverberation_time"),
    }

    @property
    def elements(self) -> list["FacadeElement"]:
        """Those of all its facades."""
        return [element for facade in self.facades for element in facade.elements]

    @property
    def storey(self) -> Storey | None:
        for building in self.project.buildings if self.storey_id else ():
            if storey := with_id(building.storeys, self.storey_id):
                return storey
        return None

    @property
    def flat(self) -> Dwelling | None:
        storey = self.storey if self.dwelling_id else None
        return with_id(storey.dwellings, self.dwelling_id) if storey else None

    @property
    def label(self) -> str:
        """What finds it on site: "H0102 · Sov 1", with building and storey where those differ."""
        storey = self.storey
        is_alone = storey and len(self.project.buildings) == 1
        floor = plain(storey.title) if storey and self._needs_storey(storey) else ""
        names = ("" if is_alone else self.building, floor, self.dwelling, self.name)
        return " · ".join(filter(None, names))

    def _needs_storey(self, storey: Storey) -> bool:
        storeys = storey.building.storeys
        if len(storeys) == 1 or storey.name in ("", storey_in(self.dwelling), storey_in(self.name)):
            return False
        if not self.dwelling:
            return True
        load_along(storeys, "dwellings")
        others = (flat for other in storeys if other is not storey for flat in other.dwellings)
        return any(flat.name == self.dwelling for flat in others)

    @property
    def use_label(self) -> Wording:
        return ROOM_USES[self.use]


class Surface(Part):
    """An `area` of a material or of a typed mean absorption, or a `count` of objects."""

    room = models.ForeignKey(Room, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    material = models.CharField(max_length=64, blank=True)
    count = models.PositiveIntegerField(null=True, blank=True)
    area = models.FloatField(null=True, blank=True)
    absorption = models.FloatField(null=True, blank=True)

    noun = Text("Surface")
    parent_field = "room"
    references = ("material",)
    facts = {
        "name": q.NAME,
        "area": q.area(Text("Area")),
        "absorption": ALPHA,
        "material": Words(Text("Material"), longest=64),
        "count": Number(Text("Number of objects"), integer=True, maximum=100_000),
    }
