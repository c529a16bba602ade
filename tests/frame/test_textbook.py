"""The frame solver on struts, portals and channels, against closed forms."""

import math

import numpy as np
import pytest
from frames import BODY, STEEL, clamp, feet, first_order, knife_edge, loading_of, machine_of, member, weld
from scipy.optimize import brentq

from liftbench.catalog.designations import find_section
from liftbench.checks.frame.beams import beam_checks
from liftbench.checks.frame.critical import critical_checks
from liftbench.errors import DesignError
from liftbench.frame import stability
from liftbench.frame.analysis import analyse
from liftbench.loads.loading import LineLoad, PointLoad
from liftbench.model.joints import Spot
from liftbench.model.placement import X

LENGTH = 3000.0
# Far stiffer across its width, so that it buckles in the plane of its depth
FLAT = "RHS 40x200x4"
RIGIDITY = STEEL.young * find_section(FLAT).properties.inertia_y
EULER = math.pi**2 * RIGIDITY / LENGTH**2
TRIPOD = [(200, 0, 0), (-200, 200, 0), (-200, -200, 0)]


def mast():
    return machine_of([member("mast", FLAT, (0, 0, 0), (0, 0, LENGTH), up=X)], feet("mast", TRIPOD))


def on_top(down, across=0.0, offset=0.0):
    return [PointLoad(BODY, "mast", (offset, 0, LENGTH), (across, 0, -down))]


def portal():
    columns = [member(name, FLAT, (x, 0, 0), (x, 0, LENGTH), up=X) for name, x in (("left", 0), ("right", 2000))]
    beam = member("beam", FLAT, (0, 0, LENGTH), (2000, 0, LENGTH))
    stand = member("stand", "SHS 600x600x40", (0, 0, 0), (2000, 0, 0))
    welds = [weld(c.name, b.name, (c.centroid[0], 0, b.centroid[2])) for c in columns for b in (beam, stand)]
    return machine_of([*columns, beam, stand], knife_edge("stand", 0) + knife_edge("stand", 2000), welds)


def portal_critical_load():
    """Of each fixed column, when the frame sways: tan(kL) = -kL·(span/L)/6 for equal sections."""
    return brentq(lambda u: math.tan(u) + u * 2000 / LENGTH / 6, 1.6, math.pi) ** 2 * RIGIDITY / LENGTH**2


def on_columns(down, across=0.0):
    return [PointLoad(BODY, n, (x, 0, LENGTH), (across / 2, 0, -down)) for n, x in (("left", 0), ("right", 2000))]


def critical(machine, actions):
    return analyse(machine, loading_of(actions)).critical_factors[0, 0]


@pytest.mark.parametrize("share", [0.01, 0.5, 2, 10, 1000])
def test_cantilever_buckles_at_a_quarter_of_eulers_load(share):
    assert critical(mast(), on_top(share * EULER / 4)) == pytest.approx(1 / share, rel=0.002)


@pytest.mark.parametrize(("clamped", "multiple"), [(0, 1.0), (1, 2.0457), (2, 4.0)])
def test_strut_buckles_at_eulers_load_for_its_ends(clamped, multiple):
    ends = [
        clamp("strut", x, way) if clamped > n else knife_edge("strut", x)
        for n, (x, way) in enumerate(((0, -1), (LENGTH, 1)))
    ]
    strut = machine_of([member("strut", FLAT, (0, 0, 0), (LENGTH, 0, 0))], ends[0] + ends[1])
    squeeze = [PointLoad(BODY, "strut", (x, 0, 0), (way * EULER, 0, 0)) for x, way in ((0, 1), (LENGTH, -1))]
    assert critical(strut, squeeze) == pytest.approx(multiple, rel=0.005)


def test_mast_buckles_under_its_own_weight_as_greenhill_found():
    weight = LineLoad(BODY, "mast", (0, LENGTH), (0, 0, -RIGIDITY / LENGTH**2))
    assert critical(mast(), [weight]) == pytest.approx(7.837, rel=0.015)


def test_mast_in_tension_does_not_buckle():
    assert critical(mast(), on_top(-EULER)) > 500


@pytest.mark.parametrize("share", [0.2, 20])
def test_portal_sways_at_the_textbook_load(share):
    assert critical(portal(), on_columns(share * portal_critical_load())) == pytest.approx(1 / share, rel=0.003)


