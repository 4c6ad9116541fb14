"""From pasted text to lines of words, numbers and empty cells."""

import re
from collections import Counter

from acoustics.core.bands import nominal

# An empty cell is None, and one that says "not measured" is DASH.
Token = float | str | None
Line = list[Token]
DASH = "-"
# No value in dB is as high, so a number from here on shows that frequencies are given.
SURELY_HERTZ = 240

_SIGNS = str.maketrans("−–—‑\xa0\u202f\u2009|", "----   \t", '\ufeff"*≥≤<>[]')
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_KILO = re.compile(r"(?<![\w.,])(\d{1,2}(?:[.,]\d+)?) ?k(\d{0,2})(?: ?hz)?(?!\w)", re.IGNORECASE)
_THOUSANDS = re.compile(
    r"(?<![\d.,])(1[ .,](?:000|250|600)|2[ .,](?:000|500)|3[ .,]150|6[ .,]300|(?:[458]|10)[ .,]000)"
    r"(?![\d.,])"
)
_UNIT = re.compile(r"(?<=\d) ?\(?(hz|db ?\(a\)|dba?)(?!\w)\)?", re.IGNORECASE)
_LONE_UNIT = re.compile(r"\(?(hz|db|dba|db\(a\))\)?", re.IGNORECASE)
_PREFIXED = re.compile(
    r"(?<!\w)([^\W\d]{1,8})(?=\d{2,5}(?:hz)?(?![\w.])|\d[.,]?\d*k)", re.IGNORECASE
)
_NO_VALUE = re.compile(r"-+|n/?a|#n/a|#i/t|nan|x|\?", re.IGNORECASE)


def tidied(text: str) -> str:
    return text.translate(_SIGNS)


def lines_of(text: str) -> list[Line]:
    """`text` is `tidied`. Units are taken out, and 1 kHz and HZ1000 are 1000."""
    prefixes = Counter(_PREFIXED.findall(text))
    text = _PREFIXED.sub(lambda found: "" if prefixes[found[1]] > 2 else found[1], text)
    text = _KILO.sub(_in_hertz, re.sub("[:=]", " ", text))
    lines = _THOUSANDS.sub(lambda found: re.sub(r"\D", "", found[0]), text).splitlines()
    # "125,24" on every line is a frequency and a value, not one number with a decimal comma.
    pairs = [found for line in lines if (found := re.fullmatch(r"(\d+),-?\d*", line.strip()))]
    as_pairs = any(float(found[1]) >= SURELY_HERTZ for found in pairs)
    return [_tokens(_UNIT.sub("", line.replace(",", ";") if as_pairs else line)) for line in lines]


def is_band(token: Token) -> bool:
    return isinstance(token, float) and nominal(token) is not None


def is_word(token: Token) -> bool:
    return isinstance(token, str) and token != DASH


def high_bands(lines: list[Line]) -> set[float]:
    numbers = (token for line in lines for token in line if isinstance(token, float))
    return {number for number in numbers if number >= SURELY_HERTZ and is_band(number)}


def _in_hertz(found: re.Match[str]) -> str:
    digits = found[1].replace(",", ".")
    return f"{1000 * float(digits + found[2] if '.' in digits else f'{digits}.{found[2]}'):.0f}"


def _tokens(line: str) -> Line:
    """Tabs and semicolons part cells, which may be empty. Spaces and lists' commas part words."""
    tokens: Line = []
    for cell in re.split("[\t;]", line):
        words: list[str] = []
        for word in cell.split():
            word = word.removesuffix(",")
            is_list = (
                "," in word and not _NUMBER.fullmatch(word) and not word.startswith(("D", "L"))
            )
            words += word.split(",") if is_list else [word]
        words = [word for word in words if not _LONE_UNIT.fullmatch(word)]
        own = list(map(_token, words))
        is_label = len(own) > 1 and is_word(own[0]) and re.search("[\t;]", line)
        if is_label and sum(isinstance(token, float) for token in own) < 2 and not is_band(own[-1]):
            own = [" ".join(words)]
        tokens += own or [None]
    return tokens


def _token(word: str) -> Token:
    if _NUMBER.fullmatch(word):
        return float(word.replace(",", "."))
    return (DASH if _NO_VALUE.fullmatch(word) else word) or None
