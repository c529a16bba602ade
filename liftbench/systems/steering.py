"""The steering linkage: its geometry, its bars and its cylinder."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from liftbench.catalog.sections import RoundBar
from liftbench.checks.cases import Cases
from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.checks.formulas.cylinder import rod_buckling
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.frame.cylinders import buckling_check, pressure_check, working_pressure
from liftbench.errors import OutsideValidityError
from liftbench.model.rack_steering import RackSteering
from liftbench.model.running_gear import Steering
from liftbench.systems.circuit import Circuit
from liftbench.systems.cylinders import cylinder_size, fixed, supply_pressure, usual_wall, wall_check
from liftbench.systems.driving import PART, Driving
from liftbench.systems.formulas import travel
from liftbench.systems.formulas.hydraulic import BAR, piston_area
from liftbench.systems.formulas.rating import continued, result
from liftbench.systems.functions import STEERING, Flows, Function, Move
from liftbench.units import Array

_ANGLES = 24
"""At which the steering error is sought."""


@dataclass(frozen=True)
class Steered:
    """Each front wheel is taken with the load of the heavier."""

    driving: Driving

    @property
    def linkage(self) -> Steering:
        return self.driving.gear.steering

    @cached_property
    def sheet(self) -> Worksheet:
        gear, linkage = self.driving.gear, self.linkage
        short, long = sorted(linkage.tie_rod_levers)
        return travel.steering_forces(
            self.driving.wheel_load(float(self.driving.shares[: len(gear.front_wheels)].max())),
            offset=linkage.kingpin_offset,
            tyre_width=gear.tyre_width,
            rolling=self.driving.frame.loading.rules.number("rolling_resistance"),
            levers=(short, long, linkage.cylinder_lever),
        )

    def force(self, symbol: str) -> float:
        """One of `steering_forces`."""
        return float(result(self.sheet, symbol))

    def function(self, flows: Flows) -> Function:
        linkage, rules, push = self.linkage, self.driving.frame.loading.rules, self.force("Fz")
        through = isinstance(linkage, RackSteering)
        full, ring = (
            piston_area(linkage.bore, rod) * linkage.stroke / 1e6 for rod in (through * linkage.rod, linkage.rod)
        )
        out, back = (
            BAR * working_pressure(rules, f, linkage.bore, linkage.rod).value("p")
            for f in (-push if through else push, -push)
        )
        flow = partial(flows.of, STEERING, "")
        minutes = self.driving.design.steering_time / 60
        moves = (
            Move("left", "A", out, flow(full / minutes), full, ring / full),
            Move("right", "B", back, flow(ring / minutes), ring, full / ring),
        )
        return Function(STEERING, "cylinder", cylinder_size(linkage.bore, linkage.rod, linkage.stroke), "", moves)

    def checks(self, circuit: Circuit) -> Iterator[Check]:
        yield from self._geometry_checks()
        yield from self._bar_checks()
        driving, linkage, push, held = self.driving, self.linkage, self.force("Fz"), self.force("Fh")
        rules, locate = driving.frame.loading.rules, fixed(driving.wheels[0])
        subject, bore = partial(Subject, "cylinder", "frame", PART, "steering cylinder"), linkage.bore
        supply, length = supply_pressure(driving.frame.machine), linkage.cylinder_length
        yield pressure_check(subject("pressure"), rules, -push, bore, linkage.rod, supply, locate)
        yield buckling_check(subject("rod buckling"), rules, held, linkage.rod, length, driving.gear.material, locate)
        highest = np.maximum(circuit.relief, BAR * held / piston_area(bore, linkage.rod))
        barrel = (bore, linkage.wall or usual_wall(bore))
        yield wall_check(driving.design, rules, subject("wall"), highest, barrel, locate)

    def _geometry_checks(self) -> Iterator[Check]:
        linkage, rules = self.linkage, self.driving.frame.loading.rules
        subject, locate = partial(Subject, "system", "frame", PART, "steering"), fixed(self.driving.wheels[0])
        margin = partial(travel.steering_lock, linkage.lock, linkage.dead_centre, rules.number("steering_lock_margin"))
        figures = (
            ("turning radius at the outer kingpin, mm", self.driving.turning_radius),
            ("inner wheel at full lock, deg", linkage.inner_lock),
        )
        yield replace(governing(subject("lock"), margin, locate), figures=figures)
        error = partial(
            travel.steering_error,
            spacing=linkage.kingpin_spacing,
            wheelbase=linkage.wheelbase,
            limit=rules.number("steering_error_limit"),
        )
        angles = [linkage.lock * (step + 1) / _ANGLES for step in range(_ANGLES)]
        errors = [error(outer, linkage.inner_angle(outer)) for outer in angles]
        yield governing(subject("error"), lambda: max(errors, key=lambda each: each.value("Δδ")), locate)

    def _bar_checks(self) -> Iterator[Check]:
        driving, linkage = self.driving, self.linkage
        steel, loading = driving.gear.material, driving.frame.loading
        subject, locate = partial(Subject, "system", "frame", PART), fixed(driving.wheels[0])
        regular = Cases(driving.frame.machine, loading, classes="AB")

        def arm() -> Calculation:
            allowable = float(regular.allowable(steel, linkage.arm_diameter).min())
            bar = RoundBar(linkage.arm_diameter)
            loads = {"axial": max(self.force("Ft"), self.force("Fh")), "moment_z": self.force("Ma")}
            return continued(self.sheet.steps, member_stress(bar, **loads, allowable=allowable))

        def tie_rod() -> Calculation:
            diameter = linkage.tie_rod_diameter
            strut = rod_buckling(
                self.force("Ft"),
                rod=diameter,
                length=linkage.tie_rod_length,
                yield_strength=steel.yield_strength(diameter),
                gamma=loading.rules.number("rod_buckling_safety"),
                young=steel.young,
            )
            return continued(self.sheet.steps, strut)

        def kingpin(ground: Array, cases: Cases) -> Calculation:
            along, across, up = np.abs(ground)
            if linkage.kingpin_span <= 0:
                raise OutsideValidityError("The span between a kingpin's bearings is not known.")
            radius = driving.gear.wheel_diameter / 2
            return travel.kingpin_shear(
                np.hypot(up * linkage.kingpin_offset + across * radius, along * radius),
                np.hypot(along, across),
                span=linkage.kingpin_span,
                diameter=linkage.kingpin_diameter,
                allowable=cases.allowable(steel, linkage.kingpin_diameter),
            )

        def rack(rack: RackSteering) -> Calculation:
            link, (angle, overhang) = self.force("Ft"), rack.side_thrust
            loads = {"axial": self.force("Fh"), "moment_z": link * math.sin(angle) * overhang}
            allowable = float(regular.allowable(steel, rack.rod).min())
            return continued(self.sheet.steps, member_stress(RoundBar(rack.rod), **loads, allowable=allowable))

        if isinstance(linkage, RackSteering):
            yield governing(subject("steering rod", "stress"), partial(rack, linkage), locate)
        yield governing(subject("steering arm", "stress"), arm, locate)
        yield governing(subject("tie rod", "buckling"), tie_rod, locate)
        yield driving.standing_check("kingpin", "stress", driving.wheels[: len(driving.gear.front_wheels)], kingpin)
