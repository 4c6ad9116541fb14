"""An OpenID Connect provider and a mail server, on loopback."""

import email
import email.policy
import json
import socketserver
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt

CLIENT_ID = "lydskjema"


@contextmanager
def running(handler):
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), handler) as server:
        server.daemon_threads, server.port = True, server.server_address[1]
        server.claims, server.messages = {}, []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


class Provider(BaseHTTPRequestHandler):
    """Logs everybody in at once, as the person in `server.claims`."""

    def do_GET(self):
        url, issuer = urlsplit(self.path), f"http://127.0.0.1:{self.server.port}"
        asked = dict(parse_qsl(url.query))
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if url.path == "/authorization":
            reply = urlencode({"code": "code", "state": asked["state"]})
            return self.reply({}, 302, Location=f"{asked['redirect_uri']}?{reply}")
        if url.path == "/token":
            now = int(time.time())
            claims = {"iss": issuer, "aud": CLIENT_ID, "iat": now, "exp": now + 600}
            id_token = jwt.encode(claims | self.server.claims, "k" * 32)
            return self.reply({"access_token": "token", "id_token": id_token})
        if url.path == "/userinfo":
            return self.reply(self.server.claims)
        names = ("authorization", "token", "userinfo")
        endpoints = {f"{name}_endpoint": f"{issuer}/{name}" for name in names}
        return self.reply({"issuer": issuer, "jwks_uri": f"{issuer}/keys", **endpoints})

    do_POST = do_GET

    def reply(self, data, status=200, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(data).encode())

    def log_message(self, *args):
        pass


class Mailbox(socketserver.StreamRequestHandler):
    """Takes every message into `server.messages`."""

    def handle(self):
        self.wfile.write(b"220 mock\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.messages.append(
                    email.message_from_bytes(data, policy=email.policy.default)
                )
            self.wfile.write(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")
