"""A whole project as a file: written as JSON, and read from JSON or from a report's PDF."""

import io
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.project_file.json_input import parse_json
from worksheets.exchange.project_file.remarks import Omission, Remarks
from worksheets.exchange.project_file.tree import TreeReader
from worksheets.fields import Invalid
from worksheets.fields.base import quoted
from worksheets.models import LibraryItem, Project, Team, User
from worksheets.models.parts import new_id
from worksheets.models.tree import documents
from worksheets.services.changes import Log, changing
from worksheets.services.projects import structure

JSON_MEGABYTES = 100
PDF_MEGABYTES = 200
ATTACHMENT = "lydskjema-project.json"
_MOST_ROOMS_INDENTED = 3000
_TOO_LARGE = Text(
    "The file is too large. The most is {json} MB of JSON, or a PDF of {pdf} MB.",
    json=JSON_MEGABYTES,
    pdf=PDF_MEGABYTES,
)


@dataclass(frozen=True)
class Checked:
    """A project in memory, with the ids that its document gave. `paths` are by id."""

    project: Project
    paths: Mapping[str, str]
    omissions: list[Omission]
    unsaid: set[tuple[str, str]]


def write_project(project: Project) -> bytes:
    """A large one is written without indents, which would take it past what can be read."""
    document = documents.to_document(project)
    if len(project.rooms) > _MOST_ROOMS_INDENTED:
        return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()
    return json.dumps(document, ensure_ascii=False, indent=1).encode()


def check(content: bytes) -> Checked:
    """The project in a JSON file or a report, which may refer to library items that it lacks.

    Raises `Invalid`, whose `problems()` give each cause by its path.
    """
    if len(content) > PDF_MEGABYTES * 10**6:
        raise Invalid(_TOO_LARGE)
    if content[:1024].lstrip().startswith(b"%PDF-"):
        content = _attachment_of(content)
    if len(content) > JSON_MEGABYTES * 10**6:
        raise Invalid(_TOO_LARGE)
    document, remarks = parse_json(content), Remarks()
    _require_format(document)
    reader = TreeReader(remarks)
    reader.names_are_known(document, "", ("format", "version", "project", "library"))
    project = reader.project(document.get("project"), document.get("library"))
    return Checked(project, reader.paths, remarks.omissions, remarks.unsaid)


def is_project_file(content: bytes) -> bool:
    """Whether it begins as JSON or a PDF does, in whatever encoding."""
    start = content[:1024].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return start.startswith((b"{", b"%PDF-"))


def library_of(team: Team) -> dict[str, LibraryItem]:
    return {item.pk: item for item in LibraryItem.live_under([team.pk])}


def import_project(user: User, team: Team, checked: Checked) -> Project:
    """Store it as a new project. A library item that the team has already is not added again."""
    own = {likeness(item): item.pk for item in library_of(team).values()}
    brought = checked.project.library.items()
    twins = {key: own[likeness(item)] for key, item in brought if likeness(item) in own}
    project, reused = _renamed(checked.project, twins), set(twins.values())
    with changing(user, team) as log:
        _add_items(log, [item for key, item in project.library.items() if key not in reused], team)
        del project.library
        return structure.create_project(user, team, project)


def _add_items(log: Log, items: list[LibraryItem], team: Team) -> None:
    for item in items:
        item.team = team
    structure.store(items)
    for item in items:
        log.record("add", item, content=False)


def likeness(item: LibraryItem) -> tuple[Any, ...]:
    """Equal for items that differ only in their ids."""
    values = {key: value for key, value in item.values.items() if value not in (None, "")}
    as_floats = json.loads(json.dumps(values), parse_int=float)
    return item.kind, item.name, item.source, json.dumps(as_floats, sort_keys=True)


def _renamed(project: Project, given: dict[str, str]) -> Project:
    ids = {part.pk: new_id() for part in (*project.walk(), *project.library.values())}
    return documents.from_document(documents.to_document(project, ids | given))


def _require_format(document: Any) -> None:
    if not isinstance(document, dict) or document.get("format") != documents.FORMAT:
        raise Invalid(
            Text(
                "This is not a Lydskjema project, whose “format” is {format}.",
                format=documents.FORMAT,
            )
        )
    version = document.get("version")
    if isinstance(version, bool) or version not in (documents.VERSION, str(documents.VERSION)):
        raise Invalid(
            Text(
                "The file's version is {version}, and this installation reads version {ours}. "
                "A newer file needs a newer Lydskjema.",
                version=quoted(json.dumps(version)),
                ours=documents.VERSION,
            )
        )


def _attachment_of(pdf: bytes) -> bytes:
    """Unpacked here rather than by the PDF library, which would set no limit."""
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(pdf)) as opened:
            if ATTACHMENT not in opened.attachments:
                raise Invalid(
                    Text("This PDF has no project attached. Use the report as it was downloaded.")
                )
            stream = opened.attachments[ATTACHMENT].get_file().obj
            packed, is_packed = stream.read_raw_bytes(), "/Filter" in stream
        most = JSON_MEGABYTES * 10**6 + 1
        return zlib.decompressobj().decompress(packed, most) if is_packed else packed
    except Invalid:
        raise
    except Exception as error:
        raise Invalid(Text("This PDF is damaged or locked, and cannot be read.")) from error
