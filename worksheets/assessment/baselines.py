"""What held when a maximum level was given, so that a later change can be told from it.

A baseline is the value as it was given, and then a level in dB. It counts only while the value
is still the same.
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


def lacks_baseline(worksheet: Worksheet) -> bool:
    """Whether it has a typed indoor level in use that is not yet tied to a facade."""
    choices = worksheet.choices if worksheet.kind == night.KIND else {}
    kept = _still_valid(worksheet.baselines, choices)
    return any(
        choices.get(f"from-{ids_in_key(key)[0]}") == "typed"
        for key, value in choices.items()
        if key.startswith("level-") and value is not None and key not in kept
    )


def completed(part: Part) -> Baselines | None:
    """The part's baselines, with those that it lacks taken as things stand. None if none is new."""
    if isinstance(part, Exposure) and part.maxima:
        kept, fresh = _still_valid(part.baselines, part.maxima), _of_maxima(part)
    elif isinstance(part, SideLevel) and part.maxima and (source := part.source):
        alike = Exposure(source=source, level=part.level, maxima=part.maxima)
        alike.is_lden, alike.free_field = source.is_lden, source.free_field
        kept, fresh = _still_valid(part.baselines, part.maxima), _of_maxima(alike)
    elif isinstance(part, Worksheet) and lacks_baseline(part):
        kept, fresh = _still_valid(part.baselines, part.choices), _of_typed_levels(part)
    else:
        return None
    return None if fresh | kept == part.baselines else fresh | kept


def _still_valid(baselines: Baselines, values: dict) -> Baselines:
    return {key: one for key, one in baselines.items() if one and one[0] == values.get(key)}


def _of_maxima(exposure: Exposure) -> Baselines:
    level = equivalent_level(exposure)
    given = exposure.maxima.items() if level is not None else ()
    return {key: [maximum, level or 0.0] for key, maximum in given if maximum is not None}


def _of_typed_levels(worksheet: Worksheet) -> Baselines:
    return {
        night.typed_key(one.source, passer.key): [typed, one.difference]
        for one in noise_of(worksheet.room).night.sources
        if one.difference is not None
        for passer in one.passers
        if (typed := passer.given[0]) is not None
    }
