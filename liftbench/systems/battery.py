"""What a battery feeds and holds: its own size for a working day, the wheels' motors, and their brakes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from liftbench.checks.check import Check, Subject, governing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.model.safety import BATTERY_TRAY
from liftbench.systems.circuit import Circuit, chosen
from liftbench.systems.cylinders import fixed
from liftbench.systems.design import BatteryDesign, drives_electrically
from liftbench.systems.driving import PART, Driving
from liftbench.systems.formulas.battery import battery_mass, brake_holding, day_charge
from liftbench.systems.functions import RESERVE, STEERING

_STANDBY = 240.0
"""Wh: the controller, the lamps and the steering, over eight hours."""


@dataclass(frozen=True)
class Battery:
    design: BatteryDesign
    driving: Driving
    circuit: Circuit

    @cached_property
    def capacity(self) -> float:
        """Ah."""
        return self.design.battery_capacity or _rounded_up(self._day(1.0).value("C"), 10)

    @cached_property
    def motor_power(self) -> float:
        """Of each wheel's, in W."""
        needed = max(each.value("P") for each in self.driving.powers().values()) / len(self.driving.driven)
        return self.design.drive_motor_power or _rounded_up(needed, 50)

    @cached_property
    def brake_torque(self) -> float:
        return self.design.brake_torque or _rounded_up(self._brakes(1.0).value("T"), 10)

    def checks(self) -> Iterator[Check]:
        yield self._check("battery", "working day", "battery_capacity", partial(self._day, self.capacity))
        tray = sum(each.part.mass for each in self.driving.frame.machine.fittings if each.name == BATTERY_TRAY)
        weighed = partial(battery_mass, self.capacity, self.design.battery_voltage, tray)
        yield governing(Subject("system", "frame", PART, "battery", "mass"), weighed, fixed(self.driving.wheels[0]))
        yield self._check("brakes", "holding", "brake_torque", partial(self._brakes, self.brake_torque))
        if drives_electrically(self.design):
            sheet = Worksheet()
            total = sheet.given("n", len(self.driving.driven)) * sheet.given("P1", self.motor_power, "W")
            sheet.step("P,motor", "{n}·{P1}", total, "W")
            for aspect, power in self.driving.powers(sheet.steps).items():
                yield self._check("drive", aspect, "drive_motor_power", partial(_same, power))

    def _check(self, item: str, aspect: str, key: str, calculate: Callable[[], Calculation]) -> Check:
        check = governing(Subject("system", "frame", PART, item, aspect), calculate, fixed(self.driving.wheels[0]))
        return check if getattr(self.design, key) else chosen(check, key)

    def _day(self, capacity: float) -> Calculation:
        """Each stroke is taken at its highest pressure all the way."""
        design, rules = self.design, self.circuit.rules
        strokes = (each for each in self.circuit.phases if each.function.name != STEERING)
        return day_charge(
            lifts=design.daily_lifts,
            lift_energy=sum(each.power * each.seconds for each in strokes) / design.pump_efficiency,
            distance=design.daily_distance,
            pull=self.driving.weight * rules.number("rolling_resistance"),
            drive_efficiency=design.drive_efficiency * (1 if drives_electrically(design) else design.pump_efficiency),
            motor_efficiency=rules.number("motor_efficiency"),
            standby=_STANDBY,
            volts=design.battery_voltage,
            discharge=rules.number("battery_discharge"),
            capacity=capacity,
        )

    def _brakes(self, torque: float) -> Calculation:
        driving = self.driving
        return brake_holding(
            driving.weight,
            slope=self.design.drive_slope,
            radius=driving.gear.wheel_diameter / 2,
            brakes=len(driving.driven),
            margin=self.circuit.rules.number("brake_margin"),
            torque=torque,
        )


def _same(calculation: Calculation) -> Calculation:
    return calculation


def _rounded_up(needed: float, step: float) -> float:
    """With the usual reserve. What is not known stays so."""
    return step * max(math.ceil(RESERVE * needed / step), 1) if math.isfinite(needed) else math.nan
