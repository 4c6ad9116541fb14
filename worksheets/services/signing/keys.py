"""The installation's and the teams' signing keys, kept encrypted in the database."""

import hashlib
import secrets
from collections.abc import Callable

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import rsa
from django.conf import settings
from django.db import DEFAULT_DB_ALIAS
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import SigningKey, Team, User
from worksheets.models.revisions import SigningOptions
from worksheets.services import access
from worksheets.services.changes import Refused
from worksheets.services.signing import certificates
from worksheets.services.signing.certificates import Identity

BUNDLE_KILOBYTES = 100
AUTHORITY = "authority"
LOST = Text(
    "The server has lost the secret that opens its signing keys. Issued reports are still valid. "
    "Tell whoever runs it."
)
_FEWEST_RSA_BITS = 2048
# The purposes that PDF readers accept: any, e-mail, and documents by RFC 9336, Adobe and Microsoft.
_SIGNING_PURPOSES = {
    x509.ExtendedKeyUsageOID.ANY_EXTENDED_KEY_USAGE.dotted_string,
    x509.ExtendedKeyUsageOID.EMAIL_PROTECTION.dotted_string,
    "1.3.6.1.5.5.7.3.36",
    "1.2.840.113583.1.1.5",
    "1.3.6.1.4.1.311.10.3.12",
}


def authority() -> Identity:
    """The installation's own certificate authority, made at first use."""
    name = f"Lydskjema installation {secrets.token_hex(4)}"
    return _stored(AUTHORITY, lambda: certificates.new_authority(name))


def signer(user: User, team: Team) -> Identity:
    """The team's own certificate, or else a personal one. A guest never signs as the firm."""
    is_member = _signs_for(user, team)
    if is_member and (own := team_identity(team)):
        require_in_force(own.certificate)
        return own
    firm = team.name if is_member else ""
    # A new name or firm gives a new certificate, so that it says what the cover says.
    subject = hashlib.sha256(f"{user}\0{firm}".encode()).hexdigest()[:16]
    return _stored(
        f"user:{user.pk}:{subject}",
        lambda: certificates.new_signer(authority(), str(user), firm),
    )


def team_identity(team: Team) -> Identity | None:
    bundle = bytes(SigningOptions.of(team.pk).bundle)
    try:
        return Identity.from_pkcs12(bundle, _password()) if bundle else None
    except ValueError as error:
        cause = Text(
            "The team's certificate was stored under a secret that the server has lost. "
            "An owner must upload it again or remove it."
        )
        raise Refused(cause) from error


def stored_authority(secret: str, database: str = DEFAULT_DB_ALIAS) -> Identity | None:
    """None before the first start. Raises `Refused` if `secret` does not open it."""
    stored = SigningKey.objects.using(database).filter(holder=AUTHORITY).first()
    return _opened(stored, secret.encode()) if stored else None


def sealed_bundle(upload: bytes, password: str) -> bytes:
    """A team's PKCS#12 file, checked, and encrypted anew so that its password need not be kept."""
    if len(upload) > BUNDLE_KILOBYTES * 1000:
        raise Refused(
            Text("This is over {most} kB, too large for a certificate.", most=BUNDLE_KILOBYTES)
        )
    try:
        identity = Identity.from_pkcs12(upload, password.encode() or None)
        extensions = identity.certificate.extensions
    except (ValueError, UnsupportedAlgorithm, x509.DuplicateExtension) as error:
        raise Refused(
            Text(
                "The file could not be opened. Either the password is wrong, or it is not a "
                "PKCS#12 file (.p12, .pfx) with a certificate and its RSA or EC key."
            )
        ) from error
    require_in_force(identity.certificate)
    if any(_forbids_signing(extension.value) for extension in extensions):
        raise Refused(Text("This certificate is not for signing. Use the firm's signing one."))
    if isinstance(identity.key, rsa.RSAPrivateKey) and identity.key.key_size < _FEWEST_RSA_BITS:
        raise Refused(Text("The key is too weak. Use at least {bits} bits.", bits=_FEWEST_RSA_BITS))
    return identity.to_pkcs12(_password())


def require_in_force(certificate: x509.Certificate) -> None:
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if timezone.now() > end:
        raise Refused(
            Text(
                "The team's certificate expired on {day}. An owner must replace or remove it.",
                day=end.date().isoformat(),
            )
        )
    if timezone.now() < start:
        raise Refused(
            Text("The certificate is not valid before {day}.", day=start.date().isoformat())
        )


def _forbids_signing(extension: x509.ExtensionType) -> bool:
    if isinstance(extension, x509.KeyUsage):
        return not (extension.digital_signature or extension.content_commitment)
    if isinstance(extension, x509.ExtendedKeyUsage):
        return _SIGNING_PURPOSES.isdisjoint(purpose.dotted_string for purpose in extension)
    return False


def _signs_for(user: User, team: Team) -> bool:
    return (access.right_of(user, team) or 0) >= access.Right.EDIT


def _password() -> bytes:
    if not settings.KEY_SECRET:
        raise Refused(LOST)
    return settings.KEY_SECRET.encode()


def _stored(holder: str, make: Callable[[], Identity]) -> Identity:
    password = _password()
    stored = SigningKey.objects.filter(holder=holder).first()
    if stored is None:
        bundle = make().to_pkcs12(password)
        stored, _ = SigningKey.objects.get_or_create(holder=holder, defaults={"bundle": bundle})
    return _opened(stored, password)


def _opened(stored: SigningKey, password: bytes) -> Identity:
    try:
        return Identity.from_pkcs12(bytes(stored.bundle), password or None)
    except ValueError as error:
        raise Refused(LOST) from error
