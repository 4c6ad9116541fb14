"""python -m tests.releases stores what this version writes, for later versions to open."""

import json
import os
import tempfile
from importlib.metadata import version
from pathlib import Path

import django

from tests.support.installation import Installation


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.releases import inside

    folder = Path(__file__).with_name(version("lydskjema"))
    folder.mkdir()
    with tempfile.TemporaryDirectory() as data:
        installation = Installation(data, server="")
        installation.run("migrate")
        token = installation.call(inside.fill, str(folder))
        installation.run("backup", folder / "backup.zip")
        contents = {"token": token, **installation.call(inside.contents)}
    (folder / "contents.json").write_text(json.dumps(contents, indent=1) + "\n")


main()
