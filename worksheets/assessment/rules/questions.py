"""What a team has yet to say about a project's rule set."""

from collections import Counter

from acoustics.rules.limit_sets import LIMIT_SETS, stored_key
from acoustics.rules.nordic_1980_insulation import CARE, CLASSROOMS, OFFICES
from acoustics.rules.rule_sets import Document
from worksheets.assessment import limits
from worksheets.library import rule_additions
from worksheets.library.base import Entry
from worksheets.models import Project, Room

# Rooms that people sleep, learn or work in, for which the full standards have limits.
_LIKELY_LIMITED = CLASSROOMS | OFFICES | CARE | {"hotel-room"}


def lacks_limit(room: Room) -> bool:
    """Whether its use is likely to have a limit that neither the set nor the team has given."""
    project = room.project
    key = stored_key(project.limit_set)
    if not (room.use in _LIKELY_LIMITED and room.facades and key in LIMIT_SETS):
        return False
    if limits.set_in_use(project) is None or limits.requirements_of(room).each:
        return False
    additions = list(map(Entry.of, project.rule_additions))
    return not rule_additions.is_answered(additions, key, project.sound_class, room.use)


def uses_without_limit(project: Project) -> Counter[str]:
    """Each with its number of rooms."""
    return Counter(room.use for room in project.rooms if lacks_limit(room))


def unchecked_documents(project: Project) -> list[Document]:
    """Those whose figures are second-hand, and that the team has not checked."""
    rules = limits.set_in_use(project)
    documents = (document for document in rules.documents if document.second_hand) if rules else ()
    return list({document.key: document for document in documents}.values())
