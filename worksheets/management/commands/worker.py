import logging
import threading
import time
from importlib import import_module
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand
from django.db import Error, connection

from worksheets.reports.jobs import run_job
from worksheets.services.signing import job_queue

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Make and sign reports from the queue. Any number of workers can share one database."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("prune_db_task_results", verbosity=0)
        threading.Thread(target=_keep_watch, daemon=True).start()
        _warm_up()
        call_command("db_worker", "--interval=0.2", "--no-startup-delay", verbosity=0)


def _warm_up() -> None:
    """Load the PDF libraries and the fonts, so that the first report need not wait for them."""
    for module in ("report", "signatures.signing"):
        import_module(f"worksheets.reports.{module}")
    import_module("worksheets.reports.pdf.typesetting").typeset_markup("<p>.</p>")


def _keep_watch() -> None:
    """In a thread of its own, so that a long report is not mistaken for a dead worker."""
    while True:
        try:
            job_queue.pulse()
            job_queue.recover(run_job.enqueue)
        except Error as error:
            logger.warning("The worker cannot reach the database: %s", error)
            connection.close()
        time.sleep(job_queue.PULSE.total_seconds())
