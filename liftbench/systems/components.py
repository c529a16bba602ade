"""The bought components of the systems that the model has no solid for.

Cylinders, wheels, the slewing ring and the rotary actuator are solids, and are listed with those.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from liftbench.model.machine import Machine
from liftbench.model.safety import GATE
from liftbench.systems.battery import Battery
from liftbench.systems.checks import Systems
from liftbench.systems.circuit import Circuit
from liftbench.systems.design import ControlDesign, drives_electrically
from liftbench.systems.driving import Driving
from liftbench.systems.formulas.hydraulic import BAR
from liftbench.systems.lowering import burst_setting
from liftbench.systems.sequence import Sequence
from liftbench.systems.slewing import Slewing

_BATTERY_VOLTS = ((5000, 24), (15_000, 48), (math.inf, 80))
"""By the motor's greatest power in W."""
_DISCHARGE, _CHARGING_HOURS = 0.8, 8


class Component(NamedTuple):
    assembly: str
    name: str
    """The same for every size, so that a price list can use it."""
    specification: str
    quantity: float = 1
    unit: Literal["each", "m", "l"] = "each"


def components(systems: Systems) -> tuple[Component, ...]:
    found = list(_hydraulics(systems.circuit))
    if systems.driving:
        found += _running_gear(systems.driving, systems.battery)
    if systems.slewing:
        found += _slewing(systems.slewing)
    found += _electrics(systems)
    if systems.sequence:
        found += _control(systems.sequence)
    found += _fittings(systems.frame.machine)
    found += _lifting_eyes(systems.frame.machine)
    return tuple(each for each in found if each.quantity)


def _electrics(systems: Systems) -> Iterator[Component]:
    """A machine that carries persons is worked from its platform and from the ground."""
    watts, stations = systems.circuit.motor_power, 2 if isinstance(systems.design, ControlDesign) else 1
    yield Component("Control", "control station", "hold-to-run", stations)
    yield Component("Control", "emergency stop", "latching, to ISO 13850", stations)
    yield Component("Power", "motor starter", f"contactor, fuse and lockable isolator, {watts / 1000:g} kW")
    if battery := systems.battery:
        volts = battery.design.battery_voltage
        yield Component("Power", "battery", f"{volts} V, {battery.capacity:g} Ah: a working day")
        yield Component("Power", "battery charger", f"{volts} V, {np.ceil(battery.capacity / _CHARGING_HOURS):g} A")
    elif systems.driving:
        volts = next(volts for most, volts in _BATTERY_VOLTS if watts <= most)
        capacity = 10 * math.ceil(watts / volts / _DISCHARGE / 10)
        yield Component("Power", "battery", f"{volts} V, {capacity} Ah: an hour at the motor's power")
        yield Component("Power", "battery charger", f"{volts} V, {math.ceil(capacity / _CHARGING_HOURS)} A")


def _hydraulics(circuit: Circuit) -> Iterator[Component]:
    design, functions, group = circuit.design, circuit.functions, "Hydraulics"
    rated = f"{circuit.pump_flow:g} l/min, {BAR * design.pump_rating:g} bar"
    yield Component(group, "hydraulic pump", f"variable delivery, {rated}")
    yield Component(group, "pump motor", f"{circuit.motor_power / 1000:g} kW")
    yield Component(group, "oil tank", f"{circuit.tank:g} l")
    yield Component(group, "return filter", f"{circuit.fullest_line:.0f} l/min")
    settings = [circuit.relief, *filter(None, map(circuit.port_relief, circuit.phases))]
    yield Component(group, "relief valve", f"set to {', '.join(f'{each:g}' for each in settings)} bar", len(settings))
    yield Component(group, "check valve", rated)
    yield Component(group, "pressure gauge", f"to {circuit.hose_rating:g} bar")
    yield Component(group, "directional valve", f"4/3, two solenoids, {rated}", len(functions))
    throttled = 2 * sum(function.throttled for function in functions)
    yield Component(group, "flow valve", f"compensated, with check, Cv {circuit.valve_coefficient:.2f}", throttled)
    for holding in ("counterbalance", "pilot check"):
        # Each cylinder has its own, in case a hose bursts; motors share one
        count = sum(
            f.count if f.actuator == "cylinder" and not f.burst_valves else 1 for f in functions if f.holding == holding
        )
        yield Component(group, f"{holding} valve", f"double, {BAR * design.pump_rating:g} bar", count)
    for each in (each for each in functions if each.burst_valves):
        shuts = f"shuts at {burst_setting(circuit, each):g} l/min, screwed into the cylinder's port"
        yield Component(group, "hose-burst valve", shuts, each.count)
    yield Component(group, "emergency lowering valve", "worked by hand, with a spring return")
    hose = f"Ø{circuit.hose.bore:g} mm bore, {circuit.hose_rating:g} bar"
    yield Component(group, "hydraulic hose", hose, round(circuit.hose_runs * circuit.hose.length / 1000, 1), "m")
    yield Component(group, "hydraulic oil", design.oil, round(circuit.oil), "l")


