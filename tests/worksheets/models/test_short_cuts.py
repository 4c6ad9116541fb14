"""The quick ways to make and read parts give what Django's own do."""

import gc
import weakref

import pytest
from django.apps import apps
from django.db import connection, models

from tests.support import builders
from worksheets.models import Exposure, Facade, NoiseSource, Part, Room, Team
from worksheets.services.projects import structure
from worksheets.site import garbage

PARTS = [model for model in apps.get_models() if issubclass(model, Part)]


def facts(part, but=()):
    return {name: value for name, value in vars(part).items() if name not in ("_state", *but)}


@pytest.mark.parametrize("model", PARTS)
def test_a_new_part_has_the_defaults_that_django_gives(model):
    plain = model.__new__(model)
    models.Model.__init__(plain)
    new, other, always_new = model(), model(), ("id", "position", "changed_at", "at")
    assert facts(new, always_new) == facts(plain, always_new)
    assert new.pk == new.id != other.id and not new.is_stored
    held = [name for name, value in facts(new).items() if isinstance(value, dict | list)]
    assert not any(getattr(new, name) is getattr(other, name) for name in held)


def test_a_new_part_takes_values_and_links_and_refuses_what_it_has_no_field_for():
    source = NoiseSource(pk="road")
    exposure = Exposure(source=source, level=61.0)
    assert (exposure.source, exposure.source_id, exposure.level) == (source, "road", 61.0)
    with pytest.raises(TypeError, match="levle"):
        Exposure(levle=61.0)
    with pytest.raises(Facade.DoesNotExist):
        exposure.facade  # noqa: B018


@pytest.fixture
def room(db):
    room = builders.bedroom()
    room.project.team = Team.objects.create(name="Example firm")
    structure.store([room.project])
    return room


def test_a_part_is_read_as_the_orm_reads_it_however_often(room):
    for part in list(room.project.walk()) * 4:
        model = type(part)
        assert facts(model.live(part.pk)) == facts(model.objects.get(pk=part.pk))
    assert Room.live(room.pk).project == room.project
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT statement FROM pg_prepared_statements")
            assert any("FROM worksheets_room" in text for (text,) in cursor.fetchall())


def test_a_requests_tree_is_freed_once_the_reply_is_sent():
    gc.collect()
    gc.disable()
    try:
        tree = [weakref.ref(builders.bedroom()) for _ in range(200)].pop()
        assert tree()
        garbage.collect_if_due()
        assert tree() is None
    finally:
        gc.enable()
