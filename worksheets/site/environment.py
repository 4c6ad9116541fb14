"""Reads settings from the environment. A bad one stops the start, and says what to set."""

import os
import sys
from urllib.parse import urlsplit


def required(name: str, because_of: str) -> str:
    return os.environ.get(name) or sys.exit(f"{because_of} is set, so {name} must be too.")


def whole_number(name: str, default: int) -> int:
    given = os.environ.get(name, "").strip() or str(default)
    if not given.isdecimal():
        sys.exit(f"{name} must be a whole number, and it is {given!r}.")
    return int(given)


def one_of(name: str, default: str, *others: str) -> str:
    given = os.environ.get(name, "").strip().lower() or default
    if given not in (default, *others):
        sys.exit(f"{name} must be one of {', '.join((default, *others))}, and it is {given!r}.")
    return given


def web_address(name: str) -> str:
    """Empty if it is not set."""
    given = os.environ.get(name, "").strip()
    if given and not _is_web_address(given):
        sys.exit(f"{name} must start with https:// or http:// and a host, and it is {given!r}.")
    return given


def _is_web_address(text: str) -> bool:
    try:
        parts = urlsplit(text)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
