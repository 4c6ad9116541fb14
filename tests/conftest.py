import gc
import os

import pytest
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from tests.support import builders
from worksheets.models import Membership, Role, Team, User
from worksheets.services.projects import structure
from worksheets.site.catalogue import compile_catalogue

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--database-only", action="store_true", help="skip tests with no database")
    parser.addoption("--release", action="store_true", help="add the slow repeats of each check")


def pytest_collection_modifyitems(config, items):
    release = config.getoption("--release")

    def is_repeated(item):
        """On the second database."""
        if item.get_closest_marker("one_database"):
            return False
        if "new_page" in item.fixturenames or item.get_closest_marker("installation"):
            return release
        by_fixture = {"db", "transactional_db"} & set(item.fixturenames)
        return by_fixture or item.get_closest_marker("django_db")

    items[:] = [item for item in items if release or not item.get_closest_marker("release")]
    if config.getoption("--database-only"):
        items[:] = filter(is_repeated, items)


def pytest_configure(config):
    # As low as the report worker, which would otherwise starve beside the other tests.
    os.nice(19)
    gc.set_threshold(100_000)
    if not hasattr(config, "workerinput"):
        compile_catalogue()


@pytest.fixture(autouse=True)
def english():
    with translation.override("en"):
        yield


@pytest.fixture
def team(db):
    return Team.objects.create(name="Example firm")


def _member(team, role):
    user = User.objects.create_user(f"{role}@example.com", str(role.label), builders.PASSWORD)
    Membership.objects.create(team=team, user=user, role=role)
    return user


@pytest.fixture
def owner(team):
    return _member(team, Role.OWNER)


@pytest.fixture
def consultant(team):
    return _member(team, Role.CONSULTANT)


@pytest.fixture
def viewer(team):
    return _member(team, Role.VIEWER)


@pytest.fixture
def outsider(db):
    user = User.objects.create_user("outsider@example.com", "Outsider", builders.PASSWORD)
    Membership.objects.create(
        team=Team.objects.create(name="Other firm"), user=user, role=Role.OWNER
    )
    return user


@pytest.fixture
def project(owner, team):
    """A stored project with the bedroom of example 332."""
    return structure.create_project(owner, team, builders.bedroom().project)


@pytest.fixture
def room(project):
    return project.rooms[0]


@pytest.fixture
def client_of():
    def log_in(user):
        client = Client()
        client.force_login(user)
        return client

    return log_in
