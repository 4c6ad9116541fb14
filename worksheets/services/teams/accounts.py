"""A person's own account."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount, SocialLogin
from django.db import transaction
from django.urls import reverse

from worksheets.models import Invitation, User
from worksheets.services.teams import tokens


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


@transaction.atomic
def shut_other_doors(sociallogin: SocialLogin) -> None:
    """When a first single sign-on has removed an account's password.

    Nobody verified the address when the account was made, so someone else may have made it, and
    must keep no way in.
    """
    user = sociallogin.user
    if sociallogin.state.get("process") == "connect" or user.has_usable_password():
        return
    tokens.tokens_of(user).delete()
    turn_off_two_factor(user)
    SocialAccount.objects.filter(user=user).exclude(pk=sociallogin.account.pk).delete()
    Invitation.objects.filter(made_by=user).delete()
