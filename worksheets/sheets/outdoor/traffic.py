"""The inputs for a source's traffic, labelled with the hours of the project's rule set."""

from dataclasses import replace

from acoustics.core.text import Symbols
from worksheets.assessment import limits
from worksheets.models import NoiseSource, Train
from worksheets.models.tree.inputs import Binding, facts


def traffic_facts(part: NoiseSource | Train, *names: str) -> list[Binding]:
    source = part.source if isinstance(part, Train) else part
    periods = limits.periods_of(source.project)
    hours = {"evening_percent": periods.evening, "night_percent": periods.night}
    hours["count"] = periods.night

    def with_hours(binding: Binding) -> Binding:
        field, own = binding.field, hours.get(binding.attribute)
        label = Symbols("{label}, {hours}", label=field.label, hours=str(own))
        return replace(binding, field=field.but(label=label)) if own else binding

    return list(map(with_hours, facts(part, *names)))
