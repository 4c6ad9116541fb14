"""What describes a balcony, on the page and in JSON alike."""

from collections.abc import Mapping
from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.steps import Problem
from acoustics.core.text import Text, Wording
from acoustics.facade.balcony import geometry, shielding
from acoustics.facade.balcony.credit import Override
from acoustics.facade.balcony.measurements import GILBERT_ABSORBENT, TABLE_3_4
from worksheets.fields import Field, Flag, Keys, Number, Words
from worksheets.fields.keys import ANY_ID
from worksheets.fields.series import OneOrSeries, Series

Values = Mapping[str, Any]
_ALPHA = Number("", maximum=1.2)
_SLAB = 0.2
_LOWEST_STOREY = 2


def _metres(label: Wording, maximum: float, **details: Any) -> Number:
    return Number(label, unit="m", maximum=maximum, **details)


def _alphas(label: Text, **details: Any) -> Field:
    details = {"default": geometry.HARD[0], **details}
    return OneOrSeries(label, Series("", item=_ALPHA, bands=geometry.ABSORPTION_BANDS), **details)


PRESENT = {"present": Flag(Text("The facade has a balcony"), default=False)}
SHAPE: dict[str, Field] = {
    "floor_height": _metres(Text("Floor above the road"), 150),
    "depth": _metres(Text("Balcony depth"), 10),
    "width": _metres(Text("Balcony width"), 200, minimum=0.5),
    "parapet_height": _metres(Text("Parapet height"), 10),
    "tight_parapet": Flag(Text("The parapet is tight")),
    "side_walls": Flag(Text("Walls on both sides")),
    "balcony_above": Flag(Text("Balcony or roof above")),
    "clear_height": _metres(Text("Height of soffit and side walls"), 20, minimum=1, default=2.6),
}
WINDOW: dict[str, Field] = {
    "window_width": _metres(Text("Window width"), 200, positive=True),
    "window_height": _metres(Text("Window height"), 20, positive=True),
    "sill_height": _metres(Text("Sill above the balcony floor"), 20),
    "window_offset": _metres(Text("Offset from the middle"), 100, minimum=-100, default=0),
}
LININGS: dict[str, Field] = {
    "soffit_absorption": _alphas(Text("Soffit")),
    "parapet_absorption": _alphas(Text("Inside of the parapet")),
    "side_wall_absorption": _alphas(Text("Side walls")),
    "back_wall_absorption": _alphas(Text("Back wall, windows included")),
    "floor_absorption": _alphas(
        Text("Balcony floor"), hint=Text("One value, or five for the octaves from 125 to 2000 Hz.")
    ),
}
SOURCE: dict[str, Field] = {
    "distance": _metres(Text("Distance from the facade"), 1000, positive=True),
    "source_height": _metres(Text("Source above the road"), 50, default=0.5),
}
COMPARISONS: dict[str, Field] = {
    "storey_height": _metres(
        Text("Storey height"),
        30,
        minimum=_LOWEST_STOREY,
        required=False,
        placeholder=Text("soffit + 0.2"),
    ),
    "storeys_above": Number(
        Text("Storeys above this one"), integer=True, maximum=40, default=shielding.STOREYS_ABOVE
    ),
    "trial_absorption": _alphas(
        Text("Absorbent to try, α"),
        default=list(GILBERT_ABSORBENT),
        hint=Text("To begin with, that of Gilbert's measurements."),
    ),
}
OVERRIDE: dict[str, Field] = {
    "override": Number(
        Text("Own ΔL_fs"), unit="dB", minimum=-30, maximum=30, required=False, table=TABLE_3_4
    ),
    "override_reason": Words(Text("Reason for it"), multiline=True, longest=1000),
}
GEOMETRY = {**SHAPE, **WINDOW, **LININGS}
NEEDED = {**SHAPE, **SOURCE, **WINDOW, **LININGS}
# Each source has its own distance and height.
_BY_SOURCE = {f"{name}-{ANY_ID}": field for name, field in SOURCE.items()}
# The lower edge of each element that is not the window.
OWN_SILL = _metres(Text("Lower edge above the balcony floor"), 20, required=False)
STORED = Keys(
    {**PRESENT, **GEOMETRY, **COMPARISONS, **OVERRIDE, **_BY_SOURCE, f"sill-{ANY_ID}": OWN_SILL}
)


def balcony_from(values: Values) -> geometry.Balcony | None:
    """None while one of `NEEDED` is missing."""
    if any(values[name] is None for name in NEEDED):
        return None
    return geometry.Balcony(
        geometry.Shape(
            values["depth"],
            values["width"],
            values["parapet_height"] if values["tight_parapet"] else 0,
            values["side_walls"],
            values["balcony_above"],
            values["clear_height"],
        ),
        geometry.Window(*(values[name] for name in WINDOW)),
        geometry.Site(values["distance"], values["floor_height"], values["source_height"]),
        geometry.Linings(*(_by_band(values[name]) for name in LININGS)),
        values["parapet_height"],
    )


def override_from(values: Values) -> Override | None:
    if values["override"] is None:
        return None
    return Override(values["override"], values["override_reason"])


def comparisons_from(values: Values) -> dict[str, Any]:
    """The keyword arguments of `balconies.shielding`."""
    usual = max(denoise(values["clear_height"] + _SLAB), _LOWEST_STOREY)
    trial = values["trial_absorption"]
    return {
        "storey_height": values["storey_height"] or usual,
        "storeys_above": values["storeys_above"] or 0,
        "absorbent": GILBERT_ABSORBENT if trial is None else _by_band(trial),
    }


def problems_in(values: Values, balcony: geometry.Balcony | None) -> list[Problem]:
    problems = geometry.impossibilities(balcony) if balcony else []
    if values["override"] is not None and not values["override_reason"]:
        message = Text("An own ΔL_fs needs a reason, which the report shows.")
        problems.append(Problem("override_reason", message))
    storey, clear = values["storey_height"], values["clear_height"]
    if values["balcony_above"] and storey and clear and storey < clear:
        message = Text(
            "A storey of {storey} m has no room for a soffit at {soffit} m.",
            storey=storey,
            soffit=clear,
        )
        problems.append(Problem("storey_height", message))
    return problems


def _by_band(alphas: float | list[float]) -> geometry.Absorption:
    return tuple(alphas) if isinstance(alphas, list) else (alphas,) * len(geometry.HARD)
