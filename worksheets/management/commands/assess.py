from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tqdm import tqdm

from acoustics.rules.verdicts import Verdict
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results
from worksheets.exchange.spreadsheets.files.writing import csv_text
from worksheets.management.project_input import ProjectCommand
from worksheets.models import Project, Team
from worksheets.models.tree import documents
from worksheets.presentation.wording import option


class Command(ProjectCommand):
    help = "Print the result of each room in spreadsheets, a project file or a report, as CSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--report", type=Path, metavar="OUT.pdf", help="write the draft report")
        parser.add_argument(
            "--scope", choices=["summary", "full", "appendices"], help="of the report"
        )
        parser.add_argument("--language", choices=["nb", "en"], help="of the report")

    def run(self, project: Project, options: dict[str, Any]) -> None:
        lines = [RoomLine(room) for room in project.rooms]
        self.say("note", list(_causes(lines)))
        if options["report"]:
            self._write_report(project, options["report"], options["files"], options["scope"])
        self.stdout.write(csv_text(results.HEADER, map(results.result_row, lines)), ending="")

    def _write_report(
        self, project: Project, output: Path, files: list[Path], scope: str | None
    ) -> None:
        # The typesetter takes seconds to load, which a run without a report need not wait for.
        from worksheets.reports.report import Edition, make_report

        if output.resolve() in [file.resolve() for file in files]:
            self.refuse("--report would overwrite the file that is read.")
        if output.is_dir() or not output.parent.is_dir():
            self.refuse(f"Cannot write {output}: it must be a file in a folder that exists.")
        edition = Edition(Team(name=""), "", options={"scope": scope} if scope else {})
        layout = "{l_bar}{bar}| {elapsed}<{remaining}"
        with tqdm(total=100, desc="Report", file=self.stderr._out, bar_format=layout) as bar:
            document = documents.to_document(project)
            made = make_report(document, edition, lambda done: bar.update(int(100 * done) - bar.n))
            bar.update(100 - bar.n)
        try:
            output.write_bytes(made.pdf)
        except OSError as error:
            self.refuse(f"Cannot write {output}: {error.strerror}.")


def _causes(lines: list[RoomLine]) -> Iterator[str]:
    """Why a room has neither passed nor failed."""
    for line in lines:
        if line.verdict in (Verdict.INCOMPLETE, Verdict.UNPROVEN):
            result = line.result
            causes = [result.cause, *(one.message for one in result.open_doubts)]
            causes += [note.message for note in result.warnings]
            yield from (f"room {line.room.name}: {option(one)}" for one in dict.fromkeys(causes))
