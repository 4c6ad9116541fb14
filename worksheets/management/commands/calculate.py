import json
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from acoustics.core.text import Text
from worksheets.exchange.project_file.json_input import parse_json
from worksheets.fields import Invalid
from worksheets.presentation.wording import plain
from worksheets.sheets.registry import calculators

MOST_MEGABYTES = 20
REFUSED = 2


class Command(BaseCommand):
    help = "Read one JSON object, or an array of them, on standard input and write the results."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", help=", ".join(sorted(calculators())))
        parser.add_argument("--language", choices=["en", "nb"], default="en")

    def handle(self, *args: Any, kind: str, language: str, **options: Any) -> None:
        with translation.override(language):
            answer = _answer(kind)
        self.stdout.write(json.dumps(answer, allow_nan=False))
        if any("errors" in one for one in (answer if isinstance(answer, list) else [answer])):
            sys.exit(REFUSED)


def _answer(kind: str) -> Any:
    calculator = calculators().get(kind)
    if calculator is None:
        kinds = ", ".join(sorted(calculators()))
        return _refusal("kind", Text("There is no such kind. The kinds are {kinds}.", kinds=kinds))
    raw = sys.stdin.buffer.read(MOST_MEGABYTES * 10**6 + 1)
    if len(raw) > MOST_MEGABYTES * 10**6:
        return _refusal("", Text("The input is over {most} MB. Split it.", most=MOST_MEGABYTES))
    try:
        data = parse_json(raw)
    except Invalid as error:
        return _refusal("", error.message)
    if isinstance(data, list):
        return [calculator.calculate(item) for item in data]
    return calculator.calculate(data)


def _refusal(field: str, message: Text) -> dict[str, Any]:
    return {"errors": [{"field": field, "message": plain(message)}]}
