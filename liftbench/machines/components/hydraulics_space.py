"""What sizing may change in the hydraulic settings of any machine."""

from __future__ import annotations

from typing import Any

from liftbench.machines.design_space import Changes
from liftbench.machines.variables import DesignVariable

_SPEEDS = (50.0, 100.0, 150.0, 200.0, 250.0, 300.0, 400.0, 700.0)
HYDRAULIC_REMEDIES: tuple[Changes, ...] = (
    {"flow_settings": ()},
    {"hose_bore": 0.0, "hose_rating": 0.0},
    {"pump_flow": 0.0},
    {"motor_power": 0.0},
    {"port_reliefs": (("all", "auto"),)},
    {"tank_volume": 0.0},
    {"relief_pressure": 0.0, "flow_valve_coefficient": 0.0},
)
"""A size of 0 is chosen to fit."""


def slower(design: Any) -> DesignVariable:
    return DesignVariable(
        "platform_speed", tuple(each for each in _SPEEDS if each < design.platform_speed), role="setting"
    )
