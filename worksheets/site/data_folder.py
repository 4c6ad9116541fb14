"""Where an installation keeps its database and its secrets."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

SESSION_SECRET = "session.secret"
KEY_SECRET = "keys.secret"
SECRETS = (SESSION_SECRET, KEY_SECRET)


def location() -> Path:
    chosen = os.environ.get("LYDSKJEMA_DATA")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("lydskjema")


def prepare() -> None:
    """Make the folder and its secrets. In a folder in use, a missing key secret is a lost one."""
    location().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (location() / SESSION_SECRET).exists():
        make_secret(KEY_SECRET)
        make_secret(SESSION_SECRET)


def make_secret(name: str) -> str:
    """The secret of this name, made if there is none."""
    path = location() / name
    if path.exists() and not path.read_bytes().strip():
        path.unlink()
    # A link is made whole or not at all, so processes that start together agree.
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(secrets.token_urlsafe(48))
        draft.flush()
        os.fsync(draft.fileno())
        with contextlib.suppress(FileExistsError):
            os.link(draft.name, path)
    return secret(name)


def secret(name: str) -> str:
    """Empty before the first start, and when it is lost."""
    try:
        return (location() / name).read_text(errors="replace").strip()
    except OSError:
        return ""
