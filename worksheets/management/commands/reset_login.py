from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from worksheets.models import User
from worksheets.services.teams import accounts

_DEFAULT_ADDRESS = "http://127.0.0.1:8000"


class Command(BaseCommand):
    help = "Print a link with which a person chooses a new password. It works once, for a day."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email", help="the address that the person logs in with")
        parser.add_argument(
            "--two-factor", action="store_true", help="also turn off two-factor authentication"
        )

    def handle(self, *args: Any, email: str, two_factor: bool, **options: Any) -> None:
        if User._meta.db_table not in connection.introspection.table_names():
            raise CommandError(f"There is no installation in {settings.DATA}. Set LYDSKJEMA_DATA.")
        user = User.objects.filter(email=email.strip().lower()).first()
        if user is None:
            raise CommandError(f"No account has the address {email}.")
        if two_factor:
            accounts.turn_off_two_factor(user)
        address = settings.PUBLIC_URL.geturl().rstrip("/") or _DEFAULT_ADDRESS
        self.stdout.write(address + accounts.password_reset_path(user))
