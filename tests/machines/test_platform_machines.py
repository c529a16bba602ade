"""The stability of the two presets that carry persons."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.checks.cases import Cases
from liftbench.checks.frame.overturning import overturning_checks
from liftbench.design.values import with_values
from liftbench.frame.analysis import analyse
from liftbench.loads.balance import tipping_corners
from liftbench.loads.climbing import worst_poses
from liftbench.loads.tipping import Standing, TippingLine
from liftbench.machines import MACHINES, PRESETS
from liftbench.model.hardware import all_placements, hardware
from liftbench.model.outline import outer_profile
from liftbench.model.pieces import Plate

G = 9.81
LEFT = "stability/frame/chassis/left front wheel to left rear wheel/overturning"


def in_positions(name, choose, **changes):
    kind = MACHINES[name]
    design = with_values(PRESETS.of_format_1(kind.design.machine), changes)
    machine = kind.build(design)
    machine = replace(machine, positions=choose(machine))
    frame = analyse(machine, replace(kind.loading(design, machine), for_positions=None))
    return design, frame, {check.id: check for check in overturning_checks(frame)}


@cache
def scissor(**changes):
    return in_positions("scissor-lift", lambda machine: (machine.positions[0], machine.positions[-1]), **changes)


def sway_of(check):
    return float(check.working[0].split("M,sway = ")[1].split()[0])


def seen_from_the_side(piece, placement):
    """The piece's outline, by the rectangles or the circle that it shows along y, times its shape factor."""
    along, across, up = np.abs((placement @ piece.placement).rotation[1])
    if isinstance(piece, Plate):
        edges = piece.thickness * np.ptp(piece.outline.polygon(), axis=0)
        return 1.2 * (up * piece.outline.area_and_centroid()[0] + across * edges[0] + along * edges[1])
    width, depth = np.ptp(outer_profile(piece.section).polygon(), axis=0)
    if isinstance(piece.section, RectangularHollow | Channel):
        factor = 1.6 if isinstance(piece.section, Channel) else 1.4
        return factor * (along * width * depth + piece.length * (across * depth + up * width))
    return 1.2 * (along * math.pi * depth**2 / 4 + piece.length * depth * math.hypot(across, up))


@pytest.mark.slow
def test_sideways_tipping_of_the_scissor_lift_matches_a_hand_calculation():
    """EN 280 at full height: piece by piece, with the persons along the left rail and the equipment behind them."""
    design, frame, checks = scissor()
    machine, top = frame.machine, frame.machine.positions[-1]
    items = hardware(machine)
    placements = all_placements(machine, items, top)
    line = machine.running_gear.track / 2 + design.tyre_width / 4
    floor, slope = design.platform_height, math.radians(design.rated_tilt + 0.5 + 0.2) + frame.loading.service.lean

    weights, wind = [], 0.0
    for body in (*machine.bodies, *items):
        for piece in body.part.pieces:
            _, y, z = placements[body.name].to_parent(piece.centroid)
            weights.append((piece.mass * G, y, z))
            if getattr(body, "kind", "") not in ("pin", "roller"):
                wind += 100e-6 * seen_from_the_side(piece, placements[body.name]) * z
    equipment = (design.rated_load - 80 * design.persons) * G
    share = max(0.25, equipment / 3e-3 / (design.platform_length * design.platform_width))
    weights.append((80 * G * design.persons, design.platform_width / 2 - 100, floor + 1000))
    weights.append((equipment, (1 - share) * design.platform_width / 2, floor + 500))
    wind += 0.7 * 100 * design.persons * (floor + 1000) + 0.03 * equipment * (floor + 500)

    restoring = sum(weight * (line - y) for weight, y, _ in weights) * math.cos(slope)
    rigid = sum(weight * z for weight, _, z in weights) * math.sin(slope) + 1.1 * (wind + 400 * (floor + 1100))
    # Each weight moves out as the stack does at its height
    working = Cases(machine, frame.loading, classes="AB").indices
    case = working[frame.movement(machine.platform)[-1, working, 1].argmax()]
    spots = [machine.platform, *(pin.seats[0] for pin in machine.pins if "centre" in pin.name)]
    shape = sorted((top.placements[at.body].to_parent(at.point)[2], frame.movement(at)[-1, case, 1]) for at in spots)
    heights, moves = zip((0.0, 0.0), *shape, (2 * floor, 2 * shape[-1][1]), strict=True)
    swaying = sum(weight * np.interp(z, heights, moves) for weight, _, z in weights)
    check = checks[LEFT]
    assert (check.place.position, check.place.combination[:17]) == (top.name, "stability working")
    assert check.demand - sway_of(check) == pytest.approx(rigid, rel=0.002)
    assert (check.demand, check.capacity) == pytest.approx((rigid + swaying, restoring), rel=0.01)
    assert check.utilisation == pytest.approx((rigid + swaying) / restoring, rel=0.01)
    assert {each.status for each in checks.values()} == {"pass"}


