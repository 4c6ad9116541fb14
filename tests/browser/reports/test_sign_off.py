import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.support.files import pdf_tools
from worksheets.models import Membership, ReportJob, Role, User
from worksheets.services.signing import revisions


def test_three_people_sign_one_report(page_of, new_page, live_server, project, consultant, owner):
    checker = User.objects.create_user("checker@example.com", "Checker")
    Membership.objects.create(team=project.team, user=checker, role=Role.CONSULTANT)
    steps = [
        (consultant, None, "Issue and sign"),
        (checker, "Open for checking", "Sign as checked"),
        (owner, "Open for approval", "Sign as approved"),
    ]
    for user, link, button in steps:
        page = page_of(user)
        page.set_default_timeout(120_000)
        page.goto(f"/projects/{project.pk}/reports/")
        if link:
            page.get_by_role("link", name=link).click()
        page.get_by_role("button", name=button).click()
        page.get_by_role("link", name="See the sign-off").click()
        if user is consultant:
            expect(page.get_by_text("someone else must check it")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the signed report").click()
    path = download.value.path()

    first, second, third = pdf_tools.signatures_in(path.read_bytes()).split("Signature #")[1:]
    cover = pdf_tools.text_of(path.read_bytes()).split("\f")[0]
    for signature, name in ((first, "Consultant"), (second, "Checker"), (third, "Owner")):
        assert "Signature is Valid" in signature and f"Common Name: {name}" in signature
        assert name in cover
    assert "- Total document signed" in third

    visitor = new_page(base_url=live_server.url)
    visitor.goto("/verify/")
    visitor.get_by_label("The report's PDF").set_input_files(path)
    visitor.get_by_role("button", name="Verify").click()
    expect(visitor.locator("#finding")).to_contain_text("exactly as it was signed")
    expect(visitor.locator("#finding tbody tr")).to_have_count(3)


@pytest.mark.parametrize("gone", [Session, ReportJob])
def test_the_progress_bar_stops_when_it_gets_no_answer(page_of, project, owner, gone):
    job = revisions.request_report(owner, project, lambda job_id: None, issue=False)
    page = page_of(owner)
    page.goto(f"/projects/{project.pk}/jobs/{job.pk}/")
    gone.objects.all().delete()
    expect(page.get_by_text("can no longer be followed")).to_be_visible()
    asked = []
    page.on("request", lambda request: "/jobs/" in request.url and asked.append(request))
    page.wait_for_timeout(1600)
    assert asked == []
