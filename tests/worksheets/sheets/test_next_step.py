import pytest

from tests.support.builders import bedroom
from worksheets.assessment.result import assess
from worksheets.sheets.next_step import next_step


@pytest.mark.parametrize(
    ("facts", "kind"),
    [
        ({"window": None}, "required-insulation"),
        ({"volume": 420}, "night-events"),
        ({"level": 70}, "facade"),
        ({"level": 45}, "night-events"),
        ({"level": 45, "use": "stair"}, "absorber"),
        ({"level": 45, "use": "living-room"}, None),
    ],
)
def test_a_room_suggests_what_it_needs_most(facts, kind):
    step = next_step(assess(bedroom(**facts)))
    assert (step and step.sheet.kind) == kind
