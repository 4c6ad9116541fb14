"""The image-source model of a balcony (Kamph, eqs. 3.13 to 3.16).

The power of each mirror image is cached by geometry alone, so another lining costs almost nothing.
Results are attenuations in dB at `BANDS`, against the same facade with no balcony.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from acoustics.facade.balcony.edges import BANDS, Array, Place, Rays, X, Y, Z, passage
from acoustics.facade.balcony.geometry import Balcony, Linings, Shape, Site, Window
from acoustics.outdoor.screening import SOUND_SPEED

# Where a point source is tried: the angle along the road from its nearest point, in degrees.
POSITIONS = (-60, -45, -30, -15, 0, 15, 30, 45, 60)
# The head of someone who sits in the middle of the balcony.
LISTENER_HEIGHT = 1.2

# Each is a Fibonacci lattice, which spreads few samples evenly: (samples, stride).
_ROAD_LATTICE, _WINDOW_LATTICE = (89, 55), (21, 13)
_LISTENER_SOURCES = 16
MOST_REFLECTIONS = 8
# Between side walls, sound is followed from up to this many times the road's distance along it.
_ALONG_THE_ROAD = 3
# The images just past the last one in sight still get diffracted sound.
_INTO_THE_SHADOW = 2
_WAVELENGTHS = SOUND_SPEED / np.array(BANDS)


class _Images(NamedTuple):
    """The cells along x, y and z, each on an axis of its own, and each image's reflections.

    Those are in the soffit, the floor, the side walls, the back wall and the parapet.
    """

    cells: Place
    reflections: Array


class _Powers(NamedTuple):
    """By source, image and band, as a share of the power with no balcony."""

    shares: Array
    reflections: Array


def road_attenuation(balcony: Balcony) -> Array:
    """Of the power on the window from an endless line of sources, by band."""
    return _attenuation(balcony, _from_road(balcony.shape, balcony.window, balcony.site))[0]


def point_attenuation(balcony: Balcony) -> Array:
    """Of the power on the window from one source, by position and band."""
    return _attenuation(balcony, _from_points(balcony.shape, balcony.window, balcony.site))


def outdoor_attenuation(balcony: Balcony) -> Array:
    """Of the road's level on the balcony, against that in front of a bare, hard facade."""
    return _attenuation(balcony, _at_listener(balcony.shape, balcony.site))[0]


def is_too_steep(balcony: Balcony) -> bool:
    """Whether sound is reflected between soffit and floor more often than the model follows it."""
    return balcony.shape.roofed and max(_bounces(balcony.shape, balcony.site)) > MOST_REFLECTIONS


def in_bands(attenuation: Array, bands: Sequence[float]) -> Array:
    """Interpolated over the logarithm of the frequency, for bands from 50 to 5000 Hz."""
    return attenuation @ _interpolation(tuple(bands))


def weighted(attenuation: Array, bands: Sequence[float], levels: Sequence[float]) -> Array:
    """One figure, for a sound that has `levels` dB in `bands` with no balcony (eq. 3.16)."""
    powers = 10 ** (np.asarray(levels, float) / 10)
    passed = 10 ** (-in_bands(attenuation, bands) / 10) * powers
    return 10 * np.log10(powers.sum() / passed.sum(axis=-1))


@lru_cache(maxsize=64)
def _interpolation(bands: tuple[float, ...]) -> Array:
    return np.array([np.interp(np.log(bands), np.log(BANDS), row) for row in np.eye(len(BANDS))])


def _attenuation(balcony: Balcony, powers: _Powers) -> Array:
    kept = np.exp(powers.reflections @ _log_reflectances(balcony.linings))
    passed = np.einsum("sib,ib->sb", powers.shares, kept)
    # Sound bends round a ledge of under a quarter wavelength as if it were hardly there.
    acting = np.minimum(1, 4 * balcony.shape.depth / _WAVELENGTHS)
    return 10 * np.log10(1 / (1 - acting + acting * passed))


@lru_cache(maxsize=256)
def _log_reflectances(linings: Linings) -> Array:
    faces = np.array(
        [linings.soffit, linings.floor, linings.side_walls, linings.back_wall, linings.parapet]
    )
    faces = np.minimum(faces, 1)
    # Absorbents fail at the lowest frequencies, so α falls in proportion below 125 Hz.
    alphas = np.column_stack([faces[:, 0] * BANDS[0] / BANDS[1], faces, faces[:, [-1, -1]]])
    return np.log(np.maximum(1 - alphas, 1e-12))


@lru_cache(maxsize=1024)
def _from_road(shape: Shape, window: Window, site: Site) -> _Powers:
    count, stride = _ROAD_LATTICE
    index = np.arange(count)
    angles = np.pi * ((index + 0.5) / count - 0.5)
    up, across = (index * stride % count + 0.5) / count, (index * math.sqrt(2) + 0.5) % 1
    source = _sources(site, window.offset, window.middle, angles[None, :])
    receiver = _on_window(window, across, up)
    return _powers(shape, site, source, receiver, np.cos(angles) ** -2, on_facade=True)


@lru_cache(maxsize=256)
def _from_points(shape: Shape, window: Window, site: Site) -> _Powers:
    count, stride = _WINDOW_LATTICE
    index = np.arange(count)
    angles = np.radians(POSITIONS)[:, None] + np.zeros(count)
    source = _sources(site, window.offset, window.middle, angles)
    receiver = _on_window(window, (index * stride % count + 0.5) / count, (index + 0.5) / count)
    return _powers(shape, site, source, receiver, np.ones(count), on_facade=True)


