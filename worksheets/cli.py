"""The `lydskjema` command."""

import os
import sys
from importlib.metadata import version

from worksheets.site import data_folder, garbage

COMMANDS = {
    "serve": "start the web application and its report worker",
    "calculate": "run one worksheet on JSON from standard input",
    "assess": "judge the rooms in a spreadsheet, a project file or a report",
    "schedule": "print the order for their windows, doors, vents and walls",
    "rooms": "list the rooms and facades of an IFC model",
    "schema": "print the JSON Schema of the project file",
    "verify": "check that a report is untouched",
    "example-report": "write the example project's signed report",
    "backup": "write the whole installation to one file",
    "restore": "fill an empty installation from a backup",
    "new-authority": "sign again after keys.secret is lost",
    "reset-login": "print a link with which a person chooses a new password",
    "worker": "make the reports in the queue",
}
# These leave the data folder alone, so they run where nothing can be written.
_WITHOUT_DATA = {
    "calculate",
    "example-report",
    "assess",
    "rooms",
    "schedule",
    "schema",
    "verify",
    "help",
}
# These must find an installation as it is, and make no secret where there is none.
_WITHOUT_DATA |= {"backup", "restore"}


def main() -> None:
    program, *arguments = sys.argv
    if arguments == ["--version"]:
        print(version("lydskjema"))
        return
    if not arguments or arguments[0] in ("-h", "--help"):
        print("usage: lydskjema COMMAND [--help]\n")
        for name, purpose in COMMANDS.items():
            print(f"  {name:16}{purpose}")
        return
    if arguments[0] not in _WITHOUT_DATA:
        try:
            data_folder.prepare()
        except OSError as error:
            sys.exit(f"Cannot use the data folder: {error}. Set LYDSKJEMA_DATA to another one.")
    garbage.collect_seldom()
    os.environ["DJANGO_SETTINGS_MODULE"] = "worksheets.site.settings"
    from django.core.management import execute_from_command_line

    execute_from_command_line([program, arguments[0].replace("-", "_"), *arguments[1:]])
