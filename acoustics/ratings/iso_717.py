"""Single-number ratings by ISO 717, for one spectrum or for thousands at once.

`values` holds dB with the bands along its last axis, and each result has the shape of the other
axes. `bands` must include 100 to 3150 Hz in thirds, or 125 to 2000 Hz in octaves.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from acoustics.core.bands import OCTAVES, THIRDS, Bands, Curve, are_octaves, between, missing
from acoustics.outdoor.source_spectra import PINK, TRAFFIC

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

AIRBORNE_THIRDS = Curve(THIRDS, (33, 36, 39, 42, 45, 48, 51, 52, 53, 54, 55, 56, 56, 56, 56, 56))
AIRBORNE_OCTAVES = Curve(OCTAVES, (36, 45, 52, 55, 56))
IMPACT_THIRDS = Curve(THIRDS, (62, 62, 62, 62, 62, 62, 61, 60, 59, 58, 57, 54, 51, 48, 45, 42))
IMPACT_OCTAVES = Curve(OCTAVES, (67, 67, 65, 62, 49))
MEAN_DEVIATION = 2
LARGEST_OLD_DEVIATION = 8
OCTAVE_OFFSET = 5
IMPACT_SUM_OFFSET = 15
EXTENDED_RANGES = ((50, 3150), (50, 5000), (100, 5000))

_GUARD = 1e-9
_NEPERS_A_TENTH = np.log(10) / 100


@dataclass(frozen=True)
class Airborne:
    """R_w (C; C_tr), or the same for D_n,e, R' or D_nT. `ia` is None for octaves."""

    rw: Integers
    c: Integers
    ctr: Integers
    ia: Integers | None


@dataclass(frozen=True)
class Impact:
    """L_n,w (C_I). `ii` is None for octaves."""

    lnw: Integers
    ci: Integers
    ii: Integers | None


def airborne(values: ArrayLike, bands: Sequence[int] = THIRDS) -> Airborne:
    """ISO 717-1, clauses 4.4 and 4.5, and the older I_a with its 8 dB rule."""
    reference = airborne_reference(bands)
    measured = _tenths(values, bands, reference.bands)
    shift, old_shift = _fits(measured - 10 * np.array(reference.values))
    rw = shift + int(reference.at[500])
    passed = _passed(measured)
    c, ctr = (
        _whole(_weighted(passed, spectrum)) - rw for spectrum in adaptation_spectra(reference.bands)
    )
    return Airborne(rw, c, ctr, None if reference.in_octaves else rw - shift + old_shift)


def impact(values: ArrayLike, bands: Sequence[int] = THIRDS) -> Impact:
    """ISO 717-2, clause 4.3 and annex A, and the older I_i with its 8 dB rule."""
    reference = impact_reference(bands)
    measured = _tenths(values, bands, reference.bands)
    drop, old_drop = _fits(10 * np.array(reference.values) - measured)
    start = int(reference.at[500])
    lnw = start - drop - (OCTAVE_OFFSET if reference.in_octaves else 0)
    ci = _whole(impact_sum(values, bands, 100)) - IMPACT_SUM_OFFSET - lnw
    return Impact(lnw, ci, None if reference.in_octaves else start - old_drop + OCTAVE_OFFSET)


def airborne_reference(bands: Sequence[int]) -> Curve:
    return AIRBORNE_OCTAVES if are_octaves(bands) else AIRBORNE_THIRDS


def impact_reference(bands: Sequence[int]) -> Curve:
    return IMPACT_OCTAVES if are_octaves(bands) else IMPACT_THIRDS


def adaptation_spectra(used: Bands) -> tuple[Curve, Curve]:
    """Spectra 1 and 2 as the standard prints them for the range `used`."""
    pink = PINK.levels(used).only(used)
    if used[-1] < 4000:
        pink = Curve(used, tuple(level + 1 for level in pink.values))
    return pink, TRAFFIC.levels(used).only(used)


def weighted_reduction(values: ArrayLike, bands: Sequence[int], spectrum: Curve) -> Floats:
    """X_A = −10 lg Σ 10^((L_i − X_i)/10) over the bands of `spectrum`, in dB."""
    return _weighted(_passed(_tenths(values, bands, spectrum.bands)), spectrum)


def impact_sum(values: ArrayLike, bands: Sequence[int], lowest: int) -> Floats:
    """L_n,sum: the energy sum from `lowest` to 2500 Hz, in dB."""
    measured = _tenths(values, bands, between(tuple(bands), lowest, 2500))
    return 10 * np.log10(np.exp(measured * _NEPERS_A_TENTH).sum(axis=-1))


def _passed(tenths: Floats) -> Floats:
    """The share of the power that gets through in each band. It overwrites `tenths`."""
    tenths *= -_NEPERS_A_TENTH
    return np.exp(tenths, out=tenths)


def _weighted(passed: Floats, spectrum: Curve) -> Floats:
    return -10 * np.log10(passed @ 10 ** (np.array(spectrum.values) / 10))


def _tenths(values: ArrayLike, bands: Sequence[int], used: Bands) -> Floats:
    """Whole tenths of a decibel, so that a sum of exactly 32.0 dB is exactly that."""
    array = np.asarray(values, dtype=float)
    if lacking := missing(bands):
        raise ValueError(f"The bands {lacking} Hz are missing.")
    if array.shape[-1:] != (len(bands),) or not np.isfinite(array).all():
        raise ValueError(f"Each spectrum needs {len(bands)} finite values.")
    if tuple(bands) != used:
        array = array[..., [list(bands).index(band) for band in used]]
    tenths = array * 10
    tenths += 0.5 + _GUARD
    return np.floor(tenths, out=tenths)


def _fits(margins: Floats) -> tuple[Integers, Integers]:
    """How many dB the reference can move to the better side, without and with the 8 dB rule.

    `margins` are tenths by which each band beats the reference. The sum of deviations at shift s
    is the largest of k·s − (the k least margins), so each k bounds s, and no search is needed.
    """
    count = margins.shape[-1]
    margins.sort(axis=-1)
    # A band at a time, since numpy is slow along a short last axis.
    total = np.full(margins.shape[:-1], 10.0 * MEAN_DEVIATION * count)
    bound = np.full_like(total, np.inf)
    for band in range(count):
        total += margins[..., band]
        bound = np.minimum(bound, total / (band + 1))
    shift = np.floor(bound / 10)
    old_shift = np.minimum(shift, np.floor(margins[..., 0] / 10) + LARGEST_OLD_DEVIATION)
    return shift.astype(np.int64), old_shift.astype(np.int64)


def _whole(levels: Floats) -> Integers:
    return np.floor(levels + (0.5 + _GUARD)).astype(np.int64)
