"""The same balcony on other floors, and with the changes that might help."""

import math
from dataclasses import dataclass, replace

from acoustics.core.bands import Curve
from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.facade.balcony import image_sources as model
from acoustics.facade.balcony import on_balcony
from acoustics.facade.balcony.credit import credit, outdoors
from acoustics.facade.balcony.geometry import Absorption, Balcony, impossibilities
from acoustics.outdoor.source_spectra import SourceSpectrum

RAISED_BY = 0.3


@dataclass(frozen=True)
class Effect:
    """A-weighted, in dB: of the power on the window, of the level on the balcony, and ΔL_fs."""

    on_window: float
    on_balcony: float
    to_room: float


@dataclass(frozen=True)
class Floor:
    floor_height: float
    elevation: float
    is_own: bool
    attenuation: Effect


@dataclass(frozen=True)
class Improvement:
    """`gain` is None where the change is made already, or cannot be."""

    change: str
    label: Text
    gain: Effect | None


def effect(balcony: Balcony, spectrum: SourceSpectrum, reduction: Curve | None) -> Effect:
    return Effect(
        float(outdoors(model.road_attenuation(balcony), spectrum)),
        on_balcony.attenuation(balcony, spectrum),
        credit(balcony, spectrum, reduction).value,
    )


def floors(
    balcony: Balcony,
    spectrum: SourceSpectrum,
    reduction: Curve | None,
    storey_height: float,
    storeys_above: int,
) -> tuple[Floor, ...]:
    """From the lowest floor that is not under the road to `storeys_above` this one."""
    own = balcony.site.floor_height
    found = []
    for storey in range(-math.floor(denoise(own / storey_height)), storeys_above + 1):
        height = denoise(own + storey * storey_height) if storey else own
        moved = replace(balcony, site=replace(balcony.site, floor_height=height))
        found.append(Floor(height, moved.elevation, not storey, effect(moved, spectrum, reduction)))
    return tuple(found)


def improvements(
    balcony: Balcony, spectrum: SourceSpectrum, reduction: Curve | None, absorbent: Absorption
) -> tuple[Improvement, ...]:
    """The gain from each change alone, and from all of them."""
    now = effect(balcony, spectrum, reduction)
    higher = _with_parapet(balcony, denoise(balcony.parapet_height + RAISED_BY))
    tight = _with_parapet(balcony, balcony.parapet_height)
    best = tight if impossibilities(higher) else higher
    changes = (
        ("tight-parapet", Text("A tight parapet"), tight),
        (
            "higher-parapet",
            Text("A tight parapet of {height} m", height=higher.parapet_height),
            higher,
        ),
        ("absorbing-soffit", Text("An absorbing soffit"), _with_soffit(balcony, absorbent)),
        ("absorbing-walls", Text("Absorbing walls and parapet"), _with_walls(balcony, absorbent)),
        ("all", Text("All of these"), _with_walls(_with_soffit(best, absorbent), absorbent)),
    )
    found = []
    for change, label, changed in changes:
        gain = None
        if changed != balcony and not impossibilities(changed):
            then = effect(changed, spectrum, reduction)
            gain = Effect(
                then.on_window - now.on_window,
                then.on_balcony - now.on_balcony,
                then.to_room - now.to_room,
            )
        found.append(Improvement(change, label, gain))
    return tuple(found)


def _with_parapet(balcony: Balcony, height: float) -> Balcony:
    shape = replace(balcony.shape, screen_height=height)
    return replace(balcony, shape=shape, parapet_height=height)


def _with_soffit(balcony: Balcony, absorbent: Absorption) -> Balcony:
    if not balcony.shape.roofed:
        return balcony
    soffit = _covered(balcony.linings.soffit, absorbent)
    return replace(balcony, linings=replace(balcony.linings, soffit=soffit))


def _with_walls(balcony: Balcony, absorbent: Absorption) -> Balcony:
    shape, window, old = balcony.shape, balcony.window, balcony.linings
    # The window stays bare, and that caps the back wall's mean.
    solid = max(0, 1 - window.width * window.height / (shape.width * shape.clear_height))
    linings = replace(
        old,
        parapet=_covered(old.parapet, absorbent) if shape.screen_height else old.parapet,
        side_walls=_covered(old.side_walls, absorbent) if shape.side_walls else old.side_walls,
        back_wall=_covered(old.back_wall, tuple(solid * alpha for alpha in absorbent)),
    )
    return replace(balcony, linings=linings)


def _covered(face: Absorption, absorbent: Absorption) -> Absorption:
    return tuple(map(max, face, absorbent))
