"""A levels table with a row for each storey and a column for each side, turned the usual way."""

from dataclasses import replace
from itertools import islice

from worksheets.exchange.spreadsheets.files.tables import Cell, Cells, Table
from worksheets.exchange.spreadsheets.places import COMPASS, same_facade
from worksheets.exchange.spreadsheets.words import words_of

_FACADE = Cell("Facade")
# Rows keep their numbers in messages, so each side's row is a fraction below the one it is from.
_STEP = 1 / 256


class _Line(float):
    def __str__(self) -> str:
        return str(int(self))


def by_side(table: Table) -> Table | None:
    """None for a table of any other shape."""
    for number, cells in islice(table.rows.items(), 10):
        sides = {at: found for at, cell in cells.items() if (found := _side_in(cell.text))}
        has_floor = any(words_of(cell.text).ideas == {"floor"} for cell in cells.values())
        if has_floor and len({same_facade(side) for side, _ in sides.values()}) > 1:
            return _turned(table, number, sides)
    return None


def _side_in(header: str) -> tuple[str, str] | None:
    """The side that a header names, and the rest of it."""
    words = header.split()
    found = [word for word in words if same_facade(word.strip(",:()")) in COMPASS]
    if len(found) != 1 or (len(words) > 1 and len(found[0]) < 3):
        return None
    return found[0].strip(",:()"), " ".join(word for word in words if word != found[0])


def _turned(table: Table, header: int, sides: dict[int, tuple[str, str]]) -> Table:
    above, group, titles = table.rows.get(header - 1, {}), "", {}
    for at in range(max(sides) + 1):
        group = above[at].text if at in above else group
        if at in sides:
            is_level = words_of(sides[at][1]).ideas - {"db", "facade"}
            titles[at] = (
                sides[at][1] if is_level and len(above) < 2 else f"{group} {sides[at][1]}".strip()
            )
    first = {title: at for at, title in reversed(titles.items())}
    last = max(max(cells) for cells in table.rows.values()) + 1
    rows: dict[int, Cells] = {}
    for number, cells in table.rows.items():
        common = {at: cell for at, cell in cells.items() if at not in sides}
        if number == header:
            named = {at: Cell(title or "Level dB") for title, at in first.items()}
            rows[number] = dict(sorted((common | named | {last: _FACADE}).items()))
        elif number > header:
            by_name: dict[str, Cells] = {}
            for at in (at for at in cells if at in sides):
                own = by_name.setdefault(sides[at][0], common | {last: Cell(sides[at][0])})
                own[first[titles[at]]] = cells[at]
            for place, own in enumerate(by_name.values() or [common]):
                rows[_Line(number + place * _STEP)] = dict(sorted(own.items()))  # type: ignore[index]
    return replace(table, rows=rows)
