"""Compiles the Norwegian translations, one .po file a topic, into the one file Django reads.

It imports nothing from the project, so that the build can run it.
"""

import io
from pathlib import Path

from babel.messages import Catalog, mofile, pofile

FOLDER = Path(__file__).resolve().parents[1] / "locale" / "nb"


def topics() -> dict[Path, Catalog]:
    return {
        path: pofile.read_po(io.BytesIO(path.read_bytes()), locale="nb", abort_invalid=True)
        for path in sorted(FOLDER.rglob("*.po"))
    }


def compile_catalogue() -> None:
    merged = Catalog(locale="nb", fuzzy=False)
    for catalogue in topics().values():
        for message in catalogue:
            if message.id:
                merged.add(message.id, message.string, context=message.context)
    target = FOLDER / "LC_MESSAGES" / "django.mo"
    target.parent.mkdir(parents=True, exist_ok=True)
    with target.open("wb") as file:
        mofile.write_mo(file, merged)


if __name__ == "__main__":
    compile_catalogue()
