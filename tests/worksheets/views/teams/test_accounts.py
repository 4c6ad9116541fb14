import base64
import io
import re
import time

import pytest
from allauth.mfa.models import Authenticator
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from tests.support.builders import PASSWORD
from worksheets.models import User

NEW = {"password1": "quite another phrase", "password2": "quite another phrase"}
RESET_PATH = re.compile(r"/accounts/password/reset/key/\S+")


def log_in(user, password=PASSWORD, **request):
    client = Client(**request)
    data = {"login": user.email.upper(), "password": password}
    return client, client.post(reverse("account_login"), data)


def is_in(client):
    return client.get(reverse("account")).status_code == 200


def reset_with(link):
    """Whether the link led to a form for a new password, which is then filled in."""
    client = Client()
    form = client.get(link)
    return form.status_code == 302 and client.post(form.url, NEW).status_code == 302


def printed_link(*arguments):
    call_command("reset_login", *arguments, stdout=(out := io.StringIO()))
    return RESET_PATH.search(out.getvalue())[0]


def test_a_reset_by_mail_works_once_and_ends_other_sessions(owner, client, mailoutbox, settings):
    settings.EMAIL_HOST = "127.0.0.1"
    earlier, _ = log_in(owner)
    replies = [
        client.post(reverse("account_reset_password"), {"email": email}).url
        for email in (owner.email, "nobody@example.com")
    ]
    [mail] = mailoutbox
    link = RESET_PATH.search(mail.body)[0]
    assert replies[0] == replies[1]
    assert reset_with(link) and not reset_with(link)
    assert is_in(log_in(owner, NEW["password1"])[0]) and not is_in(earlier)


def test_with_no_mail_server_the_operator_prints_the_link(owner, client, mailoutbox):
    page = client.post(reverse("account_reset_password"), {"email": owner.email}).text
    assert "no mail server" in page and "reset-login" in page and not mailoutbox
    assert reset_with(printed_link(owner.email.upper()))
    with pytest.raises(CommandError, match="No account"):
        printed_link("nobody@example.com")


def test_a_mail_server_that_fails_is_not_called_a_success(owner, client, settings, monkeypatch):
    def refuse(*args):
        raise ConnectionRefusedError

    settings.EMAIL_HOST = "127.0.0.1"
    monkeypatch.setattr("django.core.mail.EmailMessage.send", refuse)
    response = client.post(reverse("account_reset_password"), {"email": owner.email})
    assert response.status_code == 503 and "nothing was sent" in response.text


def test_five_wrong_passwords_lock_an_account_from_everywhere(owner, viewer):
    for number in range(5):
        log_in(owner, "wrong", REMOTE_ADDR=f"192.0.2.{number}", HTTP_HOST=f"localhost:{number}")
    client, response = log_in(owner)
    assert "Too many failed" in response.text and not is_in(client)
    assert is_in(log_in(viewer)[0])


def test_changing_name_and_password(owner):
    client, _ = log_in(owner)
    assert "control character" in client.post(reverse("account"), {"name": "a\x07"}).text
    client.post(reverse("account"), {"name": "Checker"})
    client.post(reverse("account_change_password"), {"oldpassword": PASSWORD, **NEW})
    user = User.objects.get()
    assert user.name == "Checker" and user.check_password(NEW["password1"]) and is_in(client)


def test_a_short_password_is_refused_in_norwegian(owner):
    client, _ = log_in(owner, HTTP_ACCEPT_LANGUAGE="nb")
    short = {"oldpassword": PASSWORD, "password1": "k7#x", "password2": "k7#x"}
    assert "Bruk minst 8 tegn." in client.post(reverse("account_change_password"), short).text


def test_two_factor_from_turning_it_on_to_a_lost_phone(owner):
    client, _ = log_in(owner)
    client.post(reverse("account_reauthenticate"), {"password": PASSWORD})
    secret = client.get(reverse("mfa_activate_totp")).context["form"].secret
    phone = TOTP(base64.b32decode(secret), 6, SHA1(), 30)
    client.post(reverse("mfa_activate_totp"), {"code": phone.generate(time.time()).decode()})
    assert secret not in str(Authenticator.objects.get(type="totp").data)
    spare = client.get(reverse("mfa_view_recovery_codes")).context["unused_codes"][0]

    for code in (phone.generate(time.time() + 30).decode(), spare):
        client, response = log_in(owner)
        client.post(response.url, {"code": "wrong"})
        assert not is_in(client)
        client.post(response.url, {"code": code})
        assert is_in(client)

    printed_link(owner.email)
    assert not is_in(log_in(owner)[0])
    printed_link(owner.email, "--two-factor")
    assert is_in(log_in(owner)[0])
