"""A whole installation in one file: a zip of its two secrets and its database.

The database is always an SQLite file, whatever the installation runs on. So a backup moves between
SQLite and PostgreSQL, and an old one is brought up to date by the ordinary migrations.
"""

import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction

from acoustics.core.text import Text
from worksheets.models import User
from worksheets.services.changes import Refused
from worksheets.services.installation import upgrading
from worksheets.site import data_folder

_DATABASE = "database.sqlite3"
_ALIAS = "backup"
# Few, since a row may hold a whole report.
_ROWS_A_FETCH = 50


def back_up(target: Path) -> None:
    """A consistent snapshot, taken while people work. Only its owner can read the file."""
    if User._meta.db_table not in connection.introspection.table_names():
        raise Refused(
            Text("There is no installation in {folder}.", folder=str(data_folder.location()))
        )
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        snapshot, packed = Path(scratch, _DATABASE), Path(scratch, "backup.zip")
        _snapshot(snapshot)
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(snapshot, _DATABASE)
            for name in data_folder.SECRETS:
                archive.writestr(name, data_folder.secret(name))
        packed.chmod(0o600)
        packed.replace(target)


def restore(source: Path) -> None:
    """Into an installation that has no accounts. It is all or nothing."""
    folder = data_folder.location()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch, _attached(Path(scratch, _DATABASE)):
        try:
            with zipfile.ZipFile(source) as archive:
                archive.extractall(scratch, [_DATABASE, *data_folder.SECRETS])
            upgrading.migrate(_ALIAS)
        except (zipfile.BadZipFile, zlib.error, KeyError, DatabaseError) as error:
            message = Text("This is not a whole Lydskjema backup: {cause}", cause=str(error))
            raise Refused(message) from error
        upgrading.migrate()
        if User.objects.exists():
            raise Refused(
                Text(
                    "This installation has accounts. Restore into an empty data folder "
                    "and database."
                )
            )
        for name in data_folder.SECRETS:
            Path(scratch, name).chmod(0o600)
            Path(scratch, name).replace(folder / name)
        _copy(_ALIAS, DEFAULT_DB_ALIAS)


def _snapshot(path: Path) -> None:
    if connection.vendor == "sqlite":
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
            copy.execute("PRAGMA journal_mode=DELETE")
        return
    if not upgrading.is_migrated():
        raise Refused(Text("The database is from an earlier release. Back it up with that one."))
    with _attached(path):
        upgrading.migrate(_ALIAS)
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            _copy(DEFAULT_DB_ALIAS, _ALIAS)


@contextmanager
def _attached(path: Path) -> Iterator[None]:
    sqlite = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[_ALIAS] = connections.configure_settings({"default": sqlite})["default"]
    try:
        yield
    finally:
        connections[_ALIAS].close()
        del connections[_ALIAS], connections.settings[_ALIAS]


def _copy(source: str, target: str) -> None:
    """Replace every row in `target`. Foreign keys are checked at the commit."""
    models = apps.get_models(include_auto_created=True)
    database = connections[target]
    with transaction.atomic(using=target), database.cursor() as cursor:
        for model in models:
            cursor.execute(f"DELETE FROM {database.ops.quote_name(model._meta.db_table)}")
        for model in models:
            for row in model._base_manager.using(source).iterator(_ROWS_A_FETCH):
                row.save_base(using=target, raw=True, force_insert=True)
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
