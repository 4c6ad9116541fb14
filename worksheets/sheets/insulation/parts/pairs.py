"""The two rooms that a partition, a floor or a measurement lies between."""

from dataclasses import dataclass

from acoustics.core.text import Text, Wording
from acoustics.rules.nordic_1980_insulation import HOME
from worksheets.fields import Choice, Field, Reference
from worksheets.models import Room, Worksheet
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.tree.inputs import Binding, Group, facts, field_name, keyed

ELSEWHERE = "elsewhere"
OTHER_ROOM = Text("The other room")
_OTHER_USE = {"other_use": Choice(Text("Use"), ROOM_USES)}
STORED: dict[str, Field] = {"other": Reference(OTHER_ROOM, (ELSEWHERE,)), **_OTHER_USE}


@dataclass(frozen=True)
class Pair:
    """`room` receives the sound. `other` is None for a space that is not in the project."""

    worksheet: Worksheet
    other: Room | None
    other_use: str | None
    deleted: bool = False

    @property
    def room(self) -> Room:
        return self.worksheet.room

    @property
    def other_name(self) -> Wording:
        return self.other.label if self.other else ROOM_USES.get(self.other_use or "", "")

    @property
    def in_one_dwelling(self) -> bool:
        uses = {self.room.use, self.other_use}
        return bool(
            self.other and uses <= HOME | {"hotel-room"} and same_dwelling(self.room, self.other)
        )

    @property
    def errors(self) -> dict[str, Text]:
        if not self.deleted:
            return {}
        message = Text("The other room has been deleted. Choose another.")
        return {field_name(self.worksheet, "choices", "other"): message}


def same_dwelling(first: Room, second: Room) -> bool:
    """Rooms with no dwelling named count as different dwellings, which is the safe side."""

    def key(room: Room) -> tuple[str, str]:
        return room.building.casefold(), room.dwelling.casefold()

    return first.pk == second.pk or (bool(first.dwelling) and key(first) == key(second))


def pair_of(worksheet: Worksheet) -> Pair:
    chosen, room = worksheet.choices.get("other"), worksheet.room
    if chosen == ELSEWHERE:
        return Pair(worksheet, None, worksheet.choices.get("other_use"))
    if not chosen:
        return Pair(worksheet, None, None)
    other = next((one for one in room.project.rooms if one.pk == chosen != room.pk), None)
    return Pair(worksheet, other, other.use if other else None, deleted=other is None)


def choose_other(pair: Pair, label: Text = OTHER_ROOM) -> Binding:
    options: dict[str, Wording] = {
        room.pk: room.label for room in pair.room.project.rooms if room.pk != pair.room.pk
    }
    options[ELSEWHERE] = Text("Not in the project")
    if pair.deleted:
        options[pair.worksheet.choices["other"]] = Text("A deleted room")
    return Binding(pair.worksheet, "choices", Choice(label, options), "other")


def is_elsewhere(pair: Pair) -> bool:
    return pair.worksheet.choices.get("other") == ELSEWHERE


def other_panel(pair: Pair, title: Text = OTHER_ROOM) -> Group:
    """The choice of the other room, and the facts about it that a requirement goes by."""
    bindings = [choose_other(pair, Text("Room"))]
    if pair.other:
        bindings += facts(pair.other, "use", "dwelling")
    elif is_elsewhere(pair):
        bindings += keyed(pair.worksheet, "choices", _OTHER_USE)
    return Group(title, bindings)
