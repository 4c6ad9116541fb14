"""What can be said of a value beside its limit."""

from enum import StrEnum

from acoustics.core.text import Text


class Verdict(StrEnum):
    """From worst to best."""

    FAIL = "fail"
    UNPROVEN = "unproven"
    INCOMPLETE = "incomplete"
    PASS = "pass"
    NO_LIMIT = "no-limit"

    @property
    def label(self) -> Text:
        return _VERDICT_LABELS[self]

    @property
    def rank(self) -> int:
        """0 for the worst."""
        return _RANKS[self]

    @property
    def is_settled(self) -> bool:
        """Whether nothing is left to mend."""
        return self in (Verdict.PASS, Verdict.NO_LIMIT)

    @staticmethod
    def worst(*verdicts: "Verdict") -> "Verdict":
        return min(verdicts, key=_RANKS.__getitem__)


_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}
_VERDICT_LABELS = {
    Verdict.FAIL: Text("Not met"),
    Verdict.UNPROVEN: Text("Not shown to be met"),
    Verdict.INCOMPLETE: Text("Incomplete"),
    Verdict.PASS: Text("Met"),
    Verdict.NO_LIMIT: Text("No limit"),
}
