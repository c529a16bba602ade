"""Cylinders that are stalled at their relief pressure, and cylinders whose piston seal has failed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject
from liftbench.checks.frame.cylinders import fault_safety, rod_checks
from liftbench.checks.frame.supports import ground_forces
from liftbench.frame.analysis import FrameResult
from liftbench.model.joints import Cylinder, Jack, Spot
from liftbench.systems.circuit import Circuit
from liftbench.systems.cylinders import barrel_spot, legs_of, usual_wall, wall_check
from liftbench.systems.design import HydraulicDesign
from liftbench.systems.formulas.hydraulic import BAR, piston_area
from liftbench.systems.functions import EXTEND, RETRACT
from liftbench.units import Array


def stall_checks(frame: FrameResult, circuit: Circuit) -> Iterator[Check]:
    """At its greatest length too, since an obstacle or an end stop may come anywhere. The seals take nothing off."""
    machine, rules = frame.machine, frame.loading.rules
    cases = Cases(replace(machine, positions=(*machine.positions, *machine.sweep)), frame.loading)
    # One circuit that stalls can load another until its holding valve opens
    several = len({each.circuit for each in machine.cylinders}) > 1
    pressure = circuit.holding_pressure if several else circuit.stall_pressure
    for cylinder in machine.cylinders:
        extending, retracting = (pressure(cylinder.circuit, each) for each in (EXTEND, RETRACT))
        forces = np.array(
            [extending * piston_area(cylinder.bore), -retracting * piston_area(cylinder.bore, cylinder.rod)]
        )
        everywhere = np.broadcast_to(forces[:, None, None] / BAR, (2, len(cases.machine.positions), 1))
        note = (
            f"Its valves must open by {extending:g} bar on the piston's side, and by {retracting:g} bar on the rod's."
        )
        for check in rod_checks(cases, cylinder, everywhere, " when stalled", on_yield=fault_safety(rules)):
            yield replace(check, place=replace(check.place, position=""), working=(*check.working, note))


def seal_checks(design: HydraulicDesign, frame: FrameResult) -> Iterator[Check]:
    """Oil passes the piston between two shut holding valves, until the rod's own area carries the push."""
    machine, rules = frame.machine, frame.loading.rules
    cases = Cases(machine, frame.loading, classes="AB")

    def wall(part: str, name: str, spot: Spot, sizes: Cylinder | Jack, push: Array) -> Check:
        subject = Subject("cylinder", "frame", part, name, "wall behind a failed seal")
        pressure = BAR * np.maximum(push, 0) / piston_area(sizes.rod)
        barrel = (sizes.bore, sizes.wall or usual_wall(sizes.bore))
        return wall_check(design, rules, subject, pressure, barrel, cases.at(spot), fault_safety(rules))

    for each in machine.cylinders:
        spot = barrel_spot(machine, each)
        yield wall(spot.body, each.name, spot, each, cases.pick(frame.push(each.name)))
    for leg, jack in legs_of(machine):
        yield wall("outrigger", leg.name, leg, jack, ground_forces(frame, cases)[2, machine.supports.index(leg)])
