"""Generic figures from European standards, to start a catalogue with. No product is among them."""

from dataclasses import dataclass

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.text import Text

_GLAZING = Text("EN 12758, generic values for glazing, quoted at second hand")
_GLASS_ONLY = Text(
    "The figures are for the glazing only. Frame, seals and size usually make a window worse, so "
    "use a tested value for the whole window before it is ordered."
)
_FACADE_EXAMPLE = Text("EN 12354-3:2000, annex F, quoted at second hand")
_HALL_EXAMPLE = Text("EN 12354-4:2000, annex G, quoted at second hand")
_EXAMPLE_ONLY = Text(
    "The figures are from a standard's worked example, and describe no particular product. Use a "
    "tested value before anything is ordered."
)


@dataclass(frozen=True)
class Generic:
    """`values` are R, or for a vent D_n,e, in dB by octave from 125 Hz."""

    kind: str
    name: Text
    values: tuple[int, ...]
    source: Text
    caution: Text = _EXAMPLE_ONLY

    @property
    def bands(self) -> tuple[int, ...]:
        return OCTAVES[: len(self.values)]


def _pane(thickness: int) -> Text:
    return Text("Single pane {thickness} mm (glazing only)", thickness=thickness)


def _glazing(name: Text, *values: int) -> Generic:
    return Generic("window", name, values, _GLAZING, _GLASS_ONLY)


def _in_facade(kind: str, name: Text, *values: int) -> Generic:
    return Generic(kind, name, values, _FACADE_EXAMPLE)


# fmt: off
GENERIC = {
    "en12758-4": _glazing(_pane(4), 17, 20, 26, 32, 33, 26),
    "en12758-6": _glazing(_pane(6), 18, 23, 30, 35, 27, 32),
    "en12758-4-4": _glazing(
        Text("Double unit, two 4 mm panes (glazing only)"), 21, 17, 25, 35, 37, 31),
    "en12354-3-window": _in_facade(
        "window", Text("Window (example in EN 12354-3)"), 23, 22, 30, 36, 37),
    "en12354-3-wall": _in_facade(
        "wall", Text("Masonry wall (example in EN 12354-3)"), 41, 46, 52, 58, 64),
    "en12354-3-inlet": _in_facade(
        "vent", Text("Air inlet (example in EN 12354-3)"), 28, 23, 25, 38, 44),
    "en12354-4-door": Generic(
        "door", Text("Industrial door (example in EN 12354-4)"), (23, 28, 30, 30, 30, 30),
        _HALL_EXAMPLE),
}
# fmt: on
