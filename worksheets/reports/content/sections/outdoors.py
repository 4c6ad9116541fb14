"""L_den for each side and storey, the zones, the quiet sides and the places to sit."""

from collections.abc import Iterator, Sequence

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.periods import LDEN
from acoustics.rules.rule_sets import Zone
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.assessment.zoning.places import Place, SourceLevel
from worksheets.assessment.zoning.sides import SideOutdoors
from worksheets.models import NoiseSource
from worksheets.presentation.wording import Rounded
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import (
    Cell,
    Column,
    Draft,
    Marked,
    Statement,
    Table,
    figures,
    see,
    width_for,
)
from worksheets.reports.content.facts import Facts

# With more dwellings than this, their table stands in an appendix.
MOST_DWELLINGS = 40
_SIDES_A_TABLE, _MOST_NAMED = 7, 60
_IN_A_CELL = {Zone.YELLOW: Text("yellow"), Zone.RED: Text("red")}


def draft(facts: Facts) -> Draft:
    section, outdoors = Draft(), facts.outdoors
    if any(level.lden is not None for side in outdoors.sides for level in side.levels):
        section.heading(Text("Levels at the facades"))
        _sides(section, outdoors)
    if outdoors.rule and outdoors.dwellings and outdoors.sides:
        section.heading(Text("Quiet sides"))
        _dwellings(section, outdoors)
    if outdoors.balconies or outdoors.areas:
        section.heading(Text("Balconies and outdoor areas"))
        _areas(section, outdoors)
    if outdoors.demands:
        section.heading(Text("The zoning plan's demands"))
        _demands(section, outdoors)
    if section.paragraphs and outdoors.notes:
        context = {"notes": outdoors.notes}
        section.place(Statement.of("outdoor-notes", "report/statements/notes.html", context), True)
    return section


def in_short(outdoors: Outdoors) -> Iterator[Wording]:
    """For the conclusion."""
    yield from outdoors.statements
    if outdoors.rule and (lacking := outdoors.without_quiet_side):
        names = phrases.listed((dwelling.label for dwelling in lacking), 12)
        yield Text("Without a quiet side: {dwellings}.", dwellings=names)
    if outdoors.rule and outdoors.zone in _IN_A_CELL and not outdoors.demands:
        yield Text("This is not set against a zoning plan, so the conclusion holds indoors only.")


def _sides(section: Draft, outdoors: Outdoors) -> None:
    tables = list(_level_tables(outdoors))
    references = phrases.listed((see(table.name) for table in tables), 3)
    section.say(
        Text("The level on each side and storey is in {tables}.", tables=references),
        *(_loudest(outdoors, source) for source in outdoors.project.sources),
    )
    given = (level.on_map for side in outdoors.sides for level in side.levels if level.on_map)
    if others := [one.label for one in given if not (one.free_field and one.quantity == LDEN)]:
        section.say(
            Text("They are converted from levels given as {given}.", given=phrases.listed(others))
        )
    for table in tables:
        section.place(table, kept=True)


def _loudest(outdoors: Outdoors, source: NoiseSource) -> Wording | None:
    known = [
        (side, level)
        for side in outdoors.sides
        for level in side.levels
        if level.source.pk == source.pk and level.lden is not None
    ]
    if not known:
        return None
    side, level = max(known, key=lambda pair: pair[1].lden or 0)
    storey = Text("storey {floor}", floor=side.floor) if side.floor.isdecimal() else side.floor
    highest = Text(
        "{source} gives at most L_den {level} dB ({where})",
        source=source.title,
        level=Rounded(level.lden, 1),
        where=phrases.joined(filter(None, [side.building, side.side, storey])),
    )
    return {
        None: Symbols("{highest}.", highest=highest),
        Zone.NONE: Text("{highest}, which is outside the noise zones.", highest=highest),
        Zone.YELLOW: Text("{highest}, which is in the yellow zone.", highest=highest),
        Zone.RED: Text("{highest}, which is in the red zone.", highest=highest),
    }[level.zone]


