"""Writing, adding, moving and hiding a report's sections, and their figures."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from acoustics.core.text import Text
from worksheets.models import Figure, Part, Project, Section, User
from worksheets.models.report_text import ORDER_STEP, key_from, outline_of
from worksheets.models.tree import direct
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.projects import structure

MOST_SECTIONS = 60
# With these, a project's file stays well within what an import takes.
FIGURE_MEGABYTES = 20
_GONE = Text("Someone has deleted this section. The project's history can restore it.")


class Overwritten(Refused):
    """The section was saved by someone else since the writer opened it."""

    def __init__(self, current: Section) -> None:
        super().__init__(
            Text(
                "Someone changed this section while you wrote. Their text is shown below. "
                "Save again to replace it with yours."
            )
        )
        self.current = current


def state_of(section: Section) -> str:
    """Tells whether a writer has seen the heading and text that are stored."""
    return hashlib.sha256(f"{section.name}\n{section.text}".encode()).hexdigest()[:16]


def write(user: User, section: Section, seen: str, name: str, text: str, basis: str) -> None:
    with _opened(user, section) as (log, current):
        if seen != state_of(current) and (name, text) != (current.name, current.text):
            raise Overwritten(current)
        _set(log, current, name=name, text=text, basis=basis if text else "")


def set_hidden(user: User, section: Section, hidden: bool) -> None:
    if section.is_summary:
        raise Refused(Text("The summary holds the conclusion, and stays first."))
    with _opened(user, section) as (log, current):
        _set(log, current, hidden=hidden)


def move(user: User, section: Section, steps: int) -> None:
    if section.is_summary:
        raise Refused(Text("The summary holds the conclusion, and stays first."))
    with _opened(user, section) as (log, current):
        outline = outline_of(current.project)
        place = [other.key for other in outline].index(current.key)
        outline.insert(max(1, place + steps), outline.pop(place))
        _arrange(log, outline)


def add(user: User, project: Project, name: str, after: str, text: str = "") -> Section:
    """A section of the consultant's own, after the one with the key `after`."""
    with changing(user, project) as log:
        outline = _read_again(project)
        if len(outline) >= MOST_SECTIONS:
            raise Refused(Text("A report can have {most} sections.", most=MOST_SECTIONS))
        keys = [section.key for section in outline]
        section = Section(project=project, key=_free_key(name, project), name=name, text=text)
        outline.insert(keys.index(after) + 1 if after in keys else len(keys), section)
        _arrange(log, outline)
    return section


def remove(user: User, section: Section) -> None:
    if section.is_standard:
        raise Refused(Text("A standard section can be hidden, but not deleted."))
    structure.delete_part(user, section.project, section)


def follow(user: User, project: Project, entries: Sequence[Mapping[str, Any]]) -> None:
    """Take an outline's order, headings and hiding. No text is lost, and no section removed."""
    with changing(user, project) as log:
        rest = {section.key: section for section in _read_again(project)}
        listed = []
        for entry in entries:
            new = Section(project=project, key=entry["key"], text=entry["text"])
            listed.append(section := rest.pop(entry["key"], new))
            _set(log, section, name=entry["name"], hidden=entry["hidden"])
        _arrange(log, [*listed, *rest.values()])


def add_figure(user: User, section: Section, image: str, caption: str, width: int) -> Figure:
    """`image` is from `pictures.stored_form`."""
    with _opened(user, section) as (log, current):
        project = current.project
        held = sum(len(figure.image) for other in project.sections for figure in other.figures)
        if held + len(image) > FIGURE_MEGABYTES * 10**6:
            message = Text(
                "A report's figures can take {most} MB in all. Delete one first.",
                most=FIGURE_MEGABYTES,
            )
            raise Refused(message)
        _store(log, current)
        key = _free_key(f"fig {caption}", project)
        figure = current.add(Figure(key=key, caption=caption, width=width, image=image))
        structure.store([figure])
        log.record("add", figure)
    return figure


def change_figure(user: User, figure: Figure, caption: str, width: int) -> None:
    with changing(user, figure.section.project) as log:
        _set(log, figure, caption=caption, width=width)


@contextmanager
def _opened(user: User, section: Section) -> Iterator[tuple[Log, Section]]:
    """The section as it is once no one else can write."""
    with changing(user, section.project) as log:
        for current in _read_again(section.project):
            if current.key == section.key:
                yield log, current
                return
        raise Refused(_GONE)


def _read_again(project: Project) -> list[Section]:
    project.__dict__.pop("sections", None)
    return outline_of(project)


def _arrange(log: Log, outline: Sequence[Section]) -> None:
    for place, section in enumerate(outline):
        if not section.is_stored and not section.is_standard:
            section.order = place * ORDER_STEP
            _store(log, section)
        _set(log, section, order=place * ORDER_STEP)


def _store(log: Log, section: Part) -> None:
    if isinstance(section, Section) and not section.is_stored:
        structure.store([section.project.add(section)])
        if not section.is_standard:
            log.record("add", section)


def _set(log: Log, part: Part, **values: Any) -> None:
    for name, new in values.items():
        if (old := getattr(part, name)) != new:
            _store(log, part)
            direct.update(part, **{name: new})
            if name == "basis":
                log.touch(part)
            else:
                log.record("edit", part, field=name, old=old, new=new)


def _free_key(words: str, project: Project) -> str:
    outline = outline_of(project)
    taken = {one.key for one in outline} | {it.key for one in outline for it in one.figures}
    stem = key_from(words) or "section"
    keys = (f"{stem}-{count}" if count > 1 else stem for count in range(1, len(taken) + 2))
    return next(key for key in keys if key not in taken)
