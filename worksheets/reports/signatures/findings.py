"""What can be found out about a file that is said to be a signed report."""

import re
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import islice

from cryptography import x509
from cryptography.hazmat.primitives import hashes

# A report has three; the rest is room for other people's.
_MOST_SIGNATURES = 12
_BYTE_RANGE = re.compile(
    rb"/ByteRange\s{0,9}\[\s{0,9}0\s\d{1,12}\s(\d{1,12})\s(\d{1,12})\s{0,99}\]"
)


class Finding(StrEnum):
    UNTOUCHED = "untouched"
    CHANGED = "changed"
    ADDED = "added"
    UNSIGNED = "unsigned"
    OTHER_PDF = "other-pdf"
    UNREADABLE = "unreadable"
    NOT_PDF = "not-pdf"
    TOO_LARGE = "too-large"


@dataclass(frozen=True)
class Signer:
    """A signature, in the file's own words. It covers the file's first `length` bytes.

    `root` names the topmost certificate in the file that the signer's provably descends from,
    and `fingerprint` is the SHA-256 of that one, as `own_fingerprint` is of the signer's.
    `at` is in ISO 8601.
    """

    stage: str
    name: str
    reason: str
    at: str
    time_stamped_by: str
    certificate: str
    root: str
    fingerprint: str
    length: int
    own_fingerprint: str


@dataclass(frozen=True)
class Inspection:
    """`signers` are those whose signatures hold."""

    finding: Finding
    signers: list[Signer] = field(default_factory=list)
    revision_id: str = ""


def signed_lengths(pdf: bytes) -> list[int]:
    """Where each signature says that the file ended. A PDF parser would trip over added bytes."""
    ranges = islice(_BYTE_RANGE.finditer(pdf), _MOST_SIGNATURES)
    return sorted(int(found[1]) + int(found[2]) for found in ranges)


def fingerprint_of(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex(":").upper()
