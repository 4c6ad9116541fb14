"""The columns that a table of rooms may have."""

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells import measures
from worksheets.exchange.spreadsheets.cells.keywords import Keyword
from worksheets.fields import Field, Flag, Number, Words
from worksheets.fields import quantities as q
from worksheets.models import Facade, FacadeElement, NoiseSource, Room
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.building.places import DISTANCE, PERIOD_LEVELS, VIEW_ANGLE

# The wall comes after the elements that it takes the rest from.
ELEMENTS = ("window", "curtain_wall", "door", "roof", "wall", "vent")
OPENINGS = ("window", "door")
ELEMENT_NAMES = {**ELEMENT_KINDS, "curtain_wall": Text("Curtain wall")}
LEVELS = {"level": "", "road_level": "road", "rail_level": "rail"}
# The longest side of a window or door, in m. A larger figure is in another unit.
LONGEST_OPENING = 7
_YES, _NO = "yes ja true sann j y x 1", "no nei nej false usann n 0"

SOURCE = Keyword(
    Text("Type of noise"),
    NoiseSource.facts["kind"].options,  # type: ignore[attr-defined]
    spellings={
        "road": "road roads roadtraffic roadnoise roadtrafficnoise veg vei vegtrafikk veitrafikk "
        "vegstoy veistoy vegtrafikkstoy veitrafikkstoy street highway motorway cars gate "
        "motorveg motorvei bil biltrafikk vegvei vag vagtrafik vej vejtrafik",
        "rail": "rail railway railroad train tram metro railtraffic bane jernbane tog trikk tbane "
        "sporvei bybane banestoy togstoy jernbanestoy jarnvag tag spartrafik sparvag",
        "jet-takeoff": "jettakeoff jetaircrafttakeoff jetflyavgang jetflystart",
        "jet-landing": "jetlanding jetaircraftlanding jetflylanding",
    },
)
POSITION = Keyword(
    Text("Free field or at the facade"),
    {"free-field": Text("In free field (noise map)"), "facade": Text("2 m from the facade")},
    spellings={
        "free-field": "freefield frittfelt frifelt frifalt fritfelt ff",
        "facade": "2m l2m 2mfromthefacade 2mfromfacade 2mforanfasaden 2mforanfasade 2mfrafasaden",
    },
)
QUANTITY = Keyword(
    Text("L_den or L_p,A,24h"),
    {"lpa24h": Text("L_p,A,24h, the 24-hour level"), "lden": Text("L_den, with its penalties")},
    spellings={"lpa24h": "lpa24h lpa24t laeq24h leq24h lpaeq24h ldogn", "lden": "lden"},
)


def _flag(label: Text) -> Keyword:
    return Keyword(label, Flag(label).options, spellings={True: _YES, False: _NO})


def _level(label: Text) -> Number:
    # A noise map writes 0 where it has no result, and so does a formula that reads a blank.
    return q.level(label).but(positive=True)


def count_key(kind: str) -> str:
    return "vents" if kind == "vent" else f"{kind}_count"


def rating_fields(prefix: str, element: Text) -> dict[str, Field]:
    term = measures.SPECTRUM_TERM
    return {
        f"{prefix}rating": measures.rating(Text("{element}: insulation", element=element)),
        f"{prefix}rating_c": measures.rating(Text("{element}: insulation with C", element=element)),
        f"{prefix}ctr": term.but(label=Text("{element}: C_tr alone", element=element)),
        f"{prefix}c": term.but(label=Text("{element}: C alone", element=element)),
    }


def _element_fields(kind: str) -> dict[str, Field]:
    element = ELEMENT_NAMES[kind]
    fields: dict[str, Field] = {f"{kind}_type": Words(Text("{element}: type", element=element))}
    if kind != "vent":
        longest = LONGEST_OPENING if kind in OPENINGS else 100
        fields[f"{kind}_area"] = measures.area(Text("{element}: area", element=element), longest)
    if kind in (*OPENINGS, "vent"):
        fields[count_key(kind)] = _COUNT.but(label=Text("{element}: number", element=element))
    if kind in OPENINGS:
        for side, label in (
            ("width", Text("{element}: width", element=element)),
            ("height", Text("{element}: height", element=element)),
        ):
            fields[f"{kind}_{side}"] = measures.length(label, LONGEST_OPENING)
    return fields | rating_fields(f"{kind}_", element)


_COUNT = FacadeElement.facts["count"]
ELEMENT_FIELDS = {kind: _element_fields(kind) for kind in ELEMENTS}
PLACE_FIELDS: dict[str, Field] = {
    **{name: Room.facts[name] for name in ("building", "floor")},
    "facade": Words(Text("Facade")),
}
MEANING_FIELDS: dict[str, Field] = {
    "position": POSITION,
    "free_field": _flag(Text("Free field, yes or no")),
    "quantity": QUANTITY,
}
LEVEL_FIELDS: dict[str, Field] = {
    "level": _level(Text("Outdoor level")),
    "road_level": _level(Text("Outdoor level from the road")),
    "rail_level": _level(Text("Outdoor level from the railway")),
    **PERIOD_LEVELS,
    "light_maximum": _level(Text("Outdoor L_5AF, light vehicles")),
    "heavy_maximum": _level(Text("Outdoor L_5AF, heavy vehicles")),
    "train_maximum": _level(Text("Outdoor L_p,AF,max, trains")),
    "distance": DISTANCE,
    "view_angle": VIEW_ANGLE,
}
TRAFFIC_FIELDS: dict[str, Field] = {
    "source": Words(Text("Noise source")),
    "train": Words(Text("Train type")),
    "trains": q.TRAIN_COUNT.but(label=Text("Trains a night, 23–07")),
    **{
        name: NoiseSource.facts[name]
        for name in (
            *("aadt", "speed", "heavy_percent", "night_heavy_percent"),
            *("evening_percent", "night_percent"),
        )
    },
}
FIELDS: dict[str, Field] = {
    "room": Room.facts["name"],
    "description": Words(Text("Room's description")),
    **{name: Room.facts[name] for name in ("building", "floor", "dwelling", "guid")},
    "use": Words(Text("Use")),
    "volume": measures.Measure(q.VOLUME.label, unit="m³", positive=True, sides=3),
    "floor_area": measures.area(Text("Floor area"), 100).but(minimum=0.01, maximum=10_000),
    "height": measures.length(q.ROOM_HEIGHT.label, 15).but(maximum=q.ROOM_HEIGHT.maximum),
    **{name: Room.facts[name] for name in ("reverberation_time", "limit", "night_limit")},
    **PLACE_FIELDS,
    "facade_area": measures.area(Text("Facade area, windows included"), 100),
    "facade_length": measures.length(Text("Facade length"), 40),
    "facade_height": measures.length(Text("Facade height"), 15),
    "shape_correction": Facade.facts["shape_correction"],
    **LEVEL_FIELDS,
    **MEANING_FIELDS,
    "screened": _flag(Text("Screened from the road")),
    **{key: field for fields in ELEMENT_FIELDS.values() for key, field in fields.items()},
    "element_type": Words(Text("Type, of any kind")),
    "element_count": _COUNT.but(label=Text("Number of that type")),
    **TRAFFIC_FIELDS,
}
