"""What a header in a table of rooms or of levels stands for."""

import re
from collections.abc import Container

from worksheets.exchange.spreadsheets.columns import UNKNOWN, Guess, Names
from worksheets.exchange.spreadsheets.places import COMPASS, split_floor
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    ELEMENT_FIELDS,
    ELEMENTS,
    FIELDS,
    LEVEL_FIELDS,
    LEVELS,
    SOURCE,
)
from worksheets.exchange.spreadsheets.words import Rules, folded, ideas_within, words_of
from worksheets.fields import Number
from worksheets.models.building.uses import use_of

_WHERE = "free 2m aloft outdoor facade"
_LEVEL = f"{_WHERE} level noise db equivalent 24h lden total"
_MAXIMUM = f"{_WHERE} level noise db night night-hours"
_PERIOD = f"{_WHERE} level noise db equivalent road rail traffic"
_UNIT = "m cm mm"
_RATING = "rw ctr c da ia rating db noise"
# The key "" is a column that is known not to matter.
_RULES = Rules(
    ("room", "room", "number"),
    ("description", "name", "room"),
    ("room", "room name number", ""),
    ("building", "building", "name number"),
    ("floor", "floor", "name number"),
    ("dwelling", "dwelling", "name number"),
    ("guid", "guid", "room"),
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
    ("night_limit", "limit|requirement maximum", "night night-hours indoor level noise db room"),
    ("night_limit", "limit night", "indoor level noise db room"),
    ("facade_area", "facade area|m2", "s gross total"),
    ("facade_length", "facade length|width", _UNIT),
    ("facade_length", "wall length", _UNIT),
    ("facade_height", "facade|wall height", _UNIT),
    ("floor_area", "floor area|m2", "room net"),
    ("floor_area", "room area|m2", "net"),
    ("height", "height room|ceiling", f"net {_UNIT}"),
    ("distance", "distance", "road source m"),
    ("view_angle", "view", "angle road"),
    ("day_level", "day-level|day-hours", f"{_PERIOD} day"),
    ("night_level", "night-level|night-hours", f"{_PERIOD} night"),
    ("day_level", "day level|equivalent", _PERIOD),
    ("night_level", "night equivalent", _PERIOD),
    ("shape_correction", "shape", "facade correction db"),
    ("level", "lden|24h|equivalent|free|2m|aloft|outdoor", _LEVEL),
    ("level", "level db|noise|facade", _LEVEL),
    ("level", "noise db", _LEVEL),
    ("road_level", "road lden|24h|equivalent|level|db", f"{_LEVEL} traffic"),
    ("rail_level", "rail|train lden|24h|equivalent|level|db", f"{_LEVEL} traffic"),
    ("vents", "vent plural|count|number", "total each facade"),
    ("vent_type", "vent type|name", "plural"),
    ("vent_rating_c", "dnew c", "vent plural each db"),
    ("vent_rating", "dnew", f"vent plural each {_RATING}"),
    ("vent_ctr", "vent ctr", "plural db"),
    ("vent_c", "vent c", "plural db"),
    ("vent_rating", "vent da|ia|rating|db", "plural each noise ctr"),
    *[
        (f"{kind}_{what}", f"{kind.replace('_', '-')} {needed}", f"plural {optional}")
        for kind in ELEMENTS[:-1]
        for what, needed, optional in (
            ("area", "area|m2|size", f"s total each {_UNIT}"),
            ("area", "area|m2|size each count", _UNIT),
            ("type", "type|name", ""),
            ("count", "count", "number total"),
            ("width", "width", _UNIT),
            ("height", "height", _UNIT),
            ("ctr", "ctr", "db"),
            ("c", "c", "db"),
            ("rating_c", "rw c", "db"),
            ("rating", "rw|da|ia|rating|db", _RATING),
        )
        if f"{kind}_{what}" in FIELDS
    ],
    ("light_maximum", "maximum light", f"{_MAXIMUM} road traffic"),
    ("heavy_maximum", "maximum heavy", f"{_MAXIMUM} road traffic"),
    ("train_maximum", "maximum train|rail", _MAXIMUM),
    ("trains", "train count|night", "number each total night-hours"),
    ("aadt", "aadt", "road traffic count each total day 24h"),
    ("speed", "speed", "km/h road"),
    ("night_heavy_percent", "heavy night", "share traffic"),
    ("heavy_percent", "heavy", "share traffic"),
    ("evening_percent", "evening share|traffic", ""),
    ("night_percent", "night share|traffic", "night-hours"),
    ("", "day share|traffic", "day-hours"),
    ("", "aside|azimuth|price", "number name room facade floor m m2 each total"),
    ("", "other-period", f"{_LEVEL} road rail"),
    ("", "indoor", "level noise db equivalent 24h"),
)
# A header that has one of these, but fits no rule, could change a result.
_WEIGHTY = {
    *ELEMENTS,
    *(
        "level",
        "lden",
        "24h",
        "equivalent",
        "maximum",
        "free",
        "2m",
        "aloft",
        "db",
        "area",
        "m2",
        "m3",
    ),
    *("rw", "dnew", "ctr", "da", "ia", "rating", "limit", "correction", "volume", "reverberation"),
    *("aadt", "speed", "heavy", "evening", "night", "screened", "facade", "road", "rail", "train"),
    *("requirement", "angle", "shape"),
}
_ELEMENT_KEYS = {key for fields in ELEMENT_FIELDS.values() for key in fields}
_SERIAL = re.compile(r"(?<![\w.,])(?:nr\.? ?)?([1-9])(?![\w.,])")
_TRAIN = re.compile(r"\w+t[oå]g(?:ene|et)?\b|\b\w+ trains?\b|\b(?:trikk|tram|metro|t-bane)\b", re.I)
# A train type's name is what is left of its header without these.
_ABOUT_TRAINS = {*_MAXIMUM.split(), "maximum", "count", "number", "each"}


