"""Which of the files' sheets are read, and whether each holds rooms, types, levels or sources."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets import type_list
from worksheets.exchange.spreadsheets.columns import IGNORE, Form
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.reading import read_tables
from worksheets.exchange.spreadsheets.files.tables import File, Table, Unreadable
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.layout import Layout, header_of
from worksheets.exchange.spreadsheets.noise import level_list, source_list
from worksheets.exchange.spreadsheets.noise.crosswise import by_side
from worksheets.exchange.spreadsheets.places import place_of, split_floor
from worksheets.exchange.spreadsheets.room_list import neighbours
from worksheets.exchange.spreadsheets.room_list.room_columns import LEVEL_FIELDS, TRAFFIC_FIELDS
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.fields import Choice, Words

FORMS: dict[str, Form] = {
    form.name: form for form in (source_list.FORM, type_list.FORM, neighbours.FORM, level_list.FORM)
}
TABLE_KINDS = {
    "rooms": Text("Rooms"),
    "types": Text("Types"),
    "levels": Text("Outdoor levels"),
    "sources": Text("Noise sources"),
    IGNORE: Text("Leave out"),
}
# No sheet's name can have either of these.
ALL_SHEETS, BETWEEN_SHEETS = "*", "/"
_KINDS = Choice("", TABLE_KINDS)
_OF_A_ROOM = {"volume", "floor_area", "facade_area", "facade_length", "use", "reverberation_time"}


def sort_files(files: Sequence[File], findings: Findings) -> list[Layout]:
    """In the order in which they are laid over a project. Raises `Unreadable`."""
    tables.check_files([len(file.data) for file in files])
    layouts: list[Layout] = []
    rows = cells = 0
    for place, file in enumerate(files):
        is_twin = any(other.name == file.name for other in files[:place])
        label = "" if len(files) == 1 else f"{file.name} ({place + 1})" if is_twin else file.name
        try:
            sheets = read_tables(file.data, _score)
        except Unreadable as error:
            if not label:
                raise
            raise Unreadable(Text("{name}: {cause}", name=label, cause=error.message)) from error
        rows += sum(len(sheet.rows) for sheet in sheets)
        cells += sum(len(row) for sheet in sheets for row in sheet.rows.values())
        tables.check_size(rows=rows, cells=cells)
        findings.table = label
        layouts += _sheets_of(label, list(map(_recognised, sheets)), findings)
    findings.table = ""
    layouts = [own for layout in layouts if (own := _as_answered(layout, findings))]
    of_rooms = [layout for layout in layouts if layout.form.name == "rooms"]
    for layout in layouts:
        if layout.form.name == "levels" or (layout in of_rooms and len(of_rooms) > 1):
            stem = re.sub(r"\.\w+( · .*)?$", "", layout.label).replace("_", " ")
            layout.place = place_of(re.sub(r"(?<=[^\W\d])-", " ", stem)) | layout.place
    # A list of rooms comes before a noise map that only names them.
    order = list(FORMS)
    return sorted(
        layouts, key=lambda one: (order.index(one.form.name), not one.header.keys & _OF_A_ROOM)
    )


def choose_sheets(
    label: str, sheets: list[Layout], findings: Findings, several: bool = True
) -> list[Layout]:
    """Of a workbook's sheets of each kind: the likeliest, those of each storey, or the user's."""
    names = [sheet.table.name for sheet in sheets]
    ranked = sorted(
        sheets, key=lambda one: (one.header.score < 2, one.table.hidden, -one.header.score)
    )
    by_form: dict[str, list[Layout]] = {}
    for sheet in ranked:
        best = by_form.get(sheet.form.name, [sheet])[0]
        is_plain = sheet.header.score > 1 and sheet.table.hidden == ranked[0].table.hidden
        if sheet is ranked[0] or (is_plain and sheet.header.score >= min(best.header.score, 3)):
            by_form.setdefault(sheet.form.name, []).append(sheet)
    likely = [sheet for sheet in sheets if sheet in by_form.get(sheet.form.name, ())]
    name = f"sheet:{label}" if label else "sheet"
    answer = findings.answer(name, Words("", longest=2000)) or ""
    if not answer and label:
        shared = (findings.answer("sheet", Words("", longest=2000)) or "").split(BETWEEN_SHEETS)
        answer = BETWEEN_SHEETS.join(one for one in shared if one in (*names, ALL_SHEETS))
    is_clear = all(map(_go_together, by_form.values())) and (several or len(likely) == 1)
    default = None if not is_clear else ALL_SHEETS if len(likely) > 1 else likely[0].table.name
    options = {own: own for own in names}
    options |= (
        {answer: answer} if several and set(answer.split(BETWEEN_SHEETS)) <= set(names) else {}
    )
    all_of_them = Text("All of these: {names}", names=", ".join(one.table.name for one in likely))
    choice = Choice(
        Text("Sheet"), options | ({ALL_SHEETS: all_of_them} if several and likely[1:] else {})
    )
    answer = findings.ask_again(name, Text("Which sheet is to be read?"), choice, answer or default)
    chosen = likely if answer == ALL_SHEETS else ranked[:1]
    if answer not in (None, ALL_SHEETS):
        chosen = [sheet for sheet in sheets if sheet.table.name in answer.split(BETWEEN_SHEETS)]
    if answer != ALL_SHEETS and not is_clear:
        forms = {sheet.form.name for sheet in chosen}
        chosen += [
            sheet
            for sheet in likely
            if sheet.form.name not in forms and _go_together(by_form[sheet.form.name])
        ]
    if others := [sheet.table.name for sheet in sheets if sheet not in chosen]:
        note = Text(
            "Sheet {name} is read, and not {others}.",
            name=", ".join(sheet.table.name for sheet in chosen),
            others=", ".join(others),
        )
        findings.note(note)
    return chosen


def _sheets_of(label: str, sheets: list[Layout], findings: Findings) -> list[Layout]:
    asked_for = findings.answers.get("sheet", "").split(BETWEEN_SHEETS)
    chosen = choose_sheets(label, sheets, findings) if len(sheets) > 1 else sheets
    for sheet in chosen:
        own = sheet.table.name if len(chosen) > 1 else ""
        sheet.label, sheet.file = " · ".join(filter(None, (label, own))), label
        if len(sheets) > 1:
            sheet.place = place_of(sheet.table.name)
            sheet.is_optional = len(chosen) > 1 and sheet.table.name not in asked_for
    return chosen


def _go_together(sheets: list[Layout]) -> bool:
    """Whether each is for its own storey, building or kind of element, and none an older copy."""
    marks = list(map(_mark, sheets))
    return len(sheets) == 1 or (all(marks) and len(set(marks)) == len(marks))


def _mark(sheet: Layout) -> Hashable:
    name = sheet.table.name
    if sheet.form.name == "types":
        return type_list.kind_in(name)
    noise = words_of(name).ideas & {"road", "rail"} if sheet.form.name != "rooms" else ()
    return *place_of(name).items(), *sorted(noise)


def _score(table: Table) -> int:
    score = header_of(table, neighbours.FORM).score
    return score if score > 2 else max(header_of(table, form).score for form in FORMS.values())


def _recognised(table: Table) -> Layout:
    header = header_of(table, neighbours.FORM)
    keys, rooms = header.keys, Layout(neighbours.FORM, table, header)
    if "room" in keys or keys & _OF_A_ROOM:
        return rooms
    if turned := by_side(table):
        return _as(level_list.FORM, turned)
    has_floors = any(split_floor(text)[0] for text in header.texts.values())
    has_levels = has_floors or any("lden" in words_of(text).ideas for text in header.texts.values())
    if "facade" in keys and (keys & LEVEL_FIELDS.keys() or has_levels):
        return rooms if "description" in keys else _as(level_list.FORM, table)
    if keys & {"facade", *LEVEL_FIELDS} - {"distance", "view_angle"}:
        return rooms
    if keys & TRAFFIC_FIELDS.keys() - {"source"}:
        return _as(source_list.FORM, table)
    types = _as(type_list.FORM, table)
    says_type = any("type" in words_of(text).ideas for text in types.header.texts.values())
    is_of_rooms = "description" in keys and not says_type and "window_rating" in keys
    if "type" in types.header.keys and types.header.keys - {"type", "guid"} and not is_of_rooms:
        return types
    return _as(source_list.FORM, table) if "source" in keys and len(header.texts) == 2 else rooms


def _as(form: Form, table: Table) -> Layout:
    return Layout(form, table, header_of(table, form))


def _as_answered(layout: Layout, findings: Findings) -> Layout | None:
    """A file whose room column is pointed out is a list of rooms, whatever it looks like."""
    is_pointed = not layout.label and any(
        name.startswith("column:") and key == "room" for name, key in findings.answers.items()
    )
    layout.question = f"table:{layout.label}" if layout.label else "table"
    kind = findings.answer(layout.question, _KINDS) or ("rooms" if is_pointed else layout.form.name)
    findings.tables[layout.question] = layout.label, kind
    if kind in (IGNORE, layout.form.name):
        return layout if kind != IGNORE else None
    return replace(layout, form=FORMS[kind], header=header_of(layout.table, FORMS[kind]))
