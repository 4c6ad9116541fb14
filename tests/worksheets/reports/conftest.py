import pytest

from tests.support.files.signing_tools import unsigned_report
from worksheets.assessment.result import assess
from worksheets.models import Project
from worksheets.models.tree import documents
from worksheets.reports import report
from worksheets.reports.jobs import run_job
from worksheets.services.signing import certificates, revisions


@pytest.fixture
def issue(monkeypatch, project):
    """Issues the next revision in a user's name, on pages that were typeset once."""
    pages = unsigned_report()

    def make_report(document, edition, progress):
        rooms = documents.from_document(document).rooms
        return report.Report(pages, [assess(room).figures() for room in rooms])

    def issue_as(user):
        job = revisions.request_report(
            user, Project.objects.get(pk=project.pk), run_job.enqueue, issue=True
        )
        job.refresh_from_db()
        return job

    monkeypatch.setattr(report, "make_report", make_report)
    monkeypatch.setattr(certificates, "_KEY_BITS", 2048)
    return issue_as
