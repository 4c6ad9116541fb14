from allauth.account import urls as account_urls
from django.conf import settings
from django.urls import include, path

from worksheets.api.root import urls
from worksheets.views.accounts import account, first_start, invitations, tokens

# There is no open sign-up, and no changing of an address that invitations are tied to.
_AS_THEY_COME = {
    "account_logout",
    "account_inactive",
    "account_reauthenticate",
    "account_change_password",
    "account_set_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
}

urlpatterns = [
    path("accounts/", account.account, name="account"),
    path("accounts/login/", account.log_in, name="account_login"),
    path("accounts/password/reset/", account.reset_password, name="account_reset_password"),
    path(
        "accounts/", include([one for one in account_urls.urlpatterns if one.name in _AS_THEY_COME])
    ),
    path("accounts/2fa/", include("allauth.mfa.urls")),
    path("tokens/", tokens.token_page, name="api-tokens"),
    path("tokens/revoke/", tokens.revoke_token, name="api-token-revoke"),
    path("api/v1/", urls()),
    path("start/", first_start.set_up, name="first-start"),
    path("invitations/<slug:token>/", invitations.invitation_page, name="invitation"),
]
if settings.OIDC_ISSUER:
    from allauth.socialaccount import urls as provider_urls
    from allauth.socialaccount.providers.openid_connect import views as oidc

    urlpatterns += [
        path(
            "accounts/oidc/<slug:provider_id>/login/",
            account.may_post_to_provider(oidc.login),
            name="openid_connect_login",
        ),
        path(
            "accounts/oidc/<slug:provider_id>/login/callback/",
            oidc.callback,
            name="openid_connect_callback",
        ),
        path("accounts/connected/", include(provider_urls)),
    ]
