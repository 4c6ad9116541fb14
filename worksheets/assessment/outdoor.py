"""The outdoor level at a facade, and its spectrum."""

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.outdoor import outdoor_levels
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION, MapLevels, OutdoorLevel
from acoustics.outdoor.shares import NightMix, Shares
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM, SPECTRA, SourceSpectrum
from acoustics.rules.periods import WHOLE_DAY, Quantity
from worksheets.assessment import limits
from worksheets.library.spectra import spectra_for
from worksheets.models import Exposure, NoiseSource


def outdoor_level(exposure: Exposure, quantity: Quantity = WHOLE_DAY) -> OutdoorLevel:
    """The level 2 m in front of the facade."""
    return outdoor_levels.converted(_map_levels(exposure), _shares(exposure.source), quantity)


def equivalent_level(exposure: Exposure) -> float | None:
    """L_p,A,24h where the exposure's maximum levels apply, in dB."""
    level = outdoor_level(exposure).level
    return None if level is None else denoise(level - FACADE_REFLECTION * bool(exposure.free_field))


def free_field_lden(exposure: Exposure) -> OutdoorLevel:
    return outdoor_levels.free_field_lden(_map_levels(exposure), _shares(exposure.source))


def has_level(exposure: Exposure) -> bool:
    return exposure.level is not None


def shares_needed(exposure: Exposure) -> list[str]:
    """The source's shares that it takes to judge the room, by their attribute."""
    room = exposure.facade.room
    requirements = limits.requirements_of(room)
    quantities = (requirements.quantity, *(level.quantity for level in requirements.levels))
    given, periods = _map_levels(exposure), limits.periods_of(room.project)
    needed = (outdoor_levels.shares_needed(given, periods, quantity) for quantity in quantities)
    return sorted({name for names in needed for name in names})


def lacking_shares(exposure: Exposure) -> Text | None:
    """Why the level cannot be converted, where it is for want of the traffic's shares."""
    source = exposure.source
    for name in shares_needed(exposure) if has_level(exposure) else ():
        if getattr(source, name) is None:
            return Text(
                "{source} lacks its share of the traffic in the hours {hours}.",
                source=source.title,
                hours=str(limits.hours_of(source.project, name)),
            )
    return None


def _map_levels(exposure: Exposure) -> MapLevels:
    return MapLevels(exposure.level, exposure.free_field, exposure.is_lden)


def _shares(source: NoiseSource) -> Shares:
    mix = None
    if source.kind == "road" and source.night_heavy_percent not in (None, source.heavy_percent):
        mix = NightMix(source.night_heavy_percent or 0, source.heavy_percent, source.speed)
    periods = limits.periods_of(source.project)
    return Shares(periods, source.evening_percent, source.night_percent, mix)


def spectrum_of(source: NoiseSource) -> SourceSpectrum | None:
    """None if the team's spectrum that the source names is deleted or unfinished."""
    key = source.spectrum or DEFAULT_SPECTRUM
    return SPECTRA.get(key) or spectra_for(source.project).get(key)
