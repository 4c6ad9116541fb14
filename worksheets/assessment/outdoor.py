"""The outdoor level at a facade, and its spectrum."""

from acoustics.outdoor import outdoor_levels
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM, SPECTRA, SourceSpectrum
from worksheets.library.spectra import spectra_for
from worksheets.models import Exposure, NoiseSource


def outdoor_level(exposure: Exposure) -> outdoor_levels.OutdoorLevel:
    """L_p,A,24h 2 m in front of the facade."""
    return outdoor_levels.at_facade(
        exposure.level,
        exposure.free_field,
        is_lden=exposure.is_lden,
        evening_percent=exposure.source.evening_percent,
        night_percent=exposure.source.night_percent,
    )


def spectrum_of(source: NoiseSource) -> SourceSpectrum | None:
    """None if the team's spectrum that the source names is deleted or unfinished."""
    key = source.spectrum or DEFAULT_SPECTRUM
    return SPECTRA.get(key) or spectra_for(source.project).get(key)
