"""What the words of a header say, however they are spaced and cased."""

import re
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from worksheets.exchange.spreadsheets.vocabulary import SPELLINGS
from worksheets.fields.folding import folded as folded
from worksheets.fields.folding import unaccented

LONGEST_HEADER = 160
_IDEAS = {
    spelling: frozenset(filter(None, ideas.split("+")))
    for ideas, spellings in SPELLINGS.items()
    for spelling in spellings.split()
}
_LONGEST_SPELLING = max(map(len, _IDEAS))
_WORD = re.compile(r"\d+|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+")
_ASIDES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\b(in[ck]l\w*\.?|with|med) (vindu\w*|windows?)|windows included", ""),
        (r"\b(in[ck]l\w*\.?) (facade |fasade)?refle\w+", " l2m "),
        (r"2 ?m(eters?|etres)?[ _](foran|fram?for|fran?|utenfor|from|in.front)(?![a-z])", " l2m "),
        (r"(?<=\d)( ?m) (over (terreng|bakken?|mark\w*)|above ground|hoyde|height)", r"\1"),
        (r"(\b(h|hoyde|height) ?=? ?)?(?<![\w.,])2([.,]0)? ?m(eter)?\b", " twometres "),
        (r"(\b(h|hoyde|height) ?=? ?)?(?<![\w.,])\d\d?([.,]\d)? ?m\b", " "),
        (r"\b[bw] ?[x×*] ?h\b|(bredde?|breidd|width) ?[x×*] ?(h[oe]\w+)", " size "),
        (r"(tak|ceiling )(?=h[oe])", "ceiling "),
        (r"\b(e[kx][sc]+l\w*\.?|without|uten) (facade |fasade)?refle\w+", " freefield "),
        (r"\bdb ?\(a\)|\bre\.? 20 ?[uμ]pa", " dB "),
        # A vent in a wall is a vent, and no wall.
        (r"\b((ytter)?vegg|vindu|spalte|lufte|(frisk|ute|til)luft)s?(?=ventil)", ""),
        (r"\b(wall|window|trickle|(fresh.)?air) (?=vent)", ""),
        (r"\b[as]_(?=fa[cs]ade|wall|vegg|window|vindu)", "area "),
        (r"(?<!\d)20[2-9]\d(?!\d)", ""),
    )
]


class Words(NamedTuple):
    ideas: frozenset[str]
    unknown: tuple[str, ...]


class Rules:
    """Each is a key, the ideas that a header must have (one of "a|b"), and those it may have."""

    def __init__(self, *rules: tuple[str, str, str]) -> None:
        self._rules = [
            (
                key,
                [set(group.split("|")) for group in needed.split()],
                {*needed.replace("|", " ").split(), *optional.split()},
            )
            for key, needed, optional in rules
        ]

    def first(self, ideas: frozenset[str]) -> str | None:
        for key, needed, allowed in self._rules:
            if ideas <= allowed and all(ideas & group for group in needed):
                return key
        return None


def ideas_within(word: str) -> set[str]:
    """What the known parts of an unknown compound say: "glassareal" is some area."""
    return {
        idea
        for spelling, ideas in _IDEAS.items()
        if len(spelling) > 4 and spelling in word
        for idea in ideas
    }


@lru_cache(maxsize=4096)
def words_of(header: str) -> Words:
    """Split into the fewest known spellings, leaving as little as possible unknown.

    Spellings may run across spaces and commas ("Dn,e,w") or stand inside a word ("vindusareal"),
    but one of one or two letters must be whole words.
    """
    # Without its ring, the Swedish train would be the Danish roof.
    text = unaccented(re.sub("([tT])[åÅ]([gG])", r"\1o\2", header[:LONGEST_HEADER]))
    for pattern, replacement in _ASIDES:
        text = pattern.sub(replacement, text)
    words = [word.lower() for word in _WORD.findall(text)]
    letters = "".join(words)
    starts = dict(zip(accumulate(map(len, words), initial=0), [*words, ""], strict=True))
    # For each place, the best reading of the rest: its cost, ideas and unknown words.
    best: dict[int, tuple[int, frozenset[str], tuple[str, ...]]] = {
        len(letters): (0, frozenset(), ())
    }
    for start in reversed(range(len(letters))):
        readings = []
        if word := starts.get(start):
            cost, ideas, unknown = best[start + len(word)]
            readings.append((cost + 100 * len(word), ideas, (word, *unknown)))
        for end in range(start + 1, min(start + _LONGEST_SPELLING, len(letters)) + 1):
            meant = _IDEAS.get(letters[start:end])
            whole = start in starts and end in starts
            if meant is not None and end in best and (whole or end - start > 2):
                cost, ideas, unknown = best[end]
                readings.append((cost + 1, ideas | meant, unknown))
        if readings:
            best[start] = min(readings, key=lambda reading: reading[0])
    return Words(*best[0][1:])
