import pytest
from django.utils import translation

from acoustics.core.bands import OCTAVES, THIRDS
from worksheets.fields import Invalid
from worksheets.fields.spectra import Spectrum
from worksheets.presentation.wording import plain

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
        [24.5, 25, 33, 40, 42],
        GLASS,
    ],
)
def test_a_spectrum_reads_the_same_however_it_is_laid_out(pasted):
    assert FIELD.clean(pasted) == GLASS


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
        ("125 24 21\n250 25 30\n500 33 37\n1000 40 40\n2000 42 41", "more than one value"),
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
