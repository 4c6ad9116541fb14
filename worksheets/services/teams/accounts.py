"""A person's own account."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from django.urls import reverse

from worksheets.models import User


def rename(user: User, name: str) -> None:
    """Signatures and history keep the name that they were made under."""
    user.name = name
    user.save(update_fields=["name"])


def password_reset_path(user: User) -> str:
    """What the reset e-mail would have linked to. It works once."""
    key = default_token_generator.make_token(user)
    return reverse("account_reset_password_from_key", args=[user_pk_to_url_str(user), key])


def turn_off_two_factor(user: User) -> None:
    Authenticator.objects.filter(user=user).delete()
