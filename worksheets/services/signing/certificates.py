"""Making a certificate authority and the signers' certificates under it."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
_KEY_BITS = 3072
# A reader without a time stamp checks a certificate against today, so it must outlast a building's
# documentation rather than an employment.
_LIFETIME = timedelta(days=50 * 365)
_LONGEST_NAME_BYTES = 64


@dataclass(frozen=True)
class Identity:
    """A private key, its certificate, and the certificates above it."""

    key: PrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    @classmethod
    def from_pkcs12(cls, bundle: bytes, password: bytes | None) -> "Identity":
        """Raises ValueError for a wrong password, or a file without both key and certificate."""
        key, certificate, chain = pkcs12.load_key_and_certificates(bundle, password)
        if not isinstance(key, PrivateKey) or certificate is None:
            raise ValueError("no signing key with its certificate")
        return cls(key, certificate, tuple(chain))

    def to_pkcs12(self, password: bytes | None) -> bytes:
        encryption = (
            serialization.BestAvailableEncryption(password)
            if password
            else serialization.NoEncryption()
        )
        return pkcs12.serialize_key_and_certificates(
            None, self.key, self.certificate, self.chain, encryption
        )


def new_authority(name: str) -> Identity:
    return _issue(_name(name, "Lydskjema"), None)


def new_signer(authority: Identity, name: str, organisation: str = "") -> Identity:
    return _issue(_name(name, organisation), authority)


def _name(common_name: str, organisation: str) -> x509.Name:
    parts = {NameOID.ORGANIZATION_NAME: organisation, NameOID.COMMON_NAME: common_name}
    return x509.Name(
        x509.NameAttribute(oid, text.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore"))
        for oid, text in parts.items()
        if text
    )


def _issue(subject: x509.Name, authority: Identity | None) -> Identity:
    key = rsa.generate_private_key(public_exponent=65537, key_size=_KEY_BITS)
    is_authority = authority is None
    issuer_key = authority.key if authority else key
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        content_commitment=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    builder = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(authority.certificate.subject if authority else subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(
            authority.certificate.not_valid_after_utc if authority else now + _LIFETIME
        )
        .add_extension(x509.BasicConstraints(is_authority, 0 if is_authority else None), True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False)
        .add_extension(
            x509.AuthorityKeyIdentifier.from_issuer_public_key(issuer_key.public_key()), False
        )
    )
    if authority:
        # The purpose that both Acrobat and NSS accept for a document's signer.
        purposes = x509.ExtendedKeyUsage([ExtendedKeyUsageOID.EMAIL_PROTECTION])
        builder = builder.add_extension(purposes, critical=False)
    certificate = builder.sign(issuer_key, hashes.SHA256())
    return Identity(key, certificate, (authority.certificate,) if authority else ())
