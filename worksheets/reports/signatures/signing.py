"""PAdES signatures, each appended to the PDF and shown in its box on the cover."""

import io
from datetime import datetime

from asn1crypto import cms
from django.utils.translation import gettext
from pyhanko.pdf_utils import content, layout
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps.requests_client import RequestsHTTPTimeStamper
from pyhanko.stamp import StaticStampStyle

from acoustics.core.text import Text
from worksheets.models import Signature
from worksheets.reports.pdf.typesetting import typeset
from worksheets.services.changes import Refused
from worksheets.services.signing.certificates import Identity

_SECONDS_FOR_A_TIME_STAMP = 15
_FILL_BOX = layout.SimpleBoxLayoutRule(
    layout.AxisAlignment.ALIGN_MID, layout.AxisAlignment.ALIGN_MID
)


class _Stamp(content.PdfContent):
    """A page from WeasyPrint, whose fonts are embedded as PDF/A requires; pyHanko's are not."""

    def __init__(self, pdf: bytes) -> None:
        super().__init__()
        self.pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self.pdf)))
        self.resources.xobject["/Stamp"] = page
        left, bottom, right, top = page.get_object()["/BBox"]
        self.box = layout.BoxConstraints(width=right - left, height=top - bottom)
        return b"/Stamp Do"


class _TimeStamper(RequestsHTTPTimeStamper):
    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            stamped = token["content"]["encap_content_info"]["content"].parsed
            if stamped["message_imprint"]["hashed_message"].native != message_digest:
                raise ValueError("the time stamp is for something else")
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise Refused(
                Text("The time-stamp server gave no valid answer. Try again later.")
            ) from error
        return token


def sign(
    pdf: bytes,
    stage: str,
    identity: Identity,
    name: str,
    at: datetime,
    own_work: bool = False,
    timestamp_url: str = "",
) -> bytes:
    """`pdf` with one more signature, worded in the active language."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    _page, _fit, *edges = writer.root["/Dests"][f"/{stage}"]
    left, bottom, right, top = map(round, edges)
    stamp = typeset("report/stamp.html", {"name": name, "at": at, "own_work": own_work})
    reason = gettext("Self-check by the author") if own_work else Signature.Stage(stage).label
    signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field_name=str(stage),
            name=name,
            reason=str(reason),
            subfilter=fields.SigSeedSubFilter.PADES,
            md_algorithm="sha256",
        ),
        signers.SimpleSigner.load_pkcs12_data(identity.to_pkcs12(None), other_certs=[]),
        timestamper=(
            _TimeStamper(timestamp_url, timeout=_SECONDS_FOR_A_TIME_STAMP)
            if timestamp_url
            else None
        ),
        new_field_spec=fields.SigFieldSpec(str(stage), box=(left, bottom, right, top)),
        stamp_style=StaticStampStyle(
            background=_Stamp(stamp.pdf), background_layout=_FILL_BOX, border_width=0
        ),
    )
    return signer.sign_pdf(writer).getvalue()
