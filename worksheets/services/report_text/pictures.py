"""An uploaded picture, drawn again so that only its pixels reach the report."""

import io
import subprocess
import sys

from PIL import Image, ImageOps

from acoustics.core.text import Text
from worksheets.fields.pictures import LONGEST_SIDE, address_of
from worksheets.services.changes import Refused
from worksheets.services.report_text import pdf_page

MEGABYTES, MEGAPIXELS = 20, 50
_SECONDS_FOR_A_PAGE = 20
# A drawing stays sharp as PNG. A photograph would be several times this, and becomes a JPEG.
_LARGEST_PNG = 900_000
LIMITS = Text(
    "PNG, JPEG or PDF, of at most {megabytes} MB and {megapixels} megapixels.",
    megabytes=MEGABYTES,
    megapixels=MEGAPIXELS,
)
TOO_LARGE = Text(
    "The picture is too large. Use at most {megabytes} MB and {megapixels} megapixels.",
    megabytes=MEGABYTES,
    megapixels=MEGAPIXELS,
)


def stored_form(upload: bytes, page: int = 1) -> str:
    """A PNG, a JPEG or one page of a PDF, as `fields.pictures.Picture` holds it."""
    if len(upload) > MEGABYTES * 10**6:
        raise Refused(TOO_LARGE)
    if upload[:1024].lstrip().startswith(b"%PDF-"):
        upload = page_as_png(upload, page)
    try:
        image = _flattened(Image.open(io.BytesIO(upload), formats=["PNG", "JPEG"]))
    except Image.DecompressionBombError as error:
        raise Refused(TOO_LARGE) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise Refused(Text("The file could not be read. Save it as PNG, JPEG or PDF.")) from error
    if not upload.startswith(b"\xff\xd8") and len(png := _saved(image, "PNG")) <= _LARGEST_PNG:
        return address_of(png, "PNG")
    return address_of(_saved(image, "JPEG", quality=88), "JPEG")


def page_as_png(pdf: bytes, page: int = 1) -> bytes:
    command = [sys.executable, "-P", pdf_page.__file__, str(page), str(LONGEST_SIDE)]
    try:
        run = subprocess.run(command, input=pdf, capture_output=True, timeout=_SECONDS_FOR_A_PAGE)
    except subprocess.TimeoutExpired as error:
        raise Refused(Text("The page takes too long to draw. Save it as PNG or JPEG.")) from error
    if run.returncode == pdf_page.NO_SUCH_PAGE:
        last = int(run.stdout)
        raise Refused(Text("The PDF has no page {page}. Its last is {last}.", page=page, last=last))
    if run.returncode:
        raise Refused(Text("This PDF is damaged or locked, and cannot be read."))
    return run.stdout


def _flattened(image: Image.Image) -> Image.Image:
    """Upright, on white, and no larger than a page can show."""
    if image.width * image.height > MEGAPIXELS * 10**6:
        raise Refused(TOO_LARGE)
    image.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
    ImageOps.exif_transpose(image, in_place=True)
    if image.mode.startswith("I"):  # Converting 16 bits of grey would clip nearly all to white.
        image = image.point(lambda value: value / 257)
    image = image.convert("RGBA")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", image.size, "white")
    paper.paste(image, mask=image)
    return paper


def _saved(image: Image.Image, image_format: str, **options: int) -> bytes:
    output = io.BytesIO()
    image.save(output, image_format, **options)
    return output.getvalue()
