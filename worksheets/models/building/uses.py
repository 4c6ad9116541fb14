"""A room's use, as its name tells it."""

import re
from functools import cache

from django.conf import settings
from django.utils import translation

from worksheets.fields.folding import folded
from worksheets.models.building.rooms import ROOM_USES
from worksheets.presentation.wording import option

# As `folded` gives them.
USE_SPELLINGS = {
    "bedroom": "bedroom bedrooms bed masterbedroom soverom sov sovrom hovedsoverom barnerom "
    "hovedsov gjesterom guestroom sleepingroom sovevaerelse sovrum bornevaerelse",
    "living-room": "livingroom living lounge livingarea sittingroom diningroom dining stue "
    "oppholdsrom opphold allrom dagligstue spisestue tvstue vardagsrum allrum "
    "stova stove opphaldsrom daglegstove opholdsrum opholdsstue alrum",
    "kitchen": "kitchen kjokken kjk kj kok kokken kjoken",
    "bathroom": "bathroom bath wc bad baderom vaskerom vatrom badrum badevaerelse",
    "corridor": "corridor hall hallway korridor gang entre",
    "stair": "stair stairs stairwell trapp trapperom trapphus trappe",
    "access-balcony": "accessbalcony svalgang",
    "restaurant": "restaurant dininghall spisesal kantine",
    "business": "business shop butikk naering naeringslokale",
    "special-classroom": "specialclassroom spesialrom",
    "lecture-hall": "lecturehall auditorium forelesningssal",
    "ward": "ward hospitalward sengerom",
    "hotel-room": "hotelroom hotel hotellrom hotell hotellrum hotelvaerelse",
    "classroom": "classroom klasserom undervisningsrom undervisning klassrum klassevaerelse",
    "office": "office kontor cellekontor",
    "meeting-room": "meetingroom moterom motesrum modelokale",
    "other": "other storage annet annen bod forrad depot",
}
_AND = re.compile(r"\bm/|[/,+&()]|\b(?:and|with|og|och|med)\b", re.IGNORECASE)


def use_of(text: str) -> str | None:
    """The use in "Bedroom 2". A living room with its kitchen is a living room."""
    text, known = re.sub(r"\d", "", text), _uses_by_word()
    uses = {known.get(folded(part)) for part in _AND.split(text) if folded(part)}
    if "living-room" in uses:
        uses.discard("kitchen")
    return known.get(folded(text)) or (uses.pop() if len(uses) == 1 else None)


@cache
def _uses_by_word() -> dict[str, str]:
    uses = {folded(use): use for use in ROOM_USES}
    for language, _ in settings.LANGUAGES:
        with translation.override(language):
            uses |= {folded(option(label)): use for use, label in ROOM_USES.items()}
    return uses | {word: use for use, words in USE_SPELLINGS.items() for word in words.split()}
