"""Values that are more often a slip than true. Each becomes an `implausible` doubt."""

from collections.abc import Iterator
from typing import Any

from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.text import Text
from acoustics.outdoor.maximum_levels import unscreened_level
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from acoustics.rules.nordic_1980_insulation import HOME
from worksheets.assessment import elements
from worksheets.assessment.night import Passer, SourceAtNight, estimate_of
from worksheets.assessment.noise import Noise
from worksheets.assessment.outdoor import equivalent_level, outdoor_level
from worksheets.assessment.own_levels import FAR_UNDER_THE_TABLE, table_wording, under_the_table
from worksheets.models import Facade, FacadeElement
from worksheets.presentation.wording import Rounded

# What to say, and the values in doubt.
Unlikely = tuple[Text, list[Any]]

_LEAST_NIGHT_PERCENT = 1
# Our own: a road with more is busier at night than by day.
_MOST_NIGHT_PERCENT = 40
_DRIEST_DWELLING = 0.3
_MOST_BETWEEN_TERMS = 10
_MOST_UNDER_ESTIMATE = 6
# Our own, and wide enough for junctions, hills and reflections: dB, m and km/h.
_MOST_OVER_THE_TRAFFIC, _NEAREST_ROAD, _LEAST_SPEED = 20, 3, 15
# Our own too: m and m³ for a room, and m, m² and dB for a window or door.
_HIGHEST_CEILING, _LARGEST_ROOM = 10, 1000
_NARROWEST_OPENING, _SMALLEST_OPENING, _BEST_OPENING = 0.25, 0.15, 65
# In m²: the most that an area loses by being rounded to one decimal.
_ROUNDING = 0.05


def unlikely_values(noise: Noise) -> Iterator[Unlikely]:
    room, time = noise.room, noise.gathered.model.time
    for one in noise.night.sources:
        yield from _quiet_maxima(noise, one)
        yield from _under_the_estimate(noise, one)
        yield from _too_little_traffic(noise, one)
        yield from _odd_night_share(one)
    if room.use in HOME and time is not None and denoise(time) < _DRIEST_DWELLING:
        message = Text(
            "A reverberation time of {time} s is very short for a dwelling.", time=Rounded(time, 2)
        )
        yield (message, ["time", round(time, 2)])
    if room.use in HOME and (room.height or 0) > _HIGHEST_CEILING:
        message = Text("A ceiling height of {height} m is unlikely.", height=room.height)
        yield message, ["height", room.height]
    if room.use in HOME and (room.volume or 0) > _LARGEST_ROOM:
        message = Text("A volume of {volume} m³ is unlikely in a dwelling.", volume=room.volume)
        yield message, ["volume", room.volume]
    for element in noise.gathered.parts.values():
        yield from _odd_terms(element)
        yield from _odd_opening(element)
        yield from _under_its_size(element)
    for facade in room.facades:
        yield from far_under_the_table(facade)


def far_under_the_table(facade: Facade) -> Iterator[Unlikely]:
    for exposure in facade.exposures:
        for path in ("level", *(f"maxima.{key}" for key in exposure.maxima)):
            if (gap := under_the_table(exposure, path)) >= FAR_UNDER_THE_TABLE:
                yield (
                    table_wording(exposure, gap),
                    ["table", facade.name, exposure.source.name, gap],
                )


def _odd_opening(element: FacadeElement) -> Iterator[Unlikely]:
    if not element.is_opening:
        return
    sides = [side for side in (element.width, element.height) if side]
    is_small = (element.unit_area or 0) < _SMALLEST_OPENING
    if element.area and (is_small or min(sides, default=1) < _NARROWEST_OPENING):
        message = Text(
            "{element} is only {area} m². Is its size in the right unit?",
            element=element.title,
            area=element.area,
        )
        yield message, ["size", element.kind, element.area]
    if (element.rating or 0) > _BEST_OPENING:
        message = Text(
            "{element} has {rating} dB, which is unlikely for a window or a door.",
            element=element.title,
            rating=element.rating,
        )
        yield message, ["rating", element.kind, element.rating]


def _under_its_size(element: FacadeElement) -> Iterator[Unlikely]:
    """An area that was typed stays as it is when the window grows."""
    area, its_type = element.unit_area, element.element_type
    if its_type and its_type.is_as_modelled:
        return  # A model measures what is round, or shared between two rooms.
    size = (element.width or 0) * (element.height or 0) or (its_type and its_type.area)
    if area and size and denoise(size - area) > _ROUNDING:
        message = Text(
            "{element} is calculated with {area} m² apiece, but its size is {size} m².",
            element=element.title,
            area=Rounded(area, 2),
            size=Rounded(size, 2),
        )
        yield message, ["under-size", element.kind, round(area, 2), round(size, 2)]


def _odd_night_share(one: SourceAtNight) -> Iterator[Unlikely]:
    """Too little takes away night events, and too much lowers the level that an L_den gives."""
    source, share = one.source, one.source.night_percent
    if share is None:
        return
    inputs = ["night", source.kind, source.name, share]
    if share < _LEAST_NIGHT_PERCENT:
        message = Text(
            "{source} has only {share} % of its traffic at night. Is that a fraction?",
            source=source.title,
            share=share,
        )
        yield message, inputs
    is_busy_road = source.kind == "road" and share > _MOST_NIGHT_PERCENT
    if is_busy_road and any(exposure.is_lden for exposure in one.exposures):
        message = Text(
            "{source} has as much as {share} % of its traffic at night, which lowers the level "
            "that is worked from L_den.",
            source=source.title,
            share=share,
        )
        yield message, inputs


