"""What must hold for any bytes that reach a parser, and where a fuzzer starts from."""

import io
import math
import re
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import chain

from tests.support import builders
from tests.support.files.reading import read_project, read_rooms
from tests.support.files.spreadsheet_files import (
    HEADER,
    NORWEGIAN_HEADER,
    NORWEGIAN_ROWS,
    ROWS,
    as_csv,
    as_xls,
    as_xlsx,
    ods_content,
    ods_with,
)
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.examples.sample_files import sample_files
from worksheets.exchange.points.reading import UnknownColumns, read_points
from worksheets.exchange.spreadsheets.constructions import ConstructionTable
from worksheets.exchange.spreadsheets.files.tables import File, Unreadable
from worksheets.exchange.spreadsheets.files.writing import csv_bytes
from worksheets.exchange.spreadsheets.project_tables import ProjectTables
from worksheets.fields import Invalid, Number
from worksheets.fields.series import Series
from worksheets.fields.spectra import Spectrum
from worksheets.models import Project
from worksheets.presentation import markdown
from worksheets.presentation.wording import plain
from worksheets.services.files.project_files import write_project
from worksheets.sheets import registry

_SHEET = "xl/worksheets/sheet1.xml"
_MARKDOWN_TAGS = re.compile("a|blockquote|br|code|em|h[23r]|li|[ou]l|p|pre|s|strong|su[bp]|t[a-z]+")
_AREA = Number("", unit="m²", minimum=-1e6)


@dataclass(frozen=True)
class Target:
    """`run` returns whether the bytes were accepted, and raises where it finds a fault."""

    run: Callable[[bytes], bool]
    seeds: Callable[[], list[bytes]]


def _typed(field, data):
    """A field refuses with a message, or gives a value that it reads back as the same."""
    try:
        value = field.clean_typed(data.decode(errors="replace"))
    except Invalid as error:
        assert plain(error.message)
        return False
    assert field.clean(field.text(value)) == value
    return True


def number(data):
    return _typed(_AREA, data)


def series(data):
    return _typed(Series("", item=_AREA, gaps=True), data)


def spectrum(data):
    return _typed(Spectrum(""), data)


def _planned(read):
    try:
        plan = read()
    except Unreadable as error:
        assert plain(error.message)
        return None
    summary = plan.summary()
    return None if summary["problems"] or summary["questions"] else plan


def rooms(data):
    plan = _planned(lambda: read_rooms(data))
    for room in plan.subjects if plan else ():
        level = assess(room).level
        assert level is None or math.isfinite(level)
    return bool(plan)


def constructions(data):
    return bool(_planned(lambda: ConstructionTable(data, {}).plan("team", [])))


@cache
def _workbook_parts():
    with zipfile.ZipFile(io.BytesIO(as_xlsx([HEADER, *ROWS[:2]]))) as book:
        return {name: book.read(name) for name in book.namelist()}


def workbook(data):
    """The bytes are a sheet's XML, since changed bytes of the zip itself only break a checksum."""
    with zipfile.ZipFile(output := io.BytesIO(), "w") as book:
        for name, content in (_workbook_parts() | {_SHEET: data}).items():
            book.writestr(name, content)
    return rooms(output.getvalue())


def project(data):
    """A file that is accepted can be worked out, and written again."""
    with suppress(Invalid):
        opened = read_project(data)
        for room in opened.rooms:
            assess(room)
            for sheet, worksheet in registry.in_use(room):
                sheet.evaluate(worksheet)
        return bool(write_project(opened))
    return False


def files(data):
    """The bytes are one of four files, by their first; the others are the sample's."""
    samples = _sample_files()
    place = data[0] % len(samples) if data else 0
    named = [File(str(at), data[1:] if at == place else own) for at, own in enumerate(samples)]
    project = Project()
    answers = {"reverberation_time": "0.5"}
    plan = _planned(lambda: ProjectTables(named, answers, project).plan(project, whole=True))
    for room in project.rooms if plan else ():
        level = assess(room).level
        assert level is None or math.isfinite(level)
    return bool(plan)


