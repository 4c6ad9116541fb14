"""What facade points leave open: their columns, their meaning, and where the model stands."""

from collections.abc import Mapping
from typing import Any

from django import forms

from acoustics.core.text import Symbols, Text
from worksheets.assessment import limits
from worksheets.exchange.ifc.building import Placement
from worksheets.exchange.points import placing, targets
from worksheets.exchange.points.reading import FacadePoints
from worksheets.exchange.points.updating import Meaning, modelled, placement_of, walls_on
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.fields import Choice, Number
from worksheets.fields import quantities as q
from worksheets.models import FloorPlan, NoiseSource, Project
from worksheets.presentation.wording import plain
from worksheets.views.plans.previews import Question

_UNANSWERED = Text("Not answered")
_ORIGIN = ("east", "north", "height", "rotation")
_SHARES = ("evening_percent", "night_percent")
_QUANTITY = q.IS_LDEN.but(hint=Text("L_den is about 3 dB higher than L_p,A,24h."))
_POSITION = q.FREE_FIELD.but(
    hint=Text(
        "Noise maps mostly give free-field levels, also on a facade. NoiseModelling includes the "
        "facade's reflection unless that is turned off."
    )
)
_PAIRS = {
    f"{place}-{number}-{axis}": Number(
        Symbols("{place} {number}, {axis}", place=title, number=number, axis=axis),
        unit="m",
        minimum=-1e8,
        maximum=1e8,
    )
    for number in (1, 2)
    for place, title in (("model", Text("Model")), ("map", Text("Map")))
    for axis in "xy"
}


class PointForm(forms.Form):
    """When it is valid, it has a `meaning` and a `placement` for the `plans`."""

    def __init__(self, data: Mapping[str, Any], project: Project, points: FacadePoints) -> None:
        # Only the choice of columns is sent, when the file did not say which they are.
        super().__init__(dict(data) if "east" in data else None)
        self.project, self.points = project, points
        buildings = modelled(project)
        chosen = (one for one in buildings if one.pk == data.get("building"))
        building = next(chosen, next(iter(buildings)))
        self.plans = buildings[building]
        likely, self._targets = targets.likely(project, points), targets.options(project)
        meanings = {str(target): label for target, label in self._targets.items()}
        for at, column in enumerate(points.columns):
            fact = Choice(Text("The column {name} holds", name=column), meanings)
            self.fields[f"column-{at}"] = Question(fact, Text("Leave out"), likely.get(column))
        named = list(likely) or targets.whole_day_columns(points)
        self.fields |= {
            "is_lden": Question(_QUANTITY, _UNANSWERED, targets.says_lden(named)),
            "free_field": Question(_POSITION, _UNANSWERED, targets.says_free_field(points, named)),
        }
        if len(buildings) > 1:
            titles = Choice(Text("Building"), {one.pk: one.title for one in buildings})
            self.fields["building"] = Question(titles, _UNANSWERED, building.pk)
        self.about = [self[name] for name in self.fields]
        self.shares = self._ask_for_shares()
        self.is_placed = placement_of(self.plans[0]) is not None
        for name in _ORIGIN:
            self.fields[name] = Question(FloorPlan.facts[name], "", getattr(self.plans[0], name))
        self.origin = [self[name] for name in _ORIGIN]
        self.fields |= {name: Question(fact) for name, fact in _PAIRS.items()}
        self.pairs = [self[name] for name in _PAIRS]

    def _ask_for_shares(self) -> list[tuple[str, list[forms.BoundField]]]:
        """By source, for those that lack one."""
        asked = []
        for key, source in targets.sources_for(self.project).items():
            lacking = [name for name in _SHARES if getattr(source, name) is None]
            for name in lacking:
                label = Text(
                    "{source}: share of the traffic in the hours {hours}",
                    source=source.title,
                    hours=str(limits.hours_of(self.project, name)),
                )
                self.fields[f"{key}-{name}"] = Question(NoiseSource.facts[name].but(label=label))
            asked.append((key, [self[f"{key}-{name}"] for name in lacking]))
        return asked

    def clean(self) -> None:
        if self.errors:
            return
        data, by_key = self.cleaned_data, {str(target): target for target in self._targets}
        chosen = {
            column: by_key[data[f"column-{at}"]]
            for at, column in enumerate(self.points.columns)
            if data[f"column-{at}"]
        }
        if not chosen:
            self._refuse("column-0", Text("Say what at least one column holds."))
        elif len(set(chosen.values())) < len(chosen):
            self._refuse("column-0", Text("Two columns cannot hold the same."))
        has_pairs = any(data[name] is not None for name in _PAIRS)
        needed = ["free_field", *((*_PAIRS, "height") if has_pairs else _ORIGIN)]
        needed += ["is_lden"] if any(one.path == "level" for one in chosen.values()) else []
        for name in [name for name in needed if data[name] is None]:
            self._refuse(name, Text("Answer this first."))
        if self.errors:
            return
        shares = {
            key: {
                name: data[f"{key}-{name}"]
                for name in _SHARES
                if data.get(f"{key}-{name}") is not None
            }
            for key, _ in self.shares
        }
        self.meaning = Meaning(chosen, data["is_lden"], data["free_field"], shares)
        try:
            self.placement = self._by_pairs() if has_pairs else Placement(*map(data.get, _ORIGIN))  # type: ignore[arg-type]
        except Unreadable as error:
            self._refuse(None, error.message)

    def _by_pairs(self) -> Placement:
        """The result takes the pairs' place in the form, to be seen and adjusted."""
        figures = [self.cleaned_data[name] for name in _PAIRS]
        first, on_map, second, also_on_map = zip(figures[::2], figures[1::2], strict=True)
        rough = placing.by_two_pairs(
            (first, second), (on_map, also_on_map), self.cleaned_data["height"]
        )
        walls = list(walls_on(self.project, self.plans).values())
        found = placing.settled(rough, walls, self.points)
        values = {
            name: round(getattr(found, name), 4 if name == "rotation" else 2) for name in _ORIGIN
        }
        shown = {name: FloorPlan.facts[name].text(value) for name, value in values.items()}
        self.data = {**self.data, **dict.fromkeys(_PAIRS, ""), **shown}
        return Placement(**values)

    def _refuse(self, name: str | None, cause: Text) -> None:
        self.add_error(name, plain(cause))
