import pytest
from django.test import Client

from worksheets.services.teams import tokens


class Caller:
    """A script with a token. A body of bytes goes as it is, and any other as JSON."""

    def __init__(self, secret=""):
        self.client = Client(headers={"Authorization": f"Bearer {secret}"} if secret else {})

    def __call__(self, method, path, body=b"", **headers):
        url = path if path.startswith("/") else f"/api/v1/{path}"
        if method == "get":
            return self.client.get(url, headers=headers)
        kind = "application/octet-stream" if isinstance(body, bytes) else "application/json"
        return getattr(self.client, method)(url, body, content_type=kind, headers=headers)


@pytest.fixture
def api_of(db):
    return lambda user: Caller(tokens.create(user, "Test") if user else "")


@pytest.fixture
def api(api_of, consultant):
    return api_of(consultant)


@pytest.fixture
def no_worker(settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}
