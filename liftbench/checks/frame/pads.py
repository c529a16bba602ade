"""Wear pads: their pressure, and what their friction adds to the cylinder that slides them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.cylinder import cylinder_pressure, rod_buckling
from liftbench.checks.formulas.wear_pad import pad_pressure
from liftbench.frame.analysis import FrameResult
from liftbench.frame.constraints import Port
from liftbench.model.hardware import ROD, TUBE, barrel_name, cylinder_lengths, rod_name
from liftbench.model.joints import Cylinder, PadPair, Spot
from liftbench.quantities import Array

_WITH_FRICTION = "F includes the friction of all the wear pads, against the movement."


def pad_checks(frame: FrameResult) -> Iterator[Check]:
    for pads in frame.machine.pads:
        yield _pressure(frame, pads)
    for cylinder in frame.machine.cylinders:
        ends = {cylinder.foot.owner, cylinder.head.owner}
        if rubbing := [pads for pads in frame.machine.pads if pads.friction and {pads.body, pads.track_body} == ends]:
            for check in _against_friction(frame, cylinder, rubbing):
                yield replace(check, working=(*check.working, _WITH_FRICTION))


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


def _against_friction(frame: FrameResult, cylinder: Cylinder, rubbing: list[PadPair]) -> Iterator[Check]:
    """The frame slides freely. A cylinder moves only under the working loads, and must then overcome the pads too."""
    machine, rules = frame.machine, frame.loading.rules
    cases = Cases(machine, frame.loading, classes="AB")
    friction = np.sum([pads.friction * np.abs(cases.pick(pad_force(frame, pads))) for pads in rubbing], axis=0)
    both_ways = cases.pick(frame.push(cylinder.name)) + np.array([friction, -friction])
    barrel = Spot(barrel_name(cylinder), TUBE, (cylinder.eye_reach, 0.0, 0.0))
    rod, steel = Spot(rod_name(cylinder), ROD, (-cylinder.eye_reach, 0.0, 0.0)), cylinder.material
    pressure = partial(
        cylinder_pressure,
        both_ways,
        bore=cylinder.bore,
        rod=cylinder.rod,
        supply=cylinder.supply_pressure,
        efficiency=rules.number("cylinder_efficiency"),
    )
    buckling = partial(
        rod_buckling,
        both_ways[0],
        rod=cylinder.rod,
        length=cylinder_lengths(machine, cylinder, machine.positions)[:, None],
        yield_strength=steel.yield_strength(cylinder.rod),
        gamma=rules.number("rod_buckling_safety"),
        young=steel.young,
    )
    for spot, aspect, calculate in ((barrel, "pressure", pressure), (rod, "rod buckling", buckling)):
        subject = Subject("cylinder", "frame", spot.body, cylinder.name, f"{aspect} with pad friction")
        yield governing(subject, calculate, cases.at(spot))
