from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from worksheets.design import classes, order, order_changes, schedule
from worksheets.design.order_changes import EarlierRow
from worksheets.exchange.spreadsheets.exports import earlier_order, orders
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.writing import csv_text
from worksheets.fields import Invalid
from worksheets.management.project_input import ProjectCommand
from worksheets.models import Project
from worksheets.models.schedules import MOST_CLASSES, Schedule
from worksheets.presentation.wording import number, option

_COUNTS = ("window_classes", "vent_classes")


class Command(ProjectCommand):
    help = "Print the order for the windows, doors, vents and walls, in a few classes, as CSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--window-classes",
            metavar="N",
            help=f"for windows and doors, 1 to {MOST_CLASSES}; 3, or the project file's",
        )
        parser.add_argument(
            "--vent-classes",
            metavar="N",
            help=f"1 to {MOST_CLASSES}, or 0 to leave the vents; 2, or the project file's",
        )
        parser.add_argument(
            "--keep",
            type=Path,
            metavar="EARLIER.csv",
            help="an order that this command printed, to change as little as possible",
        )

    def run(self, project: Project, options: dict[str, Any]) -> None:
        settings = project.schedules[0] if project.schedules else project.add(Schedule())
        counts = {name: options[name] for name in _COUNTS if options[name] is not None}
        for name, typed in counts.items():
            setattr(settings, name, self._count(name, typed))
        earlier: Sequence[EarlierRow] | None = None
        if options["keep"]:
            earlier = self._earlier(options["keep"], project)
        elif classes.has_classes(project) and not counts:
            self.say(
                "note", ["The project's order is kept. Give --window-classes to start afresh."]
            )
            earlier = order.rows_of(project)
        proposal = schedule.propose(settings, earlier)
        if proposal.errors and not settings.offers and settings.objective == "cost":
            # A report has no prices in it.
            self.say("note", ["The file has no prices, so the aim is the least surplus."])
            settings.objective = "surplus"
            proposal = schedule.propose(settings, earlier)
        if proposal.errors:
            self.refuse(*map(option, proposal.errors.values()))
        self._explain(proposal, earlier)
        self.stdout.write(csv_text(orders.HEADER, orders.csv_rows(proposal.order)), ending="")

    def _count(self, name: str, typed: str) -> int:
        field = Schedule.facts[name]
        try:
            return int(field.parse(typed))
        except Invalid as error:
            self.refuse(f"--{name.replace('_', '-')}: {option(error.message)}")

    def _earlier(self, file: Path, project: Project) -> Sequence[EarlierRow]:
        try:
            earlier = earlier_order.read(self._content(file))
        except tables.Unreadable as error:
            self.refuse(f"--keep {file}: {option(error.message)}")
        pairs = order_changes.paired(earlier, order.rows_of(project))
        if not any(before and after for before, after in pairs):
            self.refuse(f"--keep {file}: None of its rows is in this building.")
        gone = (before for before, after in pairs if before and not after)
        self.say("note", [f"{_named(row.place)}: no longer in the building." for row in gone])
        return earlier

    def _explain(self, proposal: schedule.Proposal, earlier: Sequence[EarlierRow] | None) -> None:
        self.say("note", [option(note.message) for note in proposal.notes])
        for remark in proposal.order.remarks:
            why = option(remark.message)
            self.say("note", [f"room {room.label}: {why}." for room in remark.rooms])
        changes = [
            f"{_named(after.place)}: {number(before.rating) if before else 'new'} → "
            f"{number(after.rating)}"
            for before, after in order_changes.paired(earlier or (), proposal.order.rows)
            if earlier and after and (not before or before.rating != after.rating)
        ]
        self.say("change", changes)


def _named(place: Sequence[str]) -> str:
    return " · ".join(filter(None, place))
