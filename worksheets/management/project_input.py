"""The files and options from which a command puts a project together, with no database."""

import shlex
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from worksheets.exchange.ifc import files as model_files
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.findings import Findings, Question
from worksheets.exchange.spreadsheets.project_tables import ProjectTables
from worksheets.exchange.spreadsheets.room_list.room_columns import FIELDS
from worksheets.exchange.spreadsheets.sorting import BETWEEN_SHEETS
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Invalid
from worksheets.management import rule_options
from worksheets.management.model_input import Refusal, add_model_arguments
from worksheets.management.model_project import ModelProject
from worksheets.management.speaking import SpeakingCommand
from worksheets.models import Project
from worksheets.presentation.wording import option
from worksheets.services.files import project_files

# Each of these options answers the question of the same name.
_ANSWERS = {
    "sheet": ("NAME", "a sheet to read; give it once for each, or * for all"),
    "table": ("[FILE=]KIND", "what a file or sheet holds: rooms, types, levels, sources or ignore"),
    "column": (
        "COLUMN=KEY",
        f"what a column, by letter or header, holds: ignore, {', '.join(FIELDS)}",
    ),
    "position": ("free-field|facade", "where the levels apply; facade is 2 m in front of it"),
    "quantity": ("lpa24h|lden", "which level a column holds"),
    "evening_percent": ("[SOURCE=]N", "the traffic's share in the rule set's evening"),
    "night_percent": ("[SOURCE=]N", "the traffic's share in the rule set's night"),
    "ctr": ("[ELEMENT=]DB", "C_tr to add to a column of R_w; 0 if it is included"),
    "use": ("[TEXT=]USE", "the use of rooms that have none, or whose use is TEXT"),
    "source": ("[NAME=]KIND", "the kind of source where none is named, or of NAME"),
    "reverberation_time": ("S", "for rooms that have none"),
    "vents": ("N", "vents in each facade, where no column counts them"),
    "wall_area": ("gross|net", "whether a wall area includes the windows"),
    "mark": ("decimal|thousands", "what the mark in a number like 1.250 means"),
    "maxima": ("l5af", "a road's maximum levels are L_5AF, whatever their header says"),
    "duplicates": ("once|each", "whether a repeated row counts once, or has further elements"),
    "repeats": ("once|each", "whether an element that comes again in a facade counts again"),
    "areas": ("each|total", "whether an area beside a number of windows is that of each"),
    "size_unit": ("m|dm|cm|mm", "the unit of sizes like 120 × 140"),
    "height": ("M", "for rooms that have a floor area, but no height"),
    "kind": ("[TYPE=]KIND", "the kind of element that a type is"),
    "headings": ("apart|together", "whether rooms of one name under different headings are one"),
    "twice": ("apart|together", "whether rooms of one name in different tables are one"),
    "unmatched": ("skip|add", "what to do with rooms that only a noise map has"),
    "own_levels": ("table|keep", "whether a levels table replaces the facades' own levels"),
}
# Subjects that are spelt as the question has them. The others are folded.
_AS_SPELT = {"column", "table", "position", "quantity"}
_WITH_SUBJECT = {
    *_AS_SPELT,
    "kind",
    "evening_percent",
    "night_percent",
    "ctr",
    "use",
    "source",
}


