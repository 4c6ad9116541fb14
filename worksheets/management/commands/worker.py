import logging
import threading
import time
from argparse import ArgumentParser
from importlib import import_module
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import connection
from django_tasks.signals import task_finished

from worksheets.reports.jobs import run_job
from worksheets.services.installation import upkeep
from worksheets.services.signing import job_queue
from worksheets.site import garbage, lifeline

logger = logging.getLogger(__name__)
_SECONDS_BETWEEN_TIDYING = 3600


class Command(BaseCommand):
    help = "Make and sign reports from the queue. Any number of workers can share one database."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--check", action="store_true", help="exit 0 if a worker on this host is taking jobs"
        )
        parser.add_argument("--skip-checks", action="store_true", help="none are run anyway")

    def handle(self, *args: Any, check: bool, **options: Any) -> None:
        if check:
            if not upkeep.worker_is_well():
                raise CommandError("No worker on this host has been taking jobs lately.")
            return
        lifeline.follow()
        _warm_up()
        garbage.collect_after(task_finished, thoroughly=True)
        threading.Thread(target=_keep_watch, daemon=True).start()
        call_command("db_worker", "--interval=0.2", "--no-startup-delay", verbosity=0)


def _warm_up() -> None:
    """Load the PDF libraries and the fonts, so that the first report need not wait for them."""
    for module in ("report", "signatures.signing"):
        import_module(f"worksheets.reports.{module}")
    import_module("worksheets.reports.pdf.typesetting").typeset_markup("<p>.</p>")


def _keep_watch() -> None:
    """In a thread of its own, so that a long report is not mistaken for a dead worker."""
    next_tidying = 0.0
    while True:
        try:
            job_queue.pulse()
            job_queue.recover(run_job.enqueue)
            if time.monotonic() >= next_tidying:
                next_tidying = time.monotonic() + _SECONDS_BETWEEN_TIDYING
                upkeep.tidy()
            upkeep.show_life()
        except Exception as error:  # noqa: BLE001 (without this thread, every job seems dead)
            logger.warning("The worker could not keep watch: %s", error)
            connection.close()
        time.sleep(job_queue.PULSE.total_seconds())
