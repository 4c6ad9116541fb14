"""A command with no database, which says its notes and refusals on standard error."""

import sys
from typing import Any, NoReturn

from django.core.management.base import BaseCommand
from django.utils import translation

REFUSED = 2
_MOST_SHOWN = 50


class SpeakingCommand(BaseCommand):
    """It implements `speak`."""

    requires_system_checks = []

    def speak(self, options: dict[str, Any]) -> None:
        raise NotImplementedError

    def handle(self, *args: Any, **options: Any) -> None:
        # Names come out as they went in, whatever the terminal's locale.
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(encoding="utf-8", errors="replace")
        self.stderr.style_func = None
        with translation.override("en"):
            self.speak(options)

    def say(self, kind: str, lines: list[str]) -> None:
        for line in lines[:_MOST_SHOWN]:
            self.stderr.write(f"{kind}: " + "".join(c if c.isprintable() else " " for c in line))
        if len(lines) > _MOST_SHOWN:
            self.stderr.write(f"{kind}: There are more. Only the first {_MOST_SHOWN} are shown.")

    def refuse(self, *lines: str) -> NoReturn:
        self.say("error", list(lines))
        sys.exit(REFUSED)
