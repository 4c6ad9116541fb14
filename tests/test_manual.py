"""The manual's links lead somewhere, its commands run, and the guide names what the pages do."""

import json
import re
from pathlib import Path

import pytest
from mdit_py_plugins.anchors.index import slugify

from scripts.translations import translated
from tests.support.builders import calculate
from worksheets.cli import COMMANDS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "NOTICES.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {slugify(re.sub("<.*?>", "", heading)) for heading in headings}


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for file, anchor in re.findall(r"\]\(([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors_in(target)):
                broken.append(f"{page.name}: {file}#{anchor}")
    assert broken == []


def test_every_file_that_is_named_exists():
    text = " ".join(page.read_text() for page in PAGES)
    named = re.findall(r"`((?:acoustics|worksheets|templates|tests|scripts)/[\w/.-]*)`", text)
    assert len(named) > 20 and [name for name in named if not (ROOT / name).exists()] == []


def test_every_calculation_runs():
    text = " ".join(page.read_text() for page in PAGES)
    examples = re.findall(r"echo '(\{[^']*\})' \|\s+lydskjema calculate ([\w-]+)", text)
    assert len(examples) > 5
    assert [
        kind for data, kind in examples if "errors" in calculate(kind, **json.loads(data))
    ] == []


def test_every_command_is_in_the_reference():
    text = (ROOT / "docs/reference/commands.md").read_text()
    assert [name for name in COMMANDS if f"`{name}" not in text] == []


@pytest.mark.parametrize("language", ["en", "nb"])
def test_the_guide_uses_the_pages_own_words(language):
    pairs = [(english, norwegian) for (english, _), norwegian in translated()]
    known = {pair[language == "nb"] for pair in pairs} | {"?", "Skjema 1"}
    text = (ROOT / f"docs/guide/{language}.md").read_text()
    assert {name.removeprefix("+ ") for name in re.findall(r"\*\*(.*?)\*\*", text)} <= known
