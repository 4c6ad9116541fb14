import numpy as np
import pytest

from acoustics import ratings
from acoustics.core.bands import EXTENDED_OCTAVES, EXTENDED_THIRDS, OCTAVES, THIRDS, Curve
from acoustics.outdoor.source_spectra import PINK, SPECTRA, TRAFFIC, weights
from acoustics.ratings import iso_717
from acoustics.ratings.working import rate_airborne, rate_impact

# fmt: off
# ISO 717-1, tables C.1 and C.2, and ISO 717-2, table C.1.
WALL = (20.4, 16.3, 17.7, 22.6, 22.4, 22.7, 24.8, 26.6,
        28.0, 30.5, 31.8, 32.5, 33.4, 33.0, 31.0, 25.5)
WIDE_WALL = (18.7, 19.2, 20.0, *WALL, 26.8, 29.2)
FLOOR = (62.1, 63.2, 63.5, 66.2, 68.5, 70.0, 71.7, 73.1,
         73.8, 73.5, 73.8, 73.3, 73.1, 73.0, 72.4, 71.2)
# fmt: on


def test_the_standards_airborne_example():
    rated = rate_airborne(Curve(EXTENDED_THIRDS, WIDE_WALL))
    assert (rated.rw, rated.c, rated.ctr, rated.unfavourable_sum) == (30, -2, -3, 31.8)
    assert (rated.extended["c_50_5000"], rated.extended["ctr_50_5000"]) == (-2, -4)
    assert rate_airborne(Curve(THIRDS, WALL)).extended == {}


def test_the_standards_impact_example():
    rated = rate_impact(Curve(THIRDS, FLOOR))
    assert (rated.lnw, rated.ci, rated.unfavourable_sum) == (79, -11, 28.0)


def test_a_sum_of_exactly_32_db_is_allowed_and_a_tenth_more_is_not():
    values = np.array(iso_717.AIRBORNE_THIRDS.values) - 2.0
    assert ratings.airborne(values).rw == 52
    values[3] -= 0.05  # Rounds back up.
    assert ratings.airborne(values).rw == 52
    values[3] -= 0.01
    assert ratings.airborne(values).rw == 51


def test_impact_in_octaves_is_read_5_db_below_the_curve():
    rated = rate_impact(Curve(OCTAVES, (69, 69, 67, 64, 51)))
    assert (rated.lnw, rated.unfavourable_sum, rated.ii) == (60, 10.0, None)


def test_low_bands_raise_the_extended_impact_term():
    # Three more bands, each with as much energy as the whole of 100 to 2500 Hz: +6 dB.
    rated = rate_impact(Curve(EXTENDED_THIRDS, (83.3, 83.3, 83.3, *FLOOR, 99, 99)))
    assert (rated.lnw, rated.ci, rated.extended) == (79, -11, {"ci_50_2500": -5})


def _by_trial(values, reference, better, largest):
    """Move the curve a decibel at a time, as the standard words it."""
    for at_500 in range(-60, 200)[::-better]:
        shift = at_500 - reference.at[500]
        gaps = [
            max(0, better * (10 * (level + shift) - round(10 * value)))
            for level, value in zip(reference.values, values, strict=True)
        ]
        if sum(gaps) <= 20 * len(gaps) and max(gaps) <= largest:
            return at_500


@pytest.mark.parametrize("bands", [THIRDS, OCTAVES])
def test_many_spectra_at_once_agree_with_shifting_the_curve_by_trial(bands):
    spectra = np.random.default_rng(717).normal(50, 7, (60, len(bands))).round(1)
    airborne, impact = ratings.airborne(spectra, bands), ratings.impact(spectra, bands)
    up, down = iso_717.airborne_reference(bands), iso_717.impact_reference(bands)
    for place, values in enumerate(spectra.tolist()):
        assert airborne.rw[place] == _by_trial(values, up, 1, 9999)
        assert impact.lnw[place] == _by_trial(values, down, -1, 9999) - 5 * (bands == OCTAVES)
        if bands == THIRDS:
            assert airborne.ia[place] == _by_trial(values, up, 1, 80)
            assert impact.ii[place] == _by_trial(values, down, -1, 80) + 5


@pytest.mark.parametrize(
    ("values", "bands"), [(WALL[1:], THIRDS), (WALL[1:], THIRDS[1:]), ((np.nan, *WALL[1:]), THIRDS)]
)
def test_an_unfinished_spectrum_is_not_rated(values, bands):
    with pytest.raises(ValueError, match=r"missing|needs 16"):
        ratings.airborne(values, bands)


def test_thirds_become_octaves_as_energy():
    curve = Curve(THIRDS, (30, 30, 5, *[40] * 13))
    assert curve.octave_reductions().at == pytest.approx(
        {125: 9.74, 250: 40, 500: 40, 1000: 40, 2000: 40}, abs=0.01
    )
    assert curve.octave_levels().at[250] == pytest.approx(44.77, abs=0.01)


@pytest.mark.parametrize("spectrum", [PINK, TRAFFIC])
def test_the_printed_octave_spectra_are_the_sums_of_their_thirds(spectrum):
    summed = spectrum.curve.octave_levels()
    assert summed.bands == EXTENDED_OCTAVES
    assert summed.values == pytest.approx(spectrum.octaves.values, abs=0.6)


@pytest.mark.parametrize("bands", [THIRDS, OCTAVES, EXTENDED_THIRDS, EXTENDED_OCTAVES])
def test_a_spectrum_is_normalised_over_the_bands_used(bands):
    assert [sum(weights(one, bands)) for one in SPECTRA.values()] == pytest.approx([1, 1, 1])
