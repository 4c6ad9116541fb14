"""The inputs that go with a report: enough to redo it, and nothing that is the team's own."""

from collections.abc import Collection, Iterable

from worksheets.assessment.result import RoomResult, assess
from worksheets.models import Project
from worksheets.models.parts import Part
from worksheets.models.tree import documents


def for_client(
    project: Project, printed: Collection[str] = (), results: Iterable[RoomResult] | None = None
) -> documents.Document:
    """The project's document, less what its parts declare private.

    `printed` has the ids of the parts that the report's pages show. A reason that closes a doubt
    always counts as printed, since a verdict rests on it.
    """
    results = map(assess, project.rooms) if results is None else results
    reasons = (doubt.reason for result in results for doubt in result.doubts)
    return without_private(project, {*printed, *(reason.pk for reason in reasons if reason)})


def without_private(project: Project, shown: Collection[str] = ()) -> documents.Document:
    document = documents.to_document(project)
    used = _strip(project, document["project"], shown)
    document["library"] = [item for item in document["library"] if item["id"] in used]
    for item in document["library"]:
        _strip(project.library[item["id"]], item, shown)
    return document


def _strip(part: Part, data: documents.Document, printed: Collection[str]) -> set[str]:
    """Take the private out of `part`'s dump. Returns the ids that the rest refers to."""
    unprinted = () if part.pk in printed else part.private_unless_printed
    for path in (*part.private, *unprinted):
        name, _, key = path.partition(".")
        if key:
            data[name] = {held: value for held, value in data[name].items() if held != key}
        elif name not in part.branches:
            data[name] = part._meta.get_field(name).get_default()  # type: ignore[union-attr]
    used = set(part.own_references())
    for name in part.branches:
        children = list(zip(getattr(part, name), data[name], strict=True))
        if name in part.private:
            children = []
        elif name in part.private_unless_printed:
            children = [(child, dumped) for child, dumped in children if child.pk in printed]
        data[name] = [dumped for _, dumped in children]
        for child, dumped in children:
            used |= _strip(child, dumped, printed)
    return used
