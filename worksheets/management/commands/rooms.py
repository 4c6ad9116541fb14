from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from worksheets.exchange.ifc.table import COLUMNS, room_rows
from worksheets.exchange.spreadsheets.files.writing import csv_text
from worksheets.management.model_input import Refusal, add_model_arguments, model_input, read_bytes
from worksheets.management.speaking import SpeakingCommand


class Command(SpeakingCommand):
    help = "Print an IFC model's rooms as CSV, with one row for each room and facade."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("model", type=Path, metavar="MODEL", help="IFC2x3 or IFC4, or zipped")
        add_model_arguments(parser)

    def speak(self, options: dict[str, Any]) -> None:
        try:
            found = model_input(read_bytes(options["model"]), options)
        except Refusal as refusal:
            self.refuse(str(refusal))
        self.say("note", found.notes)
        columns = found.points.columns if found.points else []
        rows = room_rows(found.model, found.rotation, found.levels, columns)
        self.stdout.write(csv_text([*COLUMNS, *columns], rows), ending="")
