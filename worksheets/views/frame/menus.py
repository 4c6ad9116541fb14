"""Navigation. A view module adds its links by listing them in `MENU`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from django.http import HttpRequest

from acoustics.core.text import Text, Wording
from worksheets.discovery import collect
from worksheets.services.access import Right
from worksheets.services.progress.standing import Standing

Stage = Literal["start", "basis", "building", "design", "report", "sharing"]
# The side bar's groups, in the order of the work.
STAGES: dict[Stage, Wording] = {
    "start": "",
    "basis": Text("Basis"),
    "building": Text("Building"),
    "design": Text("Design"),
    "report": Text("Report"),
    "sharing": Text("History and sharing"),
}


@dataclass(frozen=True)
class State:
    """How far one part of the work has come: a word or two, in the shape and colour of `tone`.

    `to_do` is a sentence for the project's front page, where this part needs attention. Its
    button adds `query` to the link.
    """

    words: Wording
    tone: Literal["", "pass", "fail", "unproven", "incomplete"] = ""
    to_do: Wording = ""
    query: str = ""


@dataclass(frozen=True)
class MenuItem:
    """A link. A "project" route takes the project's id, a "team" route the team's, others none.

    A project's link stands in its side bar under `group`, and is marked on the routes in `also`
    too. Its `state` is asked for in a request of its own, never while a keystroke is saved.
    """

    place: Literal["site", "account", "project", "team", "footer"]
    label: Text
    route: str
    order: int
    right: Right = Right.VIEW
    group: Stage = "sharing"
    state: Callable[[Standing], State | None] | None = None
    also: tuple[str, ...] = ()

    @property
    def has_state(self) -> bool:
        """For templates, which would call `state` itself."""
        return self.state is not None


@cache
def _menus() -> dict[str, list[MenuItem]]:
    items = [item for menu in collect("worksheets.views", "MENU") for item in menu]
    menus: dict[str, list[MenuItem]] = {}
    for item in sorted(items, key=lambda item: item.order):
        menus.setdefault(item.place, []).append(item)
    return menus


@cache
def side_bar(right: int) -> list[tuple[Wording, list[MenuItem]]]:
    """Each group's title, and those of its links that `right` opens."""
    allowed = [item for item in _menus()["project"] if right >= item.right]
    groups = (
        (title, [item for item in allowed if item.group == key]) for key, title in STAGES.items()
    )
    return [(title, items) for title, items in groups if items]


def states(standing: Standing, right: int) -> list[tuple[MenuItem, State | None]]:
    """The links that have a state, in the side bar's order."""
    items = (item for _, items in side_bar(right) for item in items)
    return [(item, item.state(standing)) for item in items if item.state]


def context(request: HttpRequest) -> dict[str, Any]:
    right = getattr(request, "right", 0)
    return {
        "menus": _menus(),
        "side_bar": side_bar(right),
        "can_edit": right >= Right.EDIT,
        "can_share": right >= Right.SHARE,
        "can_manage": right >= Right.MANAGE,
    }
