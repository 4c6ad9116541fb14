import re

import pytest

from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom
from tests.support.projects.random_rooms import elements_of, random_room
from worksheets.assessment.result import assess
from worksheets.design.ordering import as_entered
from worksheets.presentation.wording import plain


def worded(room):
    return [" ".join(plain(as_entered(one)).split()) for one in elements_of(room)]


def just_passing(seed):
    room = random_room(seed)
    exposures = [one for facade in room.facades for one in facade.exposures]
    for step, verdict in ((3, Verdict.PASS), (-0.5, Verdict.FAIL)):
        while assess(room).noise_verdict is verdict:
            for one in exposures:
                one.level += step
                one.maxima = {key: level + step for key, level in one.maxima.items()}
    return room


@pytest.mark.parametrize("seed", range(25))
def test_elements_that_only_just_meet_their_specifications_pass(seed):
    room = just_passing(seed)
    for element, wording in zip(elements_of(room), worded(room), strict=True):
        if least := dict(re.findall(r"\+ (C_tr|C) ≥ ([\d.]+)", wording)):
            element.basis = "ctr"
            element.rating, element.rating_c = (
                float(least[term]) if term in least else None for term in ("C_tr", "C")
            )
    assert assess(room).noise_verdict is Verdict.PASS


def test_a_room_that_rests_on_c_is_specified_by_c():
    room = bedroom(basis="ctr", vents=0)
    room.project.sources[0].spectrum, room.facades[0].elements[0].rating_c = "iso717-pink", 29
    assert worded(room)[:2] == ["R_w + C ≥ 29 dB", "R_w + C_tr ≥ 33 dB"]


def test_a_spectrum_is_asked_for_since_its_rounded_rating_may_not_be_enough():
    # A flat 30.4 dB is rated 30 + 0, and the room's limit lies between the two.
    room = bedroom(basis="ctr", wall=90, vents=0)
    room.facades[0].exposures[0].screened = False
    room.project.compare_decimal, window = True, room.facades[0].elements[0]
    window.basis = "spectrum"
    window.spectrum = {"bands": [125, 250, 500, 1000, 2000], "values": [30.4] * 5}
    room.limit = 16.2  # 55 − 30.4 + 10 lg(1.5 / 10.4), where 30 dB gives 16.6
    assert assess(room).noise_verdict is Verdict.PASS
    assert worded(room)[0] == "as the spectrum in the calculation (R_w + C_tr = 30 dB)"
