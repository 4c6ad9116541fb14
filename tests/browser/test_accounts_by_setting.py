"""A real server with several processes, set up from the environment as a firm's would be."""

import re
from types import SimpleNamespace

import pytest
import requests
from playwright.sync_api import expect

from tests.support import mock_servers
from tests.support.builders import PASSWORD
from tests.support.installation import Installation

OWNER = "owner@example.com"


def post(address, data, **headers):
    """Fill in the form at `address`, in a browser and a connection of its own."""
    with requests.Session() as session:
        session.trust_env = False
        session.headers.update({"Accept-Language": "en", "Connection": "close", **headers})
        session.get(address)
        return session.post(address, {**data, "csrfmiddlewaretoken": session.cookies["csrftoken"]})


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    with (
        mock_servers.running(mock_servers.Provider) as provider,
        mock_servers.running(mock_servers.Mailbox) as mailbox,
        Installation(
            tmp_path_factory.mktemp("data"),
            LYDSKJEMA_PROXIES="1",
            LYDSKJEMA_OIDC_ISSUER=f"http://127.0.0.1:{provider.port}",
            LYDSKJEMA_OIDC_CLIENT_ID=mock_servers.CLIENT_ID,
            LYDSKJEMA_OIDC_SECRET="mock",
            LYDSKJEMA_OIDC_NAME="Example ID",
            LYDSKJEMA_MAIL_HOST="127.0.0.1",
            LYDSKJEMA_MAIL_PORT=str(mailbox.port),
            LYDSKJEMA_MAIL_SECURITY="none",
            LYDSKJEMA_MAIL_FROM="lydskjema@example.com",
            NO_PROXY="127.0.0.1",
        ).serving() as start,
    ):
        account = {"name": "Owner", "team_name": "Bø & Co", "email": OWNER, "password": PASSWORD}
        post(start, {**account, "code": start.partition("code=")[2]})
        yield SimpleNamespace(url=start.partition("/start")[0], provider=provider, mailbox=mailbox)


def test_failed_logins_are_counted_for_each_client_behind_the_proxy(firm):
    def is_held_back(client, number):
        login = {"login": f"{number}@example.com", "password": "wrong"}
        # The proxy appends the address that it saw to whatever the client sent.
        forwarded = {"X-Forwarded-For": f"198.51.100.{number}, {client}"}
        return "Too many" in post(f"{firm.url}/accounts/login/", login, **forwarded).text

    assert [is_held_back("192.0.2.1", number) for number in range(11)] == [False] * 10 + [True]
    assert not is_held_back("192.0.2.2", 11)


def test_a_mailed_invitation_and_then_openid_connect(firm, new_page):
    def log_in_with_provider(**claims):
        firm.provider.claims = claims
        page = new_page(base_url=firm.url)
        page.goto("/accounts/")
        page.get_by_role("button", name="Log in with Example ID").click()
        return page

    owner = log_in_with_provider(sub="1", email=OWNER, email_verified=True)
    expect(owner.get_by_role("heading", name=OWNER)).to_be_visible()
    expect(owner.get_by_text("You log in without a password here")).to_be_visible()
    owner.goto("/")
    owner.get_by_role("link", name="Members").click()
    owner.get_by_label("E-mail address").fill("new@example.com")
    owner.get_by_role("button", name="Invite").click()
    expect(owner.get_by_text("Sent to new@example.com")).to_be_visible()
    [mail] = firm.mailbox.messages
    assert mail["From"] == "lydskjema@example.com" and "Bø & Co" in mail.get_content()

    newcomer = new_page(base_url=firm.url)
    newcomer.goto(re.search(r"http\S+", mail.get_content())[0])
    newcomer.get_by_label("Your name").fill("Newcomer")
    newcomer.get_by_label("Password").fill(PASSWORD)
    newcomer.keyboard.press("Enter")
    newcomer.get_by_role("button", name="Team and account").click()
    newcomer.get_by_role("link", name="Account").click()

    # An address that the provider does not vouch for opens nothing, until its owner connects it.
    unverified = {"sub": "2", "email": "new@example.com"}
    expect(log_in_with_provider(**unverified).get_by_text("No account matches")).to_be_visible()
    newcomer.get_by_role("button", name="Connect it").click()
    expect(newcomer.get_by_text("has been connected")).to_be_visible()
    page = log_in_with_provider(**unverified)
    expect(page.get_by_role("heading", name="new@example.com")).to_be_visible()