def _quiet_maxima(noise: Noise, one: SourceAtNight) -> Iterator[Unlikely]:
    """A source's loudest pass cannot be under its equivalent level, outdoors or indoors."""
    pairs: list[tuple[list[float | None], float | None]] = []
    if one.levels_from == "facade":
        for place, exposure in enumerate(one.exposures):
            given = [passer.given[place] for passer in one.passers]
            if any(level is not None for level in given):
                pairs.append((given, equivalent_level(exposure)))
    elif one.levels_from == "typed" and one.difference is not None:
        outside = max(outdoor_level(each).level or 0 for each in one.exposures)
        inside = outside - one.difference + noise.gathered.model.margin
        pairs.append(([passer.level for passer in one.passers], inside))
    for maxima, level in pairs:
        loudest = max((maximum for maximum in maxima if maximum is not None), default=None)
        if loudest is not None and level is not None and denoise(loudest - level) < 0:
            message = Text(
                "The loudest maximum level of {source}, {maximum} dB, is below its equivalent "
                "level of {level} dB.",
                source=one.source.title,
                maximum=Rounded(loudest, 1),
                level=Rounded(level, 1),
            )
            yield (message, ["maxima", one.source.name, round(loudest - level, 1)])


def _under_the_estimate(noise: Noise, one: SourceAtNight) -> Iterator[Unlikely]:
    for passer in one.passers if noise.requirements.night else ():
        for given, estimate in () if passer.is_silent else _beside_estimates(noise, one, passer):
            if given is not None and denoise(estimate - given) > _MOST_UNDER_ESTIMATE:
                message = Text(
                    "{source}, {vehicles}: L_5AF is {gap} dB under the estimate from the level and "
                    "the distance.",
                    source=one.source.title,
                    vehicles=passer.name,
                    gap=Rounded(estimate - given, 1),
                )
                inputs = ["estimate", one.source.name, passer.key, round(estimate - given, 1)]
                yield (message, inputs)


def _too_little_traffic(noise: Noise, one: SourceAtNight) -> Iterator[Unlikely]:
    """A slip in the traffic, the speed or the distance takes away night events."""
    road = one.source
    if road.kind != "road" or not noise.requirements.night or road.aadt is None:
        return
    for exposure in one.exposures:
        level = outdoor_level(exposure).level
        distance = exposure.distance or _NEAREST_ROAD
        own = unscreened_level(road.aadt, road.heavy_percent or 0, road.speed or 50, distance)
        if level is not None and level - FACADE_REFLECTION - own > _MOST_OVER_THE_TRAFFIC:
            message = Text(
                "The level of {source} on {facade} is far over what {aadt} vehicles a day give "
                "{distance} m away. Check the traffic and the distance.",
                source=road.title,
                facade=exposure.facade.title,
                aadt=road.aadt,
                distance=distance,
            )
            yield message, ["traffic", road.name, road.aadt, distance, round(level, 1)]
    if noise.night.is_estimated and road.speed is not None and road.speed < _LEAST_SPEED:
        message = Text(
            "{source} has a speed of only {speed} km/h, which lowers the estimate of L_5AF.",
            source=road.title,
            speed=road.speed,
        )
        yield message, ["speed", road.name, road.speed]


def _beside_estimates(
    noise: Noise, one: SourceAtNight, passer: Passer
) -> Iterator[tuple[float | None, float]]:
    """Each level that is given, with the estimate at the same place: outdoors, or else indoors."""
    inside = []
    for exposure in one.exposures if one.levels_from != "left-out" else ():
        estimate = estimate_of(exposure, passer.key)
        reduction = noise.indoors.maximum_reductions[exposure.pk]
        if estimate is not None and one.levels_from == "facade":
            yield exposure.maxima.get(passer.key), estimate
        elif estimate is not None and reduction is not None:
            inside.append(estimate + FACADE_REFLECTION * bool(exposure.free_field) - reduction)
    if inside:
        yield passer.level, energy_sum(inside)


def _odd_terms(element: FacadeElement) -> Iterator[Unlikely]:
    known, construction = elements.insulation_of(element), elements.construction_of(element)
    if known.curve:
        return
    if construction and (construction.ctr or 0) > 0:
        message = Text(
            "{element} has a positive C_tr. Is the minus missing?", element=element.title
        )
        yield (message, ["ctr", element.kind, construction.rw, construction.ctr])
    elif known.c is not None and known.ctr is not None:
        if 0 <= denoise(known.c - known.ctr) <= _MOST_BETWEEN_TERMS:
            return
        message = Text(
            "{element} has {c} dB with C and {ctr} dB with C_tr. The first is usually 0 to 10 dB "
            "over the second.",
            element=element.title,
            c=known.c,
            ctr=known.ctr,
        )
        yield (message, ["terms", element.kind, known.c, known.ctr])