@cache
def _sample_files():
    tabs = [sample_files()[key] for key in ("rooms", "types", "levels", "sources")]
    return [csv_bytes(tab.header, tab.rows[:3] if tab is tabs[0] else tab.rows) for tab in tabs]


def opendocument(data):
    """The bytes are its content.xml."""
    return rooms(ods_with(data))


def points(data):
    try:
        found = read_points(data)
    except (Unreadable, UnknownColumns):
        return False
    figures = ((point.x, point.y, point.z, *point.levels.values()) for point in found.points)
    assert all(map(math.isfinite, chain(*figures)))
    return True


def text(data):
    """A report's only tags are Markdown's own. Plain text is rubbish."""
    passages = markdown.passages(data.decode(errors="replace"))
    markup = "".join(passage.html(lambda name, opens: "x") for passage in passages)
    tags = set(re.findall(r"<(\w+)", markup))
    assert all(map(_MARKDOWN_TAGS.fullmatch, tags))
    return bool(tags - {"p"})


def _texts(*texts):
    return lambda: [text.encode() for text in texts]


def _projects():
    """One room at a time, so that a mutation lands somewhere that matters."""
    files = [write_project(builders.bedroom().project)]
    for place in range(len(example_project().rooms)):
        example = example_project()
        example.rooms[:] = [example.rooms[place]]
        files.append(write_project(example))
    return files


TARGETS = {
    "number": Target(number, _texts("7,5", "−5 000.25 m²", "1e3", "1.234,5")),
    "series": Target(series, _texts("1,5 2 – 4", "1.5, 2.5, 3", "1;;3\n4 m²")),
    "spectrum": Target(
        spectrum,
        _texts(
            "20 25,5 30 35 40",
            "Hz\t125\t250\t500\t1k\t2 kHz\nR\t20\t25,5\t30\t35\t40",
            "f;R\n125;20\n250;25\n500;30\n1000;35\n2000;40",
            "Hz\t125\t250\t500\t1000\t2000\tRw (C;Ctr)\nV1\t24\t25\t33\t40\t42\t37 (-2;-5)",
            "f R ref\n125 24,5 21\n250 25 30 5\n500 33 37 4\n1000 40 40\n2000 42 41",
        ),
    ),
    "rooms": Target(
        rooms,
        lambda: [
            as_csv([HEADER, *ROWS]),
            as_csv([["Tittel"], NORWEGIAN_HEADER, *NORWEGIAN_ROWS], ";", True, "cp1252"),
            as_csv([HEADER, *ROWS[:1]], "\t", encoding="utf-16"),
            as_xlsx([HEADER, *ROWS[:1]]),
        ],
    ),
    "workbook": Target(workbook, lambda: [_workbook_parts()[_SHEET]]),
    "constructions": Target(
        constructions,
        _texts(
            "name,kind,Rw,C,Ctr,price,source\nA,window,35,-1,-4,100,Example",
            "Navn;Type;125;250;500;1000;2000;Kilde\nB;vegg;30;35,5;40;45;50;Eksempel",
        ),
    ),
    "project": Target(project, _projects),
    "files": Target(files, lambda: [bytes([at]) + own for at, own in enumerate(_sample_files())]),
    "opendocument": Target(opendocument, lambda: [ods_content([HEADER, *ROWS[:2]])]),
    "xls": Target(rooms, lambda: [as_xls([HEADER, *ROWS[:2]])]),
    "points": Target(
        points,
        _texts(
            "x;y;z;Lden\n597000,5;6643000;41,5;63,2",
            "IDRECEIVER,PERIOD,THE_GEOM,LAEQ\n1,DEN,SRID=25832;POINT Z (597000 6643000 4),61.5",
            '{"type": "FeatureCollection", "features": [{"properties": {"Lden": 60}, '
            '"geometry": {"type": "Point", "coordinates": [597000, 6643000, 41]}}]}',
        ),
    ),
    "text": Target(
        text,
        _texts("## A\n\n- *b* R~w~ {{margin}}\n\n| a | b |\n|---|---|\n| 1 | [c](d) |\n\n![](e)"),
    ),
}
