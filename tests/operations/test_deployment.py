import http.client
import subprocess
from urllib.parse import urlsplit

import pytest
import yaml

from tests.support import inside_installation as inside
from tests.support.installation import CHECKOUT, Installation

pytestmark = pytest.mark.installation

PUBLIC = "https://lydskjema.example"


def get(address, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request("GET", path, headers=headers)
    return connection.getresponse()


def test_the_deploy_check_is_clean_behind_https(tmp_path):
    output = Installation(tmp_path, LYDSKJEMA_URL=PUBLIC).run(
        "check", "--deploy", "--fail-level=WARNING"
    )
    assert "no issues (0 silenced)" in output


def test_the_compose_files_commands_issue_a_report_behind_a_proxy(tmp_path):
    services = yaml.safe_load((CHECKOUT / "docker-compose.yml").read_text())["services"]
    _, serve, *options = services["web"]["command"]
    assert serve == "serve"
    firm = Installation(tmp_path, LYDSKJEMA_URL=PUBLIC)
    # The last --host wins, which keeps the test on loopback.
    with firm.serving(*options, "--host", "127.0.0.1") as address:
        assert get(address, "/health/").status == 200
        assert (
            get(address, "/start/", Host="lydskjema.example")
            .getheader("Location")
            .startswith(PUBLIC)
        )
        page = get(address, "/start/", Host="lydskjema.example", **{"X-Forwarded-Proto": "https"})
        assert page.status == 200
        assert "unsafe" not in page.getheader("Content-Security-Policy")
        health_check = services["worker"]["healthcheck"]["test"][2:]
        assert "No worker" in firm.run(*health_check, expect=1)
        firm.call(inside.issue_a_bedroom, "owner@example.com")
        worker = firm.start(*services["worker"]["command"][1:], stdout=subprocess.DEVNULL)
        try:
            assert firm.call(inside.wait_for_revisions, 1) == 1
            firm.run(*health_check)
        finally:
            worker.terminate()
            worker.wait()


def test_the_migrations_match_the_models(tmp_path):
    assert "No changes" in Installation(tmp_path).run("makemigrations", "--check", "--dry-run")
