"""The pothole guards, when one of them stands in for a wheel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.formulas.pin import pin_combined
from liftbench.checks.frame.supports import ground_forces
from liftbench.frame.analysis import FrameResult


def pothole_guard_checks(frame: FrameResult) -> Iterator[Check]:
    """It lands nearer to the machine's middle than the wheel was, and so takes more. It drags along the hole's edge."""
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
    allowable = cases.member_allowable(guards.material, guards.bar.width)
    bending = partial(member_stress, guards.bar, shear_z=force, moment_y=moment, allowable=allowable)
    yield governing(subject("bar", "von Mises"), bending, locate)
    size = guards.pin_diameter
    on_pin = force * np.hypot(1, frame.loading.rules.number("tyre_adhesion"))
    hinge = partial(pin_combined, on_pin, on_pin * size / 2, size, cases.allowable(guards.material, size))
    yield governing(subject("hinge pin", "bending and shear"), hinge, locate)
