import re

import pytest
from django.utils import translation

from acoustics.core.bands import OCTAVES, THIRDS
from worksheets.fields import Invalid
from worksheets.fields.spectra import Spectrum
from worksheets.library.materials import ALPHAS
from worksheets.presentation.wording import plain
from worksheets.sheets.registry import calculators

FIELD = Spectrum("R")
GLASS = {"bands": list(OCTAVES), "values": [24.5, 25, 33, 40, 42]}


@pytest.mark.parametrize(
    "pasted",
    [
        "24,5 25 33 40 42",
        "24.5,25,33,40,42",
        "[24.5, 25, 33, 40, 42]",
        "24,5, 25, 33, 40, 42",
        "24,5;25;33;40;42;",
        "\ufeffR (dB)\r\n24,500\r\n25\r\n33\r\n40\r\n42\r\n\r\n",
        "24,5\n\n25\n\n33\n\n40\n\n42",
        "Vindu 4-12-4\t24,5\t25\t33\t40\t42",
        "f [Hz]\t125\t250\t500\t1\xa0000\t2 000\nR [dB]\t24,5\t25\t33\t40\t42",
        "125 Hz 250 Hz 500 Hz 1 kHz 2 kHz\n24.5 dB 25 dB 33 dB 40 dB 42 dB",
        "Report 17\n1/1 octave\nf\tR\n125\t24,5\n250\t25\n500\t33\n1k\t40\n2k\t≥42\nRw = 37 dB",
        "f,R\n125,24.5\n250,25\n500,33\n1000,40\n2000,42",
        "2000;42\n1.000;40\n500;33\n250;25\n125;24,5",
        "125 24,5 1000 40\n250 25 2000 42\n500 33",
        "125\n250\n500\n1000\n2000\n24,5\n25\n33\n40\n42",
        "| 125 | 24.5 |\n| 250 | 25 |\n| 501 | 33 |\n| 1000 | 40 |\n| 1995 | 42 |",
        "Frekvens\t125\t250\t500\t1000\t2000\tRw\nVindu\t24,5\t25\t33\t40\t42\t37",
        "Frekvens 125 250 500 1000 2000 Rw C Ctr\nVindu type B 24,5 25 33 40 42 37 -2 -5",
        "125;250;500;1000;2000;Rw (C;Ctr)\nV1;24,5;25;33;40;42;37 (-2;-5)",
        "Glass\tRw\tRw + Ctr\t125\t250\t500\t1k\t2k\nType 2\t37\t32\t24,5\t25\t33\t40\t42",
        "Nr\t125\t250\t500\t1000\t2000\tKlasse\n17\t24,5\t25\t33\t40\t42\tB",
        "HZ125\tHZ250\tHZ500\tHZ1000\tHZ2000\n24,5\t25\t33\t40\t42",
        "R_125 R_250 R_500 R_1k R_2k\n24,5 25 33 40 42",
        "f\t125\t250\t500\t1000\t2000\tHz\nR\t24,5\t25\t33\t40\t42\tdB",
        "63\t-\n125\t24,5\n250\t25\n500\t33\n1000\t40\n2000\t42\n4000\t–",
        "63 125 250 500 1000 2000 4000\n- 24,5 25 33 40 42 -",
        "63\t125\t250\t500\t1000\t2000\n\t24,5\t25\t33\t40\t42",
        "- 24,5 25 33 40 42 -",
        "125\n24,5\n250\n25\n500\n33\n1000\n40\n2000\n42",
        "125 250 500 1000 2000 24,5 25 33 40 42",
        "f: 125 250 500 1000 2000 R: 24,5 25 33 40 42",
        "R 125 Hz: 24,5 dB\nR 250 Hz: 25 dB\nR 500 Hz: 33\nR 1 kHz: 40\nR 2 kHz: 42",
        # The reference curve of ISO 717-1, 15 dB down, and the deviations from it.
        "f R ref\n125 24,5 21\n250 25 30 5\n500 33 37 4\n1000 40 40\n2000 42 41",
        "125\t21\t24,5\n250\t30\t25\n500\t37\t33\n1000\t40\t40\n2000\t41\t42",
        "Hz 125 250 500 1000 2000\nKurve 21 30 37 40 41\nR 24,5 25 33 40 42\nAvvik 0 5 4 0 0",
        "24,5\t21\n25\t30\n33\t37\n40\t40\n42\t41",
        "24,5 25 33 40 42 37 -2 -5",
        "24,5 25 33 40 42 Rw (C; Ctr) = 37 (−2; −5) dB",
        [24.5, 25, 33, 40, 42],
        GLASS,
    ],
)
def test_a_spectrum_reads_the_same_however_it_is_laid_out(pasted):
    assert FIELD.clean(pasted) == GLASS
    assert FIELD.remark_on(pasted, GLASS) is None


def test_kilohertz_labels_in_thirds():
    labels = "100 125 160 200 250 315 400 500 630 800 1k 1k25 1,6k 2kHz 2.5 kHz 3,15 kHz"
    assert FIELD.clean(labels + "\n" + "40 " * 16) == {"bands": list(THIRDS), "values": [40] * 16}


