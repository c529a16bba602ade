"""Puts a boom lift together."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.machines.boom_lift import boxes, joints, links, telescope
from liftbench.machines.boom_lift.basket import basket, hanging_steps
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.details import silhouette
from liftbench.machines.boom_lift.layout import Layout
from liftbench.machines.boom_lift.linkage import BASKET, BRACKET, CHASSIS, INNER_BOOM, OUTER_BOOM, TURRET
from liftbench.machines.boom_lift.measures import Weight
from liftbench.machines.boom_lift.motion import BoomMotion, Pose, joint_motion
from liftbench.machines.boom_lift.outreach import LimitedMotion
from liftbench.machines.boom_lift.search import likely_poses, pose_grid
from liftbench.machines.boom_lift.turret import RING, turret
from liftbench.machines.components.basket import floor_tilts
from liftbench.machines.components.chassis import turret_chassis
from liftbench.machines.components.weldment import require_known_strengths
from liftbench.machines.working_range import SAME_STOP, WorkingRange, round_stops
from liftbench.model.extents import all_corners
from liftbench.model.hardware import hardware, pin_middle
from liftbench.model.machine import Machine
from liftbench.model.motion import ON_WHEELS, Stance
from liftbench.model.penetration import with_weld_type
from liftbench.model.placement import point
from liftbench.model.pose_grid import PoseGrid

LIFT_POSITIONS = ("P1", "P2", "P3", "P4")
"""One lift: stowed, at full reach, with the riser up and a quarter turn, and at full height."""
SLEWED, LOWERED = ("P5",), ("P6",)
"""Where some lifts go on the way: a quarter turn to the other side, and with the boom down and out."""
_STOPS = (7, 15, 3, 33, 9)
"""Of the riser, the boom, the telescope, slewing and the basket."""
_CROWD = (300.0, 150.0, 850.0)
"""The centre of persons and equipment in a corner: from the end rail, from the far rail, and above the floor."""


def build(design: BoomLift) -> Machine:
    layout = Layout(design)
    layout.linkage.refuse_locks()
    base, top = turret(layout), basket(layout)
    lower = [links.lower_tie(layout), links.lower_arm(layout), links.timing_link(layout)]
    upper = [links.upper_tie(layout), links.upper_arm(layout)]
    boom = [telescope.outer_boom(layout), telescope.inner_boom(layout)]
    riser = [*lower, boxes.knee(layout, [*lower, *upper]), *upper, boxes.head(layout, [*upper, boom[0]])]
    builders = [base.builder, *riser, *boom, top.bracket, top.builder]
    pins = joints.pins(layout, builders)
    carriage = turret_chassis(design, design.ring_diameter, layout.material, CHASSIS)
    (ring, races), (pads, pad_sets), chassis = (
        base.on(carriage.ring),
        telescope.pads(layout, boom[0].finished(), boom[1].finished()),
        carriage.chassis,
    )

    machine = Machine(
        design.machine,
        (carriage.body, *(builder.finished() for builder in builders)),
        (),
        tuple(pins.values()),
        cylinders=joints.cylinders(layout, pins),
        supports=chassis.supports,
        fittings=(*chassis.fittings, races, *base.fittings, *pad_sets, top.actuator, top.guardrail.gate),
        flanges=(ring, top.flange),
        pads=pads,
        running_gear=chassis.running_gear,
        platform=top.floor,
    )
    require_known_strengths(machine)
    foot = base.foot + 1j * carriage.ring.point[2]
    motion = BoomMotion(
        **vars(joint_motion(machine, design, layout.linkage, foot, top.seat).on(chassis.working)),
        linkage=layout.linkage,
        foot=foot,
        seat=top.seat,
        corner=(top.guardrail.x[1], top.guardrail.y[1], top.guardrail.floor),
        hanging=-min(corner.imag for piece in top.bracket.pieces[:3] for corner in silhouette(piece)),
    )
    stowed = motion.on(chassis.on_wheels).at({LIFT_POSITIONS[0]: motion.stowed})
    steps = hanging_steps(top, stowed[0].placements[top.floor.body].at(*top.floor.point)[2])
    machine = replace(machine, fittings=(*machine.fittings, *steps))
    machine = replace(
        machine,
        positions=stowed,
        sweep=tuple(motion.sweep()),
        envelope=motion.envelope(),
        up_and_over=_up_and_over(machine, motion, design.riser_angle),
        deflection_limits=floor_tilts(machine),
        assemblies=_assemblies(machine, chassis.names, [builder.name for builder in riser]),
    )
    return with_weld_type(_posed(machine, layout, motion), design.weld_type)


def _up_and_over(machine: Machine, motion: BoomMotion, riser: float) -> float:
    placement = motion.at({"level": Pose(riser, 0.0, 0.0)})[0].placements[OUTER_BOOM]
    return float(all_corners((piece, placement) for piece in machine.part_of(OUTER_BOOM).pieces)[:, 2].min())


def working_range(machine: Machine, count: int) -> WorkingRange:
    """The boom comes through level on its way up, so no load can be kept nearer than it is then, drawn in."""
    high = max(outreach for outreach, _ in machine.envelope)
    low = 10.0 * math.ceil((high - machine.movements[2].high) / 10 + 0.01)
    return WorkingRange("outreach", 0.0, (low, *round_stops(low, high, count - 1)), partial(_out_to, machine, high))


def _out_to(machine: Machine, furthest: float, design: BoomLift, outreach: float) -> Machine:
    """It works only so far out. Its sweep and its envelope are still the whole machine's."""
    motion = machine.motion
    assert isinstance(motion, BoomMotion)
    return _posed(
        machine, Layout(design), LimitedMotion.of(motion, outreach) if outreach < furthest - SAME_STOP else motion
    )


