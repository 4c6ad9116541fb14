"""What checking a document has to say, each by its path."""

from dataclasses import dataclass, field

from acoustics.core.steps import Problem
from acoustics.core.text import Text
from worksheets.fields import Invalid
from worksheets.fields.records import InvalidParts

MOST_PROBLEMS = 50


@dataclass(frozen=True)
class Omission:
    """Something that no page would show, and that is left out. With no `key`, a whole part."""

    path: str
    part_id: str
    attribute: str = ""
    key: str = ""


@dataclass
class Remarks:
    problems: list[Problem] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    # By part id, the fields that the document lacks and that an older program could not know.
    unsaid: set[tuple[str, str]] = field(default_factory=set)

    def refuse(self, path: str, cause: Text | Invalid) -> None:
        """Raises once there are so many problems that reading on would only cost time."""
        self.problems += (cause if isinstance(cause, Invalid) else Invalid(cause)).problems(path)
        if len(self.problems) >= MOST_PROBLEMS:
            self.stop_if_refused()

    def stop_if_refused(self) -> None:
        if self.problems:
            raise InvalidParts(self.problems[:MOST_PROBLEMS])
