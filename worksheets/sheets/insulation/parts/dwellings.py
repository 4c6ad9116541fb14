"""What a project already knows about each criterion of a dwelling's class."""

from collections.abc import Iterator
from dataclasses import dataclass

from acoustics.core.decibels import energy_sum
from acoustics.core.text import Symbols, Text
from acoustics.insulation.dwelling_class import CRITERIA
from acoustics.rules.nordic_1980_insulation import HOME
from worksheets.assessment.level_checks import whole_day_level
from worksheets.assessment.noise import noise_of
from worksheets.assessment.outdoor import outdoor_level
from worksheets.models import Room
from worksheets.sheets.insulation.parts.known_insulation import KnownInsulation, insulation_at
from worksheets.sheets.insulation.parts.pairs import same_dwelling

_LIVED_IN = {"bedroom", "living-room"}


@dataclass(frozen=True)
class Evidence:
    """One value for the criterion `key`, in dB. It is None where a worksheet is unfinished."""

    key: str
    origin: Text
    value: float | None
    stand_in: bool = False


def rooms_with(room: Room) -> list[Room]:
    """The rooms of this room's dwelling."""
    return [one for one in room.project.rooms if same_dwelling(room, one)]


def evidence_for(rooms: list[Room]) -> list[Evidence]:
    ids = {room.pk for room in rooms}
    found = [
        Evidence(
            key, finding.origin, finding.value if finding.pair.other_use else None, finding.stand_in
        )
        for finding in insulation_at(rooms)
        if (key := _criterion(finding, ids))
    ]
    found += [one for room in rooms for one in _from_outdoors(room)]
    return sorted(found, key=lambda one: list(CRITERIA).index(one.key))


def worst(evidence: list[Evidence], key: str) -> Evidence | None:
    known = [one for one in evidence if one.key == key and one.value is not None]
    sign = 1 if CRITERIA[key].at_most else -1
    return max(known, key=lambda one: sign * (one.value or 0), default=None)


def _criterion(finding: KnownInsulation, ids: set[str]) -> str | None:
    pair = finding.pair
    here, there = pair.room.pk in ids, pair.other is not None and pair.other.pk in ids
    uses = {pair.room.use, pair.other_use}
    if finding.sound == "impact":
        return "impact" if here and not there else None
    if here and there:
        return "airborne_within" if uses == _LIVED_IN else None
    # A wall whose other side is not chosen yet may be a party wall.
    return "airborne_between" if uses <= HOME | {None} else None


def _from_outdoors(room: Room) -> Iterator[Evidence]:
    facades = [facade for facade in room.facades if facade.exposures]
    if facades and room.use in _LIVED_IN:
        noise = noise_of(room)
        origin: Text = Symbols("{room}, {method}", room=room.label, method=noise.method)
        yield Evidence("indoor", origin, whole_day_level(room, noise.gathered, noise.indoors))
    for facade in facades:
        levels = [outdoor_level(exposure).level for exposure in facade.exposures]
        known = [level for level in levels if level is not None]
        origin = Text("{room}, 2 m from {facade}", room=room.label, facade=facade.title)
        if known:
            yield Evidence("outdoor_traffic", origin, energy_sum(known))
        if len(known) < len(levels) and room.use in _LIVED_IN:
            yield Evidence("outdoor_traffic", origin, None)
