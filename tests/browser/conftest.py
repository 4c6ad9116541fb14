import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

# Generous, since a slow machine must not fail a test that waits for a report.
expect.set_options(timeout=1000 * int(os.environ.get("EXPECT_SECONDS", 60)))


# Not for the session: Playwright keeps an event loop running, and pyHanko needs to start its own.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")),
            args=["--disable-background-networking", "--disable-component-update"],
        )


@pytest.fixture
def new_page(browser):
    """Opens a page in a browser of its own, and fails the test on any script or policy error."""
    contexts, errors = [], []

    def open_page(**options):
        options = {"locale": "en", "viewport": {"width": 1440, "height": 900}, **options}
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on(
            "console", lambda line: "Content Security" in line.text and errors.append(line.text)
        )
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page_of(live_server, transactional_db, client_of, new_page):
    """Opens a page logged in as a user, whose `goto` takes a path."""

    def log_in(user, **options):
        page = new_page(base_url=live_server.url, **options)
        session = client_of(user).cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        return page

    return log_in
