"""The fields of the first project file, which are all that a program written for it knows."""

from functools import cache

from worksheets.models import Part
from worksheets.models.tree import documents

# Never changed: the format only grows.
_FIELDS = {
    "Project": (
        "id number name client address limit_set sound_class compare_decimal language "
        "assumptions is_example sources rooms schedules"
    ),
    "NoiseSource": (
        "id name kind aadt heavy_percent evening_percent night_percent night_heavy_percent "
        "speed spectrum trains"
    ),
    "Train": ("id name count"),
    "Room": (
        "id name building floor dwelling use volume reverberation_from reverberation_time "
        "octave_times humidity limit night_limit surfaces facades worksheets"
    ),
    "Facade": ("id name area wall_column shape_correction balcony exposures elements"),
    "Exposure": ("id source_id level free_field is_lden screened angle counts_balcony maxima"),
    "FacadeElement": (
        "id kind name area count basis rating rating_c spectrum construction behind_balcony"
    ),
    "Worksheet": ("id kind name choices remarks rows"),
    "Row": ("id group values"),
    "Surface": ("id name material count area absorption"),
    "Schedule": (
        "id objective window_classes weakest_window best_window vent_classes weakest_vent "
        "best_vent offers"
    ),
    "Offer": ("id kind name rating price"),
}


@cache
def added_since(model: type[Part]) -> tuple[str, ...]:
    """The fields and lists that a part of the first format has gained."""
    first = _FIELDS.get(model.__name__, "").split()
    names = (*documents.stored_names(model), *model.branches) if first else ()
    return tuple(name for name in names if name not in first)
