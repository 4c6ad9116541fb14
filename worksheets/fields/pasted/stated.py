"""The single numbers that a paste gives beside its bands, and whether the bands come to them."""

import re
from collections.abc import Mapping, Sequence

from acoustics.core.bands import Curve
from acoustics.core.text import Symbols, Text
from acoustics.ratings import airborne, impact
from acoustics.ratings.iso_717 import airborne_reference, impact_reference

Stated = dict[str, float]

_WEIGHTED = r"(?:r['’′]?|d_?n,?e,?|d_?nt,?|l['’′]?_?nt?,?)_?w"
_TERM = r"c_?(?:tr|i)?"
_SYMBOL = rf"{_WEIGHTED}(?: ?\+ ?{_TERM})?|{_TERM}"
_FIGURE = r"[+-]?\d{1,3}(?:[.,]\d(?![\d.,]))?"
_PAIR = rf"\( ?({_FIGURE}) ?(?:[;,/] ?({_FIGURE}) ?)?\)"
_TERMS_NAMED = rf" ?\( ?{_TERM} ?(?:[;,/] ?{_TERM} ?)?\)"
_STATEMENT = re.compile(
    rf"(?<![^\s;,])({_SYMBOL})(?:{_TERMS_NAMED})?(?: ?\(?db\)?)?[ \t;:=]+({_FIGURE})(?!\d|[.,]\d)"
    rf"(?: ?db)?(?: ?{_PAIR})?(?: ?db)?(?=[ \t;,]*(?:$|[^\W\d]))",
    re.IGNORECASE | re.MULTILINE,
)
_NAMED_WITH_TERMS = re.compile(rf"({_WEIGHTED}){_TERMS_NAMED}", re.IGNORECASE)
_WITH_TERMS = re.compile(rf"(?<=\d) ?{_PAIR}")
_SUM = re.compile(rf"({_WEIGHTED}) ?\+ ?({_TERM})\b", re.IGNORECASE)
_SYMBOLS = {
    "rw": "R_w",
    "c": "C",
    "ctr": "C_tr",
    "rw+c": "R_w + C",
    "rw+ctr": "R_w + C_tr",
    "lnw": "L_n,w",
    "ci": "C_I",
    "lnw+ci": "L_n,w + C_I",
}


def key_of(symbol: object) -> str:
    """ "rw+ctr" for "D_n,e,w + C_tr". Empty for a word that is no single number."""
    bare = re.sub(r"\s|\(?db\)?$", "", str(symbol).lower())
    if not re.fullmatch(_SYMBOL, bare):
        return ""
    return re.sub(_WEIGHTED, "lnw" if bare[0] == "l" else "rw", bare).replace("_", "")


def take_out(text: str) -> tuple[str, Stated]:
    """The text less what it states as "R_w = 37". "37 (−2; −6)" in a table becomes 3 cells."""
    stated: Stated = {}

    def taken(found: re.Match[str]) -> str:
        key = key_of(found[1])
        keys = (key, "ci") if key == "lnw" else (key, "c" if found[4] else "ctr", "ctr")
        for own, figure in zip(keys, found.groups()[1:], strict=False):
            if figure and (found[4] or own != "ctr" or own == key or "tr" in found[0].lower()):
                stated.setdefault(own, float(figure.replace(",", ".")))
        return ""

    text = _SUM.sub(r"\1+\2", _STATEMENT.sub(taken, text))
    gap = "\t" if re.search("[\t;]", _WITH_TERMS.sub("", _NAMED_WITH_TERMS.sub("", text))) else " "

    def spread(found: re.Match[str]) -> str:
        return gap.join(filter(None, re.split(r"[();/\s]+|,(?=\s?[-+Cc])", f" {found[0]}")))

    text = _NAMED_WITH_TERMS.sub(spread, text)
    return _WITH_TERMS.sub(lambda found: gap + spread(found), text), stated


def disagreement(stated: Mapping[str, float], curve: Curve) -> Text | None:
    if not stated:
        return None
    by_air, by_impact = airborne(curve.values, curve.bands), impact(curve.values, curve.bands)
    found = {key: int(getattr(by_air, key)) for key in ("rw", "c", "ctr")}
    found |= {key: int(getattr(by_impact, key)) for key in ("lnw", "ci")}
    for key, figure in stated.items():
        if (
            key in _SYMBOLS
            and abs((own := sum(map(found.__getitem__, key.split("+")))) - figure) >= 1
        ):
            return Text(
                "The pasted text gives {symbol} = {stated} dB, but its bands come to {found} dB. "
                "Check that the right values are pasted.",
                symbol=Symbols(_SYMBOLS[key]),
                stated=figure,
                found=own,
            )
    return None


def is_reference(bands: Sequence[int], values: Sequence[float | None]) -> bool:
    """Whether the values are one of ISO 717's reference curves, however far it is moved."""
    given = dict(zip(bands, values, strict=False))
    for curve in (airborne_reference(bands), impact_reference(bands)):
        own = [(given[band], value) for band, value in curve.at.items() if band in given]
        shifts = {None if level is None else round(level - value, 1) for level, value in own}
        if len(own) > 2 and len(shifts) == 1 and None not in shifts:
            return True
    return False
