"""A room's noise from outdoors: the energy sum, the night, and the finding on each."""

from dataclasses import dataclass
from itertools import chain

from django.utils.functional import cached_property

from acoustics.core.decibels import denoise, round_half_up
from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.facade import transmission
from acoustics.outdoor.maximum_levels import ESTIMATED
from acoustics.outdoor.night_events import advice_on
from acoustics.rules.requirements import LevelRequirement
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import elements, limits, mismatches
from worksheets.assessment.findings import LEVEL, NIGHT, Finding
from worksheets.assessment.level_checks import LevelCheck, level_checks, together_notes
from worksheets.assessment.night import Night, night_of
from worksheets.assessment.outdoor import has_level, lacking_shares, other_hours
from worksheets.assessment.own_levels import lowered_levels
from worksheets.assessment.room_model import RoomModel, room_model_of
from worksheets.assessment.rules.questions import lacks_limit
from worksheets.models import Facade, Room
from worksheets.presentation.wording import Rounded

_METHOD = Text("Band by band")


@dataclass(frozen=True)
class Noise:
    """Everything that the verdict on noise from outdoors rests on."""

    room: Room
    requirements: limits.Requirements
    gathered: RoomModel
    indoors: transmission.Indoors
    night: Night

    @cached_property
    def errors(self) -> dict[str, Text]:
        """Inputs that cannot be worked with, by field name."""
        return self.gathered.errors | self.gathered.element_errors

    @cached_property
    def checks(self) -> list[LevelCheck]:
        """Each equivalent level that is judged. A room with no limit has one all the same."""
        return level_checks(self.room, self.requirements, self.gathered, self.indoors)

    @cached_property
    def deciding(self) -> LevelCheck:
        """The check with the least to spare."""
        return min(self.checks, key=LevelCheck.badness)

    @property
    def level(self) -> float | None:
        """The deciding level indoors in dB, with the safety margin."""
        return self.deciding.level

    @property
    def requirement(self) -> LevelRequirement | None:
        return self.deciding.requirement

    @property
    def limit(self) -> float | None:
        return self.requirement.limit if self.requirement else None

    @property
    def margin(self) -> float | None:
        """How far the level as shown is under its limit, in dB."""
        if self.level is None or self.limit is None:
            return None
        return denoise(self.limit - round_half_up(self.level, 1))

    @property
    def method(self) -> Text:
        """The safety margin is part of its name, so that it shows wherever the level does."""
        if margin := self.gathered.model.margin:
            return Text(
                "{method}, with a safety margin of {margin} dB", method=_METHOD, margin=margin
            )
        return _METHOD

    @cached_property
    def is_begun(self) -> bool:
        """Whether any facade has an outdoor level."""
        exposures = (one for facade in self.room.facades for one in facade.exposures)
        return any(map(has_level, exposures))

    @cached_property
    def is_built(self) -> bool:
        """Whether the room and its facades are wholly described, whatever the noise outside."""
        model = self.gathered.model
        is_sized = model.volume is not None and model.time is not None and not self.errors
        is_sized = is_sized and None not in self.indoors.reductions.values()
        return is_sized and all(map(_is_described, self.room.facades))

    @cached_property
    def findings(self) -> list[Finding]:
        """None for a room with no facade, or with no limit and an untouched one."""
        facades = self.room.facades
        if not (facades and (self._is_at_stake or any(one.area for one in facades))):
            return []
        night = [self._night_finding(self.night.verdict)] if self.night.verdict else []
        return [*self._level_findings(), *night]

    @cached_property
    def notes(self) -> list[Note]:
        notes = self.gathered.notes
        level, night = self.requirement, self.night
        if level and self.level is not None and level.rests_on_rounding(self.level):
            message = Text(
                "{level} dB meets the limit of {limit} dB only when rounded to a whole decibel.",
                level=Rounded(self.level, 1),
                limit=level.limit,
            )
            notes.append(Note("pass-by-rounding", message, "warning"))
        notes += together_notes(self.checks)
        notes += lowered_levels(self.room)
        notes += mismatches.better_than_ordered(self.room)
        notes += mismatches.on_another_storey(self.room)
        notes += mismatches.misnamed(self.room)
        if night.verdict is Verdict.PASS and night.requirement and night.figures:
            notes += filter(None, [advice_on(night.requirement, night.figures[1])])
        if night.is_estimated:
            notes.append(Note("estimated-maxima", ESTIMATED, "warning"))
        if self.requirements.is_unknown:
            notes.append(Note("limit-unknown", limits.UNKNOWN, "warning"))
        if not self.gathered.model.facades:
            message = Text("No facade of this room faces a noise source. Add one.")
            notes.append(Note("no-source", message, "warning"))
        return notes

    @property
    def _is_at_stake(self) -> bool:
        return bool(self.requirements.each or self.requirements.is_unknown or self.is_begun)

    def _level_findings(self) -> list[Finding]:
        """One for each limit, the deciding one first. Of sources judged alone, the loudest."""
        worst: dict[LevelRequirement | None, LevelCheck] = {}
        for check in sorted(self.checks, key=LevelCheck.badness):
            worst.setdefault(check.requirement, check)
        return [self._level_finding(check) for check in worst.values()]

    def _lack(self) -> Text:
        exposures = (one for facade in self.room.facades for one in facade.exposures)
        causes = chain(self.errors.values(), filter(None, map(lacking_shares, exposures)))
        return next(causes, Text("The indoor level lacks an input."))

    def _level_finding(self, check: LevelCheck) -> Finding:
        level, requirement = check.level, check.requirement
        if not self._is_at_stake:
            return Finding(LEVEL, Verdict.NO_LIMIT, Text("The room has no limit, and no level."))
        if level is None:
            limit = requirement.limit if requirement else None
            return Finding(LEVEL, Verdict.INCOMPLETE, self._lack(), limit=limit)
        if requirement is None:
            verdict = Verdict.INCOMPLETE if self.requirements.is_unknown else Verdict.NO_LIMIT
            statement: Text = Symbols("{level}.", level=check.wording)
            if lacks_limit(self.room):
                statement = Text(
                    "{level} The rules have no limit for this use, and the team has given none.",
                    level=statement,
                )
            return Finding(LEVEL, verdict, statement, level)
        verdict = Verdict.PASS if requirement.is_met(level) else Verdict.FAIL
        if self.requirements.is_unknown:
            verdict = Verdict.worst(verdict, Verdict.INCOMPLETE)
        statement = Text(
            "{level} against a limit of {limit} dB, {origin}.",
            level=check.wording,
            limit=requirement.limit,
            origin=requirement.origin,
        )
        headroom = requirement.headroom(level)
        return Finding(
            LEVEL, verdict, statement, level, requirement.limit, headroom, requirement.historical
        )

    def _night_finding(self, verdict: Verdict) -> Finding:
        night, requirement = self.night, self.night.requirement
        assert requirement
        figures = {
            "events": night.events,
            "limit": requirement.limit,
            "most": requirement.most_events,
        }
        if night.events == 1:
            statement = Text("1 night event over {limit} dB; {most} are allowed.", **figures)
        elif night.events is not None:
            statement = Text(
                "{events} night events over {limit} dB; {most} are allowed.", **figures
            )
        elif night.has_few_passes:
            statement = Text("No more than {most} pass at night, however loud they are.", **figures)
        elif verdict is Verdict.FAIL:
            figures["events"] = int(requirement.events(*night.known_figures))
            statement = Text(
                "Night events over {limit} dB: at least {events}, with some passes not yet "
                "counted; {most} are allowed.",
                **figures,
            )
        else:
            causes = filter(None, (other_hours(one.source) for one in night.counted))
            statement = next(causes, Text("The night events lack an input."))
        if night.is_estimated and not night.has_few_passes:
            statement = Text("{events} L_5AF is estimated.", events=statement)
        if requirement.over_ceiling(*night.known_figures):
            statement = Text(
                "{events} A train or a vehicle class is over the ceiling of {ceiling} dB.",
                events=statement,
                ceiling=requirement.ceiling,
            )
        if requirement.second_hand:
            statement = Text(
                "{events} Limit: {origin}.", events=statement, origin=requirement.origin
            )
        return Finding(
            NIGHT,
            verdict,
            statement,
            night.events,
            requirement.limit,
            night.headroom,
            requirement.historical,
        )


def noise_of(room: Room) -> Noise:
    requirements = limits.requirements_of(room)
    gathered = room_model_of(room, requirements.quantity)
    indoors = transmission.indoors(gathered.model)
    night = night_of(room, requirements.night, gathered, indoors)
    return Noise(room, requirements, gathered, indoors, night)


def _is_described(facade: Facade) -> bool:
    layout = elements.layout_of(facade)
    known = (elements.insulation_of(element) for element, _ in layout.areas)
    return layout.complete and all(any(value is not None for value in one) for one in known)
