from typing import Any

from django.core.management.base import BaseCommand

from worksheets.management.refusals import explained
from worksheets.services.installation import lost_keys, upgrading


class Command(BaseCommand):
    help = "Make a new certificate authority, for an installation whose keys.secret is lost."

    def handle(self, *args: Any, **options: Any) -> None:
        with explained():
            upgrading.require_installation()
            teams, people = lost_keys.new_authority()
        self.stdout.write(
            "Made a new authority. Restart the server and the workers, and take a backup.\n"
            "Issued reports are still valid. Readers must import /certificate.crt again for new "
            "ones, and invitations and client links must be copied and sent again."
        )
        for team in teams:
            self.stdout.write(f"{team} must upload its own certificate again, or remove it.")
        for email in people:
            self.stdout.write(f"Two-factor authentication is now off for {email}.")