@lru_cache(maxsize=256)
def _at_listener(shape: Shape, site: Site) -> _Powers:
    # The listener is in the middle, so half the road stands for the whole.
    angles = np.pi / 2 * (np.arange(_LISTENER_SOURCES) + 0.5) / _LISTENER_SOURCES
    height = min(LISTENER_HEIGHT, shape.clear_height) if shape.roofed else LISTENER_HEIGHT
    source = _sources(site, 0, height, angles[None, :])
    receiver = (shape.depth / 2, 0, height)
    return _powers(shape, site, source, receiver, np.cos(angles) ** -2, on_facade=False)


def _sources(site: Site, offset: float, height: float, angles: Array) -> Place:
    """Every other sample is the source's mirror image in the hard road."""
    mirror = (-1) ** np.arange(angles.shape[-1])
    nearest = math.hypot(site.distance, site.floor_height + height - site.source_height)
    heights = mirror * site.source_height - site.floor_height
    return site.distance, offset + nearest * np.tan(angles), heights


def _on_window(window: Window, across: Array, up: Array) -> Place:
    return 0, window.offset + (across - 0.5) * window.width, window.sill + up * window.height


def _powers(
    shape: Shape, site: Site, source: Place, receiver: Place, weights: Array, on_facade: bool
) -> _Powers:
    """Sources have the axes (position, sample); the images' three are put in between."""
    images = _images_for(shape, site, on_facade)
    sx, sy, sz = (np.asarray(one, np.float32) for one in source)
    # The balcony is symmetric, so each path is turned to come from +y. That halves the images.
    turned = np.where(sy < 0, -1, 1)[:, None, None, None, :]
    source = (sx, np.abs(sy)[:, None, None, None, :], sz)
    across, along, up = images.cells
    mirrored = (
        _mirrored(receiver[X], across, shape.depth),
        _mirrored(turned * receiver[Y] + shape.width / 2, along, shape.width) - shape.width / 2,
        _mirrored(receiver[Z], up, shape.clear_height),
    )
    rx, ry, rz = (one.astype(np.float32) for one in mirrored)
    rays = Rays(source, (rx, ry, rz), _distance(source, (rx, ry, rz)))
    share, entry = passage(shape, rays)
    spread = weights.astype(np.float32) / rays.length**2
    # With no balcony there is the direct path, and in front of the facade its reflection.
    bare = spread[:, across.ravel() >= -1, 0, 0]
    if on_facade:
        bare = bare * sx / rays.length[:, :1, 0, 0]
        # Diffracted sound meets the window from the edge, not from the road (note to eq. 3.16).
        spread = spread * (entry[X] - rx) / np.maximum(_distance(entry, rays.receiver), 1e-6)
    if shape.screen_height:
        spread = spread * ((across >= -1) | _meets_parapet(shape, entry, rays.receiver))
    shares = np.matmul(spread[..., None, :], share).reshape(len(sy), -1, len(BANDS))
    return _Powers(shares / bare.sum(axis=(1, 2))[:, None, None], images.reflections)


def _distance(start: Place, end: Place) -> Array:
    x, y, z = (one - other for one, other in zip(start, end, strict=True))
    return np.sqrt(x * x + y * y + z * z)


def _mirrored(place: Array, cell: Array, size: float) -> Array:
    return cell * size + np.where(cell % 2, size - place, place)


def _meets_parapet(shape: Shape, entry: Place, receiver: Place) -> Array:
    """Whether sound that the facade throws back meets the parapet, or leaves over it."""
    share = (entry[X] + shape.depth) / np.maximum(entry[X] - receiver[X], 1e-6)
    height = np.abs(entry[Z] + share * (receiver[Z] - entry[Z]))
    if shape.roofed:
        period = 2 * shape.clear_height
        height = np.abs(height - period * np.rint(height / period))
    return height < shape.screen_height


def _images_for(shape: Shape, site: Site, on_facade: bool) -> _Images:
    """The images that sound can reach, as the report asks, and the nearest in their shadow.

    The sum must stop there: eq. 3.4 gives each further image power that never came in.
    """
    below = above = sideways = 0
    if shape.roofed:
        above, below = (
            min(count + _INTO_THE_SHADOW, MOST_REFLECTIONS) for count in _bounces(shape, site)
        )
    if shape.side_walls:
        slant = math.hypot(site.distance, site.floor_height) / site.distance
        crossings = _ALONG_THE_ROAD * slant * shape.depth / shape.width
        sideways = min(math.ceil(crossings) + 1, MOST_REFLECTIONS)
    across: tuple[int, ...] = (0,) if on_facade else (0, -1)
    if shape.screen_height:
        across += (-2,) if on_facade else (-2, -3)
    return _images(across, sideways, max(below, 1), above)


def _bounces(shape: Shape, site: Site) -> tuple[int, int]:
    """How often the steepest sound from below, and from above, meets soffit or floor."""
    steepness = shape.depth / (site.distance - shape.depth) / shape.clear_height
    rise = site.floor_height + shape.clear_height + site.source_height
    fall = max(0, site.source_height - site.floor_height - shape.clear_height)
    return math.ceil(steepness * rise), math.ceil(steepness * fall)


@cache
def _images(across: tuple[int, ...], sideways: int, below: int, above: int) -> _Images:
    along = sorted(range(-sideways, min(sideways, 1) + 1), key=abs)
    up = sorted(range(-below, above + 1), key=abs)
    reflections = [
        ((abs(z) + (z > 0)) // 2, (abs(z) + (z < 0)) // 2, abs(y), (1 - x) // 2, -x // 2)
        for x, y, z in product(across, along, up)
    ]
    x, y, z = (cells[..., None] for cells in np.ix_(across, along, up))
    return _Images((x, y, z), np.array(reflections, float))
