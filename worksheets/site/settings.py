"""All settings, driven by the environment."""

import os
import warnings
from importlib.metadata import distribution
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import font_source_sans_pro

from worksheets.site import data_folder, environment

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel has templates and static files inside the package; a checkout has them beside it.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
GUIDE = ASSETS / "docs" / "guide"
FONTS = Path(font_source_sans_pro.__file__).parent / "files"
DATA = data_folder.location()

DEBUG = False
SECRET_KEY = data_folder.secret(data_folder.SESSION_SECRET)
KEY_SECRET = data_folder.secret(data_folder.KEY_SECRET)

# The address that people use, when it is not loopback.
PUBLIC_URL = urlsplit(environment.web_address("LYDSKJEMA_URL"))
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *filter(None, [PUBLIC_URL.hostname])]
if PUBLIC_URL.scheme == "https":
    CSRF_TRUSTED_ORIGINS = [f"https://{PUBLIC_URL.netloc}"]
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
TIMESTAMP_URL = environment.web_address("LYDSKJEMA_TIMESTAMP_URL")

INSTALLED_APPS = [
    "worksheets",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "worksheets.site.middleware.saves_in_turn",
    "worksheets.site.middleware.never_stale",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "worksheets.site.middleware.LoginRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]
ROOT_URLCONF = "worksheets.site.urls"
WSGI_APPLICATION = "worksheets.site.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "worksheets.views.frame.menus.context",
                "worksheets.views.frame.lookup.context",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "worksheets.templatetags.worksheet",
            ],
        },
    }
]

DATABASES: dict[str, Any]
if os.environ.get("DATABASE_URL"):
    DATABASES = {"default": dj_database_url.config(conn_max_age=600, conn_health_checks=True)}
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA / "lydskjema.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                # A writer waits for the lock at the start, and so never fails halfway.
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            },
        }
    }
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
# In the database, so that every web process counts the same failed logins.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cache",
        # A full cache drops entries, and with them the counts.
        "OPTIONS": {"MAX_ENTRIES": 1_000_000},
    }
}

AUTH_USER_MODEL = "worksheets.User"
AUTHENTICATION_BACKENDS = ["worksheets.site.accounts.Backend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "worksheets.site.accounts.LongEnough"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "worksheets.site.accounts.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_EMAIL_SUBJECT_PREFIX = "Lydskjema: "
ACCOUNT_RATE_LIMITS = {"invite": "60/h/user", "verify": "30/m/ip,300/h/ip"}
ACCOUNT_FORMS = {
    "change_password": "worksheets.views.accounts.passwords.ChangeForm",
    "reset_password_from_key": "worksheets.views.accounts.passwords.ResetForm",
}
PASSWORD_RESET_TIMEOUT = 24 * 3600
# Behind a proxy, everybody would otherwise share the proxy's address and its allowance of logins.
ALLAUTH_TRUSTED_PROXY_COUNT = environment.whole_number(
    "LYDSKJEMA_PROXIES", 1 if PUBLIC_URL.scheme == "https" else 0
)
MFA_ADAPTER = "worksheets.site.accounts.TwoFactorAdapter"
MFA_TOTP_ISSUER = "Lydskjema"
MFA_TOTP_TOLERANCE = 1
# Accounts come by invitation, and there may be no mail server to verify an address with.
MFA_ALLOW_UNVERIFIED_EMAIL = True

OIDC_ISSUER = environment.web_address("LYDSKJEMA_OIDC_ISSUER").rstrip("/")
OIDC_NAME = os.environ.get("LYDSKJEMA_OIDC_NAME") or "OpenID Connect"
if OIDC_ISSUER:
    INSTALLED_APPS.append("allauth.socialaccount.providers.openid_connect")
    SOCIALACCOUNT_EMAIL_AUTHENTICATION = SOCIALACCOUNT_EMAIL_AUTHENTICATION_AUTO_CONNECT = True
    _OIDC_APP = {
        "provider_id": "firm",
        "name": OIDC_NAME,
        "client_id": environment.required("LYDSKJEMA_OIDC_CLIENT_ID", "LYDSKJEMA_OIDC_ISSUER"),
        "secret": environment.required("LYDSKJEMA_OIDC_SECRET", "LYDSKJEMA_OIDC_ISSUER"),
        "settings": {"server_url": OIDC_ISSUER, "oauth_pkce_enabled": True},
    }
    SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": [_OIDC_APP]}}

# With no host, nothing is sent, and the pages say so.
EMAIL_HOST = os.environ.get("LYDSKJEMA_MAIL_HOST", "")
if EMAIL_HOST:
    _MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
    _MAIL_SECURITY = environment.one_of("LYDSKJEMA_MAIL_SECURITY", *_MAIL_PORTS)
    EMAIL_USE_TLS, EMAIL_USE_SSL = _MAIL_SECURITY == "starttls", _MAIL_SECURITY == "tls"
    EMAIL_PORT = environment.whole_number("LYDSKJEMA_MAIL_PORT", _MAIL_PORTS[_MAIL_SECURITY])
    EMAIL_HOST_USER = os.environ.get("LYDSKJEMA_MAIL_USER", "")
    EMAIL_HOST_PASSWORD = os.environ.get("LYDSKJEMA_MAIL_PASSWORD", "")
    DEFAULT_FROM_EMAIL = environment.required("LYDSKJEMA_MAIL_FROM", "LYDSKJEMA_MAIL_HOST")
    EMAIL_TIMEOUT = 10

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        **{f"{kind}-src": ["'self'"] for kind in ("script", "style", "font", "connect")},
        "img-src": ["'self'", "data:"],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}
# A worksheet posts every field of a room.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LANGUAGE_CODE = "nb"
LANGUAGES = [("nb", "Norsk"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [PACKAGE / "locale"]
TIME_ZONE = os.environ.get("LYDSKJEMA_TIME_ZONE", "Europe/Oslo")

# Ninja is not an installed app, since every command would then wait for it and Pydantic to load.
_API_BROWSER = distribution("django-ninja").locate_file("ninja/static")
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static", ("fonts", FONTS), ("guide", GUIDE), _API_BROWSER]
WHITENOISE_USE_FINDERS = True

# pyHanko imports a key type that cryptography is retiring, and that Lydskjema never uses.
warnings.filterwarnings("ignore", "DSA is deprecated")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler", "level": "WARNING"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}},
}
