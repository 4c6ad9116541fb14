import socket
import urllib.request
import zipfile
from urllib.parse import urlsplit

import pytest

from tests.support import inside_installation as inside
from tests.support.files import pdf_tools
from tests.support.installation import Installation

pytestmark = pytest.mark.installation


@pytest.fixture(scope="module")
def backup(tmp_path_factory):
    """Taken while the server runs, with what the installation showed at that time."""
    folder = tmp_path_factory.mktemp("backup")
    original = Installation(folder / "data")
    with original.serving():
        original.call(inside.issue_a_bedroom, "first@example.com")
        assert original.call(inside.wait_for_revisions, 1) == 1
        original.call(inside.store_the_example)
        original.run("backup", folder / "backup.zip")
        return folder / "backup.zip", original, original.call(inside.open_everything, str(folder))


def test_a_restored_backup_opens_verifies_and_goes_on_signing(backup, tmp_path):
    file, original, results = backup
    assert file.stat().st_mode & 0o077 == 0
    restored = Installation(tmp_path / "data")
    restored.run("restore", file)
    assert restored.call(inside.open_everything, str(tmp_path)) == results
    assert restored.call(inside.exported) == original.call(inside.exported)
    [report] = tmp_path.glob("*.pdf")
    assert report.read_bytes() == (file.parent / report.name).read_bytes()
    assert "Signature is Valid" in pdf_tools.signatures_in(report.read_bytes())
    assert restored.run("verify", report)
    with restored.serving():
        restored.call(inside.issue_a_bedroom, "second@example.com")
        assert restored.call(inside.wait_for_revisions, 2) == 2


def test_nothing_is_restored_over_an_installation_in_use(backup):
    file, original, _ = backup
    assert "has accounts" in original.run("restore", file, expect=1)


def test_a_damaged_backup_is_refused(backup, tmp_path):
    (tmp_path / "cut.zip").write_bytes(backup[0].read_bytes()[:-100])
    zipfile.ZipFile(tmp_path / "other.zip", "w").close()
    empty = Installation(tmp_path / "data")
    for name in ("cut.zip", "other.zip"):
        assert "not a whole Lydskjema backup" in empty.run("restore", tmp_path / name, expect=1)
    assert not (tmp_path / "data").exists()


def test_a_backup_whose_secret_is_wrong_is_restored_only_on_request(backup, tmp_path):
    with zipfile.ZipFile(backup[0]) as good, zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
        for name in good.namelist():
            bad.writestr(name, "invented" if name == "keys.secret" else good.read(name))
    restored = Installation(tmp_path / "data")
    assert "does not open" in restored.run("restore", tmp_path / "bad.zip", expect=1)
    assert not (tmp_path / "data").exists()
    restored.run("restore", "--without-keys", tmp_path / "bad.zip")
    with restored.serving() as address:
        assert urllib.request.urlopen(address + "health/").status == 200
        # Its children hold the pipe too, so that ends only when all of them have.
        restored.server.kill()
        restored.server.communicate(timeout=60)
        socket.create_server(("127.0.0.1", urlsplit(address).port)).close()


def test_a_restore_that_fails_at_the_end_leaves_everything_as_it_was(backup, tmp_path):
    empty = Installation(tmp_path)
    before = empty.call(inside.restore_with_a_full_disk, str(backup[0]))
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == before


def test_every_row_of_every_table_comes_back(tmp_path):
    original, restored = Installation(tmp_path / "original"), Installation(tmp_path / "restored")
    with original.serving():
        original.call(inside.store_one_of_everything)
    original.run("backup", tmp_path / "backup.zip")
    restored.run("restore", tmp_path / "backup.zip")
    rows = original.call(inside.stored_rows)
    assert {"Comment", "Alternative", "LibraryItem", "SideLevel", "SigningOptions"} <= set(rows)
    assert restored.call(inside.stored_rows) == rows
