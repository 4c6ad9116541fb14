"""Adding and subtracting sound levels as energy (the booklet's chapter 1, figure 2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.decibels import decibels, denoise, energy_sum, power
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text

# Closer than this, what is taken away is more than what is left.
_SAFE_DIFFERENCE = 3


@dataclass(frozen=True)
class LevelSum(Result):
    level: float | None


def combine(added: Sequence[float], subtracted: Sequence[float] = ()) -> LevelSum:
    """10 lg(Σ 10^(L/10) of `added` − the same of `subtracted`), in dB, for unrelated sources."""
    work = Working(STEINULL)
    if not added:
        work.refuse("add", Text("Give at least one level to add."))
        return LevelSum(None, **work.trace())
    level = total = _sum(work, "sum", Text("Sum of the levels"), "L_a", added)
    if subtracted:
        away = _sum(work, "subtracted", Text("Sum of the levels to subtract"), "L_s", subtracted)
        if denoise(total - away) <= 0:
            work.refuse("subtract", Text("What is subtracted must be less than the sum."))
            return LevelSum(None, **work.trace())
        level = total + decibels(1 - power(away - total))
        work.state(
            "level",
            Text("What is left"),
            level,
            symbol="L",
            formula="10 lg(10^(L_a/10) − 10^(L_s/10))",
            values={"L_a": total, "L_s": away},
            clause="1",
        )
        if denoise(total - away) < _SAFE_DIFFERENCE:
            message = Text(
                "The two are less than 3 dB apart, so a small error in either moves the result "
                "a lot."
            )
            work.warn("uncertain-difference", message)
    return LevelSum(level, **work.trace())


def _sum(work: Working, key: str, label: Text, symbol: str, levels: Sequence[float]) -> float:
    values = {f"L_{place}": level for place, level in enumerate(levels, 1)}
    formula = "10 lg(" + " + ".join(f"10^({name}/10)" for name in values) + ")"
    total = energy_sum(levels)
    work.state(key, label, total, symbol=symbol, formula=formula, values=values, clause="1")
    return total
