from functools import cache

import pytest

from tests.support.files import ifc_models
from worksheets.exchange.ifc.reading import read_model


@cache
def _house(**options):
    return read_model(ifc_models.house(**options))


@pytest.fixture
def house():
    """Reads each issue of the house once, since that takes a process."""
    return _house
