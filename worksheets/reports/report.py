"""The report: cover, contents, summary, assumptions, each room's worksheets, and methods."""

import base64
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.utils import timezone, translation
from django.utils.translation import gettext

from worksheets.design.overview import RoomLine
from worksheets.models import Signature, Team, documents, storeys
from worksheets.reports.attachment import for_client
from worksheets.reports.content import chapters, selection
from worksheets.reports.pdf import binding
from worksheets.reports.pdf.press import Press
from worksheets.reports.pdf.typesetting import Pages, json_attachment, typeset
from worksheets.services.projects.project_files import ATTACHMENT
from worksheets.sheets.registry import METHOD_VERSION

_FOLIOS_A_PART = 250
_ROOMS_IN_ONE_PROCESS = 15
# Beyond this many headings, only the chapters are listed. The bookmarks have them all.
_LONGEST_CONTENTS = 90


@dataclass(frozen=True)
class Edition:
    """Which report this is. With no `letter` it is a draft. `earlier` lists previous revisions.

    `options["scope"]` is "full" for every room, or "summary" for the governing rooms only.
    Without it, a small project gets the first and a large one the second.
    """

    team: Team
    author: str
    letter: str = ""
    revision_id: str = ""
    description: str = ""
    made_at: datetime = field(default_factory=timezone.now)
    earlier: Sequence[dict[str, Any]] = ()
    options: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Report:
    pdf: bytes
    results: list[dict[str, Any]]


def make_report(
    document: documents.Document,
    edition: Edition,
    progress: Callable[[float], object] = lambda fraction: None,
) -> Report:
    """The unsigned report of a frozen project, in the project's language."""
    room_count = len(document["project"]["rooms"])
    small = room_count <= selection.SMALL_PROJECT
    with Press(long=room_count > _ROOMS_IN_ONE_PROCESS) as press:
        project = documents.from_document(document)
        with translation.override(project.language):
            context = {
                "project": project,
                "edition": edition,
                "logo": base64.b64encode(edition.team.logo).decode(),
                "method_version": METHOD_VERSION,
                "attachment": ATTACHMENT,
                "in_report": True,
                "small": small,
                "buildings": storeys.in_several_buildings(project.rooms),
            }
            lines = [RoomLine(room) for room in project.rooms]
            scope = edition.options.get("scope") or ("full" if small else "summary")
            started, printed = [], set()
            for done, template, own in chapters.of(project, lines, small, scope == "full"):
                progress(done)
                for _, sheets in own.get("rooms", ()):
                    worked = (it[0] if isinstance(it, tuple) else it for it in sheets)
                    printed |= {it.worksheet.pk for it in worked}
                started.append(press.start(template, context | own))
            parts = [part.result() for part in started]
            parts.insert(0, _front(context, parts, for_client(project, printed), edition))
            total = sum(part.count for part in parts)
            runs = chapters.in_runs(range(2, total + 1), _FOLIOS_A_PART)
            folios = [
                press.start("report/folios.html", context | {"pages": run, "total": total})
                for run in runs
            ]
            margins = typeset("report/margins.html", context)
            numbered = [part.result() for part in folios]
    results = [line.result.figures() for line in lines]
    return Report(binding.bind(parts, margins, numbered), results)


def _front(
    context: dict[str, Any], body: list[Pages], document: documents.Document, edition: Edition
) -> Pages:
    """The cover and the contents, set again if the contents are longer than first assumed."""
    length = 2
    while True:
        inputs = json.dumps(document, ensure_ascii=False, separators=(",", ":"))
        attachment = json_attachment(ATTACHMENT, inputs, gettext("Inputs"), edition.made_at)
        contents = binding.headings_of(body, length + 1)
        if len(contents) > _LONGEST_CONTENTS:
            contents = [heading for heading in contents if heading.level == 1]
        own = {"contents": contents, "stages": Signature.Stage.choices}
        front = typeset("report/front.html", context | own, attachment)
        if front.count == length:
            return front
        length = front.count
