from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand

from worksheets.management.refusals import explained
from worksheets.services.installation import backups


class Command(BaseCommand):
    help = "Fill an installation that has no accounts from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="BACKUP.zip")
        parser.add_argument(
            "--without-keys", action="store_true", help="even if its secret does not open its keys"
        )

    def handle(self, *args: Any, file: Path, without_keys: bool, **options: Any) -> None:
        with explained():
            backups.restore(file, without_keys)
        self.stdout.write(f"Restored {file}. Start the server, or restart it if it is running.")
        self.stdout.write(
            "Revisions and signatures made after the backup are not on record. Each project asks "
            "which letter its next revision gets."
        )
