from playwright.sync_api import expect

from tests.support.files import pdf_tools
from tests.support.projects.blocks import block
from worksheets.models import Membership, Role, User
from worksheets.services.projects import structure
from worksheets.services.teams import team_settings


def test_from_a_comment_to_the_managers_link(page_of, new_page, team, consultant, owner):
    checker = User.objects.create_user("checker@example.com", "Checker")
    Membership.objects.create(team=team, user=checker, role=Role.CONSULTANT)
    team_settings.set_signing(owner, team, False, None, "The traffic is the road owner's")
    project = structure.create_project(consultant, team, block())
    author, colleague, third = map(page_of, (consultant, checker, owner))

    def follow(page, *links):
        for link in links:
            page.get_by_role("link", name=link).first.click()

    def sign(page, button):
        page.get_by_role("button", name=button).click()
        page.get_by_role("link", name="See the sign-off").wait_for(timeout=120_000)

    author.set_default_timeout(120_000)
    author.goto(f"/projects/{project.pk}/")
    follow(author, "Before issuing")
    author.get_by_label("Who is to check it").select_option(label="Checker")
    sign(author, "Issue and sign")

    colleague.goto("/")
    follow(colleague, "Check revision A", "All inputs", "H0201 · Bed 1")
    colleague.get_by_label("Comment on this room").fill("Is the floor area right?")
    colleague.get_by_role("button", name="Add the comment").click()
    follow(colleague, "Changes and sign-off")
    colleague.get_by_label("What must be corrected").fill("See the comments.")
    colleague.wait_for_load_state()
    colleague.get_by_label("Comment on the whole").fill("The traffic is old.")
    colleague.get_by_role("button", name="Send back").click()
    expect(colleague.get_by_text("This text is not sent yet")).to_be_visible()
    colleague.get_by_role("button", name="Add the comment").click()
    expect(colleague.locator(".thread")).to_have_count(2)
    expect(colleague.get_by_label("What must be corrected")).to_have_value("See the comments.")
    expect(colleague.get_by_label("Comment on the whole")).to_be_empty()
    colleague.locator(".thread", has_text="traffic").get_by_text("Mark as resolved").click()
    expect(colleague.locator(".thread.resolved")).to_have_count(1)
    colleague.wait_for_load_state()
    colleague.get_by_label("The traffic is the road owner's").check()
    colleague.get_by_role("button", name="Sign as checked").click()
    expect(colleague.locator("#sign-off #unsent")).to_be_visible()
    colleague.get_by_role("button", name="Send back").click()
    expect(colleague.get_by_text("Sent back by Checker")).to_be_visible()

    author.goto("/")
    follow(author, "Correct revision A", "Before issuing")
    author.get_by_label("Answer").fill("It is measured on the plan.")
    author.get_by_role("button", name="Mark as resolved").click()
    sign(author, "Issue and sign")

    colleague.goto("/")
    follow(colleague, "Check revision B")
    expect(colleague.locator("#comments")).to_contain_text("It is measured on the plan.")
    colleague.get_by_label("The traffic is the road owner's").check()
    colleague.get_by_label("Who is to approve it").select_option(label="Owner")
    sign(colleague, "Sign as checked")

    follow(author, "Client links")
    author.get_by_role("button", name="Make the link").click()
    manager = new_page()
    manager.goto(author.locator(".copy input").input_value())
    expect(manager.get_by_text("Not approved")).to_be_visible()

    third.goto("/")
    follow(third, "Approve revision B")
    sign(third, "Sign as approved")

    manager.reload()
    expect(manager.get_by_text("Approved by Owner")).to_be_visible()
    with manager.expect_download() as download:
        follow(manager, "Download the signed report")
    pdf = download.value.path().read_bytes()
    assert pdf_tools.signatures_in(pdf).count("Signature is Valid") == 3
    assert "floor area right" not in pdf_tools.text_of(pdf)
