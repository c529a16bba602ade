"""A self-propelled machine on the move: its drive, axles and wheel bearings."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from liftbench.catalog.sections import RoundBar
from liftbench.checks.cases import Cases, Index
from liftbench.checks.check import Check, Place, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Step, Worksheet
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue
from liftbench.checks.formulas.member_stress import member_stress
from liftbench.checks.frame.supports import ground_forces
from liftbench.frame.analysis import FrameResult
from liftbench.loads.balance import Balance, balance
from liftbench.model.joints import Support
from liftbench.model.running_gear import RunningGear
from liftbench.systems.circuit import Circuit, chosen
from liftbench.systems.cylinders import fixed
from liftbench.systems.design import RunningGearDesign, drives_electrically
from liftbench.systems.formulas import travel
from liftbench.systems.formulas.hydraulic import BAR, motor_supply
from liftbench.systems.formulas.rating import against, continued
from liftbench.systems.functions import DRIVE, RESERVE, Flows, Function, Move, read_flows
from liftbench.units import GRAVITY, Array

PART = "running gear"
_MAINLY_RADIAL, _RADIAL_FACTORS, _AXIAL_FACTORS = 0.86, (1.0, 0.73), (0.62, 1.17)
"""Fa/Fr, and X and Y up to it and beyond, of a double-row angular ball bearing."""
_HOSE_ALLOWANCE = 5.0
"""bar, for choosing the drive's flow before the hoses are sized."""


