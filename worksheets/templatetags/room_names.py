"""Rooms as a reader of the report or the schedule knows them."""

from django import template
from django.utils.translation import gettext

from worksheets.models import Room

register = template.Library()


@register.filter
def named(room: Room, _: object = None) -> str:
    return room.label


@register.filter
def heading(name: str) -> str:
    """A bare number gets "Room" in front."""
    is_number = any(letter.isdigit() for letter in name.partition(" ")[0])
    return gettext("Room %(name)s") % {"name": name} if is_number else name