def _lifting_eyes(machine: Machine) -> Iterator[Component]:
    for eye in machine.safety.eyes[:1]:
        size = f"M{eye.size:g}, {eye.reach:.0f} mm from its collar to the base; taken out after use"
        yield Component("Installation", "lifting eye bolt", size, len(machine.safety.eyes))


def _fittings(machine: Machine) -> Iterator[Component]:
    gates, guards = sum(each.name == GATE for each in machine.fittings), machine.safety.guards
    yield Component("Platform", "gate hinge", "with a spring that closes it; it opens inwards only", 2 * gates)
    yield Component("Platform", "gate latch", "latches by itself", gates)
    for size, count in Counter(each.latch for each in machine.rollers if each.latch).items():
        yield Component("Platform", "spring latch", f"plunger Ø{size:g} mm", count)
    if guards:
        linkage = "worked by the stack, which also draws their plungers before it swings them up"
        yield Component("Chassis", "pothole guard linkage", linkage, len(guards.swings))


def _running_gear(driving: Driving, battery: Battery | None) -> Iterator[Component]:
    design, group, driven = driving.design, "Running gear", len(driving.driven)
    if battery and drives_electrically(design):
        motor = f"{battery.design.battery_voltage} V, {battery.motor_power:g} W, {design.drive_motor_speed:g} rpm"
        yield Component(group, "electric wheel motor", motor, driven)
        yield Component("Power", "drive controller", f"for {driven} motors of {battery.motor_power:g} W")
    else:
        motor = f"two speeds, {design.drive_motor_speed:g} rpm, {BAR * design.drive_pressure:g} bar"
        yield Component(group, "wheel motor", motor, driven)
    yield Component(group, "wheel reducer", f"{design.gear_ratio:g}:1", driven)
    if battery:
        yield Component(group, "parking brake", f"spring applied, {battery.brake_torque:g} Nm at the wheel", driven)
    else:
        yield Component(group, "parking brake", "spring applied", len(driving.gear.rear_wheels))
    ratings = f"C {design.wheel_bearing_rating / 1000:g} kN, C0 {design.wheel_bearing_static_rating / 1000:g} kN"
    yield Component(group, "wheel bearing", ratings, len(driving.wheels))


def _slewing(slewing: Slewing) -> Iterator[Component]:
    design, gear, group = slewing.design, slewing.gear, "Slewing"
    yield Component(group, "worm", f"module {gear.module:g}, {gear.starts}-start, Ø{gear.diameter:g} mm")
    yield Component(group, "worm wheel", f"module {gear.module:g}, {gear.teeth} teeth, {gear.face_width:.0f} mm wide")
    yield Component(group, "slew motor", f"{design.slew_motor_torque:g} Nm at {BAR * design.slew_motor_pressure:g} bar")
    yield Component(group, "slew brake", f"{design.slew_brake_torque:g} Nm", int(design.slew_brake_torque > 0))
    yield Component(group, "load cell", f"gauges in pin {design.load_cell_pin}, {design.load_cell_rating / 1000:g} kN")


def _control(sequence: Sequence) -> Iterator[Component]:
    group, used = "Control", {event for _, event in sequence.transitions}
    sizes = f"{len(sequence.commands)} commands, {len(sequence.outputs)} outputs, {len(sequence.timers)} timers"
    yield Component(group, "controller", sizes)
    switches = sum(each.endswith(" switch") for each in used) + 2 * ("guards blocked" in used)
    # A boom has one for each of its four movements
    switches += 4 * len(used & {"down switches", "top switches"})
    yield Component(group, "limit switch", "on the platform's travel, or on a guard", switches)
    yield Component(group, "overload sensor", "stops lifting", int("overload" in used))
    tilt = "tilt" in used or "levelling control" in sequence.outputs
    yield Component(group, "tilt sensor", "on the chassis", int(tilt))
