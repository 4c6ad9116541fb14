"""python -m benchmarks [NAME…] runs the named benchmarks, or all, on a data folder of their own."""

import importlib
import os
import pkgutil
import sys
import tempfile
from pathlib import Path


def main() -> None:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    names = sys.argv[1:] or [module.name for module in modules if not module.name.startswith("_")]
    with tempfile.TemporaryDirectory() as data:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(LYDSKJEMA_DATA=data, DJANGO_SETTINGS_MODULE="worksheets.site.settings")
        importlib.import_module("worksheets.site.wsgi")
        importlib.import_module("worksheets.services.installation.upgrading").migrate()
        importlib.import_module("worksheets.services.signing.keys").authority()  # As `serve` does.
        print("| what | measured | target |\n|---|---|---|")
        for name in names:
            for figure in getattr(importlib.import_module(f"benchmarks.{name}"), "run", list)():
                print(f"| {figure.what} | {figure.measured} | {figure.target} |", flush=True)


if __name__ == "__main__":
    main()
