import os
import signal
import socket
import subprocess
import sys
import time
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connections
from django.urls import reverse

from worksheets.management.refusals import explained
from worksheets.services.installation import first_start, lost_keys, upgrading
from worksheets.site import lifeline

_LOOPBACK = "127.0.0.1"
_WEB_PROCESSES = 3
_SECONDS_TO_STOP = 10


class Command(BaseCommand):
    help = "Bring the database up to date, and run the web server and a report worker."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free one")
        parser.add_argument("--host", default=_LOOPBACK, help="the IPv4 address to listen on")
        parser.add_argument("--no-worker", action="store_true", help="workers run elsewhere")

    def handle(self, *args: Any, host: str, port: int, no_worker: bool, **options: Any) -> None:
        try:
            listener = socket.create_server((host, port))
        except (OSError, OverflowError) as error:
            raise CommandError(
                f"Cannot use port {port}: {error}. Choose one with --port."
            ) from error
        with explained():
            upgrading.migrate()
            if not lost_keys.start():
                self.stderr.write(f"{lost_keys.cause()} Until then, nobody can sign.")
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}"
        path = (
            f"{reverse('first-start')}?code={first_start.code()}"
            if first_start.is_needed()
            else "/"
        )
        connections.close_all()

        signal.signal(signal.SIGTERM, signal.default_int_handler)
        web, workers = _start_web(listener), [] if no_worker else [_start_worker()]
        try:
            self.stdout.write(f"Lydskjema is running at {address}{path}")
            if public := settings.PUBLIC_URL.geturl().rstrip("/"):
                self.stdout.write(f"People reach it at {public}{path}")
            self.stdout.flush()
            while web.poll() is None:
                workers = [one if one.poll() is None else _start_worker() for one in workers]
                time.sleep(1)
            raise CommandError("The web server stopped.")
        except KeyboardInterrupt:
            pass
        finally:
            _stop([web, *workers])


def _stop(processes: list[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    for process in processes:
        try:
            process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            process.kill()


def _start_web(listener: socket.socket) -> subprocess.Popen[bytes]:
    options = [
        f"--bind=fd://{listener.fileno()}",
        f"--workers={_WEB_PROCESSES}",
        "--threads=4",
        "--preload",
        "--keep-alive=30",
        "--graceful-timeout=5",
        "--log-level=warning",
        "--no-control-socket",
    ]
    command = [sys.executable, "-m", "gunicorn", *options, "worksheets.site.wsgi"]
    return lifeline.start(command, listener.fileno())


def _start_worker() -> subprocess.Popen[bytes]:
    worker = lifeline.start([sys.executable, "-m", "worksheets", "worker"])
    # A report must not slow down the people who are typing.
    os.setpriority(os.PRIO_PROCESS, worker.pid, 19)
    return worker
