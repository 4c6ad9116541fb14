import os
import subprocess
import sys
import time
from contextlib import contextmanager
from datetime import timedelta
from urllib.parse import quote

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.db.models import F
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from tests.support.files import pdf_tools
from worksheets.models import ReportJob, Revision, Signature
from worksheets.reports.jobs import run_job
from worksheets.services.installation import upkeep
from worksheets.services.signing import job_queue, revisions


@pytest.fixture
def job(owner, project):
    return revisions.request_report(owner, project, lambda job_id: None, issue=True)


def fall_silent():
    ReportJob.objects.update(alive_at=F("alive_at") - 2 * job_queue.DEAD_AFTER)


@contextmanager
def worker():
    """`lydskjema worker` on the test's own database."""
    address = f"sqlite:///{connection.settings_dict['NAME']}"
    if connection.vendor == "postgresql":
        parts = {name: quote(str(part), safe="") for name, part in connection.settings_dict.items()}
        address = "postgresql://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}".format(**parts)
    else:
        address += "?transaction_mode=IMMEDIATE&timeout=30"
    command = [sys.executable, "-m", "worksheets", "worker"]
    process = subprocess.Popen(command, env={**os.environ, "DATABASE_URL": address})
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def wait_for(job, state):
    deadline = time.monotonic() + 240
    while not ReportJob.objects.filter(pk=job.pk, state=state).exists():
        assert time.monotonic() < deadline, ReportJob.objects.values("state", "failure").get()
        time.sleep(0.02)


def test_a_killed_workers_job_is_issued_once_by_the_others(transactional_db, job):
    fall_silent()
    with worker() as process:
        wait_for(job, "running")
        process.kill()
        assert process.wait() == -9
    assert (Revision.objects.count(), Signature.objects.count()) == (0, 0)
    fall_silent()
    with worker(), worker():
        wait_for(job, "done")
    assert ReportJob.objects.get().tries == 2
    assert pdf_tools.signatures_in(Revision.objects.get().pdf()).count("Signature is Valid") == 1


def test_a_worker_with_a_pulse_keeps_its_job(job):
    assert job_queue.claim(job.pk) and not job_queue.claim(job.pk)
    fall_silent()
    job_queue.pulse()
    job_queue.recover(pytest.fail)
    assert ReportJob.objects.get().state == "running"


def test_a_worker_that_was_taken_for_dead_cannot_issue(job):
    first = job_queue.claim(job.pk)
    fall_silent()
    job_queue.recover(job_queue.claim)
    with pytest.raises(job_queue.TakenOver):
        revisions.store_revision(first, "0" * 16, [], b"a", b"ab", timezone.now())
    assert not Revision.objects.exists()


def test_a_job_that_keeps_killing_workers_is_given_up(job, owner, project):
    for _ in range(5):
        fall_silent()
        job_queue.recover(job_queue.claim)
    job.refresh_from_db()
    assert (job.state, job.tries) == ("failed", 3)
    assert "stopped 3 times" in job.failure
    run_job.call(job.pk)
    assert revisions.request_report(owner, project, lambda job_id: None, issue=True).letter == "A"


def test_a_failure_is_logged_and_recovered_even_if_it_cannot_be_written(job, monkeypatch, caplog):
    def broken(*arguments):
        raise OperationalError("The disk is full")

    monkeypatch.setattr("worksheets.reports.jobs._make", broken)
    monkeypatch.setattr(job_queue, "fail", broken)
    with pytest.raises(OperationalError):
        run_job.call(job.pk)
    assert job.pk in caplog.text and "The disk is full" in caplog.text
    fall_silent()
    job_queue.pulse()
    job_queue.recover(lambda job_id: None)
    assert ReportJob.objects.get().state == "waiting"


def test_a_cancelled_job_issues_nothing_and_blocks_nothing(job, owner, viewer, project, client_of):
    running, url = job_queue.claim(job.pk), reverse("report-job-cancel", args=[project.pk, job.pk])
    assert client_of(viewer).post(url).status_code == 403
    assert "Owner cancelled it" in client_of(owner).post(url, follow=True).text
    with pytest.raises(job_queue.TakenOver):
        revisions.store_revision(running, "0" * 16, [], b"a", b"ab", timezone.now())
    assert revisions.request_report(owner, project, lambda job_id: None, issue=True).letter == "A"


def test_the_health_check_needs_a_worker_that_takes_jobs(db, monkeypatch, tmp_path):
    monkeypatch.setenv("LYDSKJEMA_DATA", str(tmp_path))
    monkeypatch.setattr(job_queue, "_in_hand", set())
    untaken = DBTaskResult.objects.create(
        args_kwargs={"args": [], "kwargs": {}},
        task_path=run_job.module_path,
        backend_name="default",
    )
    DBTaskResult.objects.update(enqueued_at=timezone.now() - 2 * job_queue.DEAD_AFTER)
    upkeep.show_life()
    with pytest.raises(CommandError, match="No worker"):
        call_command("worker", "--check")
    untaken.delete()
    upkeep.show_life()
    call_command("worker", "--check")


def test_expired_sessions_are_cleared(db, monkeypatch):
    monkeypatch.setattr(
        upkeep, "call_command", lambda name, **_: name == "clearsessions" and call_command(name)
    )
    for key, days in (("expired", -1), ("current", 1)):
        Session.objects.create(pk=key, expire_date=timezone.now() + timedelta(days))
    upkeep.tidy()
    assert [session.pk for session in Session.objects.all()] == ["current"]
