"""A whole installation in one file: a zip of its two secrets and its database.

The database is always an SQLite file, whatever the installation runs on. So a backup moves between
SQLite and PostgreSQL, and an old one is brought up to date by the ordinary migrations.
"""

import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from pathlib import Path

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Project, User
from worksheets.models.revisions import RecordGap
from worksheets.services.changes import Refused
from worksheets.services.installation import lost_keys, upgrading
from worksheets.site import data_folder

_DATABASE = "database.sqlite3"
_ALIAS = "backup"
# Few, since a row may hold a whole report.
_ROWS_A_FETCH = 50


def back_up(target: Path) -> None:
    """A consistent snapshot, taken while people work. Only its owner can read the file."""
    upgrading.require_installation()
    if not lost_keys.opens(data_folder.secret(data_folder.KEY_SECRET)):
        raise Refused(lost_keys.cause())
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        snapshot, packed = Path(scratch, _DATABASE), Path(scratch, "backup.zip")
        _snapshot(snapshot)
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.write(snapshot, _DATABASE)
            for name in data_folder.SECRETS:
                archive.writestr(name, data_folder.secret(name))
        packed.chmod(0o600)
        packed.replace(target)


def restore(source: Path, without_keys: bool = False) -> None:
    """Into an installation that has no accounts. It is all or nothing."""
    with (
        _folder() as folder,
        tempfile.TemporaryDirectory(dir=folder) as scratch,
        _attached(Path(scratch, _DATABASE)),
    ):
        taken_at = _unpack(source, Path(scratch))
        secret = Path(scratch, data_folder.KEY_SECRET).read_text(errors="replace").strip()
        if not without_keys and not lost_keys.opens(secret, _ALIAS):
            raise Refused(
                Text(
                    "The backup's keys.secret does not open its signing keys. Use another backup, "
                    "or add --without-keys to get the projects and reports back all the same."
                )
            )
        _require_no_accounts()
        try:
            # The secrets are put back if the commit fails, and the rows if the secrets do.
            with _migrated(), ExitStack() as undo:
                with transaction.atomic():
                    _require_no_accounts()
                    _copy(_ALIAS, DEFAULT_DB_ALIAS)
                    projects = Project.objects.values_list("pk", flat=True)
                    gaps = (RecordGap(project_id=key, since=taken_at) for key in projects)
                    RecordGap.objects.bulk_create(gaps)
                    _take_secrets(Path(scratch), folder, undo)
                undo.pop_all()
        except (DatabaseError, ValueError) as error:
            message = Text("The restore failed, and nothing was changed: {cause}", cause=str(error))
            raise Refused(message) from error


def _unpack(source: Path, scratch: Path) -> datetime:
    """Returns when the backup was taken."""
    try:
        with zipfile.ZipFile(source) as archive:
            archive.extractall(scratch, [_DATABASE, *data_folder.SECRETS])
            year, month, day, hour, minute, _ = archive.getinfo(_DATABASE).date_time
        upgrading.migrate(_ALIAS)
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError, DatabaseError) as error:
        message = Text("This is not a whole Lydskjema backup: {cause}", cause=str(error))
        raise Refused(message) from error
    return timezone.make_aware(datetime(year, month, day, hour, minute))


def _require_no_accounts() -> None:
    if upgrading.is_installed() and User.objects.exists():
        raise Refused(
            Text("This installation has accounts. Restore into an empty data folder and database.")
        )


@contextmanager
def _folder() -> Iterator[Path]:
    """The data folder. One that was made for a restore that fails is removed again."""
    folder = data_folder.location()
    was_there = folder.exists()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        yield folder
    finally:
        if not was_there and not any(folder.iterdir()):
            folder.rmdir()


@contextmanager
def _migrated() -> Iterator[None]:
    """Tables that were made for a restore that fails are removed again."""
    had_file = upgrading.has_database()
    before = set(connection.introspection.table_names()) if had_file else set()
    try:
        upgrading.migrate()
        yield
    except BaseException:
        connection.close()
        if not had_file:
            for suffix in ("", "-wal", "-shm"):
                Path(f"{connection.settings_dict['NAME']}{suffix}").unlink(missing_ok=True)
        elif not before and not (upgrading.is_installed() and User.objects.exists()):
            with connection.schema_editor() as editor:
                for table in connection.introspection.table_names():
                    editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
        raise


def _take_secrets(scratch: Path, folder: Path, undo: ExitStack) -> None:
    for name in data_folder.SECRETS:
        new, old, place = scratch / name, scratch / f"{name}.old", folder / name
        if not new.read_bytes().strip():
            continue
        if place.exists():
            place.replace(old)
            undo.callback(old.replace, place)
        else:
            undo.callback(place.unlink, missing_ok=True)
        new.chmod(0o600)
        new.replace(place)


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
