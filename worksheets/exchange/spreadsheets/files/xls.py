"""Excel's old binary workbooks."""

import io
from typing import Any

import xlrd

from worksheets.exchange.spreadsheets.files import sheets
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Table, check_size, tidy


def read_xls(data: bytes) -> list[Table]:
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True}
    book = sheets.Book()
    with xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options) as source:
        formats = {key: pattern.format_str for key, pattern in source.format_map.items()}
        patterns = [formats.get(style.format_key) or "General" for style in source.xf_list]

        def read(cell: Any) -> Cell:
            if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                return sheets.number_cell(cell.value, patterns[cell.xf_index])
            if cell.ctype == xlrd.XL_CELL_ERROR:
                return sheets.error_cell(xlrd.error_text_from_code.get(cell.value, "#"))
            if cell.ctype == xlrd.XL_CELL_BOOLEAN:
                return Cell(str(bool(cell.value)))
            return Cell(tidy(cell.value)) if cell.value else EMPTY

        for place in range(source.nsheets):
            sheet = source.sheet_by_index(place)
            book.new_sheet(sheet.name, bool(sheet.visibility))
            # Formatted blanks count too, since each of them has to be looked at.
            check_size(cells=sum(map(sheet.row_len, range(sheet.nrows))) // 5)
            for row in range(sheet.nrows):
                cells = {at: cell for at, cell in enumerate(map(read, sheet.row(row))) if cell.text}
                hidden = row in sheet.rowinfo_map and sheet.rowinfo_map[row].hidden
                book.add_row(row + 1, cells, bool(hidden))
            for top, bottom, left, _ in sheet.merged_cells:
                book.merge(left, top + 1, bottom)
            source.unload_sheet(place)
    return book.tables
