"""One small building as a table, and ways to save a table."""

import csv
import io
import math
import zipfile

import xlwt
from openpyxl import Workbook

from tests.support.files.reading import read_rooms
from worksheets.assessment.result import assess

HEADER = [
    *("room", "use", "volume (m3)", "reverberation time (s)", "facade", "source"),
    *("free-field LpA24h (dB)", "facade area (m2)", "window area (m2)", "wall Rw+Ctr"),
    *("window Rw+Ctr", "vents", "vent Dn,e,w+Ctr"),
]
ROWS = [
    ["0101", "bedroom", 27.5, 0.5, "south", "road", 63.2, 9.6, 1.8, 45, 31, 1, 41],
    ["1.10", "living room", 58.0, 0.6, "south", "road", 66.4, 14.5, 4.4, 45, 34, 2, 44],
    ["1.10", "living room", 58.0, 0.6, "west", "road", 60.9, 11.0, 2.2, 42, 29, 0, None],
    ["1.10", "living room", 58.0, 0.6, "west", "rail", 55.0, 11.0, 2.2, 42, 29, 0, None],
    ["Blå 3", "bedroom", 21.3, 0.5, "west", "rail", 52.7, 7.1, 1.4, 42, 29, 0, None],
]
NORWEGIAN_HEADER = [
    *("Rom", "Bruk", "Volum [m³]", "Etterklangstid [s]", "Fasade", "Kilde"),
    *("Frittfelt Lp,A,24h [dB]", "Fasadeareal [m²]", "Vindusareal [m²]", "Vegg Rw+Ctr"),
    *("Vindu Rw+Ctr", "Antall ventiler", "Ventil Dn,e,w+Ctr"),
]
_NORWEGIAN = {
    "bedroom": "Soverom",
    "living room": "Stue",
    "south": "Sør",
    "west": "Vest",
    "road": "Veg",
    "rail": "Bane",
}
NORWEGIAN_ROWS = [[_NORWEGIAN.get(cell, cell) for cell in row] for row in ROWS]


def expected_levels(rows=ROWS):
    """Each room's indoor level, by EN 12354-3 on single numbers, worked out apart."""
    energy = {}
    for room, _, volume, time, _, _, level, area, glass, wall, window, vents, vent in rows:
        passed = (area - glass) * 10 ** (-wall / 10) + glass * 10 ** (-window / 10)
        passed += vents and vents * 10 * 10 ** (-vent / 10)
        indoors = 10 ** ((level + 3) / 10) * passed / (0.16 * volume / time)
        energy[room] = energy.get(room, 0) + indoors
    return {room: 10 * math.log10(total) for room, total in energy.items()}


def as_csv(rows, separator=",", comma=False, encoding="utf-8", **dialect):
    def spelt(cell):
        return str(cell).replace(".", ",") if comma and isinstance(cell, float) else cell

    text = io.StringIO()
    csv.writer(text, delimiter=separator, **dialect).writerows(map(spelt, row) for row in rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, change=lambda sheet: None, **more_sheets):
    book = Workbook()
    book.active.title = "Rooms"
    for name, its_rows in {"Rooms": rows, **more_sheets}.items():
        sheet = book[name] if name in book else book.create_sheet(name, 0)
        for row in its_rows:
            sheet.append(row)
    change(book["Rooms"])
    book.save(output := io.BytesIO())
    return output.getvalue()


def as_xls(rows):
    """A number in the first column is shown with four digits, here and in `ods_content`."""
    book = xlwt.Workbook()
    sheet = book.add_sheet("Rom")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            style = xlwt.easyxf(num_format_str="0000" if column == 0 else "General")
            sheet.write(row, column, cell, style)
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods_content(rows):
    def cell(value, column):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p>'
        shown = f"{value:04}" if column == 0 else str(value).replace(".", ",")
        kind = f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {kind}><text:p>{shown}</text:p>"

    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    lines = (
        "".join(cell(value, at) + "</table:table-cell>" for at, value in enumerate(row)) + padding
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
    return (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Rom">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    ).encode()


def ods_with(content):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("content.xml", content)
    return output.getvalue()


def rewritten(workbook, old, new, part="xl/worksheets/sheet1.xml"):
    """A workbook with what openpyxl cannot write."""
    output = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as source,
        zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            content = source.read(name)
            copy.writestr(name, content.replace(old, new, 1) if name == part else content)
    return output.getvalue()


def edited(header=None, cells=None, without=(), extra=None):
    """The clean table with headers replaced by index, and cells by (index in ROWS, column)."""
    table = [list(HEADER), *map(list, ROWS)]
    for column, text in (header or {}).items():
        table[0][column] = text
    for (row, column), value in (cells or {}).items():
        table[row + 1][column] = value
    for name, values in (extra or {}).items():
        for row, value in zip(table, [name, *values], strict=True):
            row.append(value)
    return [[cell for at, cell in enumerate(row) if at not in without] for row in table]


def read(table, **answers):
    """Answers are spelt topic__subject."""
    data = table if isinstance(table, bytes) else as_csv(table)
    return read_rooms(data, {name.replace("__", ":"): text for name, text in answers.items()})


def levels(plan):
    assert (plan.findings.problems, plan.findings.open_questions) == ([], [])
    return {room.name: assess(room).level for room in plan.subjects}


def asked(plan):
    return [question.name for question in plan.findings.open_questions]


def problems(plan):
    return [(problem.row, problem.column.split(" ")[0]) for problem in plan.findings.problems]


def notes(plan):
    return " ".join(map(str, plan.findings.notes))
