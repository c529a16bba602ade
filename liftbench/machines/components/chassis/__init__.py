"""The chassis of a self-propelled machine: axles, wheels, steering, outriggers, equipment bays and ballast."""

from liftbench.machines.components.chassis.assembly import Chassis, add_chassis
from liftbench.machines.components.chassis.design import ChassisDesign, TurretChassisDesign
from liftbench.machines.components.chassis.layout import rail_extent, rail_height
from liftbench.machines.components.chassis.turret import TurretChassis, turret_chassis

__all__ = [
    "Chassis",
    "ChassisDesign",
    "TurretChassis",
    "TurretChassisDesign",
    "add_chassis",
    "rail_extent",
    "rail_height",
    "turret_chassis",
]
