from typing import Any

from django.apps import AppConfig
from django.core.management import call_command
from django.db.models.signals import post_migrate


def _create_cache_table(using: str, **details: Any) -> None:
    # Login throttling counts in it, so a migrated database without it takes no logins.
    call_command("createcachetable", database=using, verbosity=0)


def _after_first_sign_on(sociallogin: Any, **details: Any) -> None:
    # Imported here, so that a command that logs nobody in starts without the services.
    from worksheets.services.teams.accounts import shut_other_doors

    shut_other_doors(sociallogin)


class WorksheetsConfig(AppConfig):
    name = "worksheets"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from allauth.socialaccount.signals import social_account_added

        post_migrate.connect(_create_cache_table, sender=self)
        social_account_added.connect(_after_first_sign_on)
