import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from acoustics.core.text import Text
from worksheets.fields import Invalid, Number, Words
from worksheets.presentation.wording import html, number

AREA = Number("", unit="m²", minimum=-1e7, maximum=1e7)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("7,5", 7.5), ("7.5", 7.5), (" 7,5 m² ", 7.5), ("7,5m2", 7.5), ("7,", 7), (",5", 0.5),
        ("5 000", 5000), ("5\u00a0000,5", 5000.5), ("−3", -3), ("0,125", 0.125),
        ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("1.000.000", 1e6), ("1234,567", 1234.567),
        ("", None),
    ],
)  # fmt: skip
def test_numbers_as_people_type_them(typed, value):
    assert AREA.clean(typed) == value


@pytest.mark.parametrize(
    "raw",
    [
        "large", "NaN", "inf", "1e999", "7,5 cm", "5 00", "1,2,3", "1_0", "1e-320", "9" * 5000,
        True, [], float("nan"), 10**400,
    ],
    ids=lambda raw: str(raw)[:10],
)  # fmt: skip
def test_what_is_no_usable_number(raw):
    with pytest.raises(Invalid):
        AREA.clean(raw)


@pytest.mark.parametrize(("typed", "meanings"), [("5.000", [5000, 5]), ("1,234", [1234, 1.234])])
def test_an_ambiguous_number_is_asked_about(typed, meanings):
    with pytest.raises(Invalid) as refusal:
        AREA.clean(typed)
    assert [AREA.clean(reading) for reading in refusal.value.readings] == meanings


@given(
    st.floats(0.001, 1e6) | st.integers(0, 10**6).map(lambda n: n / 1000),
    st.sampled_from(["nb", "en"]),
)
def test_a_stored_number_reads_back_unchanged(value, language):
    with translation.override(language):
        assert AREA.clean(AREA.text(value)) == value


@pytest.mark.parametrize("raw", ["a\x00b", "\ud800", "x" * 201, 5], ids=range(4))
def test_text_that_cannot_be_stored(raw):
    with pytest.raises(Invalid):
        Words("").clean(raw)


def test_norwegian_numbers():
    with translation.override("nb"):
        assert (number(-2.25, 1), number(30.45, 1), number(-0.01, 1)) == ("−2,2", "30,5", "0,0")


def test_only_the_products_own_wording_is_marked_up():
    shown = html(Text("{element}: D_A", element="<b>a_b {x}"))
    assert shown == "&lt;b&gt;a_b {x}: D<sub>A</sub>"
