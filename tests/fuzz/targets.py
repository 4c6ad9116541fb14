"""What must hold for any bytes that reach a parser, and where a fuzzer starts from."""

import io
import math
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from tests.support import builders
from tests.support.files.reading import read_project, read_rooms
from tests.support.files.spreadsheet_files import (
    HEADER,
    NORWEGIAN_HEADER,
    NORWEGIAN_ROWS,
    ROWS,
    as_csv,
    as_xlsx,
)
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.exchange.spreadsheets.constructions import ConstructionTable
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.fields import Invalid, Number
from worksheets.fields.series import Series
from worksheets.fields.spectra import Spectrum
from worksheets.presentation.wording import plain
from worksheets.services.files.project_files import write_project
from worksheets.sheets import registry

_SHEET = "xl/worksheets/sheet1.xml"
_AREA = Number("", unit="m²", minimum=-1e6)


@dataclass(frozen=True)
class Target:
    """`run` returns whether the bytes were accepted, and raises where it finds a fault."""

    run: Callable[[bytes], bool]
    seeds: Callable[[], list[bytes]]


def _typed(field, data):
    """A field refuses with a message, or gives a value that it reads back as the same."""
    try:
        value = field.clean(data.decode(errors="replace"))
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
}