def _posed(machine: Machine, layout: Layout, motion: BoomMotion) -> Machine:
    """With the positions of its duty cycle after the stowed one, and the grid in which others are searched for."""
    stowed, design = machine.positions[0], layout.design
    corners = [math.degrees(math.atan2(each.point[1], each.point[0])) for each in machine.standing(machine.sweep[0])]
    grid = motion.cut_back(pose_grid(motion)) if isinstance(motion, LimitedMotion) else None
    lift, hints = likely_poses(layout, motion, list(_weights(machine)), _payloads(design, motion), corners, grid)
    poses, stances = {f"P{number}": pose for number, pose in enumerate(lift[1:], start=2)}, [motion]
    working = motion.at(poses)
    if stowed.raised != motion.stance.raised and design.travel == "raised":
        stances.append(motion.on(Stance(stowed.placements[CHASSIS], stowed.raised)))
        working += stances[1].at({name + ON_WHEELS: pose for name, pose in poses.items()})
    searched = PoseGrid(tuple(stances), _STOPS, tuple(each._asdict() for each in hints))
    return replace(machine, positions=(stowed, *working), motion=motion, pose_grid=searched)


def _weights(machine: Machine) -> Iterator[Weight]:
    """Of everything that slews. Half of each cylinder hangs on each of its pins."""
    masses = [(body.name, body.part.centroid, body.part.mass) for body in machine.bodies]
    cylinders = {cylinder.name: cylinder for cylinder in machine.cylinders}
    for item in hardware(machine):
        if item.carrier:
            masses.append((item.carrier, item.part.centroid, item.part.mass))
        else:
            masses += [(pin.owner, pin_middle(pin), item.part.mass / 2) for pin, _ in cylinders[item.joint].eyes]
    for body in dict.fromkeys(name for name, _, _ in masses if name != CHASSIS):
        places, shares = zip(*((place, mass) for name, place, mass in masses if name == body), strict=True)
        yield Weight(body, point(np.average(places, axis=0, weights=shares)), sum(shares))


def _payloads(design: BoomLift, motion: BoomMotion) -> list[Weight]:
    """Crowded into each far corner."""
    x, y, floor = motion.corner
    aside, ahead = max(x - _CROWD[0], 0.0), y - _CROWD[1]
    return [Weight(BASKET, (way * aside, ahead, floor + _CROWD[2]), design.rated_load) for way in (1, -1)]


def _assemblies(
    machine: Machine, chassis: tuple[str, ...], riser: list[str]
) -> tuple[tuple[str, tuple[str, ...]], ...]:
    groups = {
        "Turret": [TURRET],
        "Riser": riser,
        "Boom": [OUTER_BOOM, INNER_BOOM],
        "Basket": [BRACKET, BASKET],
    }
    fittings = {fitting.name: TURRET if fitting.name == RING else fitting.body for fitting in machine.fittings}
    slewing = (
        (title, (*bodies, *(name for name, body in fittings.items() if body in bodies)))
        for title, bodies in groups.items()
    )
    return (("Chassis", tuple(dict.fromkeys((CHASSIS, *chassis)))), *slewing)
