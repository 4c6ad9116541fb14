"""Is this file an untouched report? What the file proves, and what this installation knows."""

import hashlib
import json
import logging
import os
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

from django.conf import settings
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Revision, Signature
from worksheets.reports.signatures.findings import (
    Finding,
    Inspection,
    Signer,
    fingerprint_of,
    signed_lengths,
)
from worksheets.services.changes import Refused
from worksheets.services.progress.status import SENT_BACK
from worksheets.services.signing import keys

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
_OFF_RECORD = Text(
    "Every signature holds and was made with this installation's keys, but it has no record of "
    "the last. That happens when it is restored from an earlier backup. Ask the sender whether "
    "this is the current report."
)


@dataclass(frozen=True)
class Verification:
    """All that follows `signers` is from the database, and none of it is anybody's text.

    `off_record` says that this installation's keys made a signature of which it has no record.
    `restored` says that its records of the project may lack what came after this revision.
    """

    finding: Finding
    signers: list[Signer] = field(default_factory=list)
    issued_here: bool = False
    replaced: bool = False
    sent_back: bool = False
    off_record: bool = False
    restored: bool = False

    @property
    def is_current(self) -> bool:
        """Whether nothing that the installation knows speaks against using it."""
        return self.issued_here and not (self.replaced or self.sent_back or self.off_record)

    @property
    def headline(self) -> Text:
        if self.finding is Finding.UNTOUCHED and self.off_record:
            return Text("Untouched, but not all of it is on record here.")
        if self.finding is Finding.UNTOUCHED and not self.issued_here:
            return Text("Untouched, but not issued here: the signers' identity is not confirmed.")
        return _HEADLINES[self.finding]

    @property
    def remarks(self) -> list[Text]:
        warnings = [
            warning
            for applies, warning in (
                (self.sent_back, SENT_BACK),
                (self.replaced, Text("A later revision replaces this one.")),
                (self.off_record, _OFF_RECORD),
            )
            if applies
        ]
        if warnings:
            return warnings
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
        if self.finding is Finding.UNTOUCHED and self.restored:
            return [
                Text(
                    "This installation issued it, and has no record of a later revision. Its "
                    "records were restored from a backup since, so ask the sender."
                )
            ]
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
        off_record = _has_our_signatures(inspection, 0)
        return Verification(inspection.finding, inspection.signers, off_record=off_record)
    length = lengths[last.digest]
    revision = Revision.objects.only("project", "issued_at").get(pk=last.revision_id)
    off_record = length < len(pdf) and _has_our_signatures(inspection, length, revision)
    if length == len(pdf) or off_record:
        finding = Finding.UNTOUCHED
    else:
        finding = Finding.CHANGED if inspection.finding is Finding.CHANGED else Finding.ADDED
    return Verification(
        finding,
        [signer for signer in inspection.signers if signer.length <= length or off_record],
        issued_here=True,
        replaced=revision.is_replaced,
        sent_back=revision.is_sent_back,
        off_record=off_record,
        restored=revision.project.gaps.filter(until__gt=revision.issued_at).exists(),
    )


def _has_our_signatures(
    inspection: Inspection, recorded: int, revision: Revision | None = None
) -> bool:
    """Whether all after the first `recorded` bytes is signatures by keys that are held here."""
    if inspection.finding is not Finding.UNTOUCHED:
        return False
    # A team's certificate counts only by itself: its issuer also vouches for strangers.
    own = {signer.own_fingerprint for signer in inspection.signers if signer.length <= recorded}
    roots = set()
    with suppress(Refused):
        if authority := keys.stored_authority(settings.KEY_SECRET):
            roots.add(fingerprint_of(authority.certificate))
        if revision and (firm := keys.team_identity(revision.project.team)):
            own.add(fingerprint_of(firm.certificate))
    return all(
        signer.own_fingerprint in own or signer.fingerprint in roots
        for signer in inspection.signers
    )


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
