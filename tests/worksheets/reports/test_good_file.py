"""The example block's report as a file: its length, its type, its tags and its conformance."""

import io
import re
import shutil
import subprocess

import pikepdf
import pypdfium2
import pytest
from django.utils import timezone, translation

from tests.support.files import pdf_tools
from tests.support.projects.buildings import block
from tests.support.report_text import picture
from worksheets.examples.block import example_block
from worksheets.fields.pictures import address_of
from worksheets.models import Figure, Section, Signature, Team, Worksheet
from worksheets.models.tree import documents
from worksheets.reports.report import Earlier, Edition, make_report
from worksheets.reports.signatures.signing import sign
from worksheets.services.signing import certificates
from worksheets.services.teams.team_settings import logo_png


def report_of(project, scope):
    section = project.add(Section(key="background", text="[A link](https://example.com)", order=10))
    section.add(Figure(key="site", image=address_of(picture(image_format="JPEG"), "JPEG")))
    section.add(Figure(key="map", image=address_of(picture(), "PNG")))
    team = Team(name="Example firm", logo=logo_png(picture(mode="RGBA")), colour="#ffd400")
    earlier = [Earlier("A", timezone.now(), "First issue", ["Author", "Checker", "Approver"])]
    edition = Edition(team, "Author", "B", "0" * 16, earlier=earlier, options={"scope": scope})
    return make_report(documents.to_document(project), edition).pdf


@pytest.fixture(scope="module")
def pdf():
    with translation.override("en"):
        project = example_block()
    for room in project.rooms:
        room.add(Worksheet(kind="required-insulation"))
    return report_of(project, "summary")


@pytest.fixture(scope="module")
def pages(pdf):
    return [" ".join(page.split()) for page in pdf_tools.text_of(pdf, "-layout").split("\f")[:-1]]


def test_the_cover_has_the_revisions_and_who_signed_them(pages):
    assert all(words in pages[0] for words in ("First issue", "Checker", "Approver", "Revision B"))


def test_the_main_part_is_short(pages):
    first_appendix = next(at for at, page in enumerate(pages) if "Appendix A Results" in page)
    assert first_appendix <= 15 and len(pages) <= 30


def test_a_nights_events_and_a_form_are_each_on_one_page(pages):
    for first, last in (
        ("a night over 45 dB", "Extra insulation, dB"),
        ("13 Level difference", "Correction: area ratio, wall"),
    ):
        counts = [(len(re.findall(first, page)), page.count(last)) for page in pages]
        assert any(starts for starts, _ in counts)
        assert all(starts == ends for starts, ends in counts)


def test_no_word_is_under_8_points(pdf):
    """Subscripts and superscripts are smaller, and have no spaces."""
    small = ""
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        for piece in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT], textpage=text):
            if piece.get_font_size() * abs(piece.get_matrix().a) * piece_scale(piece) < 7.95:
                small += piece.extract() + "|"
    assert "den|" in small
    assert not re.search(r"[a-z]{3} [a-z]{3}|H0\d{3}", small)


def piece_scale(piece):
    form = piece.container
    return abs(form.get_matrix().a) * piece_scale(form) if form else 1


def test_it_is_tagged_with_headings_tables_and_described_figures(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as file:
        assert file.Root.MarkInfo.Marked and file.Root.Lang == "en"
        tags = [one for one in file.objects if isinstance(one, pikepdf.Dictionary) and "/S" in one]
        assert {"/H1", "/H2", "/Table", "/TH", "/L"} <= {str(one.S) for one in tags}
        described = [str(one.get("/Alt", "")) for one in tags if one.S == "/Figure"]
    assert any("Storey 1" in words for words in described)
    assert all(described)


def test_no_picture_asks_to_be_interpolated(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as file:
        streams = (one for one in file.objects if isinstance(one, pikepdf.Stream))
        images = [one for one in streams if one.get("/Subtype") == "/Image"]
        assert len(images) > 2 and not any(one.get("/Interpolate") for one in images)


@pytest.mark.release
@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not installed")
@pytest.mark.parametrize("length", ["in one piece", "in parts"])
def test_it_is_pdf_a_3_after_three_signatures(pdf, length, tmp_path):
    signed = pdf if length == "in one piece" else report_of(block(31, maxima=True), "full")
    authority = certificates.new_authority("Example")
    for stage in Signature.Stage:
        identity = certificates.new_signer(authority, stage, "Example firm")
        signed = sign(signed, stage, identity, str(stage.label), timezone.now())
    assert pdf_tools.signatures_in(signed).count("Signature is Valid") == 3
    (tmp_path / "report.pdf").write_bytes(signed)
    run = ["verapdf", "--flavour", "3b", tmp_path / "report.pdf"]
    verdict = subprocess.run(run, capture_output=True, text=True).stdout
    assert 'isCompliant="true"' in verdict, verdict
