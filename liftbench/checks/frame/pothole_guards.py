"""The pothole guards, when one of them stands in for a wheel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.lug import lug_shear_out
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.pin import pin_bearing, pin_combined
from liftbench.checks.frame.supports import ground_forces
from liftbench.frame.analysis import FrameResult


def pothole_guard_checks(frame: FrameResult) -> Iterator[Check]:
    """It lands nearer to the machine's middle than the wheel was, and so takes more.

    The hole's edge drags it, and is taken to do so sideways. One hinge and one lock take all.
    """
    machine, service = frame.machine, frame.loading.service
    guards, gear = machine.safety.guards, machine.running_gear
    if not (guards and gear and service):
        return
    cases, lever = Cases(machine, frame.loading), service.guard_lever
    dropping = np.outer(
        [service.drives_raised(each) for each in machine.positions],
        [each.name.startswith("pothole") for each in cases.combinations],
    )
    if not dropping.any():
        return
    force = ground_forces(frame, cases)[2].max(axis=0) * dropping * gear.wheelbase / (gear.wheelbase - lever)
    span, along = gear.wheelbase - sum(guards.setback), lever - min(guards.setback)
    moment = force * min(along, span / 2) * (1 - min(along / span, 0.5))
    subject, locate = partial(Subject, "stress", "frame", "pothole guard"), cases.at(guards.hinges[0])
    friction, size = frame.loading.rules.number("guard_friction"), guards.pin_diameter
    drag, allowable = friction * force, cases.member_allowable(guards.material, guards.bar.width)
    torque = drag * (guards.bar.depth - guards.bar.width / 2)
    loads = {"shear_y": drag, "shear_z": force, "torque": torque, "moment_y": moment, "moment_z": friction * moment}
    yield governing(
        subject("bar", "von Mises"), partial(member_stress, guards.bar, **loads, allowable=allowable), locate
    )
    locking = torque / guards.lever_length
    bending = partial(member_stress, guards.lever, shear_z=locking, moment_y=torque, allowable=allowable)
    yield governing(subject("lock lever", "von Mises"), bending, locate)
    plate = machine.part_of(guards.body).piece(guards.hinges[0].piece)
    in_plate, arm = cases.allowable(plate.material, plate.thickness), guards.end_gap + plate.thickness / 2
    # The hinge carries the wheel's load upwards, into the plate, and only the drag towards an edge
    for item, whole, outwards in (("hinge pin", np.hypot(force + locking, drag), drag), ("lock", locking, locking)):
        pin = partial(pin_combined, whole, whole * arm, size, cases.allowable(guards.material, size))
        yield governing(subject(item, "bending and shear"), pin, locate)
        yield governing(subject(item, "bearing"), partial(pin_bearing, whole, size, plate.thickness, in_plate), locate)
        tearing = partial(lug_shear_out, outwards, size / 2, plate.thickness, in_plate)
        yield governing(subject(item, "tear-out"), tearing, locate)
