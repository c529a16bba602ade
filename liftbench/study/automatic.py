"""The values that LiftBench has chosen for the parameters that a design leaves at 0."""

from __future__ import annotations

from liftbench.design.parameters import Design
from liftbench.model.hardware import barrel_diameter
from liftbench.model.machine import Machine
from liftbench.systems.checks import Systems
from liftbench.systems.formulas.hydraulic import BAR
from liftbench.systems.lowering import burst_setting


def automatic_values(design: Design, machine: Machine, systems: Systems | None) -> dict[str, float]:
    """One that this machine has no use for stays 0."""
    found = dict((*machine.automatic, *(machine.running_gear.automatic if machine.running_gear else ())))
    for ram in ("cylinder", "steering", "outrigger"):
        if bore := getattr(design, f"{ram}_bore", 0):
            found[f"{ram}_wall"] = (barrel_diameter(bore, 0.0) - bore) / 2
    if systems:
        circuit = systems.circuit
        found |= {
            "pump_flow": circuit.pump_flow,
            "motor_power": circuit.motor_power,
            "relief_pressure": circuit.relief / BAR,
            "tank_volume": circuit.tank,
            "hose_bore": circuit.hose.bore,
            "hose_rating": circuit.hose_rating / BAR,
        }
        throttled = any(each.throttled for each in circuit.functions)
        found["flow_valve_coefficient"] = circuit.valve_coefficient if throttled else 0.0
        if hasattr(design, "burst_valve_flow"):
            found["burst_valve_flow"] = burst_setting(circuit, circuit.functions[0])
    if battery := systems and systems.battery:
        found |= {"battery_capacity": battery.capacity, "brake_torque": battery.brake_torque}
        found["drive_motor_power"] = battery.motor_power
    return {key: float(value) for key, value in found.items() if getattr(design, key, None) == 0}
