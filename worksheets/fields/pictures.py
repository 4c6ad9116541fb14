"""A picture as it is stored: a PNG or JPEG of bounded size, as a data address."""

import base64
import io
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from worksheets.fields.base import Invalid
from worksheets.fields.words import Words

# Some 300 dots an inch across a page's text.
LONGEST_SIDE = 2000
_STARTS = {"data:image/png;base64": "PNG", "data:image/jpeg;base64": "JPEG"}


def address_of(content: bytes, image_format: str) -> str:
    return f"data:image/{image_format.lower()};base64,{base64.b64encode(content).decode()}"


def content_of(address: str) -> tuple[bytes, str]:
    """The file and its media type."""
    start, _, encoded = address.partition(",")
    return base64.b64decode(encoded, validate=True), f"image/{_STARTS[start].lower()}"


@dataclass(frozen=True, kw_only=True)
class Picture(Words):
    longest: int = 6_000_000
    blank: bool = False

    def parse(self, raw: Any) -> str:
        from PIL import Image

        address = super().parse(raw)
        refusal = Text(
            "This must be an RGB picture as a data address, in PNG or JPEG, "
            "with at most {pixels} pixels a side.",
            pixels=LONGEST_SIDE,
        )
        try:
            content, _ = content_of(address)
            image = Image.open(io.BytesIO(content), formats=[_STARTS[address.partition(",")[0]]])
            if max(image.size) > LONGEST_SIDE or image.mode != "RGB":
                raise Invalid(refusal)
            image.load()
        except (KeyError, OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
            raise Invalid(refusal) from error
        return address

    def wording(self, value: Any) -> Wording:
        return Text("a picture")
