"""Follows the guide in both languages on an empty installation, and saves the manual's pictures."""

import io
import os
import shutil
import tempfile
from functools import partial
from pathlib import Path

import django
import pypdfium2
from django.utils import translation
from django.utils.translation import gettext
from PIL import Image
from playwright.sync_api import Browser, Page, expect, sync_playwright

from tests.support.installation import Installation

DOCS = Path(__file__).resolve().parents[1] / "docs"
SCREEN = {"width": 1360, "height": 860}


def save(image: Image.Image, path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        path, optimize=True
    )


def screenshot(page: Page) -> Image.Image:
    page.wait_for_load_state("networkidle")
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    return Image.open(io.BytesIO(page.screenshot()))


def example_summary(height: int) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        Installation(folder).run("example-report", file := Path(folder, "x.pdf"), "--language=en")
        page = pypdfium2.PdfDocument(file.read_bytes())[1]
    return page.render(height / page.get_height()).to_pil()


def follow_guide(browser: Browser, language: str, address: str) -> None:
    from tests.browser import guided

    def picture(name: str, page: Page) -> None:
        save(screenshot(page), DOCS / "guide" / language / f"{name}.png")

    new_page = partial(browser.new_page, locale=language, viewport=SCREEN)
    guided.start(page := new_page(), address)
    guided.one_room(page, picture)
    guided.a_building(page, new_page, *guided.sample_files(page), picture)
    guided.follow(page, gettext("Projects"))
    guided.follow(page, gettext("Example project"))
    guided.open_in_project(page, "Plans")
    page.set_viewport_size(SCREEN | {"height": 1000})
    picture("plans", page)
    if language == "en":
        plan, report = screenshot(page), example_summary(1000)
        both = Image.new("RGB", (plan.width + report.width + 16, plan.height), "#7c8a91")
        both.paste(plan)
        both.paste(report, (plan.width + 16, 0))
        save(both, DOCS / "plan-and-report.png")


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for language in ("en", "nb"):
            with (
                tempfile.TemporaryDirectory() as data,
                Installation(data).serving() as address,
                translation.override(language),
            ):
                follow_guide(browser, language, address)


if __name__ == "__main__":
    main()
