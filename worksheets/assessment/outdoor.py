"""The outdoor level at a facade, and its spectrum."""

from typing import NamedTuple

from acoustics.core.decibels import denoise
from acoustics.core.text import Symbols, Text
from acoustics.outdoor import outdoor_levels
from acoustics.outdoor.maximum_levels import MaximumLevels, maximum_levels
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION, MapLevels, OutdoorLevel
from acoustics.outdoor.shares import NightMix, Shares
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM, SPECTRA, SourceSpectrum
from acoustics.rules.limit_sets import PERIODS
from acoustics.rules.periods import LDEN, WHOLE_DAY, Quantity
from worksheets.assessment import limits
from worksheets.library.spectra import spectra_for
from worksheets.models import Exposure, NoiseSource, Room
from worksheets.presentation.wording import Rounded


class MapLevel(NamedTuple):
    """A level in dB as it was given, so that it can be found on the noise map."""

    level: float
    quantity: Quantity
    free_field: bool

    @property
    def label(self) -> Text:
        if self.free_field:
            return Text("{symbol}, free field", symbol=self.quantity.symbol)
        return Text("{symbol}, 2 m from the facade", symbol=self.quantity.symbol)

    @property
    def wording(self) -> Text:
        return Symbols("{level} dB {label}", level=Rounded(self.level, 1), label=self.label)


def on_map(exposure: Exposure) -> MapLevel | None:
    """None until it has a level, and someone has said what that is."""
    if exposure.free_field is None:
        return None
    if exposure.level is not None and exposure.is_lden is not None:
        quantity = LDEN if exposure.is_lden else WHOLE_DAY
        return MapLevel(exposure.level, quantity, exposure.free_field)
    if exposure.level is None and exposure.day_level is not None:
        day = Quantity(exposure.source.project.periods.outside_night)
        return MapLevel(exposure.day_level, day, exposure.free_field)
    return None


def loudest_on_map(room: Room) -> MapLevel | None:
    """The room's highest level from one source, as it was given."""
    given = (on_map(exposure) for facade in room.facades for exposure in facade.exposures)
    return max(filter(None, given), key=lambda found: found.level, default=None)


def outdoor_level(exposure: Exposure, quantity: Quantity = WHOLE_DAY) -> OutdoorLevel:
    """The level 2 m in front of the facade."""
    return outdoor_levels.converted(_map_levels(exposure), _shares(exposure.source), quantity)


def equivalent_level(exposure: Exposure) -> float | None:
    """L_p,A,24h where the exposure's maximum levels apply, in dB."""
    level = outdoor_level(exposure).level
    return None if level is None else denoise(level - FACADE_REFLECTION * bool(exposure.free_field))


def estimated_maxima(exposure: Exposure) -> MaximumLevels | None:
    """A road's L_5AF where its level applies. None with no distance or no angle of view."""
    road, place = exposure.source, (exposure.distance, exposure.view_angle)
    if road.kind != "road" or None in place:
        return None
    traffic = road.aadt, road.heavy_percent, road.speed
    return maximum_levels(equivalent_level(exposure), *traffic, *place)


def free_field_lden(exposure: Exposure) -> OutdoorLevel:
    return outdoor_levels.free_field_lden(_map_levels(exposure), _shares(exposure.source))


def has_level(exposure: Exposure) -> bool:
    return (exposure.level, exposure.day_level, exposure.night_level) != (None, None, None)


def other_hours(source: NoiseSource) -> Text | None:
    """Why the source's shares and counts are not used, if they are for other hours."""
    if not source.is_for_other_hours:
        return None
    return Text(
        "The traffic of {source} is for the night {given}, but the rules' night is {night}. Give "
        "it again on the project's Rules page.",
        source=source.title,
        given=str(PERIODS[source.periods].night),
        night=str(source.project.periods.night),
    )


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
        if source.is_for_other_hours:
            return other_hours(source)
        if getattr(source, name) is None:
            return Text(
                "{source} lacks its share of the traffic in the hours {hours}.",
                source=source.title,
                hours=str(limits.hours_of(source.project, name)),
            )
    return None


def _map_levels(exposure: Exposure) -> MapLevels:
    periods = exposure.day_level, exposure.night_level
    return MapLevels(exposure.level, exposure.free_field, exposure.is_lden, *periods)


def _shares(source: NoiseSource) -> Shares:
    mix, periods = None, source.project.periods
    if source.is_for_other_hours:
        return Shares(periods)
    if source.kind == "road" and source.night_heavy_percent not in (None, source.heavy_percent):
        mix = NightMix(source.night_heavy_percent or 0, source.heavy_percent, source.speed)
    return Shares(periods, source.evening_percent, source.night_percent, mix)


def spectrum_of(source: NoiseSource) -> SourceSpectrum | None:
    """None if the team's spectrum that the source names is deleted or unfinished."""
    key = source.spectrum or DEFAULT_SPECTRUM
    return SPECTRA.get(key) or spectra_for(source.project).get(key)
