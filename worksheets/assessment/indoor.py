"""The indoor level that a room's verdict and its night events rest on."""

from dataclasses import replace

from worksheets.assessment import band_sound
from worksheets.assessment.room_model import band_room
from worksheets.assessment.sound import IndoorSound
from worksheets.models import Room
from worksheets.sheets.skjema import room_forms
from worksheets.sheets.skjema.paper_sound import by_skjema_2


def indoor_sound(room: Room) -> IndoorSound:
    """Band by band where the elements have the data for it, and otherwise by Skjema 2.

    The room's safety margin counts in both.
    """
    gathered = band_room(room)
    if gathered.has_data:
        return band_sound.by_band(gathered)
    sound = on_paper(room)
    return replace(sound, errors={**sound.errors, **gathered.element_errors})


def on_paper(room: Room) -> IndoorSound:
    return by_skjema_2(room_forms.skjema_2(room))[0]