@dataclass(frozen=True)
class Driving:
    """Stowed, with the rated load aboard."""

    design: RunningGearDesign
    frame: FrameResult
    gear: RunningGear

    @cached_property
    def wheels(self) -> tuple[Support, ...]:
        """The front ones first."""
        supports = {support.name: support for support in self.frame.machine.supports}
        return tuple(supports[name] for name in (*self.gear.front_wheels, *self.gear.rear_wheels))

    @cached_property
    def weight(self) -> float:
        return GRAVITY * (self._balance.mass + getattr(self.design, "rated_load", 0.0))

    @cached_property
    def shares(self) -> Array:
        """Of the weight on each wheel, as on equal springs."""
        arms = self._contacts[:, :2] - self._contacts[:, :2].mean(axis=0)
        off = np.subtract(self._balance.loaded_centre[:2], self._contacts[:, :2].mean(axis=0))
        return np.asarray(1 / len(arms) + np.linalg.lstsq(arms.T, off, rcond=None)[0])

    @cached_property
    def wind(self) -> float:
        """Head on, in service."""
        loading = self.frame.loading
        blowing = [index for index, basic in enumerate(loading.basics) if basic.name.startswith("wind")]
        return float(((loading.factors[:, blowing] != 0) @ np.abs(self.frame.resultants[0, blowing, 0])).max())

    @cached_property
    def turning_radius(self) -> float:
        return travel.turning_radius(self.gear.wheelbase, self.gear.steering.lock)

    @cached_property
    def driven(self) -> tuple[int, ...]:
        front, count = len(self.gear.front_wheels), len(self.wheels)
        return tuple(
            {"all": range(count), "front": range(front), "rear": range(front, count)}[self.design.driven_wheels]
        )

    def wheel_load(self, share: float) -> travel.WheelLoad:
        rules = self.frame.loading.rules
        return travel.wheel_load(
            self.weight,
            share=share,
            dynamic=rules.number("travel_dynamic_factor"),
            speed=self.design.drive_speed,
            radius=self.turning_radius,
            adhesion=rules.number("tyre_adhesion"),
        )

    def powers(self, supply: tuple[Step, ...] = ()) -> dict[str, Calculation]:
        design = self.design
        power = partial(
            travel.drive_power,
            self.weight,
            rolling=self.frame.loading.rules.number("rolling_resistance"),
            wind=self.wind,
            efficiency=design.drive_efficiency,
            supply=supply,
        )
        return {
            "power on the level": power(slope=0.0, speed=design.drive_speed),
            "power on the slope": power(slope=design.drive_slope, speed=design.slope_speed),
        }

    def function(self, flows: Flows) -> Function:
        design, needed = self.design, max(power.value("P") for power in self.powers().values())
        valves = BAR * (design.check_valve_loss + design.directional_valve_loss + design.holding_valve_loss)
        left = max(BAR * design.drive_pressure - valves - _HOSE_ALLOWANCE, 1.0)
        flow = flows.of(DRIVE, "", RESERVE * 0.6 * needed / left)
        load = min(0.6 * needed / flow, left)
        moves = (Move("forward", "A", load, flow), Move("reverse", "B", load, flow))
        size = f"motor with gear {design.gear_ratio:g}:1"
        return Function(
            DRIVE,
            "motor",
            size,
            "counterbalance",
            moves,
            len(self.driven),
            throttled=False,
            braked=True,
            least_relief=BAR * design.drive_pressure,
        )

    def checks(self, circuit: Circuit) -> Iterator[Check]:
        if not drives_electrically(self.design):
            yield from self._supply_checks(circuit)
        yield from self._drive_checks()
        yield from self._axle_checks()

    def standing_check(
        self, item: str, aspect: str, wheels: tuple[Support, ...], calculate: Callable[[Array, Cases], Calculation]
    ) -> Check:
        """Over every strength case. `calculate` takes the ground's force (3, wheel, position, case)."""
        cases = Cases(self.frame.machine, self.frame.loading)
        forces = ground_forces(self.frame, cases)[:, [self.frame.machine.supports.index(wheel) for wheel in wheels]]

        def locate(index: Index) -> Place:
            return cases.at(wheels[index[0]])(index)

        return governing(Subject("system", "frame", PART, item, aspect), partial(calculate, forces, cases), locate)

    @cached_property
    def _balance(self) -> Balance:
        return balance(self.frame.machine, self.frame.machine.positions[0], self.frame.loading)

    @cached_property
    def _contacts(self) -> Array:
        placements = self.frame.machine.positions[0].placements
        return np.array([placements[wheel.body].to_parent(wheel.point) for wheel in self.wheels])

    def _supply_checks(self, circuit: Circuit) -> Iterator[Check]:
        design, phase = self.design, circuit.phase(DRIVE, "forward")
        subject, locate = partial(Subject, "system", "frame", PART, "drive"), fixed(self.wheels[self.driven[0]])
        pump = min(BAR * design.drive_pressure, circuit.relief)
        supply = motor_supply(pump, flow=phase.flow, hose=circuit.hose, losses=phase.losses)
        powers = self.powers(supply.steps)
        for aspect in powers:
            figures = (("pull at the tyres, N", "F"),)
            check = governing(subject(aspect), partial(powers.__getitem__, aspect), locate, figures)
            by_hand = design.pump_flow or read_flows(design, self.frame.machine).of(DRIVE, "", 0.0)
            yield check if by_hand else chosen(check, "pump_flow")

    def _drive_checks(self) -> Iterator[Check]:
        design, rules = self.design, self.frame.loading.rules
        subject, locate = partial(Subject, "system", "frame", PART, "drive"), fixed(self.wheels[self.driven[0]])
        height = self._balance.loaded_centre[2] - float(self._contacts[:, 2].mean())
        grip = partial(
            travel.traction,
            self.weight,
            rolling=rules.number("rolling_resistance"),
            wind=self.wind,
            slope=design.drive_slope,
            share=float(self.shares[list(self.driven)].sum()),
            transfer=0.0 if design.driven_wheels == "all" else height / self.gear.wheelbase,
            adhesion=rules.number("tyre_adhesion"),
        )
        yield governing(subject("traction"), grip, locate)
        gearing = partial(
            travel.gearing,
            design.drive_motor_speed,
            ratio=design.gear_ratio,
            wheel_diameter=self.gear.wheel_diameter,
            wanted=design.drive_speed,
        )
        yield governing(subject("gear ratio"), gearing, locate, (("greatest gear ratio", "i,max"),))

    def _axle_checks(self) -> Iterator[Check]:
        design, gear, rules = self.design, self.gear, self.frame.loading.rules
        subject, radius = partial(Subject, "system", "frame", PART), gear.wheel_diameter / 2
        load, locate = self.wheel_load(float(self.shares.max())), fixed(self.wheels[int(self.shares.argmax())])

        def fatigue() -> Calculation:
            sheet = Worksheet(load.steps)
            moment = load.vertical * sheet.given("a", gear.stub_lever, "mm") + load.sideways * sheet.given(
                "r", radius, "mm"
            )
            sheet.step("Mb", "{Fr}·{a} + {Fa}·{r}", moment, "Nmm")
            shaft = shaft_fatigue(
                gear.stub_diameter,
                moment=moment,
                torque=self.powers()["power on the level"].value("F") * radius / len(self.driven),
                axial=load.sideways,
                yield_strength=gear.material.yield_strength(gear.stub_diameter),
                ultimate=gear.material.ultimate_strength(gear.stub_diameter),
                surface=0.8,
                reliability=0.814,
                duty=0.8,
                notch=1 / design.axle_notch_factor,
                gamma=rules.number("axle_safety"),
            )
            return continued(sheet.steps, shaft)

        yield governing(subject("axle", "fatigue"), fatigue, locate, (("wheel load, N", "Fr"),))

        def stress(forces: Array, cases: Cases) -> Calculation:
            along, across, up = np.abs(forces)
            return member_stress(
                RoundBar(gear.stub_diameter),
                axial=across,
                shear_y=along,
                shear_z=up,
                torque=along * radius,
                moment_y=up * gear.stub_lever + across * radius,
                moment_z=along * gear.stub_lever,
                allowable=cases.allowable(gear.material, gear.stub_diameter),
            )

        yield self.standing_check("axle", "stress", self.wheels, stress)

        def static(forces: Array, _: Cases) -> Calculation:
            equivalent = np.hypot(forces[0], forces[2]) + 0.63 * np.abs(forces[1])
            return against("P0", equivalent, design.wheel_bearing_static_rating, "N", "ISO 76, P0 = Fr + 0.63·Fa")

        yield self.standing_check("wheel bearing", "static load", self.wheels, static)
        life = partial(
            travel.bearing_life,
            load.vertical,
            load.sideways,
            factors=_RADIAL_FACTORS if load.sideways <= _MAINLY_RADIAL * load.vertical else _AXIAL_FACTORS,
            rating=design.wheel_bearing_rating,
            speed=30 * design.drive_speed / (math.pi * radius),
            hours=design.driving_hours,
        )
        yield governing(subject("wheel bearing", "life"), life, locate)
