"""Plain SQL for the few queries that every keystroke runs.

Building and compiling a queryset takes several times as long as running one of these. `where` is
always written in the code, and values are always parameters.
"""

import json
from collections.abc import Callable, Collection, Sequence
from functools import cache, lru_cache, partial
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections, models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.db.backends.utils import CursorWrapper
from django.db.models.base import ModelState
from django.dispatch import receiver

M = TypeVar("M", bound=models.Model)
Converters = list[tuple[str, Callable[[Any], Any]]]
_FEW_VALUES, _RUNS_BEFORE_PREPARING = 10, 2


def select(model: type[M], where: str, *values: Any) -> list[M]:
    """The instances that match `where`, which may end in ORDER BY and LIMIT."""
    names, query, converters = _reader(model)
    with _cursor(is_frequent=len(values) <= _FEW_VALUES) as cursor:
        cursor.execute(query + where, values)
        rows = cursor.fetchall()
    return [_instance(model, dict(zip(names, row, strict=True)), converters) for row in rows]


def _instance(model: type[M], values: dict[str, Any], converters: Converters) -> M:
    """As `from_db` makes it, in a fifth of the time. No model here listens for its own making."""
    for name, convert in converters:
        if (value := values[name]) is not None:
            values[name] = convert(value)
    state = values["_state"] = ModelState()
    state.adding, state.db, state.fields_cache = False, DEFAULT_DB_ALIAS, {}
    instance = model.__new__(model)
    instance.__dict__ = values
    return instance


def update(instance: models.Model, **values: Any) -> None:
    """Set these attributes of a stored instance, and store them and no others."""
    for name, value in values.items():
        setattr(instance, name, value)
    update_many([instance], values)


def update_many(instances: Sequence[models.Model], names: Collection[str]) -> None:
    """Store these attributes of stored instances of one model, as they are in memory."""
    database, options = connections[DEFAULT_DB_ALIAS], instances[0]._meta
    fields = [field for field in options.concrete_fields if field.name in names]
    columns = (f"{database.ops.quote_name(str(field.column))} = %s" for field in fields)
    rows = [
        [*(field.get_db_prep_save(getattr(row, field.name), database) for field in fields), row.pk]
        for row in instances
    ]
    with _cursor(is_frequent=True) as cursor:
        query = f"UPDATE {options.db_table} SET {', '.join(columns)} WHERE id = %s"
        if len(rows) == 1:
            cursor.execute(query, rows[0])
        else:
            cursor.executemany(query, rows)


def _cursor(is_frequent: bool) -> CursorWrapper:
    """PostgreSQL takes longer to plan these than to run them, so they are prepared."""
    database = connections[DEFAULT_DB_ALIAS]
    cursor = database.cursor()
    # Django's log of queries has no text for a prepared one.
    is_wanted = is_frequent and database.vendor == "postgresql" and not database.queries_logged
    if is_wanted and database.connection.prepare_threshold:
        from psycopg import Cursor

        cursor.cursor = Cursor(database.connection)
    return cursor


@receiver(connection_created)
def _allow_preparing(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """Not behind a pooler, which makes up a process id and may change sessions under us."""
    if connection.vendor == "postgresql":
        session = connection.connection
        if session.execute("SELECT pg_backend_pid()").fetchone()[0] == session.info.backend_pid:
            session.prepare_threshold = _RUNS_BEFORE_PREPARING


@cache
def _reader(model: type[models.Model]) -> tuple[list[str], str, Converters]:
    fields, table = model._meta.concrete_fields, model._meta.db_table
    converters: Converters = []
    for field in fields:
        if quick := _QUICK.get(type(field)):
            converters.append((field.attname, quick))
            continue
        column = field.get_col(table)
        for convert in (
            *connection.ops.get_db_converters(column),
            *column.get_db_converters(connection),
        ):
            converters.append(
                (field.attname, partial(convert, expression=column, connection=connection))
            )
    columns = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    return [field.attname for field in fields], f"SELECT {columns} FROM {table} WHERE ", converters


def _json(text: Any) -> Any:
    """Most are short, flat and alike from room to room, so they are parsed once and copied."""
    if not isinstance(text, str):
        return text
    flat = _flat_object(text) if len(text) < 500 else None
    return json.loads(text) if flat is None else flat.copy()


@lru_cache(maxsize=2048)
def _flat_object(text: str) -> dict[str, Any] | None:
    return json.loads(text) if text.rfind("{") == 0 and "[" not in text else None


_QUICK: dict[type, Callable[[Any], Any]] = {models.JSONField: _json, models.BooleanField: bool}
