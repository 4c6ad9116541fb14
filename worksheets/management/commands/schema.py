import json
from typing import Any

from django.core.management.base import BaseCommand
from django.utils import translation

from worksheets.exchange.project_file.schema import project_schema


class Command(BaseCommand):
    help = "Print the JSON Schema of the project file."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        with translation.override("en"):
            self.stdout.write(json.dumps(project_schema(), indent=1))
