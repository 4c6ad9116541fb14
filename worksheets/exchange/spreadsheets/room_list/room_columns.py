"""The columns that a table of rooms may have, and the headers that stand for each."""

import re

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.layout import Form, Guess
from worksheets.exchange.spreadsheets.rows import Keyword
from worksheets.exchange.spreadsheets.words import Rules, folded, ideas_within, words_of
from worksheets.fields import Field, Flag, Number, Words
from worksheets.fields import quantities as q
from worksheets.models import Facade, FacadeElement, NoiseSource, Room
from worksheets.models.facades import ELEMENT_KINDS

# The wall comes after the elements that it takes the rest from.
ELEMENTS = ("window", "door", "roof", "wall", "vent")
LEVELS = {"level": "", "road_level": "road", "rail_level": "rail"}
_YES, _NO = "yes ja true sann j y x 1", "no nei false usann n 0"
_AND = re.compile(r"\bm/|[/,+&()]|\b(?:and|with|og|med)\b", re.IGNORECASE)
COMPASS = {
    spelling: spellings.split()[0]
    for spellings in (
        *("north n nord", "east e ost oest aust o", "south s sor soer syd", "west w vest v"),
        *("northeast ne nordost no", "northwest nw nordvest nv"),
        *("southeast se sorost sydost so", "southwest sw sorvest sydvest sv"),
    )
    for spelling in spellings.split()
}

USE = Keyword(
    Text("Use"),
    Room.facts["use"].options,  # type: ignore[attr-defined]
    spellings={
        "bedroom": "bedroom bedrooms bed masterbedroom soverom sov sovrom hovedsoverom barnerom "
        "hovedsov gjesterom guestroom sleepingroom sovevaerelse",
        "living-room": "livingroom living lounge livingarea sittingroom diningroom dining stue "
        "oppholdsrom opphold allrom dagligstue spisestue tvstue",
        "kitchen": "kitchen kjokken kjk kj",
        "bathroom": "bathroom bath wc bad baderom vaskerom vatrom",
        "corridor": "corridor hall hallway korridor gang entre",
        "stair": "stair stairs stairwell trapp trapperom",
        "access-balcony": "accessbalcony svalgang",
        "restaurant": "restaurant dininghall spisesal kantine",
        "business": "business shop butikk naering naeringslokale",
        "special-classroom": "specialclassroom spesialrom",
        "lecture-hall": "lecturehall auditorium forelesningssal",
        "ward": "ward hospitalward sengerom",
        "hotel-room": "hotelroom hotel hotellrom hotell",
        "classroom": "classroom klasserom undervisningsrom undervisning",
        "office": "office kontor cellekontor",
        "meeting-room": "meetingroom moterom",
        "other": "other storage annet annen bod",
    },
)
SOURCE = Keyword(
    Text("Type of noise"),
    NoiseSource.facts["kind"].options,  # type: ignore[attr-defined]
    spellings={
        "road": "road roads roadtraffic roadnoise roadtrafficnoise veg vei vegtrafikk veitrafikk "
        "vegstoy veistoy vegtrafikkstoy veitrafikkstoy street highway motorway cars gate "
        "motorveg motorvei bil biltrafikk vegvei",
        "rail": "rail railway railroad train tram metro railtraffic bane jernbane tog trikk tbane "
        "sporvei bybane banestoy togstoy jernbanestoy",
        "jet-takeoff": "jettakeoff jetaircrafttakeoff jetflyavgang jetflystart",
        "jet-landing": "jetlanding jetaircraftlanding jetflylanding",
    },
)
POSITION = Keyword(
    Text("Free field or at the facade"),
    {"free-field": Text("In free field (noise map)"), "facade": Text("2 m from the facade")},
    spellings={
        "free-field": "freefield frittfelt frifelt ff",
        "facade": "2m l2m 2mfromthefacade 2mfromfacade 2mforanfasaden 2mforanfasade 2mfrafasaden",
    },
)
QUANTITY = Keyword(
    Text("L_den or L_p,A,24h"),
    {"lpa24h": Text("L_p,A,24h, the 24-hour level"), "lden": Text("L_den, with its penalties")},
    spellings={"lpa24h": "lpa24h lpa24t laeq24h leq24h lpaeq24h ldogn", "lden": "lden"},
)
SPECTRUM_TERM = Number("", unit="dB", minimum=-30, maximum=2)


