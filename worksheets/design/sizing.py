"""A stored room as a `SizingProblem`, under the requirements that give its verdict."""

from collections.abc import Iterator

from acoustics.facade.sizing.problem import Equivalent, Passer, SizingProblem
from worksheets.assessment import night
from worksheets.assessment.noise import Noise


def problem_of(noise: Noise) -> SizingProblem | None:
    """Elements may still lack their insulation.

    None for a room with no limit that an element bears on, or while an area or a night-time input
    is missing. Other gaps make the problem's own answers None.
    """
    gathered, requirements = noise.gathered, noise.requirements
    if gathered.errors or not gathered.parts or requirements.is_unknown:
        return None
    if any(facade.area is None for facade in gathered.model.facades):
        return None
    counts = requirements.night and not (noise.night.has_few_passes and not noise.night.figures)
    passers = [one for source in noise.night.counted if counts for one in _passers(noise, source)]
    if None in passers or not (requirements.level or passers):
        return None
    equivalents = [
        Equivalent(check.requirement, {key: at.level for key, at in check.outdoors.items()})
        for check in noise.checks
    ]
    return SizingProblem(
        gathered.model, equivalents, requirements.night, list(filter(None, passers))
    )


def _passers(noise: Noise, source: night.SourceAtNight) -> Iterator[Passer | None]:
    is_typed = source.levels_from == "typed"
    for passer in source.passers:
        if passer.is_silent:
            continue
        levels = (
            _as_if_outdoors(noise, source, passer)
            if is_typed
            else {one.pk: night.maximum_at_2m(one, passer.key) for one in source.exposures}
        )
        known = {key: level for key, level in levels.items() if level is not None}
        is_whole = len(known) == len(source.exposures)
        yield Passer(passer.passes, known, is_typed) if passer.passes and is_whole else None


def _as_if_outdoors(
    noise: Noise, source: night.SourceAtNight, passer: night.Passer
) -> dict[str, float | None]:
    """The outdoor maxima that would give a typed indoor level, so that it follows the elements."""
    outside = [noise.gathered.outdoors[one.pk].level for one in source.exposures]
    known = [level for level in outside if level is not None]
    typed, difference = passer.given[0], passer.typed_for
    difference = source.difference if difference is None else difference
    if typed is None or difference is None or len(known) < len(outside):
        return {}
    over = typed + difference - max(known)
    return {one.pk: level + over for one, level in zip(source.exposures, known, strict=True)}
