"""How much does the balcony shield the room behind it?"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.steps import Lookup, Note, Step
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.balcony import measurements as measured
from acoustics.facade.balcony import shielding as method
from acoustics.outdoor import outdoor_levels
from acoustics.outdoor.shares import Shares
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM, SPECTRA
from acoustics.rules.limit_sets import DEFAULT_RULES
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import balconies, elements
from worksheets.assessment.balconies import Shield
from worksheets.assessment.outdoor import free_field_lden, outdoor_level
from worksheets.fields import Choice
from worksheets.fields import balcony as fields
from worksheets.fields import quantities as q
from worksheets.fields.spectra import Spectrum
from worksheets.models import Exposure, Facade, FacadeElement, Worksheet
from worksheets.models.tree.inputs import Binding, Group, facts, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.floor_chart import floor_chart
from worksheets.presentation.drawings.screen_sections import balcony_section
from worksheets.presentation.steps import table_html
from worksheets.presentation.wording import number
from worksheets.sheets import panels
from worksheets.sheets.base import Calculator, Outcome, Sheet, pair

_MEASURED = ("gilbert_closed", "gilbert_open", "regression", "may")
_FOR_THE_WINDOW = ("shape_correction", "maximum_correction")


def inputs(worksheet: Worksheet) -> list[Group]:
    return [_facade_panel(facade) for facade in worksheet.room.facades]


def _facade_panel(facade: Facade) -> Group:
    title = Text("Balcony: {facade}", facade=facade.title)
    if not balconies.has_balcony(facade):
        return Group(title, keyed(facade, "balcony", fields.PRESENT))
    linings = dict(fields.LININGS)
    for face, there in (
        ("soffit_absorption", "balcony_above"),
        ("parapet_absorption", "tight_parapet"),
        ("side_wall_absorption", "side_walls"),
    ):
        if facade.balcony.get(there) is False:
            del linings[face]
    behind = [
        Binding(one, "behind_balcony", one.facts["behind_balcony"].but(label=one.title))
        for one in facade.elements
    ]
    groups = [
        *map(_source_panel, facade.exposures),
        Group(Text("The window's place"), keyed(facade, "balcony", fields.WINDOW)),
        Group(Text("Behind the balcony"), [*behind, *_sills(facade)]),
        Group(Text("Absorption α of the inner faces"), keyed(facade, "balcony", linings)),
        Group(Text("Other floors and changes"), keyed(facade, "balcony", fields.COMPARISONS)),
        Group(Text("Override"), keyed(facade, "balcony", fields.OVERRIDE)),
    ]
    actions = [] if facade.exposures else panels.source_actions(facade)
    return Group(title, keyed(facade, "balcony", fields.PRESENT | fields.SHAPE), groups, actions)


def _sills(facade: Facade) -> Iterator[Binding]:
    """Each element takes the credit at its own height."""
    main = balconies.main_window(facade)
    for element in facade.elements:
        if (
            element.behind_balcony
            and element is not main
            and (element.is_opening or element.is_vent)
        ):
            usual: Wording = number(balconies.usual_sill(element))
            field = fields.OWN_SILL.but(
                label=Text("{element}: lower edge above the floor", element=element.title),
                placeholder=Text("as the window") if element.kind == "window" else usual,
            )
            yield Binding(facade, "balcony", field, balconies.sill_key(element))


def _source_panel(exposure: Exposure) -> Group:
    bindings = []
    if exposure.source.is_on_the_ground:
        own = {balconies.source_key(name, exposure): one for name, one in fields.SOURCE.items()}
        bindings = keyed(exposure.facade, "balcony", own)
        bindings += facts(exposure, "counts_balcony", "level", "is_lden", "free_field")
    return Group(Text("Noise from: {source}", source=exposure.title), bindings)


@dataclass(frozen=True)
class Section:
    """One balcony against one source. `window` is the element that the model is shown for."""

    shield: Shield
    window: FacadeElement | None
    result: method.Shielding
    corrections: list[Step]

    @classmethod
    def of(cls, shield: Shield) -> "Section":
        behind, exposure = shield.behind, shield.exposure
        window = balconies.main_window(exposure.facade) or next(iter(behind), None)
        result = method.Shielding()
        if shield.balcony and shield.spectrum:
            # A level that counts the balcony is not that of the bare facade.
            is_bare, lden = exposure.counts_balcony is False, free_field_lden(exposure)
            result = method.shielding(
                shield.balcony,
                shield.spectrum,
                elements.insulation_of(window).curve if window else None,
                outdoor_level(exposure).level if is_bare else None,
                shield.override,
                lden=lden if is_bare and lden.level is not None else None,
                **fields.comparisons_from(shield.values),
            )
        steps = [shield.correction(one, most) for most in (False, True) for one in behind]
        return cls(shield, window, result, steps)

    @property
    def to_room(self) -> float | None:
        return self.shield.correction(self.window).result if self.window else None

    @property
    def by_model(self) -> float | None:
        is_road = self.shield.exposure.angle is None
        return self.result.step["indoor_attenuation" if is_road else "worst_point"].result

    @property
    def modelled(self) -> list[Step]:
        return [one for one in self.result.steps if one.key not in (*_MEASURED, *_FOR_THE_WINDOW)]

    @property
    def measured(self) -> list[Step]:
        return [step for step in self.result.steps if step.key in _MEASURED]

    @property
    def steps(self) -> list[Step]:
        return [*self.modelled, *self.measured, *self.corrections]

    @property
    def curves(self) -> list[tuple[Text, Any]]:
        assert self.result.by_band
        return [
            (Text("On the window: the road"), self.result.by_band.road),
            (Text("On the window: a point source straight ahead"), self.result.by_band.point),
            (Text("On the window: a point source at its worst"), self.result.by_band.worst_point),
            (Text("On the balcony: the road"), self.result.by_band.on_balcony),
        ]

    def drawing(self) -> str:
        return balcony_section(self.shield.balcony) if self.shield.balcony else ""

    def chart(self) -> str:
        return floor_chart(self.result.floors)


def evaluate(worksheet: Worksheet) -> Outcome:
    facades = [facade for facade in worksheet.room.facades if balconies.has_balcony(facade)]
    shields = [Shield.of(exposure) for facade in facades for exposure in facade.exposures]
    sections = [Section.of(shield) for shield in shields if shield]
    if not sections:
        return Outcome(
            Verdict.INCOMPLETE if facades else Verdict.NO_LIMIT,
            Text("No facade that faces a noise source has a balcony."),
        )
    notes = [note for one in sections for note in (*one.shield.notes(), *one.result.notes)]
    if any((one.to_room or 0) < 0 for one in sections):
        message = Text("The balcony makes the room louder. This is carried into its result.")
        notes.append(Note("balcony-louder", message, "warning"))
    complete = all(one.shield.is_complete and one.window for one in sections)
    context = {"sections": sections, "measurements": _measurements(sections[0])}
    return Outcome(
        Verdict.NO_LIMIT if complete else Verdict.INCOMPLETE,
        _headline(sections),
        context,
        [step for one in sections for step in one.steps],
        notes,
        {name: text for one in sections for name, text in one.shield.errors.items()},
        sections=[
            (pair(one.shield.exposure.facade.title, one.shield.exposure.title), one.steps)
            for one in sections
        ],
    )


def _headline(sections: list[Section]) -> Wording:
    if unfinished := next((one for one in sections if one.to_room is None), None):
        return unfinished.shield.notes()[0].message
    least = min(sections, key=lambda one: one.to_room or 0)
    return Text(
        "{element}: ΔL_fs = {value} dB goes to the room.",
        value=number(least.to_room, 1),
        element=least.window and least.window.title,
    )


def _measurements(section: Section) -> list[dict[str, Any]]:
    """Each of the source's tables with its range. The report's appendix has the used ones."""
    used = {step.lookup.table: step.lookup for step in section.measured if step.lookup}
    return [
        {
            "title": table.title,
            "html": table_html(used.get(table, Lookup(table, ()))),
            "scope": scope,
            "is_used": table in used,
        }
        for table, scope in measured.SCOPES.items()
    ]


def _calculate(values: dict[str, Any]) -> method.Shielding:
    balcony = fields.balcony_from(values)
    assert balcony
    if problems := fields.problems_in(values, balcony):
        return method.Shielding(problems=tuple(problems))
    reduction, level = values["window_reduction"], values["outdoor_level"]
    shares = Shares(DEFAULT_RULES.periods, values["evening_percent"], values["night_percent"])
    lden = None
    if None not in (level, shares.evening, shares.night):
        lden = outdoor_levels.free_field_lden(outdoor_levels.MapLevels(level, False), shares)
    return method.shielding(
        balcony,
        SPECTRA[values["spectrum"]],
        reduction and Curve.of(reduction),
        level,
        fields.override_from(values),
        lden=lden,
        **fields.comparisons_from(values),
    )


SHEET = Sheet(
    kind=balconies.KIND,
    title=Text("Balcony"),
    question=Text("How much does the balcony shield the room behind it?"),
    order=45,
    purpose=Purpose.WORKING,
    inputs=inputs,
    evaluate=evaluate,
    applies=lambda room: any(map(balconies.has_balcony, room.facades)),
)
CALCULATORS = [
    Calculator(
        SHEET.kind,
        {
            **fields.NEEDED,
            **fields.COMPARISONS,
            **fields.OVERRIDE,
            "spectrum": Choice(
                Text("Spectrum"),
                {key: spectrum.name for key, spectrum in SPECTRA.items()},
                default=DEFAULT_SPECTRUM,
            ),
            "window_reduction": Spectrum(Text("R by band, dB"), minimum=0, required=False),
            "outdoor_level": q.level(Symbols("L_2m")).but(required=False),
            "evening_percent": q.percent(Text("Traffic in the evening")).but(required=False),
            "night_percent": q.NIGHT_PERCENT.but(required=False),
        },
        _calculate,
    )
]
