"""The pressure on wear pads."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.bolt import bolt_strength
from liftbench.checks.formulas.wear_pad import pad_pressure
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.joints import PadPair
from liftbench.units import Array


def pad_checks(frame: FrameResult) -> Iterator[Check]:
    for pads in frame.machine.pads:
        yield _pressure(frame, pads)
        if pads.boltings:
            yield _screws(frame, pads)


def pad_force(frame: FrameResult, pads: PadPair) -> Array:
    """(position, combination): positive on the first pad, and negative on the second."""
    return np.asarray(frame.force(Port("pad", pads.name, pads.body)) @ pads.direction)


def _pressure(frame: FrameResult, pads: PadPair) -> Check:
    cases = Cases(frame.machine, frame.loading)
    force = cases.pick(pad_force(frame, pads))
    gamma = np.array([max(each.yield_safety, each.ultimate_safety) for each in cases.combinations])

    def locate(index: Index) -> Place:
        return cases.at(pads.faces[int(force[index] < 0)])(index)

    return governing(
        Subject("stress", "frame", frame.machine.part_of(pads.body).name, pads.name, "pad pressure"),
        partial(pad_pressure, force, pads.length, pads.width, pads.strength, gamma),
        locate,
        (("pad length needed, mm", "l,req"),),
    )


def _screws(frame: FrameResult, pads: PadPair) -> Check:
    """They take the pad's friction."""
    cases, held = Cases(frame.machine, frame.loading, classes="AB"), pads.boltings[0]
    shear = pads.friction * np.abs(cases.pick(pad_force(frame, pads))) / len(held.places)
    gamma = frame.loading.rules.number("weld_factor") * np.array([each.yield_safety for each in cases.combinations])
    return governing(
        Subject("pin", "frame", frame.machine.part_of(pads.body).name, pads.name, "screws"),
        partial(bolt_strength, held.bolt, shear=shear, tension=0.0, prying=1.0, gamma=gamma),
        cases.at(held.middle),
    )
