"""Telling a model from other files, and unpacking it, before anything parses it."""

import io
import re
import zipfile
import zlib
from pathlib import Path
from typing import IO

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files.tables import Unreadable

MOST_MEGABYTES = 100
MOST_UNPACKED_MEGABYTES = 300
_START, _END = b"ISO-10303-21", b"END-ISO-10303-21"
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']{0,40})'", re.IGNORECASE)
_KNOWN = re.compile(r"IFC2X3|IFC4|IFC4X3(_ADD2)?")
_HEAD = 1 << 16
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, NotImplementedError, EOFError, ValueError, OSError)

TOO_LARGE = Text(
    "The model is over {most} MB, or {unpacked} MB unpacked. Ask the architect for an export of "
    "one building with only spaces, walls, slabs, roofs, windows and doors, as IFCZIP.",
    most=MOST_MEGABYTES,
    unpacked=MOST_UNPACKED_MEGABYTES,
)
NO_MODEL = Text(
    "This is not an IFC model. Ask the architect for an export as IFC2x3 or IFC4 (.ifc or "
    ".ifczip), with spaces."
)
DAMAGED = Text("The model is damaged or cut short. Ask the architect to export and send it again.")


def is_model(content: bytes) -> bool:
    """By content: a model, or a zip file that holds one."""
    if not content.startswith(b"PK"):
        return _START in content[:1024]
    try:
        return bool(_members(zipfile.ZipFile(io.BytesIO(content))))
    except _ZIP_FAULTS:
        return False


def unpack(content: bytes, target: Path) -> None:
    """Write the model as a plain file, or refuse it."""
    if len(content) > MOST_MEGABYTES * 10**6:
        raise Unreadable(TOO_LARGE)
    if not content.startswith(b"PK"):
        return _copy(io.BytesIO(content), target)
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = _members(archive)
        if not members:
            raise Unreadable(NO_MODEL)
        if len(members) > 1:
            raise Unreadable(Text("The zip file holds several models. Give only the architect's."))
        if members[0].file_size > MOST_UNPACKED_MEGABYTES * 10**6:
            raise Unreadable(TOO_LARGE)
        if members[0].flag_bits & 1:
            raise Unreadable(Text("The zip file has a password. Unpack it, and give the model."))
        with archive.open(members[0]) as source:
            return _copy(source, target)
    except _ZIP_FAULTS as error:
        raise Unreadable(DAMAGED) from error


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [
        member
        for member in archive.infolist()
        if member.filename.lower().endswith(".ifc") and not member.filename.startswith("__MACOSX")
    ]


def _copy(source: IO[bytes], target: Path) -> None:
    head = source.read(_HEAD)
    if _START not in head[:1024]:
        raise Unreadable(NO_MODEL)
    # A byte-order mark, which an editor may have added, stops the parser.
    head = head[head.index(_START) :]
    named = _SCHEMA.search(head)
    schema = named[1].decode("ascii", "replace").upper() if named else "?"
    if not _KNOWN.fullmatch(schema):
        raise Unreadable(
            Text(
                "The model's schema, {schema}, is not known. Ask the architect for an export as "
                "IFC2x3 or IFC4.",
                schema=schema,
            )
        )
    tail = b""
    with target.open("wb") as output:
        while head:
            output.write(head)
            tail, head = (tail + head)[-_HEAD:], source.read(1 << 20)
    if _END not in tail:
        raise Unreadable(DAMAGED)
