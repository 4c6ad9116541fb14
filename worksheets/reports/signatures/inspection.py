"""What a PDF proves by itself, with no database and no network.

Run as a module, it reads a file on standard input and writes an `Inspection` as JSON.
"""

import contextlib
import io
import json
import logging
import re
import resource
import sys
from dataclasses import asdict
from typing import Any

from cryptography import x509
from cryptography.exceptions import InvalidSignature
from pyhanko.pdf_utils.generic import DictionaryObject
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, validation
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko_certvalidator import ValidationContext

from worksheets.reports.signatures.findings import (
    Finding,
    Inspection,
    Signer,
    fingerprint_of,
    signed_lengths,
)

STAGES = ("prepared", "checked", "approved")
_MOST_MEMORY = 2 * 2**30
_LONGEST_NAME = 200
_LONGEST_CHAIN = 10
Embedded = validation.EmbeddedPdfSignature


def inspect(pdf: bytes) -> Inspection:
    """Judge the file as each signature left it, up to the first one that does not hold."""
    lengths, signers = signed_lengths(pdf), list[Signer]()
    marks = next(filter(None, (_marks(pdf[:end]) for end in [*lengths[:1], len(pdf)])), None)
    if marks is None:
        is_ours = b"/T (prepared)" in pdf or b"lydskjema-revision-" in pdf
        return Inspection(Finding.CHANGED if is_ours else Finding.UNREADABLE)
    is_report, revision_id, has_signatures = marks
    if not is_report:
        return Inspection(Finding.OTHER_PDF)
    for count, length in enumerate(lengths[: len(STAGES)], 1):
        found = _last_signature(pdf[:length], count) if length <= len(pdf) else Finding.CHANGED
        if isinstance(found, Finding):
            # Whatever follows a signature that holds has left the signed bytes as they were.
            return Inspection(found, signers if found is Finding.ADDED else [], revision_id)
        signers.append(found)
    if not signers:
        return Inspection(Finding.CHANGED if has_signatures else Finding.UNSIGNED, [], revision_id)
    is_whole = signers[-1].length == len(pdf)
    return Inspection(Finding.UNTOUCHED if is_whole else Finding.ADDED, signers, revision_id)


def _marks(pdf: bytes) -> tuple[bool, str, bool] | None:
    """Whether the file calls itself a report, which revision, and whether it has signatures."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf), strict=False)
        if reader.encrypted:
            return False, "", False
        about = reader.trailer_view.get("/Info", DictionaryObject()).get_object()
        revision = re.search(r"lydskjema-revision-([0-9a-f]{16})", str(about.get("/Keywords")))
        signed = any(fields.enumerate_sig_fields(reader, filled_status=True))
        return about.get("/Creator") == "Lydskjema", revision[1] if revision else "", signed
    except Exception:  # noqa: BLE001 (a parser fails in any way on a damaged file)
        return None


def _last_signature(pdf: bytes, count: int) -> Signer | Finding:
    """The signer of a file that ends with its signature number `count`, or what is wrong."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf))
        *earlier, last = reader.embedded_signatures
        status = _status(last)
        whole = status.coverage is validation.SignatureCoverageLevel.ENTIRE_FILE
        if not (status.intact and status.valid and whole):
            return Finding.CHANGED
        if not _is_in_its_place(reader, count):
            return Finding.ADDED if earlier else Finding.CHANGED
        if earlier and not _is_only_signature_after(earlier[-1], last):
            return Finding.ADDED
        return _signer(last, status, len(pdf))
    except Exception:  # noqa: BLE001 (as above)
        return Finding.CHANGED


def _status(signature: Embedded) -> Any:
    offline = ValidationContext(trust_roots=[], allow_fetching=False)
    return validation.validate_pdf_signature(signature, offline, offline)


def _is_in_its_place(reader: PdfFileReader, count: int) -> bool:
    """A signature's stamp can show anything, so each must be in its own box on the cover."""
    widgets = list(reader.root["/AcroForm"]["/Fields"])
    if tuple(widget.get_object().get("/T") for widget in widgets) != STAGES[:count]:
        return False
    for reference in widgets:
        widget = reference.get_object()
        cover, _fit, *edges = reader.root["/Dests"][f"/{widget['/T']}"]
        if "/Kids" in widget or list(widget["/Rect"]) != list(map(round, edges)):
            return False
        if widget.raw_get("/P") != cover or reference not in list(cover.get_object()["/Annots"]):
            return False
    return True


def _is_only_signature_after(earlier: Embedded, last: Embedded) -> bool:
    if last.signed_revision != earlier.signed_revision + 1:
        return False
    return _status(earlier).modification_level <= ModificationLevel.FORM_FILLING


def _signer(signature: Embedded, status: Any, length: int) -> Signer:
    certificate, *others = (
        x509.load_der_x509_certificate(one.dump())
        for one in (signature.signer_cert, *signature.other_embedded_certs)
    )
    root = certificate
    for _ in range(_LONGEST_CHAIN):
        root = next((other for other in others if _is_issuer(other, root)), root)
    stamp = status.timestamp_validity
    is_stamped = stamp is not None and stamp.intact and stamp.valid
    at = stamp.timestamp if is_stamped else status.signer_reported_dt
    return Signer(
        signature.field_name,
        _printable(signature.sig_object.get("/Name", "")),
        _printable(signature.sig_object.get("/Reason", "")),
        at.isoformat(),
        _name(x509.load_der_x509_certificate(stamp.signing_cert.dump())) if is_stamped else "",
        _name(certificate),
        _name(root),
        fingerprint_of(root),
        length,
        fingerprint_of(certificate),
    )


def _is_issuer(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    """A signer's certificate cannot vouch for another; only an authority's can."""
    try:
        certificate.verify_directly_issued_by(issuer)
        return issuer.extensions.get_extension_for_class(x509.BasicConstraints).value.ca
    except (ValueError, TypeError, InvalidSignature, x509.ExtensionNotFound):
        return False


def _name(certificate: x509.Certificate) -> str:
    wanted = (x509.NameOID.COMMON_NAME, x509.NameOID.ORGANIZATION_NAME)
    parts = (one.value for oid in wanted for one in certificate.subject.get_attributes_for_oid(oid))
    return _printable(", ".join(map(str, parts)))


def _printable(text: object) -> str:
    """A name must not be able to write its own lines in a terminal."""
    return "".join(one if one.isprintable() else " " for one in str(text)[:_LONGEST_NAME])


if __name__ == "__main__":
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    logging.disable()
    json.dump(asdict(inspect(sys.stdin.buffer.read())), sys.stdout)
