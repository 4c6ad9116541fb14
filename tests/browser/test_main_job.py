from tests.browser.main_job import sign_a_report
from tests.support.files import pdf_tools
from tests.support.installation import Installation


def test_from_first_start_to_a_signed_report(new_page, tmp_path):
    with Installation(tmp_path / "data").serving() as address:
        pdf = sign_a_report(new_page(locale="nb-NO"), address)

    assert "Prøveprosjekt" in pdf_tools.text_of(pdf)
    assert "Vegen er stengt om natten." in pdf_tools.text_of(pdf)
    signatures = pdf_tools.signatures_in(pdf)
    assert "Signature is Valid" in signatures and "Total document signed" in signatures
    assert "Digest Mismatch" in pdf_tools.signatures_in(pdf_tools.with_one_byte_changed(pdf))
