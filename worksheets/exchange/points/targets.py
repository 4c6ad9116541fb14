"""What a column of facade points may hold: which level, and from which source."""

from collections.abc import Iterator
from dataclasses import dataclass

from acoustics.core.text import Symbols, Text, Wording
from worksheets.exchange.points.reading import FacadePoints
from worksheets.fields.folding import folded
from worksheets.models import Exposure, NoiseSource, Project
from worksheets.models.building.places import PERIOD_LEVELS
from worksheets.models.projects import SOURCE_KINDS

_KIND_WORDS = {"road": ("road", "veg", "vei", "vag"), "rail": ("rail", "bane", "tog", "train")}
_NOT_THE_WHOLE_DAY = ("max", "maks", "5af", "night", "natt", "day", "dag", "evening", "kveld")
_MAXIMA = {
    "maxima.light": Text("Outdoor L_5AF, light vehicles"),
    "maxima.heavy": Text("Outdoor L_5AF, heavy vehicles"),
}


@dataclass(frozen=True)
class Target:
    """`source` is a source's id, or the kind of a new one. `path` is on the exposure."""

    source: str
    path: str = "level"

    def __str__(self) -> str:
        return f"{self.source}:{self.path}"


def sources_for(project: Project) -> dict[str, NoiseSource]:
    """The project's, and one in memory of each kind on the ground that it lacks."""
    present = {source.kind for source in project.sources}
    new = {kind: NoiseSource(kind=kind) for kind in _KIND_WORDS if kind not in present}
    return {source.pk: source for source in project.sources} | new


def options(project: Project) -> dict[Target, Wording]:
    return {
        Target(key, path): Symbols("{source}: {level}", source=title_of(key, source), level=label)
        for key, source in sources_for(project).items()
        for path, label in _levels_of(source)
    }


def title_of(key: str, source: NoiseSource) -> Wording:
    return Text("{kind} (new)", kind=source.title) if key in SOURCE_KINDS else source.title


def _levels_of(source: NoiseSource) -> Iterator[tuple[str, Wording]]:
    yield from ((name, Exposure.facts[name].label) for name in ("level", *PERIOD_LEVELS))
    if source.kind == "road":
        yield from _MAXIMA.items()
    for train in source.trains:
        yield f"maxima.{train.pk}", Text("Outdoor L_p,AF,max, {train}", train=train.title)


def whole_day_columns(points: FacadePoints) -> list[str]:
    """Those that may hold L_den or L_p,A,24h, as far as their names tell."""
    return [
        column
        for column in points.columns
        if not any(word in folded(column) for word in _NOT_THE_WHOLE_DAY)
        and folded(column) not in ("ld", "le", "ln")
    ]


def likely(project: Project, points: FacadePoints) -> dict[str, Target]:
    """Only what the columns' names, or the project's having one source, leave no doubt of."""
    columns, sources = whole_day_columns(points), sources_for(project)
    found = {column: _named_in(column, sources) for column in columns}
    if len(columns) == 1 and len(project.sources) == 1:
        found[columns[0]] = found[columns[0]] or project.sources[0].pk
    keys = list(found.values())
    return {column: Target(key) for column, key in found.items() if key and keys.count(key) == 1}


def _named_in(column: str, sources: dict[str, NoiseSource]) -> str:
    word = folded(column)
    named = [key for key, one in sources.items() if folded(one.name) and folded(one.name) in word]
    named = named or [
        key
        for key, one in sources.items()
        if any(kind in word for kind in _KIND_WORDS.get(one.kind, ()))
    ]
    return named[0] if len(named) == 1 else ""


def says_lden(columns: list[str]) -> bool | None:
    """What all their names say, if they agree."""
    said = {
        True if "den" in name else False if "24" in name else None for name in map(folded, columns)
    }
    return said.pop() if len(said) == 1 else None


def says_free_field(points: FacadePoints, columns: list[str]) -> bool | None:
    """NoiseModelling's default includes the reflection, but can be turned off: it says nothing."""
    words = ("freefield", "frittfelt", "frifelt")
    is_said = columns and all(any(word in folded(name) for word in words) for name in columns)
    return True if is_said and not points.is_noise_modelling else None
