"""Lists and counts as they stand in a sentence."""

from collections.abc import Iterable
from typing import Any

from acoustics.core.text import Symbols, Text, Wording
from worksheets.models import NoiseSource, Room
from worksheets.presentation.wording import Rounded, number

_TRAFFIC = {"road": Text("road traffic"), "rail": Text("railway traffic")}
_AIRCRAFT = Text("aircraft")


def joined(items: Iterable[Any], separator: str = ", ") -> Wording:
    values = {f"item{place}": item for place, item in enumerate(items)}
    return Symbols(separator.join(f"{{{name}}}" for name in values), **values) if values else ""


def listed(items: Iterable[Any], most: int = 60) -> Wording:
    """As in "a, b and c", each once. Past `most`, the rest are counted."""
    every = list(dict.fromkeys(items))
    if len(every) > most + 1:
        return Text("{first} and {count} more", first=joined(every[:most]), count=len(every) - most)
    if len(every) < 2:
        return joined(every)
    return Text("{first} and {last}", first=joined(every[:-1]), last=every[-1])


def rooms(count: int) -> Text:
    return Text("one room") if count == 1 else Text("{count} rooms", count=count)


def dwellings(count: int) -> Text:
    return Text("one dwelling") if count == 1 else Text("{count} dwellings", count=count)


def rooms_among(count: int, total: int) -> Text:
    if total == 1:
        return Text("the one room")
    if count == total:
        return Text("all {total} rooms", total=total)
    return Text("{count} of {total} rooms", count=count, total=total)


def dwellings_among(count: int, total: int) -> Text:
    if total == 1:
        return Text("the one dwelling")
    if count == total:
        return Text("all {total} dwellings", total=total)
    return Text("{count} of {total} dwellings", count=count, total=total)


def room_names(named: Iterable[Room], most: int = 20) -> Wording:
    """As in "Bed 1 in H0101 and H0102; Bed 2 in H0101". Past `most`, the rest are counted."""
    every = list(dict.fromkeys(named))
    places: dict[str, list[str]] = {}
    for room in every[:most]:
        places.setdefault(room.name, []).append(place_of(room))
    if len(places) == len(every[:most]) or not all(map(all, places.values())):
        return listed((room.label for room in every), most)
    groups = (Text("{room} in {places}", room=name, places=listed(places[name])) for name in places)
    names = joined(groups, "; ")
    rest = len(every) - most
    return Text("{first} and {count} more", first=names, count=rest) if rest > 0 else names


def place_of(room: Room) -> str:
    """Its label without its own name, such as "H0102"."""
    return room.label.removesuffix(room.name).removesuffix(" · ")


def decibels(value: float | None, decimals: int | None = None) -> Symbols:
    return Symbols("{value} dB", value=value if decimals is None else Rounded(value, decimals))


def span(values: Iterable[float], decimals: int | None = None) -> Wording:
    """As in "33–39", or "33" where all show alike."""
    every = list(values)
    return "–".join(dict.fromkeys(number(end(every), decimals) for end in (min, max)))


def noise_from(sources: Iterable[NoiseSource]) -> Wording:
    """What follows "noise from"."""
    return listed(_TRAFFIC.get(source.kind, _AIRCRAFT) for source in sources)
