"""What each release stored must open, whole, in every later one. Never edit the fixtures.

Their keys, passwords and token were made for these tests, and guard nothing.
"""

import json
from pathlib import Path

import pytest

from tests.releases import inside
from tests.support import inside_installation
from tests.support.files.reading import read_project
from tests.support.installation import Installation
from worksheets.models.tree import documents
from worksheets.services.files import project_files

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def lost(old, new, path=""):
    """The values of `old` that `new` lacks. A later release may add its own."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [one for key in old for one in lost(old[key], new.get(key), f"{path}.{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [one for at, item in enumerate(old) for one in lost(item, new[at], f"{path}[{at}]")]
    return [] if old == new else [path]


def test_the_first_release_is_kept():
    assert RELEASES[0].name == "0.1.0"


def exports_of(release):
    files = [release / "project.json", *release.glob("block.json")]
    return [file.read_bytes() for file in files]


@each_release
def test_its_exported_projects_open(release):
    for content in exports_of(release):
        checked = project_files.check(content)
        assert checked.omissions == []
        assert lost(json.loads(content), documents.to_document(checked.project)) == []


@each_release
def test_its_report_gives_its_project_back(release):
    [room] = read_project((release / "report.pdf").read_bytes()).rooms
    assert (room.name, room.volume) == ("101", 26)


@each_release
@pytest.mark.installation
def test_its_database_opens_with_its_keys_and_its_signed_revision(release, tmp_path):
    installation = Installation(tmp_path / "data")
    installation.run("restore", release / "backup.zip")
    contents = json.loads((release / "contents.json").read_text())
    token = contents.pop("token")
    assert installation.call(inside.contents) == contents
    assert installation.call(inside.can_log_in)

    for exported in map(json.loads, exports_of(release)):
        path = f"projects/{exported['project']['id']}"
        assert lost(exported, installation.call(inside.through_the_api, token, path)) == []
    installation.call(inside_installation.open_everything, str(tmp_path))
    [report] = tmp_path.glob("*.pdf")
    assert report.read_bytes() == (release / "report.pdf").read_bytes()
    assert "This installation issued it" in installation.run("verify", report)
