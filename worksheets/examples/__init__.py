"""The example of the sources' worked rooms, to which each chapter adds. `block` is the other."""

from django.utils.translation import get_language, gettext

from worksheets.assessment.result import assess
from worksheets.examples import facades, inside, room_acoustics, shielded, spectra
from worksheets.models import Project, Reason


def example_project() -> Project:
    """In memory, and in the active language."""
    project = Project(
        name=gettext("Worked examples from the sources"),
        number=gettext("EXAMPLE"),
        client=gettext("Example client"),
        language="nb" if get_language() == "nb" else "en",
        is_example=True,
        assumptions=gettext(
            "This is an example, not a real building. Rooms that name a source take their figures "
            "from its worked example. All other figures are made up to show the worksheets."
        ),
    )
    for chapter in (facades, spectra, shielded, inside, room_acoustics):
        chapter.extend(project)
    _excuse_single_sources(project)
    return project


def _excuse_single_sources(project: Project) -> None:
    missing = {
        room.pk: " ".join(
            one.fingerprint for one in assess(room).doubts if one.code == "source-missing"
        )
        for room in project.rooms
    }
    text = gettext("Each example shows only the sources that it is about.")
    covers = {room_id: doubts for room_id, doubts in missing.items() if doubts}
    project.add(Reason(code="source-missing", text=text, covers=covers))
