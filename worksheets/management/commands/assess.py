import shlex
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand
from django.utils import translation
from tqdm import tqdm

from acoustics.rules.limit_sets import DEFAULT_SET, LIMIT_SETS
from acoustics.rules.verdicts import Verdict
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.writing import csv_text
from worksheets.exchange.spreadsheets.findings import Findings, Question
from worksheets.exchange.spreadsheets.room_list.room_columns import FIELDS
from worksheets.exchange.spreadsheets.room_list.rooms import RoomTable
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Invalid
from worksheets.models import Project, Team, documents
from worksheets.presentation.wording import option
from worksheets.services.projects import project_files

REFUSED = 2
_MOST_SHOWN = 50
# Each of these options answers the question of the same name.
_ANSWERS = {
    "sheet": ("NAME", "the sheet to read"),
    "column": (
        "COLUMN=KEY",
        f"what a column, by letter or header, holds: ignore, {', '.join(FIELDS)}",
    ),
    "position": ("free-field|facade", "where the levels apply; facade is 2 m in front of it"),
    "quantity": ("lpa24h|lden", "which level a column holds"),
    "evening_percent": ("[SOURCE=]N", "the traffic's share from 19 to 23, for L_den"),
    "night_percent": ("[SOURCE=]N", "the traffic's share from 23 to 07, for L_den"),
    "ctr": ("[ELEMENT=]DB", "C_tr to add to a column of R_w; 0 if it is included"),
    "use": ("[TEXT=]USE", "the use of rooms that have none, or whose use is TEXT"),
    "source": ("[NAME=]KIND", "the kind of source where none is named, or of NAME"),
    "reverberation_time": ("S", "for rooms that have none"),
    "vents": ("N", "vents in each facade, where no column counts them"),
    "wall_area": ("gross|net", "whether a wall area includes the windows"),
    "mark": ("decimal|thousands", "what the mark in a number like 1.250 means"),
    "maxima": ("l5af", "a road's maximum levels are L_5AF, whatever their header says"),
    "duplicates": ("once", "count repeated rows once"),
}
_WITH_SUBJECT = {
    "column",
    "position",
    "quantity",
    "evening_percent",
    "night_percent",
    "ctr",
    "use",
    "source",
}


