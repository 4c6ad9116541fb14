"""Short cuts through Django's models, for trees of many thousand parts. None changes a result."""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple

from django.db import models
from django.db.models.base import ModelState
from django.db.models.fields.related_descriptors import ForwardManyToOneDescriptor
from django.db.models.signals import class_prepared
from django.dispatch import receiver


class QuickModel(models.Model):
    """Its primary key is `id`, and nothing listens for its making."""

    pk = property(attrgetter("id"), models.Model.pk.fset)

    class Meta:
        abstract = True

    def __init__(self, *stored: Any, **values: Any) -> None:
        defaults = _defaults(type(self))
        if stored or not values.keys() <= defaults.names:
            super().__init__(*stored, **values)
            return
        self._state = ModelState()
        self.__dict__.update(defaults.fixed)
        self.__dict__.update({name: make() for name, make in defaults.made if name not in values})
        for name, value in values.items():
            setattr(self, name, value)


class _Defaults(NamedTuple):
    names: set[str]
    fixed: dict[str, Any]
    made: list[tuple[str, Callable[[], Any]]]


@cache
def _defaults(model: type[models.Model]) -> _Defaults:
    fields = model._meta.concrete_fields
    made = [field for field in fields if field.has_default() and callable(field.default)]
    return _Defaults(
        {name for field in fields for name in (field.name, field.attname)},
        {field.attname: field.get_default() for field in fields if field not in made},
        [(field.attname, field.default) for field in made],
    )


class _Link(ForwardManyToOneDescriptor):
    """A foreign key that looks first for a part which is in the tree already."""

    def __init__(self, field: Any) -> None:
        super().__init__(field)
        self.name = field.name

    def __get__(self, instance: Any, cls: Any = None) -> Any:
        if instance is not None and (held := instance._state.fields_cache.get(self.name)):
            return held
        return super().__get__(instance, cls)


@receiver(class_prepared)
def _link_quickly(sender: type[models.Model], **signal: Any) -> None:
    for field in sender._meta.local_fields if issubclass(sender, QuickModel) else ():
        if isinstance(field, models.ForeignKey):
            setattr(sender, field.name, _Link(field))
