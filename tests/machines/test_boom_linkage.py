"""The boom lift's movements, its refusals, and the statics that guide the search for governing positions."""

import math
import pickle

import numpy as np
import pytest
from booms import boom, built, published
from designs import component
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.machines.boom_lift import build
from liftbench.machines.boom_lift.linkage import Linkage
from liftbench.machines.boom_lift.linkage_design import LinkageDesign
from liftbench.machines.boom_lift.statics import Load, Statics


def around(value, spread):
    return st.floats(value - spread, value + spread)


def linkage_design(**changes):
    return component(LinkageDesign, **changes)


LINKAGES = st.builds(
    linkage_design,
    lower_link_length=around(3000, 600),
    upper_link_length=around(3000, 600),
    lower_arm_lead=around(250, 120),
    lower_arm_drop=around(390, 60),
    upper_tie_lead=around(100, 100),
    timing_tail=around(250, 80),
    timing_foot_inset=around(180, 60),
    timing_foot_offset=around(170, 70),
    riser_foot_offset=around(0, 40),
    boom_foot_lead=around(150, 50),
).map(Linkage)


@settings(max_examples=30)
@given(LINKAGES, st.floats(0, 0.99), around(20, 45), around(800, 800))
def test_bodies_agree_on_where_each_pin_is(linkage, share, angle, out):
    frames = linkage.frames(share * (linkage.lock or (90,))[0], angle, out)
    places = linkage.places(frames)
    for body, pins in linkage.pins.items():
        for name, local in pins.items():
            assert frames[body].at(local) == pytest.approx(places[name], abs=1e-6)


@settings(max_examples=30)
@given(LINKAGES)
def test_links_lie_level_when_stowed(linkage):
    frames = linkage.frames(0, 0, 0)
    assert [frames[body].heading for body in ("lower arm", "upper tie", "upper arm")] == pytest.approx([1, 1, 1])


@settings(max_examples=30)
@given(LINKAGES, st.floats(0.01, 0.9), around(20, 40))
def test_rigid_statics_agree_with_virtual_work(linkage, share, angle):
    assume(linkage.lock is None or linkage.lock[0] > 10)
    riser, step = share * (linkage.lock or (90,))[0], 1e-4
    frames = linkage.frames(riser + np.array([0, step, -step, 0, 0]), angle + np.array([0, 0, 0, step, -step]), 500)
    at = linkage.places(frames)
    # The timing link is a strut, and the levelling cylinder would work on a load on the bracket
    unloaded = ("timing link", "levelling bracket")
    loads = [
        Load(body, frame.at(700 + 90j), complex(300, -2000)) for body, frame in frames.items() if body not in unloaded
    ]
    forces = Statics(at).forces(loads)
    work = sum((np.conj(load.force) * load.place).real for load in loads)
    for foot, head, body, row in (("P", "Q", "upper arm", 1), ("K", "R", "outer boom", 3)):
        length = np.abs(at[head] - at[foot])
        push = (forces[head, body][0] * np.conj(at[head] - at[foot])[0]).real / length[0]
        assert push == pytest.approx((work[row + 1] - work[row]) / (length[row] - length[row + 1]), rel=1e-5)


def test_published_linkage_locks_where_the_timing_link_lines_up_with_the_tail():
    limit, why = Linkage(published()).lock
    assert 65 < limit < 66 and "timing link" in why

    def from_e_to_m(degrees):
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return math.hypot(150 - 107.2 * cos - 90 * sin, -550 - 107.2 * sin + 90 * cos)

    assert from_e_to_m(limit) < 140 + 470.16 < from_e_to_m(limit + 0.02)


