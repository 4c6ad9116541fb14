"""Compiles the translations, and moves templates, static files and the guide inside the package."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PackageFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        catalogue = Path(self.root, "worksheets", "site", "catalogue.py")
        runpy.run_path(str(catalogue), run_name="__main__")
        if version != "editable":
            for folder in ("templates", "static", "docs/guide"):
                build_data["force_include"][folder] = f"worksheets/{folder}"