def _flag(label: Text) -> Keyword:
    return Keyword(label, Flag(label).options, spellings={True: _YES, False: _NO})


def _level(label: Text) -> Number:
    # A noise map writes 0 where it has no result, and so does a formula that reads a blank.
    return q.level(label).but(positive=True)


def _element_fields(kind: str) -> dict[str, Field]:
    element = ELEMENT_KINDS[kind]
    size: dict[str, Field] = {f"{kind}_area": q.area(Text("{element}: area", element=element))}
    return ({"vents": FacadeElement.facts["count"]} if kind == "vent" else size) | {
        f"{kind}_rating": q.level(Text("{element}: insulation", element=element)),
        f"{kind}_rating_c": q.level(Text("{element}: insulation with C", element=element)),
        f"{kind}_ctr": SPECTRUM_TERM.but(label=Text("{element}: C_tr alone", element=element)),
    }


FIELDS: dict[str, Field] = {
    "room": Room.facts["name"],
    "description": Words(Text("Room's description")),
    **{name: Room.facts[name] for name in ("building", "floor", "dwelling")},
    "use": Words(Text("Use")),
    **{name: Room.facts[name] for name in ("volume", "reverberation_time", "limit", "night_limit")},
    "facade": Words(Text("Facade")),
    "facade_area": q.FACADE_AREA.but(label=Text("Facade area, windows included")),
    "shape_correction": Facade.facts["shape_correction"],
    "source": Words(Text("Noise source")),
    "level": _level(Text("Outdoor level")),
    "road_level": _level(Text("Outdoor level from the road")),
    "rail_level": _level(Text("Outdoor level from the railway")),
    "position": POSITION,
    "free_field": _flag(Text("Free field, yes or no")),
    "quantity": QUANTITY,
    "screened": _flag(Text("Screened from the road")),
    **{key: field for kind in ELEMENTS for key, field in _element_fields(kind).items()},
    "light_maximum": _level(Text("Outdoor L_5AF, light vehicles")),
    "heavy_maximum": _level(Text("Outdoor L_5AF, heavy vehicles")),
    "train_maximum": _level(Text("Outdoor L_p,AF,max, trains")),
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

_WHERE = "free 2m outdoor facade"
_LEVEL = f"{_WHERE} level noise db equivalent 24h lden total"
_MAXIMUM = f"{_WHERE} level noise db night"
_RATING = "rw ctr c da ia rating db noise"
# The key "" is a column that is known not to matter.
_RULES = Rules(
    ("room", "room", "number"),
    ("description", "name", "room"),
    ("room", "room name number", ""),
    ("building", "building", "name number"),
    ("floor", "floor", "name number"),
    ("dwelling", "dwelling", "name number"),
    ("use", "use", "room type"),
    ("use", "room type", ""),
    ("facade", "facade|direction", "name number"),
    ("source", "source", "noise type name"),
    ("source", "noise|traffic type", ""),
    ("train", "train type|name", ""),
    ("position", "position", "level"),
    ("quantity", "quantity", "level noise"),
    ("screened", "screened", "road"),
    ("volume", "volume|m3", "room net total"),
    ("reverberation_time", "reverberation", "room s"),
    ("limit", "limit", "indoor level noise db equivalent 24h room"),
    # A bare "requirement" may be the window's.
    ("limit", "requirement indoor|24h", "level noise db equivalent room"),
    ("night_limit", "limit|requirement maximum", "night indoor level noise db room"),
    ("night_limit", "limit night", "indoor level noise db room"),
    ("facade_area", "facade area|m2", "s gross total"),
    ("shape_correction", "shape", "facade correction db"),
    ("level", "lden|24h|equivalent|free|2m|outdoor", _LEVEL),
    ("level", "level db|noise|facade", _LEVEL),
    ("level", "noise db", _LEVEL),
    ("road_level", "road lden|24h|equivalent|level|db", f"{_LEVEL} traffic"),
    ("rail_level", "rail|train lden|24h|equivalent|level|db", f"{_LEVEL} traffic"),
    ("vents", "vent plural|count|number", "total each facade"),
    ("vent_rating_c", "dnew c", "vent plural each db"),
    ("vent_rating", "dnew", f"vent plural each {_RATING}"),
    ("vent_ctr", "vent ctr", "plural db"),
    ("vent_rating", "vent da|ia|rating|db", "plural each noise ctr"),
    *[
        rule
        for kind in ELEMENTS[:-1]
        for rule in (
            (f"{kind}_area", f"{kind} area|m2", "s total"),
            (f"{kind}_ctr", f"{kind} ctr", "db"),
            (f"{kind}_rating_c", f"{kind} rw c", "db"),
            (f"{kind}_rating", f"{kind} rw|da|ia|rating|db", _RATING),
        )
    ],
    ("light_maximum", "maximum light", f"{_MAXIMUM} road traffic"),
    ("heavy_maximum", "maximum heavy", f"{_MAXIMUM} road traffic"),
    ("train_maximum", "maximum train|rail", _MAXIMUM),
    ("trains", "train count|night", "number each total"),
    ("aadt", "aadt", "road traffic count each total day 24h"),
    ("speed", "speed", "km/h road"),
    ("night_heavy_percent", "heavy night", "share traffic"),
    ("heavy_percent", "heavy", "share traffic"),
    ("evening_percent", "evening share|traffic", ""),
    ("night_percent", "night share|traffic", ""),
    ("", "day share|traffic", ""),
    ("", "floor area|m2", "room"),
    ("", "room area|m2", ""),
    ("", "other-period", f"{_LEVEL} road rail"),
    ("", "indoor", "level noise db equivalent 24h"),
)
# A header that has one of these, but fits no rule, could change a result.
_WEIGHTY = {
    *ELEMENTS,
    *("level", "lden", "24h", "equivalent", "maximum", "free", "2m", "db", "area", "m2", "m3"),
    *("rw", "dnew", "ctr", "da", "ia", "rating", "limit", "correction", "volume", "reverberation"),
    *("aadt", "speed", "heavy", "evening", "night", "screened", "facade", "road", "rail", "train"),
    *("requirement", "angle", "shape"),
}


def use_of(text: str) -> str | None:
    """The use in "Bedroom 2". A living room with its kitchen is a living room."""
    text = re.sub(r"\d", "", text)
    uses = {USE.find(part) for part in _AND.split(text) if folded(part)}
    if "living-room" in uses:
        uses.discard("kitchen")
    return USE.find(text) or (uses.pop() if len(uses) == 1 else None)


def _guess_by_values(texts: list[str]) -> str | None:
    if all(map(use_of, texts)):
        return "use"
    if all(map(SOURCE.find, texts)):
        return "source"
    # "N" and "no" may as well be answers.
    if all(folded(text) in COMPASS for text in texts) and max(map(len, texts)) > 2:
        return "facade"
    return None


def guess(header: str, numeric: bool) -> Guess:
    ideas, unknown = words_of(header)
    if "remark" in ideas:
        return Guess()
    if not numeric and not unknown and ideas in ({"free"}, {"free", "level"}):
        return Guess("free_field")
    if (key := _RULES.first(ideas)) is not None:
        if not unknown or not key:
            return Guess(key)
        # "Room height" is not the room, but "Window area, net" may be the window's area.
        return Guess(key, sure=False) if numeric and isinstance(FIELDS[key], Number) else Guess()
    if len(ideas) == 1 and not unknown and numeric and ideas <= set(ELEMENTS):
        return Guess(f"{min(ideas)}_rating", sure=False)
    ideas = ideas.union(*map(ideas_within, unknown))
    return Guess(sure=not ((numeric and ideas & _WEIGHTY) or ideas >= {"noise", "class"}))


FORM = Form(
    FIELDS,
    guess,
    "room",
    Text("No header is found. The table needs a row of column names, such as room and facade."),
    _guess_by_values,
)
