"""Slide blocks in their tracks, and the latches that lock a roller."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing, not_checked
from liftbench.checks.formulas.pin import pin_combined
from liftbench.checks.formulas.wear_pad import pad_pressure
from liftbench.checks.frame.lift_forces import NO_DUTY, LiftSteps
from liftbench.checks.frame.rollers import on_track_force
from liftbench.frame.analysis import FrameResult
from liftbench.model.pin_line import tread_spot


def slide_checks(frame: FrameResult) -> Iterator[Check]:
    cases = Cases(frame.machine, frame.loading)
    gamma = np.array([max(each.yield_safety, each.ultimate_safety) for each in cases.combinations])
    for roller in frame.machine.rollers:
        along, _, up = cases.pick(on_track_force(frame, roller))
        subject, locate = partial(Subject, "pin", "frame", roller.name), cases.at(tread_spot(roller))
        if block := roller.block:
            # Its bore is narrower than its face
            bore = min(roller.bore, block.length)
            pressure = partial(pad_pressure, up, bore, roller.width, block.strength, gamma)
            yield governing(subject("slide block", "pressure"), pressure, locate)
        if roller.latch:
            allowable = cases.allowable(roller.pin.material, roller.latch)
            plunger = partial(pin_combined, along, along * roller.latch, roller.latch, allowable)
            yield governing(subject("latch", "bending and shear"), plunger, locate)


def sliding_checks(frame: FrameResult) -> Iterator[Check]:
    duty, blocks = frame.loading.duty, [(each, each.block) for each in frame.machine.rollers if each.block]
    steps = LiftSteps(frame, duty) if duty and blocks else None
    for roller, block in blocks:
        subject = Subject("pin", "frame", roller.name, "slide block", "pressure in motion")
        if steps:
            force = steps.pick(on_track_force(frame, roller))[:, 2]
            pressure = partial(pad_pressure, force, block.length, roller.width, block.sliding_pressure, 1.0)
            yield governing(subject, pressure, steps.at(tread_spot(roller)))
        else:
            yield not_checked(subject, NO_DUTY)
