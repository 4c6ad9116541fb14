"""Requests generated from the API's own description, valid and not, meet no server error."""

from collections import Counter

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance

from tests.support import routes
from worksheets.models import Project
from worksheets.services.teams import tokens
from worksheets.sheets.registry import calculators


@pytest.fixture
def application():
    """It would otherwise close the connection that holds the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_no_request_meets_a_server_error(application, owner, project, no_worker):
    known = routes.Site(owner, project).values
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application)
    token, statuses = {"Authorization": f"Bearer {tokens.create(owner, 'Test')}"}, Counter()

    @settings(max_examples=20, suppress_health_check=list(HealthCheck))
    @given(data=st.data())
    def exercise(operation, data):
        mode = data.draw(st.sampled_from(GenerationMode))
        # Real ids, or nearly every request would end at 404.
        ids = known | {"kind": data.draw(st.sampled_from(sorted(calculators())))}
        case = data.draw(operation.as_strategy(generation_mode=mode))
        if data.draw(st.integers(0, 4)) < 4:
            case.path_parameters = {name: ids[name] for name in case.path_parameters or ()}
        version = {"If-Match": str(Project.live(project.pk).version)}
        response = case.call(headers=token | version)
        statuses[response.status_code] += 1
        checks = [not_a_server_error]
        if response.status_code < 300:
            checks.append(response_schema_conformance)
        case.validate_response(response, checks=checks)

    for found in schema.get_all_operations():
        exercise(found.ok())
    assert {200, 202, 404, 422} <= set(statuses)
