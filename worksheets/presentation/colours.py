"""A firm's colour, made fit for text."""

# WCAG's least contrast for text, against white.
_LEAST_CONTRAST = 4.5


def dark_enough(colour: str) -> str:
    """`colour`, as #rrggbb, darkened until it can be read on white."""
    channels = list(bytes.fromhex(colour.removeprefix("#")))
    while 1.05 / (_luminance(channels) + 0.05) < _LEAST_CONTRAST:
        channels = [int(channel * 0.95) for channel in channels]
    return "#" + bytes(channels).hex()


def _luminance(channels: list[int]) -> float:
    shares = (channel / 255 for channel in channels)
    red, green, blue = (
        share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
