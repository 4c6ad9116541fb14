"""The guide can be followed in Norwegian, from an empty installation."""

from functools import partial

import pytest
from django.utils import translation

from tests.browser import guided
from tests.support.files import pdf_tools
from tests.support.installation import Installation


@pytest.fixture
def norwegian(new_page):
    with translation.override("nb"):
        yield partial(new_page, locale="nb-NO")


@pytest.fixture
def page(norwegian, tmp_path):
    with Installation(tmp_path / "data").serving() as address:
        guided.start(page := norwegian(), address)
        yield page


def test_one_room_from_first_start_to_a_signed_report(page):
    pdf = guided.one_room(page)
    assert "Eksempelrom" in pdf_tools.text_of(pdf) and "stengt om" in pdf_tools.text_of(pdf)
    signatures = pdf_tools.signatures_in(pdf)
    assert "Signature is Valid" in signatures and "Total document signed" in signatures
    assert "Digest Mismatch" in pdf_tools.signatures_in(pdf_tools.with_one_byte_changed(pdf))


def test_a_building_from_its_files_to_the_revision_after_approval(page, norwegian):
    approved, last = guided.a_building(page, norwegian, *guided.sample_files(page))
    assert pdf_tools.signatures_in(approved).count("Signature is Valid") == 3
    text = " ".join(pdf_tools.text_of(last).split())
    assert "Alle krav som er kontrollert i denne rapporten, er oppfylt" in text
    assert "2200 × 1500 mm → 2800 × 1700 mm" in text and "2200 mm" in text
    assert "Tegningen viser" not in text