def _level_tables(outdoors: Outdoors) -> Iterator[Table]:
    """One for each building, and more where it has too many sides for a page's width."""
    buildings: dict[str, dict[Wording, dict[str, SideOutdoors]]] = {}
    for side in outdoors.sides:
        buildings.setdefault(side.building, {}).setdefault(side.side, {})[side.floor] = side
    runs = [
        (building, dict(list(sides.items())[start : start + _SIDES_A_TABLE]))
        for building, sides in buildings.items()
        for start in range(0, len(sides), _SIDES_A_TABLE)
    ]
    for count, (building, sides) in enumerate(runs, 1):
        floors = {one.floor: one.height for by_floor in sides.values() for one in by_floor.values()}
        rows: list[list[Cell]] = [
            [
                source.title,
                floor or None,
                *(_level(one.get(floor), source) for one in sides.values()),
            ]
            for source in outdoors.project.sources
            for floor in sorted(floors, key=floors.__getitem__, reverse=True)
        ]
        rows = [row for row in rows if any(row[2:])]
        columns = [
            Column(Text("Noise source"), 36, groups=True),
            Column(Text("Storey"), width_for(floors, 18, 34)),
        ]
        caption = Text("Free-field L_den at the facades, in dB.")
        if building:
            caption = Symbols("{building}: {caption}", building=building, caption=caption)
        name = "facade-levels" + (f"-{count}" if count > 1 else "")
        if rows:
            yield Table(name, caption, [*columns, *map(figures, sides)], rows)


def _level(place: Place | None, source: NoiseSource) -> Cell:
    levels: Sequence[SourceLevel] = place.levels if place else ()
    level = next((one for one in levels if one.source.pk == source.pk), None)
    if level is None or level.lden is None:
        return None
    value = Rounded(level.lden, 1)
    if level.zone in _IN_A_CELL:
        return Marked(value, f"zone-{level.zone}", _IN_A_CELL[level.zone])
    return value


def _dwellings(section: Draft, outdoors: Outdoors) -> None:
    every = outdoors.dwellings
    quiet = sum(dwelling.quiet_side is True for dwelling in every)

    def named(answer: bool | None) -> Wording:
        return phrases.listed((one.label for one in every if one.quiet_side is answer), _MOST_NAMED)

    lacking, unknown = named(False), named(None)
    section.say(
        Text(
            "There is a quiet side for {dwellings}.",
            dwellings=phrases.dwellings_among(quiet, len(every)),
        )
        if quiet
        else Text("No dwelling is shown to have a quiet side."),
        Text("Without a quiet side: {dwellings}.", dwellings=lacking) if lacking else None,
        Text("It is not known for {dwellings}.", dwellings=unknown) if unknown else None,
        Text("{table} has each dwelling's zone and quiet side.", table=see("dwellings")),
    )
    if len(every) <= MOST_DWELLINGS:
        section.place(dwelling_table(outdoors), kept=True)


def dwelling_table(outdoors: Outdoors) -> Table:
    columns = [
        Column(Text("Dwelling")),
        Column(Text("The loudest facade")),
        Column(Text("Quiet side")),
        figures(Text("Bedrooms on a quiet side")),
    ]
    rows: list[list[Cell]] = [
        [
            one.label,
            one.zone.label if one.zone else Text("Not known"),
            Marked(one.quiet_side_label, "over" * (one.quiet_side is False)),
            Text("{some} of {count}", some=one.quiet_bedrooms, count=one.bedrooms),
        ]
        for one in outdoors.dwellings
    ]
    return Table("dwellings", Text("Noise zone and quiet side, by dwelling."), columns, rows)


def _areas(section: Draft, outdoors: Outdoors) -> None:
    every, sources = [*outdoors.balconies, *outdoors.areas], outdoors.project.sources
    within = sum(bool(area.is_within_limits) for area in every)
    section.say(
        Text("{table} has the level where people sit outdoors.", table=see("outdoor-areas")),
        Text(
            "Places that are shown to meet the limits: {some} of {count}.",
            some=within,
            count=len(every),
        )
        if outdoors.rule
        else None,
    )
    columns = [Column(Text("Place")), *(figures(source.title) for source in sources)]
    rows: list[list[Cell]] = [
        [area.title, *(_level(area, source) for source in sources)] for area in every
    ]
    if outdoors.rule:
        columns.append(Column(Text("Against the limits")))
        for row, area in zip(rows, every, strict=True):
            row.append(area.verdict)
    is_estimated = any(level.is_estimate for area in every for level in area.levels)
    note = Text("A level on a balcony or behind a screen is an estimate.") if is_estimated else ""
    caption = Text("Free-field L_den on balconies and outdoor areas, in dB.")
    section.place(Table("outdoor-areas", caption, columns, rows, note), kept=True)


def _demands(section: Draft, outdoors: Outdoors) -> None:
    section.say(Text("The demands in {table} count in the conclusion.", table=see("demands")))
    columns = [Column(Text("Demand"), 62), Column(Text("Verdict"), 25), Column(Text("Result"))]
    rows: list[list[Cell]] = [
        [
            one.title,
            one.verdict,
            phrases.joined([one.statement, phrases.listed(one.failing or one.unknown, 20)], " "),
        ]
        for one in outdoors.demands
    ]
    section.place(Table("demands", Text("Demands outdoors."), columns, rows), kept=True)
