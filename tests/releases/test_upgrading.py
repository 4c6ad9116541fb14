"""The first release's own code, taken from git, run beside today's."""

import json
import subprocess
import sys

import pytest

from tests.releases import inside
from tests.releases.test_releases import lost
from tests.support import inside_installation
from tests.support.files import pdf_tools
from tests.support.installation import CHECKOUT, Installation

pytestmark = [pytest.mark.release, pytest.mark.installation]

FIRST_RELEASE = "98123ec"
# Runs in the first release, under the names that its modules had.
FILL_AND_QUEUE = """
import json
from tests.releases import inside
from worksheets.models import Project, Revision, User
from worksheets.reports.jobs import run_job
from worksheets.services import revisions

token = inside.fill({folder!r})
author = User.objects.get(email="author@example.com")
example = Project.objects.exclude(pk=Revision.objects.get().project_id).get()
options = {{"scope": "summary"}}
revisions.request_report(author, example, run_job.enqueue, issue=True, options=options)
print(json.dumps([token, example.pk, inside.contents()]))
"""


@pytest.fixture(scope="module")
def first_release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first-release")
    packed = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=CHECKOUT, capture_output=True)
    if packed.returncode:
        pytest.skip("This is not a git checkout with the first release in its history")
    subprocess.run(["tar", "-x"], input=packed.stdout, cwd=folder, check=True)
    subprocess.run([sys.executable, "-P", "worksheets/site/catalogue.py"], cwd=folder, check=True)
    return folder


def test_its_data_folder_is_upgraded_in_place_with_a_report_in_the_queue(first_release, tmp_path):
    installation = Installation(tmp_path / "data")
    installation.process_options = {"cwd": first_release}
    installation.run("migrate")
    code = FILL_AND_QUEUE.format(folder=str(tmp_path))
    token, example, before = json.loads(installation.run("shell", "--no-imports", "-c", code))

    installation.process_options = {"cwd": CHECKOUT}
    with installation.serving():
        assert installation.call(inside_installation.wait_for_revisions, 2) == 2
    after = installation.call(inside.contents)
    assert set(before.pop("reports")) < set(after.pop("reports"))
    assert before.pop("history") < after.pop("history")
    assert after == before
    stored = installation.call(inside.through_the_api, token, f"projects/{example}")
    assert lost(json.loads((tmp_path / "project.json").read_text()), stored) == []
    (reports := tmp_path / "reports").mkdir()
    installation.call(inside_installation.open_everything, str(reports))
    issued = list(reports.glob("*.pdf"))
    assert len(issued) == 2
    for report in issued:
        assert "Signature is Valid" in pdf_tools.signatures_in(report.read_bytes())
        assert "This installation issued it" in installation.run("verify", report)


def test_its_routes_and_options_are_still_there(first_release, tmp_path):
    def surface(checkout):
        installation = Installation(tmp_path / "data", server="")
        installation.process_options = {"cwd": checkout}
        installation.run("migrate")
        code = (
            "from django.test import Client; "
            "print(Client(SERVER_NAME='localhost').get('/api/v1/openapi.json').text)"
        )
        paths = json.loads(installation.run("shell", "--no-imports", "-c", code))["paths"]
        found = {
            (path, method, name)
            for path, methods in paths.items()
            for method, route in methods.items()
            for name in ("", *(one["name"] for one in route["parameters"]))
        }
        for command in (first_release / "worksheets/management/commands").glob("[a-z]*.py"):
            words = installation.run(command.stem, "--help").replace("[", " ").replace("]", " ")
            found |= {(command.stem, word) for word in words.split() if word.startswith("--")}
        return found

    old = surface(first_release)
    assert ("assess", "--position") in old and ("/api/v1/projects", "get", "") in old
    assert old - surface(CHECKOUT) == set()
