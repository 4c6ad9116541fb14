"""What differs from the last revision: in the inputs, in the verdicts and in the order."""

from collections import Counter
from collections.abc import Collection, Iterator

from acoustics.core.text import Symbols, Text, Wording
from worksheets.design import classes
from worksheets.design.order_changes import OrderChange
from worksheets.models import Project, Revision
from worksheets.models.building.element_types import INSULATION
from worksheets.models.tree import documents
from worksheets.presentation.wording import MISSING, Rounded, plain
from worksheets.reports.attachment import without_private
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import Cell, Column, Draft, Table, figures, see
from worksheets.reports.content.facts import Facts
from worksheets.services.history.comparison import Comparison, ResultChange
from worksheets.sheets.registry import METHOD_VERSION

_MOST_INPUTS, _MOST_PLACES, _MOST_ROOMS = 40, 3, 20
_LONGEST_VALUE = 120


def in_short(facts: Facts) -> Iterator[Text]:
    """For the summary."""
    if facts.previous is None:
        return
    letter, changes = facts.previous.letter, facts.order_changes
    if not changes:
        yield Text("The order is the same as in revision {letter}.", letter=letter)
        return
    yield Text(
        "Since revision {letter}, the order has changed in {rooms}.",
        letter=letter,
        rooms=phrases.rooms(len({change.row.room.pk for change in changes})),
    )


def draft(facts: Facts) -> Draft:
    section, previous = Draft(), facts.previous
    if previous is None or facts.earlier_project is None:
        return section
    classed = {
        element.pk
        for element in classes.classed_elements(facts.project)
        if element.ordered is not None and classes.is_calculated_with(element, element.ordered)
    }
    earlier = Revision(inputs=_public(facts.earlier_project, classed), results=previous.results)
    comparison = Comparison(
        earlier, documents.from_document(_public(facts.project, classed)), facts.results
    )
    section.say(
        Text("This chapter sets the report against revision {letter}.", letter=previous.letter),
        Text("The program's methods have been corrected since, which can move a result by itself.")
        if previous.method_version != METHOD_VERSION
        else None,
    )
    section.heading(Text("Inputs"))
    _inputs(section, comparison)
    section.say(_texts(facts.earlier_project, facts.project))
    section.heading(Text("Verdicts"))
    _verdicts(section, facts, list(comparison.results()))
    if facts.order.sums or facts.order_changes:
        section.heading(Text("The order"))
        _order(section, facts)
    return section


def _public(project: Project, classed: Collection[str]) -> documents.Document:
    """Its inputs less prices and notes, and less the classes, which the order's table has."""
    document = without_private(project)
    document["project"] |= {"sections": [], "schedules": []}
    for room in document["project"]["rooms"]:
        for element in (one for facade in room["facades"] for one in facade["elements"]):
            element["ordered"] = None
            if element["id"] in classed:
                element |= dict.fromkeys(INSULATION) | {"basis": "ctr", "construction": ""}
    return document


def _inputs(section: Draft, comparison: Comparison) -> None:
    alike: dict[tuple[str, str, str], list[Wording]] = {}
    labels: dict[str, Wording] = {}
    for change in comparison.inputs():
        labels[label := plain(change.label)] = change.label
        key = label, _short(change.old), _short(change.new)
        alike.setdefault(key, []).append(phrases.joined(change.place, " · ") or Project.noun)
    if not alike:
        section.say(Text("No input has changed."))
        return
    section.say(Text("{table} has the inputs that have changed.", table=see("changed-inputs")))
    columns = [
        Column(Text("Where")),
        Column(Text("What"), 40),
        Column(Text("Before"), 27),
        Column(Text("Now"), 27),
    ]
    rows: list[list[Cell]] = [
        [phrases.listed(places, _MOST_PLACES), labels[label], old, new]
        for (label, old, new), places in list(alike.items())[:_MOST_INPUTS]
    ]
    rest = len(alike) - len(rows)
    note = Text("Further changes, which are not listed: {count}.", count=rest) if rest else ""
    section.place(Table("changed-inputs", Text("Changed inputs."), columns, rows, note), kept=True)