@pytest.mark.parametrize("share", [0.15, 0.5, 0.8])
def test_second_order_moment_follows_the_secant_and_tangent_formulas(share):
    load = share * EULER / 4
    u = LENGTH * math.sqrt(load / RIGIDITY)
    for actions, expected in (
        (on_top(load, 0, 10), 10 * load / math.cos(u)),
        (on_top(load, 5), 5 * LENGTH * math.tan(u) / u),
    ):
        forces = analyse(mast(), loading_of(actions)).section_forces((BODY, "mast"))[1]
        assert np.abs(forces[..., 4]).max() == pytest.approx(expected, rel=0.002)


def test_sway_is_amplified_at_the_load_that_must_not_cause_yield():
    actions, top = on_columns(0.25 * portal_critical_load(), 10), Spot(BODY, "left", (0, 0, LENGTH))
    linear = first_order(portal(), actions).movement(top)[0, 0, 0]
    for safety in (1, 2):
        amplified = analyse(portal(), loading_of(actions, safety=safety)).movement(top)[0, 0, 0]
        assert amplified / linear == pytest.approx(1 / (1 - 0.25 * safety), rel=0.01)


def statuses(actions, **options):
    frame = analyse(mast(), loading_of(actions, **options))
    return [
        {check.status for check in checks(frame) if check.kind != "member_buckling"}
        for checks in (critical_checks, beam_checks)
    ]


def test_second_order_solve_that_does_not_settle_is_not_checked(monkeypatch):
    assert statuses(on_top(0.4 * EULER / 4, 5)) == [{"pass"}, {"pass"}]
    monkeypatch.setattr(stability, "_ITERATIONS", 3)
    assert statuses(on_top(0.4 * EULER / 4, 5)) == [{"pass"}, {"not checked"}]


def test_critical_factor_that_does_not_settle_is_not_checked(monkeypatch):
    monkeypatch.setattr(stability, "_CONVERGENCE", stability.Convergence(2, 3, 1e-3, 1e-3))
    assert statuses(on_top(0.4 * EULER / 4, 5))[0] == {"not checked"}


def test_frame_too_near_collapse_for_second_order_forces_fails_whatever_the_rules_allow():
    assert statuses(on_top(EULER / 4 / 1.1), rules=[("eigen_factor", "1")])[0] == {"fail"}


def test_beam_on_a_line_of_supports_is_refused():
    rolling = machine_of([member("beam", FLAT, (0, 0, 0), (LENGTH, 0, 0))], feet("beam", [(0, 0, 0), (LENGTH, 0, 0)]))
    with pytest.raises(DesignError, match="free to move"):
        first_order(rolling, [PointLoad(BODY, "beam", (1000, 0, 0), (0, 0, -100))])


def test_end_support_lifts_off_a_beam_on_three():
    """Held down, it would pull with 3/32 of the load. Free, it leaves a simple span."""
    supports = feet("beam", [(x, y, 0) for x in (0, 1500, 3000) for y in (-100, 100)], anchored=False)
    beam = machine_of([member("beam", FLAT, (0, 0, 0), (LENGTH, 0, 0))], supports)
    frame = first_order(beam, [PointLoad(BODY, "beam", (750, 0, 0), (0, 0, -3200))])
    assert [frame.reaction(support)[0, 0, 2] for support in supports] == pytest.approx([800] * 4 + [0] * 2, abs=0.01)


@pytest.mark.filterwarnings("error")
def test_channel_twists_about_its_shear_centre():
    """For thin walls it is 3b²/(6b + h) behind the web, and the centroid is b²/(2b + h) in front."""
    b, h = 50, 100
    lever = 3 * b**2 / (6 * b + h) + b**2 / (2 * b + h)
    channel = machine_of([member("beam", "U 101x50.5x1x1", (0, 0, 0), (1000, 0, 0))], clamp("beam", 0, -1))
    for load, torque in (
        (PointLoad(BODY, "beam", (1000, 0, 0), (0, 0, 1)), lever),
        (PointLoad(BODY, "beam", (1000, -lever, 0), (0, 0, 1)), 0),
        (LineLoad(BODY, "beam", (0, 1000), (0, 0, 1)), lever * 11 / 12),  # In the middle of the first of six elements
    ):
        assert first_order(channel, [load]).section_forces((BODY, "beam"))[1][0, 0, 0, 3] == pytest.approx(
            torque, abs=0.02
        )
