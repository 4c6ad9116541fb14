"""A whole installation in processes of its own, run through the `lydskjema` command."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from tests.support import postgres

CHECKOUT = Path(__file__).parents[2]


class Installation:
    """On PostgreSQL if `server` is the URL of one, which by default it is when the tests are."""

    def __init__(self, data, server=None, **environment):
        server = os.environ.get("DATABASE_URL") if server is None else server
        self.command = [sys.executable, "-m", "worksheets"]
        self.process_options = {"cwd": CHECKOUT}
        self.environment = {
            **{name: os.environ[name] for name in os.environ if not name.startswith("DJANGO_")},
            "LYDSKJEMA_DATA": str(data),
            "DATABASE_URL": postgres.new_database(server) if server else "",
            **environment,
        }

    def start(self, *arguments, **options):
        command, options = [*self.command, *map(str, arguments)], self.process_options | options
        return subprocess.Popen(command, env=self.environment, text=True, **options)

    def run(self, *arguments, expect=0):
        process = self.start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        output, errors = process.communicate()
        assert process.returncode == expect, output + errors
        return errors if expect else output

    def call(self, function, *arguments):
        """Run an importable function inside the installation. Its result must be JSON data."""
        code = (
            f"import json; from {function.__module__} import {function.__name__} as function; "
            f"print(json.dumps(function(*{arguments!r})))"
        )
        return json.loads(self.run("shell", "--no-imports", "--command", code))

    @contextmanager
    def serving(self, *options):
        """Yields the address that `serve` prints. `self.server` leads a process group."""
        self.server = self.start(
            "serve", "--port", 0, *options, stdout=subprocess.PIPE, start_new_session=True
        )
        try:
            yield self.server.stdout.readline().split()[-1]
        finally:
            self.server.terminate()
            self.server.communicate(timeout=60)
