"""A model and its facade points among the files that a command makes a project of."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.ifc import remarks, suggestions
from worksheets.exchange.ifc.building import Model, Placement
from worksheets.exchange.ifc.updating import lay_model, use_group
from worksheets.exchange.points import targets
from worksheets.exchange.points.reading import FacadePoints
from worksheets.exchange.points.targets import Target
from worksheets.exchange.points.updating import Meaning, lay_points, modelled, placement_of
from worksheets.fields import Choice, Field, Invalid
from worksheets.fields.folding import folded
from worksheets.management import model_input
from worksheets.management.model_input import Refusal
from worksheets.models import FacadeElement, NoiseSource, Project, Room
from worksheets.models.building.floor_plans import FloorPlan
from worksheets.models.inheriting import inheritance
from worksheets.presentation.wording import option

_SHARES = ("evening_percent", "night_percent")
_QUANTITY = Choice("", {"lpa24h": "", "lden": ""})
_POSITION = Choice("", {"free-field": "", "facade": ""})


class ModelProject:
    """`answers` are the options that spreadsheets share, and `used` those that were of use here."""

    def __init__(
        self, project: Project, options: dict[str, Any], answers: Mapping[str, str]
    ) -> None:
        self.project, self.options, self.answers = project, options, answers
        self.used: set[str] = set()
        self._model: Model | None = None
        self._points = model_input.points_of(options)
        self._meant = self._ask_about(self._points) if self._points else None

    def lay_model(self, name: str, content: bytes) -> list[str]:
        """Gives its notes."""
        project, options = self.project, self.options
        self._model = model = model_input.model_of(content, options)
        ground = options["ground"]
        if ground is None:
            ground = suggestions.likely_ground(project, model)
        choices = suggestions.suggested(project, model, ground, name)
        if options["rotation"] is not None:
            choices.rotation = options["rotation"]
        choices.vents = self._answer("vents", FacadeElement.facts["count"]) or choices.vents
        time = Room.facts["reverberation_time"]
        choices.reverberation_time = self._answer("reverberation_time", time)
        unknown = []
        for space in (space for space in model.spaces if space.guid in choices.rooms):
            group, field = use_group(space), Room.facts["use"].but(default=None)
            use = self._answer("use", field, folded(group), bare=not space.use)
            if use := use or choices.uses.get(group):
                choices.uses[group] = use
            elif not space.use:
                unknown.append(group)
        changes = lay_model(project, model, choices)
        inheritance.resolve(project)
        model = model.above(ground)
        notes: list[Text] = [remarks.tally(model, choices.rooms), *changes.notes]
        notes += [remarks.NO_NORTH] if choices.rotation is None else []
        said = [
            f"“{group}” is no known use, and is judged as a bedroom. Use --use TEXT=USE."
            for group in dict.fromkeys(unknown)
        ]
        if ground is not None and options["ground"] is None:
            said.append(f"The ground is taken to be at {ground:g} m. Use --ground H.")
        if not choices.vents and "vents" not in self.used:
            said.append("A model shows no vents, so none is added. Use --vents N.")
        doubts = (text for _, text in remarks.worded(model))
        return [*map(option, notes), *said, *map(option, doubts)]

    def lay_points(self) -> list[str]:
        """After the spreadsheets, which may have the sources. Gives its notes."""
        if self._points is None or self._meant is None:
            return []
        points, plans = self._points, self._plans()
        is_placed = self.options["origin"] or self.options["rotation"] is not None
        # With nothing to place it by, the model may already be in the map's coordinates.
        own = placement_of(plans[0]) or Placement(
            rotation=(plans[0].rotation or 0) if is_placed else 0
        )
        placement = model_input.placed(own, self.options)
        meaning = replace(self._meant, targets=self._targets(points))
        sources = targets.sources_for(self.project)
        shares = {key: self._shares(sources[key]) for key in sources}
        changes = lay_points(
            self.project, plans, points, placement, replace(meaning, shares=shares)
        )
        if not changes.used_points:
            raise Refusal(model_input.NONE_IN_FRONT)
        inheritance.resolve(self.project)
        left_out = (column for column in points.columns if column not in meaning.targets)
        return [
            *(f"The points' column {column} is left out." for column in left_out),
            *(
                f"{facade.room.label}, facade {facade.name}: no point stands in front of it."
                for facade in changes.without
            ),
        ]

    def _plans(self) -> list[FloorPlan]:
        buildings = list(modelled(self.project).values())
        if self._model:
            levels = {level.guid for level in self._model.levels}
            return [plan for plans in buildings for plan in plans if plan.storey.guid in levels]
        if len(buildings) != 1:
            raise Refusal("--points needs the model that they belong to among the files.")
        return buildings[0]

    def _ask_about(self, points: FacadePoints) -> Meaning:
        """Before the model is read, which takes a while."""
        columns = targets.whole_day_columns(points)
        if not columns:
            raise Refusal("No column of the points holds L_den or L_p,A,24h.")
        is_lden, free_field = targets.says_lden(columns), targets.says_free_field(points, columns)
        if is_lden is None and (quantity := self._answer("quantity", _QUANTITY)):
            is_lden = quantity == "lden"
        if free_field is None and (position := self._answer("position", _POSITION)):
            free_field = position == "free-field"
        if is_lden is None:
            raise Refusal("Which level do the points hold? Use --quantity (lpa24h | lden).")
        if free_field is None:
            raise Refusal(
                "Where do the points' levels apply? Use --position (free-field | facade). "
                "With the facade's reflection, as NoiseModelling has by default, it is facade."
            )
        return Meaning({}, is_lden, free_field)

    def _targets(self, points: FacadePoints) -> dict[str, Target]:
        found, sources = targets.likely(self.project, points), targets.sources_for(self.project)
        columns = targets.whole_day_columns(points)
        for column in columns:
            kind = NoiseSource.facts["kind"].but(default=None)
            given = self._answer("source", kind, folded(column), bare=column not in found)
            keys = [key for key, source in sources.items() if source.kind == given]
            if len(keys) == 1:
                found[column] = Target(keys[0])
            elif column not in found:
                raise Refusal(
                    f"Which source is the points' column {column} from? Use --source "
                    f"[COLUMN=](road | rail), or name the column for one of the project's "
                    "sources. --point-column level=COLUMN reads only some columns."
                )
        if len(set(found.values())) < len(found):
            raise Refusal("Two columns are from one source. Use --point-column level=COLUMN.")
        return found

    def _shares(self, source: NoiseSource) -> dict[str, float]:
        subject = folded(source.name or source.kind)
        given = {name: self._answer(name, source.facts[name], subject) for name in _SHARES}
        return {
            name: share
            for name, share in given.items()
            if share is not None and getattr(source, name) is None
        }

    def _answer(self, topic: str, field: Field, subject: str = "", bare: bool = True) -> Any:
        names = [f"{topic}:{subject}", *([topic] if bare else [])]
        if (name := next((name for name in names if name in self.answers), None)) is None:
            return None
        self.used.add(name)
        try:
            return field.clean(self.answers[name])
        except Invalid as error:
            raise Refusal(f"--{topic.replace('_', '-')}: {option(error.message)}") from error
