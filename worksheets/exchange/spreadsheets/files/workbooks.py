"""Workbooks of any kind, and the limits on what one may unpack to."""

import io
import re
import zipfile

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.tables import Table, Unreadable, check_size

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_PARTS = 2000
# A cell takes two to five tags. Tags outside cells (styles, rules) are much slower to read.
_MOST_TAGS = 5 * tables.MOST_CELLS
_MOST_OTHER_TAGS = 150_000
_CELL_TAG = re.compile(
    rb"</|<(?:\w+:)?(?:c|v|f|t|is|si|row|p|table-cell|table-row|covered-table-cell)[ />]"
)
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_ROW_END = re.compile(rb"</(?:\w+:)?c>\s*</(?:\w+:)?row>")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def read_workbook(data: bytes) -> list[Table]:
    # Their libraries are slow to load, which a command that reads CSV need not wait for.
    from worksheets.exchange.spreadsheets.files import ods, xls, xlsx

    try:
        if data.startswith(_COMPOUND):
            return xls.read_xls(data)
        parts = _unpacked(data)
        if "content.xml" in parts:
            return ods.read_ods(parts["content.xml"])
        return xlsx.read_xlsx(parts)
    except Unreadable:
        raise
    # A damaged file can make zipfile, zlib, the XML parser or xlrd raise almost anything.
    except Exception as error:
        message = Text(
            "This is not an XLSX, XLS or ODS workbook, or it is damaged or locked. Save it as "
            "XLSX or CSV."
        )
        raise Unreadable(message) from error


def _unpacked(data: bytes) -> dict[str, bytes]:
    """The XML parts by name, and never more of them than the limits allow."""
    too_much = Unreadable(
        Text(
            "The workbook unpacks to over {most} MB, or is mostly formatting. Copy the table to a "
            "new workbook, or save it as CSV.",
            most=tables.MOST_UNPACKED_MEGABYTES,
        )
    )
    contents = {}
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        parts = packed.infolist()
        size = sum(part.file_size for part in parts)
        if len(parts) > _MOST_PARTS or size > tables.MOST_UNPACKED_MEGABYTES * 10**6:
            raise too_much
        tags = other_tags = values = rows = 0
        for part in (part for part in parts if part.filename.endswith((".xml", ".rels"))):
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.filename)
            # With a length, no more is unpacked than the part declares, even if that is a lie.
            with packed.open(part) as source:
                content = source.read(part.file_size)
            tags += (own := content.count(b"<"))
            if tags > _MOST_TAGS:
                raise too_much
            other_tags += own - _CELL_TAG.subn(b"", content)[1]
            values += _VALUE_END.subn(b"", content)[1]
            rows += _ROW_END.subn(b"", content)[1]
            check_size(rows=rows, cells=values)
            if other_tags > _MOST_OTHER_TAGS:
                raise too_much
            contents[part.filename.replace("\\", "/").lstrip("/").lower()] = content
    return contents
