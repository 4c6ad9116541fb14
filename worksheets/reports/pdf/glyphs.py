"""Keeps a report to the characters of its own font.

For any other, Pango would take a font from the host, or draw an empty glyph that PDF/A forbids.
"""

import re
import unicodedata
from functools import cache

from django.conf import settings
from fontTools.ttLib import TTFont

REPLACEMENT = "☐"
# Every weight has the same characters.
_FONT = "SourceSansPro-Regular.ttf"
_BEYOND_ASCII = re.compile(r"[^ -~\t\r\n]")
# Marks, joiners and direction signs, which take no room of their own.
_UNSEEN = ("Mn", "Me", "Cf")


def printable(text: str) -> str:
    """`text` with each character that the font lacks as its nearest kin, or else as a box."""
    composed = unicodedata.normalize("NFC", text)
    return _BEYOND_ASCII.sub(lambda found: _stand_in(found[0]), composed)


@cache
def _in_font() -> frozenset[str]:
    with TTFont(settings.FONTS / _FONT, lazy=True) as font:
        mapped = map(chr, font.getBestCmap())
        return frozenset(sign for sign in mapped if unicodedata.category(sign) != "Cc")


@cache
def _stand_in(character: str) -> str:
    category = unicodedata.category(character)
    if character in _in_font():
        return character
    if category in _UNSEEN:
        return ""
    if category.startswith("Z") or category == "Cc":
        return " "
    if category == "Pd":
        return "-"
    parts = unicodedata.normalize("NFKD", character)
    kin = "".join(part for part in parts if unicodedata.category(part) not in _UNSEEN)
    # The text is markup by now, so a full-width "＜" must not turn into the start of a tag.
    is_plain = kin and _in_font().issuperset(kin) and not set(kin) & set("<>&\"'")
    return kin if is_plain else REPLACEMENT
