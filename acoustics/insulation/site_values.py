"""From a construction's rating to I_a and I_i in the building (Steinull 1988, chapters 6 to 8)."""

from dataclasses import dataclass
from typing import Any

from acoustics.catalogue import steinull_constructions as tables
from acoustics.core.decibels import denoise
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Lookup, Result, Working
from acoustics.core.text import Text, Wording

FIELD_MARGIN = 5
IMPACT_OFFSET = 5
# How much worse than its stand-in the older index usually is at most, for both kinds of sound.
STAND_IN_SPREAD = 2

AIRBORNE_STAND_IN = Text("R_w stands in for I_a, which is mostly the same but can be 2 dB lower.")
IMPACT_STAND_IN = Text(
    "L_n,w + 5 dB stands in for I_i, which is never lower and is often 1 to 2 dB higher."
)


@dataclass(frozen=True)
class SiteValue(Result):
    """I_a or I_i in dB. With `stand_in` it rests on R_w or L_n,w, and may be optimistic."""

    value: float | None
    laboratory: float | None = None
    stand_in: bool = False

    @property
    def margin(self) -> float | None:
        """From the laboratory to the field."""
        if self.value is None or self.laboratory is None:
            return None
        return denoise(abs(self.laboratory - self.value))


def wall_type(name: str) -> SiteValue:
    """One of the walls A to H, which counts with its class whatever its laboratory value."""
    work, wall = Working(STEINULL), tables.WALLS[name]
    remark = Text(
        "Wall types A to H count with their class. This one has {laboratory} dB in the "
        "laboratory, a margin of {margin} dB.",
        laboratory=wall.laboratory,
        margin=wall.laboratory - wall.sound_class,
    )
    work.state(
        "wall",
        Text("{name}: I_a on site", name=Text("Wall type {name}", name=name)),
        wall.sound_class,
        symbol="I_a",
        clause="8",
        lookup=Lookup(tables.WALL_TABLE, (list(tables.WALLS).index(name),), 1),
        remark=remark,
    )
    if wall.laboratory - wall.sound_class < FIELD_MARGIN:
        work.note(
            "small-margin",
            Text(
                "Wall type {name} has {margin} dB from the laboratory to its class, less than the "
                "5 dB that other walls need.",
                name=name,
                margin=wall.laboratory - wall.sound_class,
            ),
        )
    return SiteValue(wall.sound_class, wall.laboratory, **work.trace())


def door_class(sound_class: int, key: str, name: Wording) -> SiteValue:
    """A door of a Norwegian, Swedish or Finnish class, by the booklet's value on site."""
    work, door = Working(STEINULL), tables.DOORS[sound_class]
    work.state(
        key,
        Text("{name}: I_a on site", name=name),
        door.on_site,
        symbol="I_a",
        clause="7",
        lookup=Lookup(tables.DOOR_TABLE, (list(tables.DOORS).index(sound_class),), 2),
        remark=Text("Danish classes from 1982 on are milder: a Danish 40 dB door is a 35 here."),
        estimate=True,
    )
    return SiteValue(door.on_site, door.laboratory, **work.trace())


def timber_floor(number: str) -> tuple[SiteValue, SiteValue]:
    """I_a and I_i on site of one of the booklet's floors, which have no class."""
    floor, row = tables.FLOORS[number], (list(tables.FLOORS).index(number),)
    return (
        rated(floor.airborne, "airborne", floor.name, lookup=Lookup(tables.FLOOR_TABLE, row, 1)),
        rated(
            floor.impact,
            "impact",
            floor.name,
            impact=True,
            lookup=Lookup(tables.FLOOR_TABLE, row, 2),
        ),
    )


def rated(
    rating: float | None,
    key: str,
    name: Wording,
    *,
    impact: bool = False,
    weighted: bool = False,
    in_laboratory: bool = True,
    **details: Any,
) -> SiteValue:
    """Any other rating: I_a or I_i, or with `weighted` R_w or L_n,w.

    A laboratory value loses 5 dB for airborne sound and gains 5 dB for impact sound.
    """
    work = Working(STEINULL)
    symbol = {
        (False, False): ("I_a", "I_a,lab"),
        (False, True): ("R′_w", "R_w"),
        (True, False): ("I_i", "I_i,lab"),
        (True, True): ("L′_n,w", "L_n,w"),
    }[impact, weighted][in_laboratory]
    offsets = [IMPACT_OFFSET] if impact and weighted else []
    laboratory = None if rating is None or not in_laboratory else rating + sum(offsets)
    if in_laboratory:
        offsets.append(FIELD_MARGIN if impact else -FIELD_MARGIN)
    formula = symbol + "".join(f" {'+' if one > 0 else '−'} {abs(one)}" for one in offsets)
    if weighted:
        details |= {"remark": IMPACT_STAND_IN if impact else AIRBORNE_STAND_IN, "estimate": True}
    elif in_laboratory:
        details.setdefault("remark", Text("A laboratory value counts as 5 dB worse on site."))
    value = work.state(
        key,
        Text("{name}: I_i on site", name=name)
        if impact
        else Text("{name}: I_a on site", name=name),
        None if rating is None else denoise(rating + sum(offsets)),
        symbol="I_i" if impact else "I_a",
        formula=formula if offsets else "",
        values={symbol: rating} if offsets else {},
        clause="7",
        **details,
    )
    return SiteValue(value, laboratory, weighted, **work.trace())
