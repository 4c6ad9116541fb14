from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from worksheets.management.refusals import explained
from worksheets.services.installation import backups


class Command(BaseCommand):
    help = "Write the database, the reports and the keys to one file. The server may be running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="OUT.zip")
        parser.add_argument("--skip-checks", action="store_true", help="none are run anyway")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        with explained():
            backups.back_up(file)
        self.stdout.write(f"Wrote {file}. It holds the signing keys: keep it private.")
