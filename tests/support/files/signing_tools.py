"""Certificates, a time-stamp server and quick revisions, all made here."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper

from tests.support.builders import bedroom
from worksheets.models import Team
from worksheets.models.tree import documents
from worksheets.reports.report import Edition, make_report
from worksheets.services.signing.certificates import Identity

REVISION_ID = "0123456789abcdef"


@cache
def unsigned_report():
    edition = Edition(Team(name="Example firm"), "Author", "A", REVISION_ID)
    return make_report(documents.to_document(bedroom().project), edition).pdf


def self_signed(name, last_day=30, extension=None):
    key, now = rsa.generate_private_key(65537, 2048), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        subject, subject, key.public_key(), 1, now - timedelta(60), now + timedelta(last_day)
    )
    if extension:
        builder = builder.add_extension(extension, critical=True)
    return Identity(key, builder.sign(key, hashes.SHA256()))


def as_signer(identity):
    return signers.SimpleSigner.load_pkcs12_data(identity.to_pkcs12(None), other_certs=[])


@contextmanager
def time_stamp_server(answer=None):
    """Yields its address on loopback. With `answer`, it replies with those bytes instead."""
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    signer = as_signer(self_signed("Test clock", extension=purpose))
    clock = DummyTimeStamper(signer.signing_cert, signer.signing_key)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(answer or clock.request_tsa_response(asked).dump())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
