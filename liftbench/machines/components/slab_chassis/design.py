"""The parameters of a slab chassis."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.design.parameters import Design, inherited, parameter
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.chassis.design import ChassisDesign

_GUARDS = "Pothole guards"


@dataclass(frozen=True)
class SlabChassisDesign(Design):
    chassis_length: float = parameter(
        Kind.LENGTH, "Chassis", "Without the steps; 0 takes 170 mm more than the platform.", (0, 8000)
    )
    chassis_width: float = parameter(Kind.LENGTH, "Chassis", "Over its plates, and over the tyres.", (600, 3000))
    ground_clearance: float = inherited(
        ChassisDesign, "ground_clearance", help="Under the chassis, and the stowed pothole guards.", limits=(40, 300)
    )
    base_track_section: str = parameter(
        Kind.SECTION, "Chassis", "The side members, in which the stack's blocks slide.", choices=("U",)
    )
    bulkhead_thickness: float = parameter(Kind.LENGTH, "Chassis", "The four upright plates across it.", (6, 60))
    wheel_plate_thickness: float = parameter(
        Kind.LENGTH, "Chassis", "The level plates over the wheels, to which those are bolted.", (10, 60)
    )
    fork_pocket_section: str = parameter(
        Kind.SECTION, "Chassis", "The two tubes along it, which lie on their sides.", choices=("RHS",)
    )
    chassis_weld_throat: float = inherited(
        ChassisDesign, "chassis_weld_throat", help="Throat of its fillets.", limits=(3, 20)
    )
    tray_width: float = parameter(Kind.LENGTH, "Chassis", "Of the battery tray and of the pump tray.", (100, 1000))
    equipment_mass: float = inherited(
        ChassisDesign, "equipment_mass", help="Both trays together, with their batteries, power pack and oil."
    )
    ballast: float = inherited(ChassisDesign, "ballast", help="A steel slab on the fork pockets, between the trays.")

    guard_thickness: float = parameter(Kind.LENGTH, _GUARDS, "Of each guard's flat bar; 0 for no guards.", (0, 60))
    guard_clearance: float = parameter(Kind.LENGTH, _GUARDS, "Under them when they are down.", (5, 100))

    wheel_diameter: float = inherited(ChassisDesign, "wheel_diameter")
    tyre_width: float = inherited(ChassisDesign, "tyre_width")
    wheel_rating: float = inherited(ChassisDesign, "wheel_rating")
    stub_axle_diameter: float = inherited(ChassisDesign, "stub_axle_diameter")

    steering_lock: float = inherited(
        ChassisDesign, "steering_lock", help="The greatest angle of the inner wheel.", limits=(30, 85)
    )
    steering_arm_length: float = parameter(Kind.LENGTH, "Steering", "From a kingpin to its link.", (40, 400))
    kingpin_diameter: float = inherited(ChassisDesign, "kingpin_diameter")
    steering_arm_diameter: float = inherited(ChassisDesign, "steering_arm_diameter", help="Of the two arms.")
    tie_rod_diameter: float = inherited(ChassisDesign, "tie_rod_diameter", help="Of the two links.")
    steering_bore: float = inherited(ChassisDesign, "steering_bore")
    steering_rod: float = inherited(ChassisDesign, "steering_rod", help="It goes right through the cylinder.")
    steering_wall: float = inherited(ChassisDesign, "steering_wall")
