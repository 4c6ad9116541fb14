"""What held when a maximum level was given, so that a later change can be told from it.

A baseline is the value as it was given, and then a level in dB. It counts only while the value
is still the same. A typed indoor level has the room's level difference, and then the outdoor level.
A fourth number marks it as tentative: the facade is being typed in, so the highest values so far
stand, since half a number is a low one.
"""

from collections.abc import Collection

from worksheets.assessment import night
from worksheets.assessment.noise import noise_of
from worksheets.assessment.outdoor import equivalent_level
from worksheets.fields.keys import ids_in_key
from worksheets.models import Exposure, Part, SideLevel, Worksheet

Baselines = dict[str, list[float]]


def level_at_maxima(exposure: Exposure, keys: Collection[str]) -> float | None:
    """The lowest equivalent level that any of these maximum levels was given beside."""
    kept = _still_valid(exposure.baselines, exposure.maxima)
    return min((kept[key][1] for key in keys if key in kept), default=None)


def outdoor_level_of(source: night.SourceAtNight) -> float | None:
    """The highest equivalent level that the source has on the room's facades."""
    levels = map(equivalent_level, source.exposures)
    return max((level for level in levels if level is not None), default=None)


def lacks_baseline(worksheet: Worksheet) -> bool:
    """Whether it has a typed indoor level in use that is not yet tied to a facade."""
    choices = worksheet.choices if worksheet.kind == night.KIND else {}
    kept = _settled(_still_valid(worksheet.baselines, choices))
    return any(
        choices.get(f"from-{ids_in_key(key)[0]}") == "typed"
        for key, value in choices.items()
        if key.startswith("level-") and value is not None and key not in kept
    )


def completed(part: Part, tentative: bool = False) -> Baselines | None:
    """The part's baselines, with those that it lacks taken as things stand. None if none is new."""
    if isinstance(part, Exposure) and part.maxima:
        kept, fresh = _still_valid(part.baselines, part.maxima), _of_maxima(part)
    elif isinstance(part, SideLevel) and part.maxima and (source := part.source):
        alike = Exposure(source=source, level=part.level, maxima=part.maxima)
        alike.is_lden, alike.free_field = source.is_lden, source.free_field
        kept, fresh = _still_valid(part.baselines, part.maxima), _of_maxima(alike)
    elif isinstance(part, Worksheet) and lacks_baseline(part):
        valid = _still_valid(part.baselines, part.choices)
        kept, fresh = _settled(valid), valid | _of_typed_levels(part, valid, tentative)
    else:
        return None
    return None if fresh | kept == part.baselines else fresh | kept


def _still_valid(baselines: Baselines, values: dict) -> Baselines:
    return {key: one for key, one in baselines.items() if one and one[0] == values.get(key)}


def _settled(baselines: Baselines) -> Baselines:
    return {key: one for key, one in baselines.items() if not night.is_tentative(one)}


def _of_maxima(exposure: Exposure) -> Baselines:
    level = equivalent_level(exposure)
    given = exposure.maxima.items() if level is not None else ()
    return {key: [maximum, level or 0.0] for key, maximum in given if maximum is not None}


def _of_typed_levels(worksheet: Worksheet, so_far: Baselines, tentative: bool) -> Baselines:
    found = {}
    for source in noise_of(worksheet.room).night.sources:
        outside = outdoor_level_of(source)
        for passer in source.passers:
            key, typed = night.typed_key(source.source, passer.key), passer.given[0]
            if typed is not None and source.difference is not None and outside is not None:
                now = [typed, source.difference, outside]
                found[key] = [*map(max, now, so_far.get(key, now)), *[1.0] * tentative]
    return found
