"""The main job from an installed package, outside the checkout and not as root."""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from functools import partial
from pathlib import Path

import pytest
from django.utils import translation

from tests.browser import guided
from tests.support.files import pdf_tools
from tests.support.installation import CHECKOUT, Installation

pytestmark = pytest.mark.one_database
USER = "nobody" if os.geteuid() == 0 else None


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def find_python(version):
    candidates = [shutil.which(f"python{version}")]
    if shutil.which("pyenv"):
        candidates += sorted(
            Path(output_of("pyenv", "root")).glob(f"versions/{version}.*/bin/python")
        )
    for candidate in filter(None, candidates):
        if (
            subprocess.run([candidate, "-c", "import ensurepip"], capture_output=True).returncode
            == 0
        ):
            return Path(output_of(candidate, "-c", "import sys; print(sys.executable)")).resolve()
    pytest.skip(f"Python {version} is not installed")


def within_reach(python, folder):
    """A Python under root's home is copied out, or another user could not run it."""
    prefix = python.parents[1]
    if not (USER and prefix.is_relative_to(Path.home())):
        return python, {}
    copy = folder / "python"
    shutil.copytree(
        prefix, copy, symlinks=True, ignore=shutil.ignore_patterns("site-packages", "test")
    )
    return copy / "bin" / python.name, {"LD_LIBRARY_PATH": str(copy / "lib")}


def wheel(folder):
    output_of(sys.executable, "-m", "build", "--wheel", "--outdir", folder, CHECKOUT)
    [built] = folder.glob("*.whl")
    tops = {name.split("/")[0] for name in zipfile.ZipFile(built).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"acoustics", "worksheets"}
    return built


def git_url(folder):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("This is not a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


def test_a_wheel_brings_its_pages_and_translations(tmp_path):
    names = zipfile.ZipFile(wheel(tmp_path)).namelist()
    for path in (
        "templates/frame/base.html",
        "static/js/live.js",
        "locale/nb/LC_MESSAGES/django.mo",
        "docs/guide/nb.md",
    ):
        assert f"worksheets/{path}" in names


@pytest.mark.release
@pytest.mark.parametrize(("version", "package"), [("3.11", wheel), ("3.13", git_url)])
def test_an_installed_package_does_the_main_job(version, package, new_page):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        python, environment = within_reach(find_python(version), folder)
        output_of(python, "-m", "venv", folder / "venv")
        pins = ["--constraint", CHECKOUT / "requirements.txt"]
        output_of(folder / "venv/bin/pip", "install", "--quiet", *pins, package(folder))
        if USER:
            shutil.chown(folder, USER)
        installation = Installation(folder / "data", "", HOME=name, **environment)
        installation.command = [folder / "venv/bin/lydskjema"]
        installation.process_options = {"cwd": folder, "user": USER}
        page, failed = new_page(locale="nb-NO"), []
        page.on("response", lambda reply: reply.status >= 400 and failed.append(reply.url))
        with installation.serving() as address, translation.override("nb"):
            guided.start(page, address)
            pdf = guided.one_room(page)
            norwegian = partial(new_page, locale="nb-NO")
            approved, _ = guided.a_building(page, norwegian, *guided.sample_files(page))
    assert failed == []
    assert pdf_tools.signatures_in(approved).count("Signature is Valid") == 3
    assert "Signature is Valid" in pdf_tools.signatures_in(pdf)
    assert all("Source-Sans-Pro" in font for font in pdf_tools.fonts_in(pdf))
