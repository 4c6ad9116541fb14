"""A new password, with an offer to shut the account's other ways in."""

from typing import Any

from allauth.account.forms import ChangePasswordForm, ResetPasswordKeyForm
from allauth.mfa.utils import is_mfa_enabled
from django import forms
from django.utils.translation import gettext_lazy as _

from worksheets.services.teams import accounts, tokens


class _RevokingTokens:
    user: Any
    fields: dict[str, forms.Field]
    cleaned_data: dict[str, Any]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.user and tokens.tokens_of(self.user).exists():
            self.fields["revoke_tokens"] = forms.BooleanField(
                label=_("Revoke my API tokens too"),
                help_text=_("They work without the password. Do it if someone else has known it."),
                required=False,
            )

    def save(self) -> None:
        super().save()  # type: ignore[misc]
        if self.cleaned_data.get("revoke_tokens"):
            tokens.tokens_of(self.user).delete()


class ResetForm(_RevokingTokens, ResetPasswordKeyForm):
    """It leaves the second factor alone, or the mailbox would be the only one."""


class ChangeForm(_RevokingTokens, ChangePasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if is_mfa_enabled(self.user):
            self.fields["revoke_two_factor"] = forms.BooleanField(
                label=_("Remove my authenticator and recovery codes too"), required=False
            )

    def save(self) -> None:
        super().save()
        if self.cleaned_data.get("revoke_two_factor"):
            accounts.turn_off_two_factor(self.user)