class ProjectCommand(SpeakingCommand):
    """A command that takes `FILE…` and the options of `assess`. It implements `run`."""

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "files", type=Path, nargs="+", metavar="FILE", help="or - for standard input"
        )
        rule_options.add_to(parser)
        parser.add_argument(
            "--safety-margin",
            metavar="DB",
            help="the project's; a room's own counts if it is larger",
        )
        add_model_arguments(parser)
        answers = parser.add_argument_group("what the file leaves open")
        for name, (metavar, purpose) in _ANSWERS.items():
            answers.add_argument(_flag(name), action="append", metavar=metavar, help=purpose)

    def run(self, project: Project, options: dict[str, Any]) -> None:
        raise NotImplementedError

    def speak(self, options: dict[str, Any]) -> None:
        self.run(self._project(options), options)

    def _project(self, options: dict[str, Any]) -> Project:
        try:
            margin = Project.facts["safety_margin"].clean(options["safety_margin"])
        except Invalid as error:
            self.refuse(f"--safety-margin: {option(error.message)}")
        contents = [(file, self._content(file)) for file in options["files"]]
        documents = [pair for pair in contents if project_files.is_project_file(pair[1])]
        if len(documents) > 1:
            self.refuse("Give only one project file or report.")
        if documents:
            project = self._from_document(documents[0][1])
        else:
            project = Project(name=_name(contents[0][0].stem), language="nb")
        rule_options.apply(project, options, self.refuse)
        project.language = options.get("language") or project.language
        if options["safety_margin"] is not None:
            project.safety_margin = margin
        files = [pair for pair in contents if pair not in documents]
        models = [pair for pair in files if model_files.is_model(pair[1])]
        files, answers = [pair for pair in files if pair not in models], dict(_answers(options))
        try:
            modelled = ModelProject(project, options, answers)
            for file, content in models:
                self.say("note", modelled.lay_model(_name(file.name), content))
            unused = self._lay_over(project, files, answers, whole=not (documents or models))
            self.say("note", modelled.lay_points())
        except Refusal as refusal:
            self.refuse(str(refusal))
        flags = (_spelt(name) + answers[name] for name in unused if name not in modelled.used)
        self.say(
            "note", [f"{flag} is not used: the file leaves no such question." for flag in flags]
        )
        return project

    def _content(self, file: Path) -> bytes:
        try:
            with sys.stdin.buffer if str(file) == "-" else file.open("rb") as source:
                content = source.read(tables.MOST_MEGABYTES * 10**6 + 1)
                if project_files.is_project_file(content):
                    content += source.read(project_files.PDF_MEGABYTES * 10**6)
                elif content.startswith(b"PK") or model_files.is_model(content):
                    content += source.read(model_files.MOST_MEGABYTES * 10**6)
        except (OSError, ValueError) as error:
            self.refuse(f"Cannot read {file}: {getattr(error, 'strerror', 'it is used up')}.")
        return content

    def _from_document(self, content: bytes) -> Project:
        try:
            checked = project_files.check(content)
        except Invalid as error:
            causes = ((cause.field, option(cause.message)) for cause in error.problems())
            self.refuse(*(": ".join(filter(None, cause)) for cause in causes))
        self.say(
            "note", [f"{gone.path} is not known, and is left out." for gone in checked.omissions]
        )
        return checked.project

    def _lay_over(
        self,
        project: Project,
        files: list[tuple[Path, bytes]],
        answers: dict[str, str],
        whole: bool,
    ) -> list[str]:
        """Gives the answers that no question asked for."""
        findings = Findings(answers)
        if files:
            named = [tables.File(_name(file.name), content) for file, content in files]
            try:
                findings = ProjectTables(named, answers, project).plan(project, whole).findings
            except tables.Unreadable as error:
                self.refuse(option(error.message))
            self.say("note", list(map(option, findings.notes)))
            if not findings.is_clean:
                self.refuse(*map(_asked, findings.open_questions), *_problems(findings))
        return list(findings.unused_answers)


def _name(text: str) -> str:
    return text.encode(errors="replace").decode()[:200]


def _flag(topic: str) -> str:
    return "--" + topic.replace("_", "-")


def _answers(options: dict[str, Any]) -> Iterator[tuple[str, str]]:
    if options["sheet"]:
        yield "sheet", BETWEEN_SHEETS.join(options["sheet"])
    for topic in (topic for topic in _ANSWERS if topic != "sheet"):
        for given in options[topic] or ():
            subject, _, answer = (
                given.rpartition("=") if topic in _WITH_SUBJECT else ("", "", given)
            )
            subject = subject if topic in _AS_SPELT else folded(subject)
            yield (f"{topic}:{subject}" if subject else topic), answer


def _spelt(name: str) -> str:
    topic, _, subject = name.partition(":")
    return f"{_flag(topic)} {subject}=" if subject else f"{_flag(topic)} "


def _asked(question: Question) -> str:
    is_sheet = question.name.startswith("sheet:")
    start = _spelt("sheet" if is_sheet else question.name.removesuffix(":level"))
    text = ": ".join(filter(None, (question.table, option(question.text))))
    if question.name.startswith("column:"):
        return f"{text} Use {start}ignore, or {start}KEY with a key from --help."
    choices = " | ".join(map(shlex.quote, question.choices))
    return f"{text} Use {start}{f'({choices})' if choices else 'NUMBER'}."


def _problems(findings: Findings) -> Iterator[str]:
    for problem in findings.problems:
        place = [problem.table] if problem.table else []
        place += [f"row {problem.row}"] if problem.row else []
        place += [f"column {problem.column}"] if problem.column else []
        hint = ""
        if problem.message.key.startswith("No column gives"):
            hint = " Add one, or point one out with --column COLUMN=KEY."
        yield (", ".join(place) + ": " if place else "") + option(problem.message) + hint