@pytest.mark.parametrize(
    ("pasted", "named"),
    [
        ("40 " * 15, "none for 3150 Hz"),
        ("40 " * 17, "17 values"),
        ("24\t25\t\t40\t42", "no value for 500 Hz"),
        ("24\n25\n-\n40\n42", "no value for 500 Hz"),
        ("125 24\n250 25\n1000 40\n2000 42", "no value for 500 Hz"),
        ("125\t24\n250\t25\n500\t\n1000\t40\n2000\t42", "no value for 500 Hz"),
        ("125 250 500 1000 2000\n24 25 33 40", "no value for 2000 Hz"),
        ("125\t250\t500\t1000\t2000\n\t25\t33\t40\t42", "no value for 125 Hz"),
        ("125 24\n250 25\n250 33\n1000 40\n2000 42", "250 Hz is given twice"),
        ("125 24\n250 25\n550 33\n1000 40\n2000 42", "550 Hz is not the centre"),
        ("125 24 21\n250 25 32\n500 33 37\n1000 40 40\n2000 42 41", "more than one value"),
        ("f 125 250 500 1000 2000 Rw\nA 24 25 33 40 42 37\nB 20 21 30 40 42 34", "more than one"),
        ("125 250 500 1000 2000\n24 25 33 40 42 37", "6 values for 5 bands"),
        ("f\t125\t250\t500\t1000\t2000\tRw\nA\t24\t\t33\t40\t42\t37", "no value for 250 Hz"),
        ("a 250 b 500 c 1000 d\n24 25 33 40 42", "cannot be paired"),
        ("24 25 3O 40 42", "3O"),
        ("24 25 33 40 420", "2000 Hz: 420"),
        ("1 " * 3000, "too long"),
        ([24, 25, None, 40, 42], "no value for 500 Hz"),
        ([24, 25, True, 40, 42], "500 Hz"),
        (37, "list of values"),
    ],
)
def test_a_faulty_spectrum_is_refused_with_the_cause(pasted, named):
    with pytest.raises(Invalid) as refusal:
        FIELD.clean(pasted)
    with translation.override("en"):
        assert named in plain(refusal.value.message)


@pytest.mark.parametrize("language", ["nb", "en"])
def test_what_is_shown_reads_back_unchanged(language):
    stored = {"bands": list(THIRDS), "values": [1, 2.5, -3, 20.125, 1, 2, 2, 100, *[1.25] * 8]}
    with translation.override(language):
        assert FIELD.clean(FIELD.text(stored)) == stored


def test_six_bare_values_are_octaves_from_125_hz():
    assert FIELD.clean("24 24 33 40 42 38")["bands"] == [125, 250, 500, 1000, 2000, 4000]
    assert FIELD.clean("20 24 24 33 40 42 -")["bands"] == [63, 125, 250, 500, 1000, 2000]


# By hand: 15 dB down the deviations add up to 9 dB, so R_w is 37; C is −2 and C_tr −5.
@pytest.mark.parametrize(
    ("pasted", "said"),
    [
        ("f\t125\t250\t500\t1000\t2000\tRw\nV\t24,5\t25\t33\t40\t42\t40", "40 dB, .* 37 dB"),
        ("24,5 25 33 40 42\nRw (C;Ctr) = 37 (-2;-3) dB", "3 dB, .*5 dB"),
        ("125 24,5\n250 25\n500 33\n1000 40\n2000 42\nRw\t37\nC\t0\nCtr\t-5", "0 dB, .*2 dB"),
        ("24,5 25 33 40 42; Dn,e,w + Ctr: 35", "35 dB, .* 32 dB"),
    ],
)
def test_single_numbers_in_a_paste_are_compared_with_its_bands(pasted, said):
    with translation.override("en"):
        with pytest.raises(Invalid) as question:
            FIELD.clean_typed(pasted)
        assert re.search(said, plain(question.value.message))
        assert FIELD.clean_typed(question.value.readings[0]) == GLASS
        calculator = calculators()["airborne-rating"]
        result = calculator.run({"values": pasted, "bands": None})
        assert result.rw == 37 and re.search(said, plain(result.notes[-1].message))


@pytest.mark.parametrize(
    "pasted",
    [
        "0,1 0,2 0,4 0,6 0,8 0,9 0,7",
        "0,1 0,2 0,4 0,6 0,8 0,9 0,7 0,5",
        "Hz\t125\t250\t500\t1000\t2000\t4000\t8000\nα\t0,2\t0,4\t0,6\t0,8\t0,9\t0,7\t0,5",
        "f 63 125 250 500 1k 2k 4k αw Klasse\nPlate 0,1 0,2 0,4 0,6 0,8 0,9 0,7 0,6 C",
    ],
)
def test_absorption_in_more_octaves(pasted):
    assert ALPHAS.clean(pasted) == [0.2, 0.4, 0.6, 0.8, 0.9, 0.7]


def test_a_bare_rating_after_the_bands_is_asked_about():
    with pytest.raises(Invalid) as question:
        FIELD.clean_typed("Vindu A\t24,5\t25\t33\t40\t42\t37")
    as_rating, as_band = map(FIELD.clean_typed, question.value.readings)
    assert as_rating == GLASS and as_band["bands"][-1] == 4000
    assert FIELD.clean_typed("24,5 25 33 40 42 38")["bands"][-1] == 4000
