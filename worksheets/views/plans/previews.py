"""What the previews of a model and of its points have in common."""

from typing import Any

from acoustics.core.text import Symbols
from worksheets.exchange.ifc.changes import Difference
from worksheets.fields import Field
from worksheets.models import Facade, FacadeElement, FloorPlan, Part, Room
from worksheets.presentation.wording import html, option
from worksheets.services.plans.proposals import Preview
from worksheets.views.frame.forms import FactField

_MOST_SHOWN = 500


class Question(FactField):
    """A field with a fact's label, unit and hint. A choice starts with `blank`."""

    def __init__(self, fact: Field, blank: Any = "", initial: Any = None) -> None:
        label = Symbols("{label} ({unit})", label=fact.label, unit=fact.unit)
        super().__init__(
            fact,
            label=html(label if fact.unit else fact.label),
            required=False,
            initial=fact.text(initial),
            help_text=html(fact.hint) if fact.hint else "",
        )
        self.blank = blank

    def _options(self) -> list[tuple[str, str]]:
        options = self.fact.options.items()  # type: ignore[attr-defined]
        named = [(self.fact.text(key), option(label)) for key, label in options]
        return [("", option(self.blank)), *named]


def consequences(preview: Preview[Any]) -> dict[str, Any]:
    """For "plans/consequences.html"."""
    changes = preview.changes
    edits = [
        edit
        for edit in changes.edits
        if edit.binding.attribute != "guid" and not isinstance(edit.binding.part, FloorPlan)
    ]
    # With a first model everything is new, and the plans say that better.
    is_update = any(not changes.is_new(room) for room in preview.tree.rooms)
    added = [
        part
        for part in changes.added
        if is_update and isinstance(part, Room | Facade | FacadeElement)
    ]
    return {
        "preview": preview,
        "is_update": is_update,
        "added_count": len(added),
        "edit_count": len(edits),
        "edits": list(map(_worded, edits[:_MOST_SHOWN])),
        "kept": list(map(_worded, changes.kept)),
        "added": list(map(_place, added[:_MOST_SHOWN])),
        "removed": list(map(_place, changes.removed)),
    }


def _place(part: Part) -> list[Any]:
    lineage = part.lineage()[1:] or [part]
    return [one.label if isinstance(one, Room) else one.title for one in lineage]


def _worded(difference: Difference) -> dict[str, Any]:
    binding = difference.binding
    values = [binding.field.wording(value) for value in (difference.old, binding.value)]
    if binding.attribute == "element_type_id":
        types = binding.part.lineage()[0].element_types  # type: ignore[attr-defined]
        names = {one.pk: one.name for one in types}
        values = [names.get(value, "") for value in (difference.old, binding.value)]
    return {"place": _place(binding.part), "label": binding.field.label, "values": values}
