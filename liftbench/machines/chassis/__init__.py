"""The chassis of a self-propelled machine: axles, wheels, steering, outriggers, equipment bays and ballast."""

from liftbench.machines.chassis.assembly import Chassis, Stance, add_chassis
from liftbench.machines.chassis.design import ChassisDesign, TurretChassisDesign
from liftbench.machines.chassis.layout import rail_extent, rail_height
from liftbench.machines.chassis.turret import TurretChassis, turret_chassis

__all__ = [
    "Chassis",
    "ChassisDesign",
    "Stance",
    "TurretChassis",
    "TurretChassisDesign",
    "add_chassis",
    "rail_extent",
    "rail_height",
    "turret_chassis",
]