def guess_by_values(texts: list[str]) -> str | None:
    if all(map(use_of, texts)):
        return "use"
    if all(map(SOURCE.find, texts)):
        return "source"
    # "N" and "no" may as well be answers.
    if all(folded(text) in COMPASS for text in texts) and max(map(len, texts)) > 2:
        return "facade"
    return None


def guess(header: str, numeric: bool) -> Guess:
    found = _guess_whole(header, numeric)
    if found.key and found.sure:
        return found
    floor, rest = split_floor(header)
    if floor and numeric:
        inner = _guess_whole(rest, numeric)
        if inner.sure and inner.key in LEVEL_FIELDS:
            return inner
    if len(_SERIAL.findall(header)) == 1:
        inner = _guess_whole(_SERIAL.sub("", header), numeric)
        if inner.sure and inner.key in _ELEMENT_KEYS:
            return inner
    if numeric and _TRAIN.search(header) and (key := train_key(header, _train_in(header))):
        return Guess(key)
    return found


def guess_among(keys: Container[str], header: str, numeric: bool) -> Guess:
    """For a table that can hold only some of a room list's columns."""
    found = guess(header, numeric)
    return found if not found.key or found.key in keys else Guess(sure=not numeric)


def _guess_whole(header: str, numeric: bool) -> Guess:
    ideas, unknown = words_of(header)
    if "remark" in ideas:
        return Guess()
    if not numeric and not unknown and ideas in ({"free"}, {"free", "level"}):
        return Guess("free_field")
    if (key := _RULES.first(ideas)) is not None:
        if not unknown or not key:
            return Guess(key)
        # "Room depth" is not the room, but "Window area, net" may be the window's area.
        if numeric and isinstance(FIELDS[key], Number):
            return Guess(key, sure=False) if ideas & _WEIGHTY else UNKNOWN
        return UNKNOWN if numeric else Guess()
    if kind := bare_element(header):
        return Guess(f"{kind}_rating", sure=False) if numeric else Guess(f"{kind}_type")
    if not unknown and ideas and ideas <= {"number", "name", "type"}:
        return Guess()
    ideas = ideas.union(*map(ideas_within, unknown))
    if (numeric and ideas & _WEIGHTY) or ideas >= {"noise", "class"}:
        return Guess(sure=False)
    return UNKNOWN if numeric else Guess()


def bare_element(header: str) -> str:
    """The kind of element, where the header is no more than its name."""
    ideas, unknown = words_of(header)
    kinds = [idea.replace("-", "_") for idea in ideas - {"plural"}]
    return kinds[0] if len(kinds) == 1 and not unknown and kinds[0] in ELEMENTS else ""


def without(header: str, name: str) -> str:
    """The header with a source's or a train's name taken out."""
    return re.sub(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", " ", header, flags=re.IGNORECASE)


def named_in(header: str, names: list[str]) -> str:
    found = (name for name in names if name and without(header, name) != header)
    return max(found, key=len, default="")


def train_key(header: str, train: str) -> str:
    """Whether the header gives the maximum level or the number of that train type."""
    rest = _guess_whole(f"{without(split_floor(header)[1], train)} tog", True)
    return rest.key if train and rest.sure and rest.key in ("train_maximum", "trains") else ""


def _train_in(header: str) -> str:
    """ "Freight train" in "Lmax freight train", and nothing in "Lmax train"."""
    for found in _TRAIN.finditer(header):
        ideas, unknown = words_of(found[0])
        if unknown or not ideas <= _ABOUT_TRAINS | {"train"}:
            return found[0]
    return ""


def qualify(key: str, header: str, names: Names) -> tuple[str, str]:
    """Which train, source, type or numbered element a column is for, and which floor."""
    if key in _ELEMENT_KEYS:
        serials = _SERIAL.findall(header)
        return serials[0] if len(serials) == 1 and serials != ["1"] else "", ""
    if key == "element_count":
        return named_in(header, list(names.types)), ""
    if key not in LEVEL_FIELDS and key != "trains":
        return "", ""
    floor, rest = split_floor(header)
    if key in ("train_maximum", "trains"):
        return named_in(rest, names.trains) or _train_in(rest), floor
    source = "" if LEVELS.get(key) else named_in(rest, names.sources)
    if not source and key in ("day_level", "night_level"):
        source = min(words_of(rest).ideas & {"road", "rail"}, default="")
    return source, floor
