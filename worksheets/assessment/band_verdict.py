"""A room judged band by band, whichever method its own verdict comes from."""

from dataclasses import dataclass

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import band_sound, limits, night
from worksheets.assessment.room_model import BandRoom
from worksheets.assessment.sound import IndoorSound
from worksheets.models import Room

_ON_PAPER = Note(
    "verdict-on-paper",
    Text(
        "The room's own verdict comes from Skjema 2, because an element is known only by D_A or "
        "I_a. Give it a spectrum or R_w + C_tr to have the verdict from here."
    ),
    "warning",
)


@dataclass(frozen=True)
class BandVerdict:
    """`verdict` counts the night `events` too, which are None until they can be counted."""

    sound: IndoorSound
    level_verdict: Verdict
    events: int | None
    verdict: Verdict
    headline: Text
    notes: list[Note]


def judge_by_band(room: Room, gathered: BandRoom) -> BandVerdict:
    sound = band_sound.by_band(gathered)
    level_verdict, notes = sound.judged(room)
    verdict, events, headline = level_verdict, None, limits.level_headline(room, sound.level)
    if sound.level is not None and not gathered.has_data:
        notes.append(_ON_PAPER)
    if night.is_begun(room):
        counted = night.count_events(room, sound)
        verdict, events = Verdict.worst(verdict, counted.verdict), counted.result.events
        if counted.verdict is not Verdict.NO_LIMIT:
            headline = Symbols("{level} {events}", level=headline, events=_events(counted))
    return BandVerdict(sound, level_verdict, events, verdict, headline, notes)


def _events(counted: night.Night) -> Text:
    if counted.result.events is None:
        return Text("The night events lack an input.")
    return Text(
        "Night events over {limit} dB: {events}, and nine are allowed.",
        limit=counted.limit.value,
        events=counted.result.events,
    )
