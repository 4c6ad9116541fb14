"""Numbers and wording in the active language, as plain text or as HTML."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from html import escape, unescape
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Symbols, Text

MISSING = "–"
_SUBSCRIPT = re.compile(r"\{[^}]*\}|_([^\W_]+(?:,[^\W_]+)*)")
_SUPERSCRIPT = re.compile(r"\^\(((?:[^()]|\([^()]*\))*)\)")
_RAISED_OR_LOWERED = re.compile("</?su[bp]>")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


class Rounded(NamedTuple):
    """A number in a `Text`, rounded in whichever language the text is later shown."""

    value: float | None
    decimals: int


def decimal_mark(language: str | None = None) -> str:
    return "," if (language or get_language()) == "nb" else "."


def exact(value: float) -> str:
    """Every digit of `value`, with no exponent and no needless zeros."""
    return f"{Decimal(repr(float(value) + 0.0)).normalize():f}"


def number(value: float | None, decimals: int | None = None, signed: bool = False) -> str:
    """`value` for display, rounded half up. With no `decimals`, as many as it needs."""
    return MISSING if value is None else _number(value, decimals, signed, get_language())


@lru_cache(maxsize=8192)
def _number(value: float, decimals: int | None, signed: bool, language: str | None) -> str:
    if decimals is not None:
        digits = f"{round_half_up(value, decimals):.{decimals}f}"
    elif abs(value) < 1:
        digits = exact(float(f"{value:.3g}"))
    else:
        digits = exact(value if round(value, 3) == value else round_half_up(value, 2))
    sign = "+" if signed and float(digits) > 0 else ""
    return sign + digits.replace("-", "−").replace(".", decimal_mark(language))


def plain(wording: Any) -> str:
    """Wording, a number or a user's text, with no markup."""
    return wording if type(wording) is str else _shown(wording, get_language(), False)


def html(wording: Any) -> SafeString:
    """Like `plain`, with real subscripts in the product's own wording and all else escaped."""
    return SafeString(_shown(wording, get_language(), True))


def joined(pieces: Iterable[str | None], separator: str = "") -> SafeString:
    """The pieces that hold something, as HTML. Those that are not marked as safe are escaped."""
    safe = (one if isinstance(one, SafeString) else escape(one) for one in pieces if one)
    return SafeString(escape(separator).join(safe))


def option(wording: Any) -> str:
    """For a place that cannot show subscripts: R_w reads Rw, as the trade writes it there."""
    return unescape(_RAISED_OR_LOWERED.sub("", html(wording)))


def symbols(translated: str) -> SafeString:
    """Set the subscripts in wording that a template has translated already."""
    return SafeString(_marked_up(str(translated)))


def _shown(wording: Any, language: str | None, as_html: bool) -> str:
    """The language is passed down, since asking Django for it is the slowest step here."""
    if isinstance(wording, Text):
        template = _template(wording.key, isinstance(wording, Symbols), language, as_html)
        if not wording.values:
            return template
        values = wording.values.items()
        return template.format(**{name: _shown(it, language, as_html) for name, it in values})
    value, decimals = wording if isinstance(wording, Rounded) else (wording, None)
    if value is None:
        return MISSING
    if isinstance(wording, int | float | Rounded) and not isinstance(wording, bool):
        return _number(value, decimals, False, language)
    return escape(str(wording)) if as_html else str(wording)


@lru_cache(maxsize=16384)
def _template(key: str, is_notation: bool, language: str | None, as_html: bool) -> str:
    template = _DECIMAL_POINT.sub(decimal_mark(language), key) if is_notation else gettext(key)
    return _marked_up(template) if as_html else template


@lru_cache(maxsize=4096)
def _marked_up(template: str) -> str:
    raised = _SUPERSCRIPT.sub(r"<sup>\1</sup>", escape(template))
    return _SUBSCRIPT.sub(lambda it: it.expand(r"<sub>\1</sub>") if it[1] else it[0], raised)
