"""Prints the messages that lack a Norwegian translation, ready to paste into a .po file.

With --prune, it removes the translations that nothing uses any longer.
"""

import io
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.pofile import read_po
from django.conf import settings
from django.utils.translation import templatize

from worksheets.site.catalogue import topics

ROOT = Path(__file__).resolve().parents[1]
KEYWORDS = {**DEFAULT_KEYWORDS, "Text": None, "gettext_lazy": None}
Key = tuple[str | tuple[str, ...], str | None]


def _sources() -> Iterator[tuple[Path, str]]:
    for package in ("acoustics", "worksheets"):
        for path in sorted((ROOT / package).rglob("*.py")):
            yield path, path.read_text()
    for path in sorted((ROOT / "templates").rglob("*.*")):
        # The result is not indented as Python would have it.
        lines = templatize(path.read_text()).splitlines()
        yield path, "\n".join(line.lstrip() for line in lines)


def used() -> dict[Key, Path]:
    """Each message, with its context, and the first file that uses it."""
    found: dict[Key, Path] = {}
    for path, code in _sources():
        for _, message, _, context in extract("python", io.BytesIO(code.encode()), KEYWORDS):
            found.setdefault((message, context), path.relative_to(ROOT))
    return found


def translated() -> list[tuple[Key, str | tuple[str, ...]]]:
    messages = (message for catalogue in topics().values() for message in catalogue)
    return [((one.id, one.context), one.string) for one in messages if one.id and one.string]


def missing() -> dict[Key, Path]:
    known = dict(translated())
    return {key: path for key, path in used().items() if key not in known}


def prune() -> None:
    """Entry by entry, so that the rest of each file keeps its form."""
    in_use = used()

    def is_needed(entry: str) -> bool:
        messages = [one for one in read_po(io.StringIO(entry)) if one.id]
        return not messages or any((one.id, one.context) in in_use for one in messages)

    for path in topics():
        entries = path.read_text().strip().split("\n\n")
        path.write_text("\n\n".join(filter(is_needed, entries)) + "\n")


if __name__ == "__main__":
    settings.configure()
    if "--prune" in sys.argv:
        prune()
    for (message, _), path in missing().items():
        print(f'#: {path}\nmsgid {json.dumps(message, ensure_ascii=False)}\nmsgstr ""\n')