def _short(value: Wording) -> str:
    words = " ".join(plain(value).split())
    return words[:_LONGEST_VALUE] + " …" if len(words) > _LONGEST_VALUE else words or MISSING


def _texts(old: Project, new: Project) -> Text | None:
    def written(project: Project) -> dict[str, object]:
        return {
            one.key: (one.text, [(it.caption, it.image) for it in one.figures])
            for one in project.sections
            if one.is_shown
        }

    before, after = written(old), written(new)
    changed = [
        Symbols("“{title}”", title=one.title)
        for one in new.sections
        if one.key in after and one.key != "changes"
        if before.get(one.key, ("", [])) != after[one.key]
    ]
    sentence = Text(
        "The text or the figures are revised in {sections}.", sections=phrases.listed(changed)
    )
    return sentence if changed else None


def _verdicts(section: Draft, facts: Facts, changes: list[ResultChange]) -> None:
    moved = [change for change in changes if change.old_verdict is not change.verdict]
    levels = [change.figures[0] for change in changes]
    steps = [new - old for old, new in levels if old is not None and new is not None and new != old]
    section.say(
        Text(
            "{table} has the rooms that are new or have another verdict.",
            table=see("changed-verdicts"),
        )
        if moved
        else Text("No room has another verdict."),
        Text(
            "The level indoors has changed in {rooms}, by at most {step} dB.",
            rooms=phrases.rooms(len(steps)),
            step=Rounded(max(map(abs, steps)), 1),
        )
        if steps
        else None,
    )
    if not moved:
        return
    labels = {room.pk: room.label for room in facts.project.rooms}
    columns = [
        Column(Text("Room")),
        Column(Text("Before")),
        Column(Text("Now")),
        figures(Text("Indoors, dB")),
        figures(Text("Night events")),
    ]
    rows: list[list[Cell]] = [
        [
            labels[change.room_id],
            change.old_verdict or Text("New in this revision"),
            change.verdict,
            _from_to(*(Rounded(level, 1) for level in change.figures[0])),
            _from_to(*change.figures[2]),
        ]
        for change in moved
    ]
    section.place(Table("changed-verdicts", Text("Changed verdicts."), columns, rows), kept=True)


def _from_to(old: Rounded | float | None, new: Rounded | float | None) -> Cell:
    return new if old == new else Symbols("{old} → {new}", old=old, new=new)


def _order(section: Draft, facts: Facts) -> None:
    if not facts.order_changes:
        section.say(Text("The order is the same."))
        return
    section.say(
        Text(
            "{table} has what the supplier must change. In {appendix}, each line that has changed "
            "is marked.",
            table=see("changed-order"),
            appendix=see("order-by-room"),
        )
    )
    alike: dict[tuple[Wording, str, Wording], list[OrderChange]] = {}
    facades = Counter((row.room.pk, row.kind, row.type_name) for row in facts.order.rows)
    for change in facts.order_changes:
        row = change.row
        what = change.summary
        if facades[row.room.pk, row.kind, row.type_name] > 1:
            what = Symbols("{side}: {what}", side=row.facade.title, what=what)
        alike.setdefault((row.kind_label, row.type_name, what), []).append(change)
    columns = [
        Column(Text("Type"), 22, groups=True),
        Column(Text("What changes"), 68),
        figures(Text("Pieces"), 13),
        Column(Text("Rooms")),
    ]
    in_order = ((one.kind_label, one.type_name) for one in facts.order.sums)
    types = list(dict.fromkeys([*in_order, *(key[:2] for key in alike)]))
    rows: list[list[Cell]] = [
        [
            Symbols("{kind} {name}", kind=kind, name=name),
            summary,
            sum(change.row.count for change in changes) if changes[0].row.is_counted else "",
            phrases.room_names((change.row.room for change in changes), _MOST_ROOMS),
        ]
        for (kind, name, summary), changes in sorted(
            alike.items(), key=lambda item: types.index(item[0][:2])
        )
    ]
    caption = Text("Changes in the order.")
    section.place(Table("changed-order", caption, columns, rows), kept=True)
