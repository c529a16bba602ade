"""Flanges, wear pads, fittings, raised supports and loads that change with the position, against statics."""

from dataclasses import replace

import numpy as np
import pytest
from frames import BODY, clamp, first_order, knife_edge, loading_of, machine_of, member

from liftbench.frame.analysis import analyse
from liftbench.frame.constraints import Port
from liftbench.loads.loading import BasicLoad, PointLoad, SpreadLoad
from liftbench.model.joints import Fitting, Flange, PadPair, Spot
from liftbench.model.parts import Body, Part
from liftbench.model.placement import Placement

BEAM = member("beam", "RHS 200x100x8", (0, 0, 0), (2000, 0, 0))
ARM = Body("arm", Part("arm", (member("arm", "RHS 100x60x5", (0, 0, 0), (1000, 0, 0)),)))
TIP = (1000.0, 0.0, 0.0)


def posed(machine, *placements):
    first = machine.positions[0]
    positions = (replace(first, placements={**first.placements, "arm": each}) for each in placements)
    return replace(machine, positions=tuple(positions))


def upward(frame, supports):
    return sum(frame.reaction(support)[:, 0, 2] for support in supports)


def test_flange_carries_force_and_moment_about_each_face():
    ring = Flange("ring", (Spot(BODY, "beam", (2000, 0, 0)), Spot("arm", "arm", (0, 0, 0))), 200)
    machine = machine_of([BEAM], clamp("beam", 0, -1), others=(ARM,), flanges=(ring,))
    machine = posed(machine, Placement.along((2000, 0, 50), (0, 1, 0)))
    frame = first_order(machine, [PointLoad("arm", "arm", TIP, (100, 0, -1000))])
    port = Port("flange", "ring", BODY)
    assert frame.force(port)[0, 0] == pytest.approx([100, 0, -1000], abs=1e-3)
    assert frame.moment(port)[0, 0] == pytest.approx([-1e6, 5000, -1e5], abs=1)
    assert frame.moment(Port("flange", "ring", "arm"))[0, 0] == pytest.approx([0, -1e6, 1e5], abs=1)


def test_pads_share_a_cantilevers_load_by_the_lever_rule():
    def pair(name, x, first, second):
        faces = (Spot(BODY, "beam", (x, *first)), Spot(BODY, "beam", (x, *second)))
        return PadPair(name, faces, "arm", "arm", 100, 30, 10, 700, 10)

    pads = [pair(f"{x} {y}", x, (y, -50), (y, 50)) for x in (1600, 2000) for y in (-20, 20)]
    pads += [pair(f"{x} side", x, (-30, 0), (30, 0)) for x in (1600, 2000)]
    pads.append(
        replace(pair("stop", 1600, (0, 0), (0, 0)), faces=tuple(Spot(BODY, "beam", (x, 0, 0)) for x in (1700, 1800)))
    )
    machine = machine_of([BEAM], clamp("beam", 0, -1), others=(ARM,), pads=tuple(pads))
    machine = posed(machine, Placement((1200.0, 0.0, 0.0)), Placement((1600.0, 0.0, 0.0)))
    frame = first_order(machine, [PointLoad("arm", "arm", TIP, (0, 0, -1000))])
    assert frame.force(Port("pad", "2000 20", BODY))[:, 0, 2] == pytest.approx([-750, -1250], rel=1e-4)
    assert frame.force(Port("pad", "1600 20", BODY))[:, 0, 2] == pytest.approx([250, 750], rel=1e-4)


def test_fitting_weighs_at_its_own_centroid():
    block = Part("ballast", (member("block", "round 100", (400, 0, 300), (600, 0, 300)),))
    mounts = (Spot(BODY, "beam", (300, 0, 100)), Spot(BODY, "beam", (1500, 0, 100)))
    near, far = knife_edge("beam", 0), knife_edge("beam", 2000)
    machine = machine_of([BEAM], near + far, fittings=(Fitting("ballast", block, BODY, mounts),))
    loading = replace(loading_of([], "deflection"), basics=(BasicLoad("loads", gravity=(1.0, 0.0, -10.0)),))
    mass = 7850e-9 * np.pi * 50**2 * 200
    assert upward(analyse(machine, loading), far) == pytest.approx(5 * BEAM.mass + mass * (5000 + 300) / 2000)


def test_raised_supports_carry_nothing_and_loads_follow_the_position():
    near, middle, far = (knife_edge("beam", x) for x in (0, 1600, 2000))
    machine = machine_of([BEAM], near + middle + far)
    stances = (replace(machine.positions[0], raised=frozenset(s.name for s in each)) for each in (middle, far))
    load = SpreadLoad(BODY, (("beam", 1.0),), ((0, 0, -1000), (0, 0, -3200)))
    frame = first_order(replace(machine, positions=tuple(stances)), [load])
    assert upward(frame, middle) == pytest.approx([0, 2000], abs=1e-3)
    assert upward(frame, far) == pytest.approx([500, 0], abs=1e-3)
