"""Naming a facade for where it faces, and telling where it faces from its name."""

from collections import Counter
from collections.abc import Sequence

from worksheets.fields.folding import folded

# Clockwise from north, and last a flat roof.
_NAMES = {
    "en": ("N", "NE", "E", "SE", "S", "SW", "W", "NW", "roof"),
    "nb": ("N", "NØ", "Ø", "SØ", "S", "SV", "V", "NV", "tak"),
}
_SPELLINGS = (
    "n nord north",
    "ne no nordost northeast",
    "e o ost east",
    "se so sorost sydost southeast",
    "s sor syd south",
    "sw sv sorvest sydvest southwest",
    "w v vest west",
    "nw nv nordvest northwest",
)


def names_for(azimuths: Sequence[float | None], language: str = "en") -> list[str]:
    """For one room's facades. Two that face the same point of the compass add their azimuths."""
    names = _NAMES.get(language, _NAMES["en"])
    sides = [names[-1 if one is None else int((one + 22.5) % 360 // 45)] for one in azimuths]
    counts = Counter(sides)
    return [
        side if counts[side] == 1 or azimuth is None else f"{side} {azimuth:.0f}°"
        for side, azimuth in zip(sides, azimuths, strict=True)
    ]


def azimuth_in(name: str) -> float | None:
    """180 for "Sør"."""
    word = folded(name)
    return next((45.0 * at for at, own in enumerate(_SPELLINGS) if word in own.split()), None)
