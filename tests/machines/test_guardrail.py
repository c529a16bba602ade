"""A guardrail and a floor on a plain rim of four tubes."""

import numpy as np
import pytest
from designs import component
from solids import ask_freecad

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, Combination, Loading, PointLoad
from liftbench.loads.rules import rule_set
from liftbench.loads.work_platform import bounds
from liftbench.machines.components.floor import Rim, add_floor
from liftbench.machines.components.guardrail import add_guardrail
from liftbench.machines.components.rails import GuardrailDesign, anchor_eye
from liftbench.model.joints import Support
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement
from liftbench.model.validation import part_faults
from liftbench.model.weldment import Weldment
from liftbench.model.welds import Weld, around

LENGTH, WIDTH, TOP, SHEET = 2000.0, 900.0, 50.0, 3.0


def railed(anchors=2, **values):
    """The part and its guardrail. The rim is LENGTH by WIDTH over its outer faces, with one beam across its middle."""
    tube, steel, weldment = find_section("RHS 100x50x4"), find_material("S355"), Weldment()
    y = WIDTH / 2 - 25
    left, right = (
        Member.between(name, tube, steel, (-15, way * y, 0), (LENGTH + 15, way * y, 0))
        for name, way in (("left", 1), ("right", -1))
    )
    weldment.pieces += [left, right]
    across = []
    for name, x in (("first", 25), ("middle", 960), ("last", LENGTH - 25)):
        beam = Member.between(name, tube, steel, (x, 25 - y, 0), (x, y - 25, 0))
        across.append(beam)
        weldment.pieces.append(beam)
        for side, station, towards in (("right", 0.0, 1), ("left", beam.length, -1)):
            weldment.welds.append(Weld(f"{name} to {side}", name, side, 4, (around(beam, station, towards),)))
    rim = Rim(left, right, across[0], across[2], TOP + SHEET, (960,))
    add_floor(weldment, rim, across[1:2], SHEET, 3)
    guardrail = add_guardrail(
        weldment, "p", with_values(component(GuardrailDesign), {"posts_per_side": 3, **values}), rim, anchors
    )
    return weldment.part("platform"), guardrail


def named(part, words):
    return [each for each in part.pieces if words in each.name]


def anchor_places(part):
    return [anchor_eye(each) for each in named(part, "anchor")]


def posts(part):
    return [each for each in named(part, "post") if "gate" not in each.name]


def test_heights_are_measured_from_the_floor():
    part, _ = railed(guardrail_height=1200, mid_rail_height=600, toe_board_height=170, anchor_height=300)
    floor = TOP + SHEET
    assert [each.centroid[2] + 20 - floor for each in named(part, "top rail")] == pytest.approx([1200] * 4)
    assert [each.centroid[2] - floor for each in named(part, "mid rail")] == pytest.approx([600] * 7)
    assert [2 * each.centroid[2] - TOP - floor for each in named(part, "toe board")] == pytest.approx([170] * 5)
    assert [place[2] - floor for place in anchor_places(part)] == pytest.approx([300] * 2)


def test_a_post_stands_at_a_cross_beam_that_is_near_and_anchors_point_inwards():
    part, _ = railed(anchors=6)
    assert sorted({post.centroid[0] for post in posts(part)}) == [20, 960, LENGTH - 20]
    assert len(set(anchor_places(part))) == 6
    assert all(abs(place[1]) < WIDTH / 2 for place in anchor_places(part))


def test_only_the_gate_and_the_top_rail_lie_across_the_entrance():
    part, rail = railed()
    assert [each.point[1] for each in rail.gate.mounts] == pytest.approx([-250, 250])
    above_floor = [each for each in part.pieces if bounds(each)[1, 2] > TOP + SHEET + 1]
    across = [each.name for each in above_floor if bounds(each)[0, 0] < 100 and abs(bounds(each)[:, 1].mean()) < 249]
    assert across == ["first top rail"]
    assert list(part_faults(rail.gate.part)) == []


def test_the_solids_are_sound_and_do_not_overlap():
    part, _ = railed()
    [found] = ask_freecad([("inspect_part", part)])
    assert (found["invalid"], found["overlaps"]) == ([], [])
    assert found["mass"] == pytest.approx(part.mass, rel=0.005)


def test_the_posts_welds_take_the_whole_of_a_push_on_the_top_rail():
    part, _ = railed()
    corners = [(side, part.member(side).at(at, 0, -50)) for side in ("left", "right") for at in (0, LENGTH)]
    feet = tuple(Support("p", side, at, f"{side} {at[0]}", (50, 50), 1e4, anchored=True) for side, at in corners)
    machine = Machine("rig", (Body("p", part),), (Position("P1", "", {"p": Placement((0, 0, 50))}),), supports=feet)
    where = part.member("left top rail").at(700)
    push = BasicLoad("push", (PointLoad("p", "left top rail", where, (0, 500, 0)),))
    frame = analyse(machine, Loading(rule_set("EN 1570-1", ()), (push,), (Combination("push", {"push": 1}),)))
    force, moment = np.zeros(3), np.zeros(3)
    for weld in part.welds:
        if weld.base in ("left", "right") and weld.branch in {post.name for post in posts(part)}:
            port = Port("weld", weld.name, "p")
            force += frame.force(port)[0, 0]
            moment += frame.moment(port)[0, 0] + np.cross(np.subtract(weld.centroid, where), frame.force(port)[0, 0])
    assert force == pytest.approx((0, -500, 0), abs=0.01)
    assert moment == pytest.approx((0, 0, 0), abs=50)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("guardrail_section", "RHS 50x30x3"),
        ("guardrail_section", "SHS 160x160x6"),
        ("mid_rail_height", 170),
        ("mid_rail_height", 1100),
        ("anchor_height", 100),
        ("anchor_height", 640),
        ("anchor_height", 1120),
        ("posts_per_side", 2),
    ],
)
def test_what_cannot_be_built_is_refused_by_name(key, value):
    with pytest.raises(DesignError, match=key):
        railed(anchors=5, **{key: value})
