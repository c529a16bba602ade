"""The kinematic solver against closed forms."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from tables import table

from liftbench.errors import DesignError
from liftbench.machines import describe
from liftbench.model.loops import Guide, Measure
from liftbench.model.mechanism import Mechanism
from liftbench.model.placement import Placement

PLANES = st.tuples(*[st.floats(-1, 1)] * 3).filter(lambda axis: math.hypot(*axis) > 0.3)


def four_bar(crank, coupler, rocker, ground, normal=(0, 0, 1), cylinder=None):
    """Drawn with its crank upright, in a plane of any slope. With it comes the function that puts points there."""
    plane = Placement.facing((30, -70, 200), normal)

    def at(place):
        return plane.at(place.real, place.imag, 0)

    joints = {
        "A": ("crank", "ground", 0j),
        "B": ("coupler", "crank", 1j * crank),
        "D": ("rocker", "ground", ground + 0j),
    }
    joints["C"] = ("coupler", "rocker", knee(1j * crank, ground, coupler, rocker))
    guides = tuple(Guide(f"pin {name}", "hinge", each[:2], at(each[2]), plane.axes[2]) for name, each in joints.items())
    drive = Measure("crank", "turn", ("crank", "ground"), axis=plane.axes[2])
    ram = cylinder and Measure("ram", "length", ("crank", "ground"), at(1j * crank), other=at(cylinder))
    bodies = ("ground", "crank", "coupler", "rocker")
    return Mechanism(bodies, guides, (drive,), ((-170, 170),), actuators=(ram or drive,)), at


def knee(first, second, one, other):
    """Where two circles meet, on the left of the way from the first centre to the second."""
    span = abs(second - first)
    return first + one * (second - first) / span * cmath.exp(
        1j * math.acos((one**2 + span**2 - other**2) / (2 * one * span))
    )


@settings(max_examples=25)
@given(st.floats(80, 200), st.floats(500, 700), st.floats(400, 600), PLANES, st.floats(-170, 170))
def test_four_bar_in_any_plane_is_where_its_circles_meet(crank, coupler, rocker, normal, angle):
    assume(abs(coupler - rocker) < 600 - crank - 30 and coupler + rocker > 600 + crank + 30)
    mechanism, at = four_bar(crank, coupler, rocker, 600, normal)
    drawn = at(knee(1j * crank, 600, coupler, rocker))
    expected = at(knee(cmath.rect(crank, math.radians(90 + angle)), 600, coupler, rocker))
    for move in mechanism.moves([[angle]])[0, 2:]:
        assert (move @ (*drawn, 1))[:3] == pytest.approx(expected, abs=1e-6)


def test_lock_is_found_where_coupler_and_rocker_come_into_line():
    mechanism, _ = four_bar(300, 450, 350, 600)
    expected = math.degrees(math.acos((300**2 + 600**2 - 800**2) / (2 * 300 * 600))) - 90
    fault = mechanism.fault([0], [170])
    assert (fault.kind, fault.cause) == ("lock", "the coupler and the rocker come into line at pin C")
    assert fault.values[0] == pytest.approx(expected, abs=0.02)
    assert np.isfinite(mechanism.moves([[expected - 0.1]])).all()
    assert np.isnan(mechanism.moves([[expected + 0.1]])[0, 1:]).any()


def test_dead_centre_is_found_where_the_cylinder_points_at_the_pivot():
    mechanism, _ = four_bar(150, 600, 500, 600, cylinder=cmath.rect(500, math.radians(-40)))
    fault = mechanism.fault([0], [170])
    assert (fault.kind, fault.cause) == ("dead centre", "the ram has no lever")
    assert fault.values[0] == pytest.approx(50, abs=0.02)
    assert mechanism.fault([0], [49]) is None


def test_body_that_no_joint_reaches_is_named():
    with pytest.raises(DesignError, match="Nothing joins the flap to the ground"):
        Mechanism(("ground", "flap"), (), (), ()).unheld()


@pytest.mark.parametrize("stages", [1, 2])
def test_scissor_posed_by_its_joints_has_the_slope_of_its_height(stages):
    machine = describe(table(stages=stages, platform_height=2400, arm_length=2300)).machine
    for position in machine.positions:
        rise = position.placements["deck"].origin[2] - position.placements["base"].origin[2]
        slopes = [abs(each.axes[0][2]) for name, each in position.placements.items() if name not in ("base", "deck")]
        assert slopes == pytest.approx([rise / stages / 2300] * len(slopes), abs=1e-9)
        assert np.array(position.placements["deck"].axes) == pytest.approx(np.eye(3), abs=1e-9)
