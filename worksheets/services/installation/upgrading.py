"""Bringing an installation's database up to this release."""

from pathlib import Path

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.executor import MigrationExecutor

from acoustics.core.text import Text
from worksheets.models import User
from worksheets.services.changes import Refused
from worksheets.site import data_folder

_MIGRATION_LOCK = 0x4C5944  # Any number that all web processes agree on.


def migrate(alias: str = DEFAULT_DB_ALIAS) -> None:
    """Safe to run from several processes that start together."""
    connection = connections[alias]
    try:
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        loader = MigrationExecutor(connection).loader
        ours = {key for key in loader.applied_migrations if key[0] == "worksheets"}
        if ours - set(loader.disk_migrations):
            raise Refused(Text("This data is from a later release. Upgrade Lydskjema first."))
        call_command("migrate", database=alias, verbosity=0)
    finally:
        connection.close()  # Which also gives up the lock.


def is_migrated() -> bool:
    executor = MigrationExecutor(connections[DEFAULT_DB_ALIAS])
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


def has_database() -> bool:
    """Asked first, since connecting to an SQLite file that is not there would create it."""
    connection = connections[DEFAULT_DB_ALIAS]
    return connection.vendor != "sqlite" or Path(connection.settings_dict["NAME"]).is_file()


def is_installed() -> bool:
    introspection = connections[DEFAULT_DB_ALIAS].introspection
    return has_database() and User._meta.db_table in introspection.table_names()


def require_installation() -> None:
    if not is_installed():
        folder = str(data_folder.location())
        raise Refused(Text("There is no installation in {folder}.", folder=folder))
