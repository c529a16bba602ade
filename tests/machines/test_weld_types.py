"""Which welds penetrate, and how far."""

import pytest
from tables import table

from liftbench.machines import describe


def welds_of(weld_type):
    return {w.name: w for part in describe(table(weld_type=weld_type)).machine.parts for w in part.welds}


@pytest.mark.parametrize(("weld_type", "share"), [("fillet", 0), ("partial penetration", 0.5), ("full penetration", 1)])
def test_bevel_is_on_the_edge_that_ends_at_the_weld(weld_type, share):
    welds = welds_of(weld_type)
    # The arm is an RHS 140x80x6, and the deck's beam an RHS 100x80x6
    for name, edge, wall in (("centre bush to arm", "arm", 6), ("hinge beam to left rail", "hinge beam", 6)):
        weld = welds[name]
        assert (weld.bevelled, weld.penetration, weld.full_penetration) == (
            edge * bool(share),
            share * wall,
            share == 1,
        )
    assert not any(weld.penetration for name, weld in welds.items() if weld.seam or " lug" in name)
