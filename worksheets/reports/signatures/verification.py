"""Is this file an untouched report? What the file proves, and what this installation knows."""

import hashlib
import json
import logging
import os
import subprocess
import sys
from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Revision, Signature
from worksheets.reports.signatures.findings import Finding, Inspection, Signer, signed_lengths

MOST_MEGABYTES = 200
_SECONDS = 120
# Readers accept a little rubbish before the header.
_HEADER_WITHIN = 1024
logger = logging.getLogger(__name__)

_HEADLINES = {
    Finding.UNTOUCHED: Text("Untouched: the report is exactly as it was signed."),
    Finding.CHANGED: Text("Changed: this is not the file that was signed. Do not rely on it."),
    Finding.ADDED: Text(
        "Added to after signing: the file holds content that its signers did not sign off. "
        "Do not rely on it."
    ),
    Finding.UNSIGNED: Text("Unsigned: this is a draft, or a report without its signatures."),
    Finding.OTHER_PDF: Text("Not a Lydskjema report: this is some other PDF, or a printout."),
    Finding.UNREADABLE: Text("Unreadable: this PDF is damaged, or too complex to be a report."),
    Finding.NOT_PDF: Text("Not a PDF: choose the report's own PDF file."),
    Finding.TOO_LARGE: Text("Too large: the most is {most} MB.", most=MOST_MEGABYTES),
}


@dataclass(frozen=True)
class Verification:
    """It holds nothing from the database but `issued_here` and `replaced`."""

    finding: Finding
    signers: list[Signer] = field(default_factory=list)
    issued_here: bool = False
    replaced: bool = False

    @property
    def headline(self) -> Text:
        if self.finding is Finding.UNTOUCHED and not self.issued_here:
            return Text("Untouched, but not issued here: the signers' identity is not confirmed.")
        return _HEADLINES[self.finding]

    @property
    def remarks(self) -> list[Text]:
        if not self.issued_here:
            roots = dict.fromkeys((one.root, one.fingerprint) for one in self.signers)
            return [
                Text(
                    "This installation has no record of the report, and cannot vouch for the "
                    "certificate of “{root}” or say whether a later revision exists. Ask the "
                    "sender whether its SHA-256 fingerprint is {fingerprint}.",
                    root=root,
                    fingerprint=fingerprint,
                )
                for root, fingerprint in roots
            ]
        if self.replaced:
            return [Text("A later revision replaces this one.")]
        if self.finding is Finding.UNTOUCHED:
            return [Text("This installation issued it, and no later revision replaces it.")]
        return [Text("This installation issued the original. Ask for a fresh copy.")]

    @property
    def rows(self) -> list[tuple[Signer, str]]:
        """Each signer, with the time of signing in the installation's time zone."""
        return [
            (one, f"{timezone.localtime(datetime.fromisoformat(one.at)):%Y-%m-%d %H:%M %Z}")
            for one in self.signers
        ]


def verify(pdf: bytes, *, records: bool = True) -> Verification:
    """Without `records`, the database is left alone."""
    if len(pdf) > MOST_MEGABYTES * 10**6:
        return Verification(Finding.TOO_LARGE)
    if b"%PDF-" not in pdf[:_HEADER_WITHIN]:
        return Verification(Finding.NOT_PDF)
    inspection = _inspect_apart(pdf)
    if records:
        return with_records(pdf, inspection)
    return Verification(inspection.finding, inspection.signers)


def with_records(pdf: bytes, inspection: Inspection) -> Verification:
    """A report is this installation's only as far as its very bytes are the stored ones."""
    lengths = {
        hashlib.sha256(memoryview(pdf)[:end]).hexdigest(): end for end in signed_lengths(pdf)
    }
    last = Signature.objects.filter(digest__in=lengths).defer("addition").last()
    if last is None:
        if Revision.objects.filter(pk=inspection.revision_id).exists():
            return Verification(Finding.CHANGED)
        return Verification(inspection.finding, inspection.signers)
    length = lengths[last.digest]
    if length == len(pdf):
        finding = Finding.UNTOUCHED
    else:
        finding = Finding.CHANGED if inspection.finding is Finding.CHANGED else Finding.ADDED
    signers = [one for one in inspection.signers if one.length <= length]
    revision = Revision.objects.only("project", "issued_at").get(pk=last.revision_id)
    return Verification(finding, signers, True, revision.is_replaced)


def _inspect_apart(pdf: bytes) -> Inspection:
    """In a process of its own, so that a stranger's file has bounded time and memory."""
    command = [sys.executable, "-P", "-m", "worksheets.reports.signatures.inspection"]
    environment = {**os.environ, "PYTHONPATH": str(settings.PACKAGE.parent)}
    try:
        done = subprocess.run(
            command, input=pdf, env=environment, capture_output=True, timeout=_SECONDS, check=True
        )
    except subprocess.SubprocessError as error:
        logger.warning("A file could not be inspected: %s", error)
        return Inspection(Finding.UNREADABLE)
    found = json.loads(done.stdout)
    signers = [Signer(**signer) for signer in found["signers"]]
    return Inspection(Finding(found["finding"]), signers, found["revision_id"])
