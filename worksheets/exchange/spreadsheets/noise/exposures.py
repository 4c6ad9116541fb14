"""A facade's own outdoor levels, from its rows."""

from collections.abc import Mapping

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.noise.hearing import (
    EQUIVALENT,
    MAXIMUM,
    VIEW,
    Hearing,
    has_levels,
)
from worksheets.exchange.spreadsheets.noise.meanings import Meanings, moved
from worksheets.exchange.spreadsheets.noise.sources import Sources
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import LEVEL_FIELDS, LEVELS
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.models import Exposure, Facade, NoiseSource, Project, Room, SideLevel
from worksheets.models.building.places import MAXIMA
from worksheets.models.inheriting import inheritance

Listed = Mapping[NoiseSource, Entry]


def put_level(plan: Plan, part: Exposure | SideLevel, path: str, level: float | None) -> None:
    if not path.startswith(MAXIMUM):
        plan.put(part, path, level, clear=True)
        return
    key = path.removeprefix(MAXIMUM)
    plan.bind(
        part, "maxima", LEVEL_FIELDS.get(f"{key}_maximum", MAXIMA.fields["light"]), level, key
    )


def own_levels(exposure: Exposure) -> dict[str, float]:
    """Those that it does not have from the table, by path."""
    levels = {key: getattr(exposure, key) for key in EQUIVALENT}
    levels |= {MAXIMUM + key: level for key, level in exposure.maxima.items()}
    return {
        path: level
        for path, level in levels.items()
        if level is not None and not inheritance.is_inherited(exposure, path)
    }


def assume(plan: Plan, room: Room, assumed: Mapping[str, str]) -> None:
    """An empty text closes the doubt, unless this very import has opened it."""
    for key, headers in assumed.items():
        if headers or (room.assumed.get(key) and (room.pk, key) not in plan.doubted):
            plan.doubted |= {(room.pk, key)} if headers else set()
            field = room.keys_of("assumed").fields[key]
            plan.bind(room, "assumed", field, headers[:2000], key, is_given=False)


class Exposures:
    """`is_helped` where a levels table or another file may give the levels that this one lacks."""

    def __init__(
        self, plan: Plan, reader: Reader, project: Project, listed: Listed, is_helped: bool
    ) -> None:
        self.plan, self.reader, self.findings = plan, reader, plan.findings
        self.sources, self.listed = Sources(plan, reader, project), listed
        self.hearing, self.meanings = Hearing(self.sources), Meanings(reader)
        self.has_levels, self.is_helped = has_levels(reader), is_helped
        self.made: dict[NoiseSource, list[Exposure]] = {}

    def apply(self, facade: Facade, rows: list[Row]) -> None:
        problems = self.findings.problem_count, len(self.findings.questions)
        entries = self.hearing.sort(rows, [exposure.source for exposure in facade.exposures])
        for source, entry in entries.items():
            self.set_one(facade, source, entry)
        if not entries and problems == (self.findings.problem_count, len(self.findings.questions)):
            self._miss_level(self.plan.is_new(facade), rows[0])

    def set_one(self, facade: Facade, source: NoiseSource, entry: Entry) -> None:
        plan = self.plan
        exposure = next((one for one in facade.exposures if one.source_id == source.pk), None)
        if not any(map(entry.has, EQUIVALENT)):
            self._miss_level(exposure is None, entry.rows[0], source.kind)
        if exposure is None:
            exposure = plan.add(facade, Exposure(source=source))
            self.made.setdefault(source, []).append(exposure)
        for key in VIEW:
            plan.put(exposure, key, entry.get(key))
        plan.put(exposure, "screened", entry.get("screened") if source.kind == "road" else None)
        was_free = source.free_field if exposure.free_field is None else exposure.free_field
        levels = self.meanings.read(entry, self.listed.get(source), was_free)
        # All of a facade's levels are stored as applying at one place, so the others move along.
        kept = {} if was_free == levels.free_field else own_levels(exposure)
        kept = {path: moved(level, was_free, levels.free_field) for path, level in kept.items()}
        for path, level in (kept | levels.at(levels.free_field)).items():
            put_level(plan, exposure, path, level)
        plan.put(exposure, "is_lden", levels.is_lden)
        plan.put(exposure, "free_field", levels.free_field if levels.values else None)
        assume(plan, facade.room, levels.assumed)

    def _miss_level(self, is_new: bool, row: Row, kind: str = "") -> None:
        if not self.has_levels or row.faulty:
            return
        if not is_new:
            note = Text("Where a level is blank, the facade keeps the level that it has.")
            self.findings.note(note)
        elif not self.is_helped:
            columns = self.reader.columns.items()
            slots = [slot for slot, one in columns if one.key in (*LEVELS, *EQUIVALENT)]
            self.reader.require([row], f"{kind}_level" if f"{kind}_level" in slots else slots[0])

    def finish(self) -> None:
        """What a new source's levels are is said once, on the source, if they are all alike."""
        self.sources.finish()
        for source, exposures in self.made.items():
            for name in ("is_lden", "free_field") if source not in self.sources.earlier else ():
                said = {getattr(exposure, name) for exposure in exposures}
                if len(said) == 1:
                    setattr(source, name, said.pop())
                    for exposure in exposures:
                        setattr(exposure, name, None)
