from playwright.sync_api import expect

from worksheets.services.teams import tokens


def test_the_docs_call_the_api_under_the_policy(transactional_db, new_page, live_server, owner):
    page, addresses = new_page(base_url=live_server.url), []
    page.on("request", lambda request: addresses.append(request.url))
    page.goto("/api/v1/docs")
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".modal-ux input").fill(tokens.create(owner, "Docs"))
    page.locator(".modal-ux button.authorize").click()
    page.locator(".modal-ux .btn-done").click()
    page.locator(".opblock-post", has_text="Calculate").locator(".opblock-summary-method").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"events": 6')
    assert all(address.startswith((live_server.url, "data:", "blob:")) for address in addresses)
