"""Files that cannot be read are refused with the cause."""

import io
import struct
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.files.spreadsheet_files import (
    HEADER,
    ROWS,
    as_csv,
    as_xlsx,
    edited,
    levels,
    read,
    rewritten,
)
from worksheets.exchange.spreadsheets.files.tables import MOST_ROWS, Unreadable

CLEAN = [HEADER, *ROWS]


def _bomb(declared=None):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 51_000_000)
    data = output.getvalue()
    if declared:
        data = data.replace(struct.pack("<I", 51_000_000), struct.pack("<I", declared))
    return data


def _in_sheet(xml):
    return rewritten(as_xlsx(CLEAN), b"</sheetData>", xml)


FILES = {
    "over 10 MB": lambda: b"a" * 10_000_001,
    "20000 rows": lambda: as_csv([HEADER, *[ROWS[0][:2]] * MOST_ROWS]),
    "rows. Split": lambda: _in_sheet(b"<row><c><v>1</v></c></row>" * MOST_ROWS + b"</sheetData>"),
    "beyond column 200": lambda: _in_sheet(b'<row><c r="XFD7"><v>1</v></c></row></sheetData>'),
    "600000 cells": lambda: _in_sheet(
        b'</sheetData><mergeCells><mergeCell ref="A2:A1048576"/></mergeCells>'
    ),
    "unpacks to over": _bomb,
    "mostly formatting": lambda: _in_sheet(b"</sheetData>" + b"<x/>" * 200_000),
    "it is damaged": lambda: _bomb(declared=1000),
    "not an XLSX": lambda: as_xlsx(CLEAN)[:900],
    "damaged": lambda: rewritten(
        as_xlsx(CLEAN), b"<worksheet", b'<!DOCTYPE w [<!ENTITY a "aa">]><worksheet'
    ),
    "damaged or locked": lambda: b"\xd0\xcf\x11\xe0" + bytes(500),
    "empty": lambda: b" \r\n",
    "No header": lambda: b"just a line of text",
    "Row 3 has a quotation mark": lambda: as_csv(CLEAN).replace(b"living", b'"living', 1),
    "Line 7 is not text": lambda: as_csv(CLEAN) + "Blå".encode("cp1252"),
    "UTF-16 or Windows-1252": lambda: as_csv([HEADER, ["Комната"]], encoding="cp1251"),
}


@pytest.mark.parametrize("cause", FILES)
def test_a_file_is_refused_with_its_cause(cause):
    with pytest.raises(Unreadable, match=cause):
        read(FILES[cause]())


@given(
    st.dictionaries(st.integers(0, 12), st.text(max_size=12), max_size=1),
    st.dictionaries(
        st.tuples(st.integers(0, 4), st.integers(0, 12)),
        st.none() | st.floats() | st.integers(0, 3) | st.text(max_size=6),
        max_size=4,
    ),
)
def test_any_cells_give_findings_or_rooms_that_can_be_judged(header, cells):
    plan = read(edited(header, cells))
    if plan.findings.is_clean:
        assert None not in levels(plan).values()
    else:
        assert plan.summary()["problems"] or plan.summary()["questions"]
