"""How checks are grouped, and from where a check's place is looked at."""

import numpy as np
from bench import plate
from hypothesis import given
from hypothesis import strategies as st

from liftbench.checks.check import Check, Place, Subject, severity
from liftbench.documents.display.grouping import by_part
from liftbench.documents.display.sighting import clearest_way
from liftbench.model.parts import Part
from liftbench.model.placement import Placement


@given(st.lists(st.tuples(st.sampled_from("abc"), st.none() | st.floats(0, 1.3))), st.sets(st.sampled_from("abc")))
def test_no_part_and_no_check_that_does_not_pass_is_folded_away(found, opened):
    checks = [
        Check(Subject("stress", "fea", part, str(number), ""), Place(), "", used, 1.0, "", ())
        for number, (part, used) in enumerate(found)
    ]
    rows = by_part(sorted(checks, key=severity, reverse=True), opened)
    shown, heads = [each.check for each in rows], [each for each in rows if each.total]
    assert all(each in shown for each in checks if each.status != "pass" or each.subject.part in opened)
    assert sum(each.total for each in heads) == len(checks) and len(heads) == len({part for part, _ in found})
    assert [severity(each.check) for each in heads] == sorted((severity(each.check) for each in heads), reverse=True)
    for part in set("abc") - opened:
        assert sum(each.status == "pass" and each.subject.part == part for each in shown) <= 3


def test_place_under_a_deck_is_looked_at_from_below_and_one_in_sight_as_it_is():
    rib = plate(400, 80, 6, name="rib", placement=Placement.along((0, 0, -42.5), (1, 0, 0), (0, 1, 0)))
    deck, above = Part("deck", (plate(2000, 2000, 5), rib), ()), np.array([0.6, 0.0, 0.8])
    assert clearest_way(deck, (0, 3, -40), above)[2] < 0
    assert list(clearest_way(deck, (0, 0, 2.5), above)) == list(above)
