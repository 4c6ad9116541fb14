"""The worksheets of noise screens, as the outdoor areas behind them meet them."""

from acoustics.outdoor import screening
from worksheets.models import Project, Worksheet

KIND = "barrier"
POINTS = ("source", "edge", "receiver")


def screens_in(project: Project) -> dict[str, Worksheet]:
    worksheets = (worksheet for room in project.rooms for worksheet in room.worksheets)
    return {worksheet.pk: worksheet for worksheet in worksheets if worksheet.kind == KIND}


def points_of(worksheet: Worksheet) -> list[screening.Point | None]:
    choices = worksheet.choices
    typed = [(choices.get(f"{name}_distance"), choices.get(f"{name}_height")) for name in POINTS]
    return [None if None in point else point for point in typed]


def barrier_of(worksheet: Worksheet) -> screening.Barrier:
    source, edge, receiver = points_of(worksheet)
    speed = worksheet.choices.get("sound_speed") or screening.SOUND_SPEED
    return screening.barrier(source, edge, receiver, sound_speed=speed)
