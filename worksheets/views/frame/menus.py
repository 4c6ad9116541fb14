"""Navigation. A view module adds its links by listing them in `MENU`."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from django.http import HttpRequest

from acoustics.core.text import Text
from worksheets.discovery import collect
from worksheets.services.access import Right


@dataclass(frozen=True)
class MenuItem:
    """A "project" route takes the project's id, a "team" route the team's, and the others none."""

    place: Literal["site", "project", "team", "footer"]
    label: Text
    route: str
    order: int
    right: Right = Right.VIEW


@cache
def _menus() -> dict[str, list[MenuItem]]:
    items = [item for menu in collect("worksheets.views", "MENU") for item in menu]
    menus: dict[str, list[MenuItem]] = {}
    for item in sorted(items, key=lambda item: item.order):
        menus.setdefault(item.place, []).append(item)
    return menus


def context(request: HttpRequest) -> dict[str, Any]:
    right = getattr(request, "right", 0)
    return {
        "menus": _menus(),
        "can_edit": right >= Right.EDIT,
        "can_manage": right >= Right.MANAGE,
    }
