"""From a file's bytes to its sheets, whatever kind of file it is."""

from collections.abc import Callable

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.delimited import read_delimited, split_single_column
from worksheets.exchange.spreadsheets.files.tables import Table, Unreadable
from worksheets.exchange.spreadsheets.files.workbooks import is_workbook, read_workbook


def read_tables(data: bytes, score: Callable[[Table], int]) -> list[Table]:
    """The sheets that hold anything. `score` says how good a table's header is."""
    if len(data) > tables.MOST_MEGABYTES * 10**6:
        raise Unreadable(tables.TOO_LARGE)
    if data.startswith(b"%PDF"):
        raise Unreadable(Text("This is a PDF. Save the table as XLSX or CSV."))
    found = read_workbook(data) if is_workbook(data) else [read_delimited(data, score)]
    if filled := [split_single_column(table, score) for table in found if table.rows]:
        return filled
    raise Unreadable(Text("The file is empty."))
