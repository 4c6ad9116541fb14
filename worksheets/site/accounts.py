"""Where allauth departs from its defaults."""

import base64
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from allauth.mfa.adapter import DefaultMFAAdapter
from cryptography.fernet import Fernet, InvalidToken
from django.conf import settings
from django.contrib.auth.password_validation import MinimumLengthValidator
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account")

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        # By default the count is for each Host header, which the caller chooses.
        return credentials.get("email", "").lower()


class LongEnough(MinimumLengthValidator):
    """Django's own message has no Norwegian."""

    def get_error_message(self) -> str:
        return gettext("Use at least %(min_length)d characters.")


class TwoFactorAdapter(DefaultMFAAdapter):
    """Keeps the authenticators' secrets encrypted, as the signing keys are."""

    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return _cipher().decrypt(encrypted_text).decode()
        except InvalidToken as error:
            message = gettext(
                "The server has lost the secret that checks your codes. Tell whoever runs it."
            )
            raise ValidationError(message) from error


def _cipher() -> Fernet:
    secret = settings.KEY_SECRET or settings.SECRET_KEY
    key = salted_hmac("two-factor", "", secret, algorithm="sha256").digest()
    return Fernet(base64.urlsafe_b64encode(key))


class Backend(AuthenticationBackend):
    """Stored sessions name this class, so without it an upgrade would log everybody out."""