class Command(BaseCommand):
    help = "Print the result of each room in a spreadsheet, a project file or a report, as CSV."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="ROOMS", help="or - for standard input")
        parser.add_argument(
            "--sound-class",
            choices=LIMIT_SETS[DEFAULT_SET].classes,
            help="C, unless a project file says otherwise",
        )
        parser.add_argument(
            "--safety-margin",
            metavar="DB",
            help="the project's; a room's own counts if it is larger",
        )
        parser.add_argument("--report", type=Path, metavar="OUT.pdf", help="write the draft report")
        parser.add_argument("--scope", choices=["summary", "full"], help="of the report")
        parser.add_argument("--language", choices=["nb", "en"], help="of the report")
        answers = parser.add_argument_group("what the file leaves open")
        for name, (metavar, purpose) in _ANSWERS.items():
            answers.add_argument(_flag(name), action="append", metavar=metavar, help=purpose)

    def handle(self, *args: Any, file: Path, report: Path | None, **options: Any) -> None:
        # Names come out as they went in, whatever the terminal's locale.
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(encoding="utf-8", errors="replace")
        self.stderr.style_func = None
        with translation.override("en"):
            project = self._project(file, options)
            lines = [RoomLine(room) for room in project.rooms]
            self._say("note", list(_causes(lines)))
            if report:
                self._write_report(project, report, file, options["scope"])
            rows = map(results.result_row, lines)
            self.stdout.write(csv_text(results.HEADER, rows), ending="")

    def _project(self, file: Path, options: dict[str, Any]) -> Project:
        try:
            margin = Project.facts["safety_margin"].clean(options["safety_margin"])
        except Invalid as error:
            self._refuse(f"--safety-margin: {option(error.message)}")
        try:
            with sys.stdin.buffer if str(file) == "-" else file.open("rb") as source:
                content = source.read(tables.MOST_MEGABYTES * 10**6 + 1)
                if is_whole := project_files.is_project_file(content):
                    content += source.read(project_files.PDF_MEGABYTES * 10**6)
        except OSError as error:
            self._refuse(f"Cannot read {file}: {error.strerror}.")
        project = (self._from_document if is_whole else self._from_table)(file, content, options)
        project.sound_class = options["sound_class"] or project.sound_class
        project.language = options["language"] or project.language
        if options["safety_margin"] is not None:
            project.safety_margin = margin
        return project

    def _from_document(self, file: Path, content: bytes, options: dict[str, Any]) -> Project:
        try:
            checked = project_files.check(content)
        except Invalid as error:
            causes = ((one.field, option(one.message)) for one in error.problems())
            self._refuse(*(": ".join(filter(None, cause)) for cause in causes))
        self._say(
            "note", [f"{one.path} is not known, and is left out." for one in checked.omissions]
        )
        unused = (_spelt(name) + answer for name, answer in _answers(options))
        self._say(
            "note", [f"{one} is not used: the file leaves no such question." for one in unused]
        )
        return checked.project

    def _from_table(self, file: Path, content: bytes, options: dict[str, Any]) -> Project:
        try:
            table = RoomTable(content, dict(_answers(options)))
        except tables.Unreadable as error:
            self._refuse(option(error.message))
        name = file.stem.encode(errors="replace").decode()[:200]
        project = Project(name=name, language=options["language"] or "nb")
        findings = table.plan(project, whole=True).findings
        self._say("note", list(map(option, findings.notes)))
        if not findings.is_clean:
            self._refuse(*map(_asked, findings.open_questions), *_problems(findings))
        unused = (_spelt(name) + findings.answers[name] for name in findings.unused_answers)
        self._say(
            "note", [f"{one} is not used: the file leaves no such question." for one in unused]
        )
        return project

    def _write_report(self, project: Project, output: Path, file: Path, scope: str | None) -> None:
        # The typesetter takes seconds to load, which a run without a report need not wait for.
        from worksheets.reports.report import Edition, make_report

        if output.resolve() == file.resolve():
            self._refuse("--report would overwrite the file that is read.")
        if output.is_dir() or not output.parent.is_dir():
            self._refuse(f"Cannot write {output}: it must be a file in a folder that exists.")
        edition = Edition(Team(name=""), "", options={"scope": scope} if scope else {})
        layout = "{l_bar}{bar}| {elapsed}<{remaining}"
        with tqdm(total=100, desc="Report", file=self.stderr._out, bar_format=layout) as bar:
            document = documents.to_document(project)
            made = make_report(document, edition, lambda done: bar.update(int(100 * done) - bar.n))
            bar.update(100 - bar.n)
        try:
            output.write_bytes(made.pdf)
        except OSError as error:
            self._refuse(f"Cannot write {output}: {error.strerror}.")

    def _say(self, kind: str, lines: list[str]) -> None:
        for line in lines[:_MOST_SHOWN]:
            self.stderr.write(f"{kind}: " + "".join(c if c.isprintable() else " " for c in line))
        if len(lines) > _MOST_SHOWN:
            self.stderr.write(f"{kind}: There are more. Only the first {_MOST_SHOWN} are shown.")

    def _refuse(self, *lines: str) -> NoReturn:
        self._say("error", list(lines))
        sys.exit(REFUSED)


def _flag(topic: str) -> str:
    return "--" + topic.replace("_", "-")


def _answers(options: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for topic in _ANSWERS:
        for given in options[topic] or ():
            subject, _, answer = (
                given.rpartition("=") if topic in _WITH_SUBJECT else ("", "", given)
            )
            subject = subject if topic == "column" else folded(subject)
            yield (f"{topic}:{subject}" if subject else topic), answer


def _spelt(name: str) -> str:
    topic, _, subject = name.partition(":")
    return f"{_flag(topic)} {subject}=" if subject else f"{_flag(topic)} "


def _asked(question: Question) -> str:
    start = _spelt(question.name.removesuffix(":level"))
    if question.name.startswith("column:"):
        return f"{option(question.text)} Use {start}ignore, or {start}KEY with a key from --help."
    choices = " | ".join(map(shlex.quote, question.choices))
    return f"{option(question.text)} Use {start}{f'({choices})' if choices else 'NUMBER'}."


def _problems(findings: Findings) -> Iterator[str]:
    for problem in findings.problems:
        place = [f"row {problem.row}"] if problem.row else []
        place += [f"column {problem.column}"] if problem.column else []
        hint = ""
        if problem.message.key.startswith("No column gives"):
            hint = " Add one, or point one out with --column COLUMN=KEY."
        yield (", ".join(place) + ": " if place else "") + option(problem.message) + hint


def _causes(lines: list[RoomLine]) -> Iterator[str]:
    """Why a room has neither passed nor failed."""
    for line in lines:
        if line.verdict in (Verdict.INCOMPLETE, Verdict.UNPROVEN):
            result = line.result
            causes = [result.cause, *(one.message for one in result.open_doubts)]
            causes += [note.message for note in result.warnings]
            yield from (f"room {line.room.name}: {option(one)}" for one in dict.fromkeys(causes))
