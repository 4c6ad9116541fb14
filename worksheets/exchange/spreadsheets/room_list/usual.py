"""What new rooms have in common, and what their list does not give."""

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.noise.hearing import has_levels
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import FIELDS
from worksheets.exchange.spreadsheets.room_list.room_entries import RoomEntry
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.models import Project, Room


def set_defaults(plan: Plan, project: Project, entries: list[RoomEntry]) -> None:
    """A height that all of a project's first rooms have is the project's usual one."""
    heights = {entry.get("height") for entry in entries}
    if len(heights) == 1 and project.default_height is None and not project.rooms:
        plan.put(project, "default_height", heights.pop())


def note_lacking(reader: Reader, rooms: list[Room], is_helped: bool, whole: bool) -> None:
    """With `whole`, the files must give each verdict, so a column that is lacking is refused."""
    columns, findings = reader.columns, reader.findings
    facades = [facade for room in rooms for facade in room.facades]
    elements = [element for facade in facades for element in facade.elements]
    # A door or a roof that a list only hints at leaves its own room incomplete.
    own = [
        one
        for one in elements
        if not one.element_type_id and one.kind in ("window", "wall", "vent")
    ]
    needed = ["volume" for room in rooms if room.volume is None and "floor_area" not in columns]
    needed += sorted(f"{one.kind}_rating" for one in own if one.rating is None)
    if (
        any(one.kind == "window" and one.area is None for one in own)
        and "window_width" not in columns
    ):
        needed.append("window_area")
    if any(one.area is None for one in facades) and not columns.keys() & {
        "wall_area",
        "facade_length",
    }:
        needed.append("facade_area")
    needed += [] if is_helped or has_levels(reader) else ["level"]
    for key in (key for key in dict.fromkeys(needed) if key not in columns):
        label = FIELDS[key].label
        if whole:
            findings.refuse(Text("No column gives “{label}”.", label=label))
        else:
            findings.note(
                Text("No column gives “{label}”, so new rooms are incomplete.", label=label)
            )
    if not any(one.is_vent for one in elements) and not any(
        key.startswith("vent") for key in columns
    ):
        findings.note(Text("No column gives vents, so new rooms have none."))