@pytest.mark.slow
def test_scissor_lift_on_a_narrow_track_without_ballast_tips_sideways():
    check = scissor(wheel_track=1400, ballast=0)[2][LEFT]
    assert check.status == "fail" and dict(check.figures)["ballast to add, kg"] > 0


def test_boom_is_searched_for_poses_that_tip_it_more_than_the_analysed_ones():
    """From a pose that is not the worst, the check must come within 1 % of a grid over the movements."""

    def choose(machine):
        ranges = {each.name: each for each in machine.movements}
        start = {"riser": ranges["riser"].high, "boom": 20.0, "telescope": ranges["telescope"].high, "slew": 90.0}
        return machine.positions[0], replace(machine.pose(start), name="start")

    _, frame, checks = in_positions("boom-lift", choose)
    machine, service, start = frame.machine, frame.loading.service, frame.machine.positions[1]
    grid = [
        machine.pose({**start.values, "riser": riser, "boom": boom, "slew": slew, "basket": basket})
        for riser in np.multiply(start.values["riser"], (0.5, 0.75, 1))
        for boom in (0, 10, 20)
        for slew in (76, 86)
        for basket in (-40, 0, 60)
    ]
    corners = {support.name: place for support, place in tipping_corners(machine, start, frame.loading)}
    ends = np.tile([corners["left front wheel"], corners["left rear wheel"]], (len(grid), 1, 1))
    line = TippingLine(Standing(service, grid), ends, np.full(len(grid), 2000.0))
    cases = [
        moments
        for each in service.rule_combinations
        if each.load_class == "stability"
        for _, moments in line.cases(each)
    ]
    rigid = max((moments.overturning / moments.restoring).max() for moments in cases)
    check = checks[LEFT]
    assert (check.demand - sway_of(check)) / check.capacity == pytest.approx(rigid, rel=0.01)
    assert machine.position(check.place.position) and "worst pose found" in check.working[-1]


def test_boom_with_outriggers_is_searched_on_its_wheels_too():
    kind = MACHINES["boom-lift"]
    design = with_values(PRESETS.of_format_1(kind.design.machine), {"outriggers": "jacks", "travel": "raised"})
    machine = kind.build(design)
    start = next(each for each in machine.positions if each.name == "P2 on wheels")

    def rate(poses):
        return {"riser": np.array([each.values["riser"] for each in poses])}

    (found,) = worst_poses(machine, {"riser": start}, rate)
    assert found.values["riser"] > design.riser_angle / 2 and found.raised == start.raised
    for body, jacked in machine.pose(found.values).placements.items():
        assert np.subtract(jacked.origin, found.placements[body].origin) == pytest.approx((0, 0, design.outrigger_lift))
        assert found.placements[body].rotation == pytest.approx(jacked.rotation)
