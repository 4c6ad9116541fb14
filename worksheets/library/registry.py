"""Every kind of library item."""

from worksheets.library import constructions, limit_sets, materials, rule_additions, spectra
from worksheets.library.base import Entry
from worksheets.models import LibraryItem
from worksheets.models.tree.inputs import Group, facts, keyed

_MODULES = (constructions, spectra, materials, limit_sets, rule_additions)
KINDS = {one.KIND.key: one.KIND for one in _MODULES}


def item_inputs(item: LibraryItem) -> list[Group]:
    kind, entry = KINDS[item.kind], Entry.of(item)
    return [
        Group(kind.variants.get(entry.variant, kind.noun), facts(item, *item.facts)),
        *(Group(title, keyed(item, "values", fields)) for title, fields in kind.panels(entry)),
    ]
