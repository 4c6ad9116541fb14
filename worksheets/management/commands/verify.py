import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import Error
from django.utils import translation

from acoustics.core.text import Text
from worksheets.presentation.wording import plain
from worksheets.reports.signatures.findings import Finding
from worksheets.reports.signatures.verification import MOST_MEGABYTES, Verification, verify
from worksheets.services.installation.upgrading import has_database

NOT_UNTOUCHED = 1
CANNOT_READ = 2


class Command(BaseCommand):
    help = "Say whether a signed report is untouched, and who signed it. Exits 0 only if it is."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--language", choices=["en", "nb"], default="en")

    def handle(self, *args: Any, file: Path, language: str, **options: Any) -> None:
        try:
            with file.open("rb") as opened:
                pdf = opened.read(MOST_MEGABYTES * 10**6 + 1)
        except OSError as error:
            message = f"Cannot read {file}: {error.strerror}."
            raise CommandError(message, returncode=CANNOT_READ) from error
        try:
            result = verify(pdf, records=has_database())
        except Error as error:
            self.stderr.write(f"The database could not be asked: {error}")
            result = verify(pdf, records=False)
        with translation.override(language):
            self.stdout.write("\n".join(map(plain, _lines(result))))
        if result.finding is not Finding.UNTOUCHED:
            sys.exit(NOT_UNTOUCHED)


def _lines(result: Verification) -> list[Text | str]:
    lines: list[Text | str] = [result.headline]
    for signer, at in result.rows:
        lines.append(f"  {signer.reason}: {signer.name}, {at}")
        lines.append("    " + plain(Text("Certificate: {name}", name=signer.certificate)))
        if signer.time_stamped_by:
            lines.append("    " + plain(Text("Time stamp: {name}", name=signer.time_stamped_by)))
    return [*lines, *result.remarks]
