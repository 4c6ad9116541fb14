"""The window schedule as the builder orders from it."""

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.design.schedule import Grouping, Proposal
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab
from worksheets.models import storeys


def of(proposal: Proposal) -> list[Tab]:
    classes: list[list[Cell]] = []
    places: list[list[Cell]] = []
    for grouping, kind, symbol, unit in (
        (proposal.windows, Text("Window"), "Rw + Ctr", "m²"),
        (proposal.vents, Text("Vent"), "Dn,e,w + Ctr", Text("pcs")),
    ):
        classes += _classes(grouping, kind, symbol, unit)
        places += _places(grouping, symbol, unit)
    places.sort(key=lambda row: [storeys.natural(str(row[at])) for at in (0, 2)])
    for rooms, why in (
        (proposal.hopeless, Text("No window on offer can save this room.")),
        (proposal.left_out, Text("Not in the schedule, for lack of an input or a limit")),
        (
            proposal.unsettled,
            Text("An open doubt or another requirement keeps the room from passing"),
        ),
    ):
        places += [
            [one.building, storeys.storey_of(one), one.name, *[None] * 7, why] for one in rooms
        ]
    classes += [[error] for error in proposal.errors.values()]
    classes += [[note.message] for note in proposal.notes]
    rating = [Text("Class"), Text("Rated by"), Text("At least, dB"), Text("Quantity"), Text("Unit")]
    where = [Text("Building"), Text("Storey"), Text("Room"), Text("Facade"), Text("Element")]
    more = [Text("Rooms"), Text("Product"), Text("Price"), Text("Cost")]
    return [
        Tab(Text("Window schedule"), [Text("Element"), *rating, *more], classes),
        Tab(Text("Classes by room"), [*where, *rating, Text("Remarks")], places),
    ]


def _classes(grouping: Grouping, kind: Text, symbol: str, unit: Cell) -> list[list[Cell]]:
    return [
        [
            *(kind, one.name, symbol, one.grade.rating, round_half_up(one.weight, 3), unit),
            one.room_count,
            *((offer.name, offer.price) if (offer := one.grade.offer) else (None, None)),
            one.cost and round_half_up(one.cost, 2),
        ]
        for one in grouping.classes
    ]


def _places(grouping: Grouping, symbol: str, unit: Cell) -> list[list[Cell]]:
    return [
        [
            *(position.room.building, storeys.storey_of(position.room), position.room.name),
            *(element.facade.title, element.title, one.name, symbol, one.grade.rating),
            *(element.count if element.is_vent else element.area, unit),
        ]
        for one in grouping.classes
        for position in one.positions
        for element in position.elements
    ]
