"""A team's letterhead, and how it signs."""

import io

from PIL import Image

from acoustics.core.text import Text
from worksheets.models import Team, User
from worksheets.models.revisions import SigningOptions
from worksheets.services.access import Right
from worksheets.services.changes import Refused, changing

LOGO_MEGABYTES = 5
_LOGO_MEGAPIXELS = 25
_LOGO_BOX = (1200, 600)


def logo_png(upload: bytes) -> bytes:
    """A PNG or JPEG drawn again as a plain PNG, so that only pixels reach the report."""
    too_large = Text(
        "The logo is too large. Use at most {megabytes} MB and {megapixels} megapixels.",
        megabytes=LOGO_MEGABYTES,
        megapixels=_LOGO_MEGAPIXELS,
    )
    if len(upload) > LOGO_MEGABYTES * 1e6:
        raise Refused(too_large)
    try:
        image = Image.open(io.BytesIO(upload), formats=["PNG", "JPEG"])
        if image.width * image.height > _LOGO_MEGAPIXELS * 1e6:
            raise Refused(too_large)
        logo = image.convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Refused(too_large) from error
    except (OSError, ValueError, SyntaxError) as error:
        raise Refused(Text("The logo could not be read. Save it as PNG or JPEG.")) from error
    logo.thumbnail(_LOGO_BOX)
    logo.info.clear()
    png = io.BytesIO()
    logo.save(png, "PNG")
    return png.getvalue()


def set_letterhead(
    user: User, team: Team, name: str, address: str, logo: bytes | None, colour: str = ""
) -> None:
    """`logo` is from `logo_png`; None keeps the one that is there."""
    with changing(user, team, Right.MANAGE) as log:
        team.name, team.address, team.colour = name, address, colour or team.colour
        if logo is not None:
            team.logo = logo
        team.save(update_fields=["name", "address", "logo", "colour"])
        log.record("letterhead", team)


def set_signing(
    user: User,
    team: Team,
    author_may_check: bool,
    bundle: bytes | None,
    checklist: str | None = None,
) -> None:
    """`bundle` is from `keys.sealed_bundle`. None keeps the bundle or the checklist as it is."""
    with changing(user, team, Right.MANAGE) as log:
        options = SigningOptions.of(team.pk)
        options.author_may_check = author_may_check
        if bundle is not None:
            options.bundle = bundle
        if checklist is not None:
            options.checklist = checklist
        options.save()
        log.record("signing-options", team)
