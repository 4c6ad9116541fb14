"""Files that the browser saves."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_LONGEST_STEM = 120


def download(content: bytes, content_type: str, *name_parts: str, suffix: str) -> HttpResponse:
    """`name_parts` may be users' text."""
    stem = re.sub(r"[^\w.]+", "-", " ".join(name_parts)).strip("-.")[-_LONGEST_STEM:]
    disposition = content_disposition_header(True, f"{stem or 'lydskjema'}.{suffix}")
    headers = {"Content-Disposition": disposition or "", "Cache-Control": "private, no-store"}
    return HttpResponse(content, content_type=content_type, headers=headers)
