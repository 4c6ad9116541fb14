from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import translation
from django.utils.translation import gettext

from worksheets.examples.block import example_block
from worksheets.models import Signature, Team
from worksheets.models.tree import documents
from worksheets.reports.report import Edition, make_report
from worksheets.reports.signatures.signing import sign
from worksheets.services.signing import certificates


class Command(BaseCommand):
    help = "Write the example project's report, signed with a key that is made for it and not kept."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("output", type=Path, metavar="OUT.pdf")
        parser.add_argument("--language", choices=["nb", "en"], default="nb")

    def handle(self, *args: Any, output: Path, language: str, **options: Any) -> None:
        with translation.override(language):
            team, author = Team(name=gettext("Example firm")), gettext("Consultant (example)")
            edition = Edition(team, author, "A", description=gettext("First issue"))
            report = make_report(documents.to_document(example_block()), edition)
            authority = certificates.new_authority("Lydskjema example")
            identity = certificates.new_signer(authority, author, team.name)
            signed = sign(report.pdf, Signature.Stage.PREPARED, identity, author, edition.made_at)
        try:
            output.write_bytes(signed)
        except OSError as error:
            raise CommandError(f"Cannot write {output}: {error.strerror}.") from error
        self.stdout.write(str(output))
