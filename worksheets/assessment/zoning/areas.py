"""Places to sit outdoors: balconies, and the areas that a project names."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from acoustics.core.steps import Working
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.balcony import on_balcony
from acoustics.outdoor import screening
from worksheets.assessment.balconies import Shield, has_balcony
from worksheets.assessment.zoning import screens
from worksheets.assessment.zoning.places import Place, SourceLevel, unheard, zone_of
from worksheets.assessment.zoning.rooms import RoomOutdoors
from worksheets.models import Facade, NoiseSource, OutdoorArea, Room


@dataclass(frozen=True)
class AreaOutdoors(Place):
    """A balcony has the `room` that it lies in front of. `key` is its facade's id, or its own."""

    key: str = ""
    title: Wording = ""
    room: Room | None = None


def balconies_of(rooms: Iterable[RoomOutdoors]) -> Iterator[AreaOutdoors]:
    for outdoors in rooms:
        room = outdoors.room
        for facade, place in outdoors.facades:
            if has_balcony(facade):
                title = Symbols("{room} · {facade}", room=room.label, facade=facade.title)
                levels = [_on_balcony(facade, level) for level in place.levels]
                yield AreaOutdoors(levels, facade.pk, title, room)


def _on_balcony(facade: Facade, level: SourceLevel) -> SourceLevel:
    exposure = next((each for each in facade.exposures if each.source == level.source), None)
    shield = Shield.of(exposure) if exposure else None
    if shield is None or level.lden is None or level.is_shielded:
        return level
    if not level.source.is_on_the_ground:
        return level
    if not (shield.is_complete and shield.balcony and shield.spectrum):
        return replace(level, lden=None, zone=None, lack=shield.lack)
    work = Working(screening.KAMPH)
    work.steps += level.steps
    attenuation = on_balcony.attenuation_step(work, shield.balcony, shield.spectrum)
    lden = on_balcony.lden_step(work, level.lden, attenuation)
    return replace(level, lden=lden, zone=zone_of(level.source, lden), steps=work.steps)


def named_area(area: OutdoorArea) -> AreaOutdoors:
    levels = [_in_area(area, source) for source in area.project.sources]
    return AreaOutdoors(levels, area.pk, area.title)


def _in_area(area: OutdoorArea, source: NoiseSource) -> SourceLevel:
    lden, screen_id = area.levels.get(source.pk), area.screens.get(source.pk)
    if lden is None:
        return unheard(source)
    if not (screen_id and source.is_on_the_ground):
        return SourceLevel(source, lden, zone_of(source, lden))
    worksheet = screens.screens_in(area.project).get(screen_id)
    barrier = screens.barrier_of(worksheet) if worksheet else None
    if barrier is None or barrier.line_attenuation is None:
        lack = Text("The screen against {source} is deleted or unfinished.", source=source.title)
        return SourceLevel(source, None, None, lack)
    work = Working(screening.KAMPH)
    work.steps += [barrier.step["path_difference"], barrier.step["line_attenuation"]]
    lden = work.compute(
        "screened",
        Text("Free-field L_den behind the screen"),
        "L_den − ΔL_line",
        {"L_den": lden, "ΔL_line": barrier.line_attenuation},
        lambda level, attenuation: level - attenuation,
        symbol="L_den,ff",
        estimate=True,
    )
    return SourceLevel(source, lden, zone_of(source, lden), is_shielded=True, steps=work.steps)