@pytest.mark.parametrize("angle", [65.5, 66, 89])
def test_riser_angle_beyond_the_lock_is_refused_with_its_limit(angle):
    with pytest.raises(
        DesignError, match=rf"riser_angle {angle:g}° is out of reach: the linkage locks at 65\.\d+°"
    ) as no:
        describe(published(riser_angle=angle))
    assert no.value.key == "riser_angle"


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"boom_foot_lead": -200, "highest_boom_angle": 85}, "highest_boom_angle"),
        ({"boom_foot_lead": 900, "boom_foot_drop": 100}, "lowest_boom_angle"),
        ({"telescope_stroke": 2400}, "telescope_stroke"),
        ({"inner_boom_section": "RHS 230x120x8"}, "inner_boom_section"),
        ({"boom_overlap": 300}, "boom_overlap"),
        ({"boom_offset": 200}, "boom_offset"),
        ({"boom_head_station": 3400}, "boom_head_station"),
        ({"boom_head_drop": 100}, "boom_head_drop"),
        ({"wear_pad_width": 70}, "wear_pad_width"),
        ({"lower_tie_pin_diameter": 140}, "lower_tie_section"),
        ({"riser_foot_offset": 100}, "lower_arm_section"),
        ({"riser_head_inset": 110}, "riser_head_inset"),
        ({"timing_foot_offset": 130}, "timing_foot_offset"),
        ({"timing_link_section": "RHS 80x200x5 hot"}, "timing_link_section"),
        ({"lower_arm_channel_length": 280}, "lower_arm_channel_length"),
        ({"upper_arm_doubler_thickness": 8, "upper_arm_doubler_end": 5000}, "upper_arm_doubler_end"),
        ({"turret_beam_section": "RHS 300x200x12"}, "turret_beam_section"),
        ({"turret_setback": 300}, "turret_setback"),
        ({"bracket_beam_section": "SHS 120x120x8"}, "bracket_beam_section"),
        ({"cross_member_section": "RHS 180x80x5"}, "cross_member_section"),
        ({"boom_cylinder_rod": 150}, "boom_cylinder_rod"),
    ],
)
def test_what_cannot_be_assembled_is_refused_by_name(values, key):
    with pytest.raises(DesignError, match=key) as refusal:
        build(boom(**values))
    assert refusal.value.key == key


@settings(max_examples=25)
@given(st.floats(0, 1), st.floats(0, 1), st.floats(0, 1), st.floats(0, 1), st.floats(0, 1))
def test_in_any_pose_pins_pass_through_their_seats_and_the_floor_is_level(a, b, c, d, e):
    machine = built(boom())
    values = {
        m.name: m.low + share * (m.high - m.low) for m, share in zip(machine.movements, (a, b, c, d, e), strict=True)
    }
    placements = machine.pose(values).placements
    for pin in machine.pins:
        for seat in pin.seats:
            x, y, z = placements[pin.owner].to_local(placements[seat.body].to_parent(seat.point))
            assert (x, z) == pytest.approx(pin.at(0)[::2], abs=1e-6)
            assert pin.ends[0] < y - seat.width / 2 and y + seat.width / 2 < pin.ends[1]
    assert placements["basket"].axes[2] == pytest.approx((0, 0, 1))
    assert placements["levelling bracket"].origin[2] > 300


def test_pose_says_where_the_ground_stopped_the_boom():
    machine = built(boom())
    position = machine.pose({"boom": -28, "telescope": 1650})
    assert -22 < position.values["boom"] < -15
    assert machine.pose({"riser": 40, "boom": -28, "telescope": 1650}).values["boom"] == -28
    assert pickle.loads(pickle.dumps(machine)).pose(position.values) == position


@pytest.mark.parametrize(
    ("values", "words"), [({"boom": 80}, "goes from -28 to 70"), ({"jib": 0}, "no movement 'jib'")]
)
def test_pose_outside_the_range_is_refused(values, words):
    with pytest.raises(DesignError, match=words):
        built(boom()).pose(values)


def test_preset_is_of_the_commercial_class():
    machine = built(boom())
    outreach, height = np.max(machine.envelope, axis=0)
    floors = [each.placements["basket"].to_parent(machine.platform.point)[2] for each in machine.positions]
    assert height == pytest.approx(13_700, abs=150) and max(floors) == pytest.approx(height, abs=0.1)
    assert outreach == pytest.approx(7000, abs=250)
