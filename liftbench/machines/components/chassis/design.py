"""The parameters of a chassis."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.design.parameters import Design, inherited, parameter
from liftbench.inputs.kinds import Kind

_BARREL_WALL = "The barrel's wall; 0 takes the usual one for the bore."


@dataclass(frozen=True)
class ChassisDesign(Design):
    wheelbase: float = parameter(
        Kind.LENGTH, "Chassis", "Between the axles; 0 takes the longest that the rails allow.", (0, 12000)
    )
    wheel_track: float = parameter(
        Kind.LENGTH,
        "Chassis",
        "Between the middles of the left and right tyres; 0 takes the narrowest with the wheels beside the rails.",
        (0, 6000),
    )
    ground_clearance: float = parameter(
        Kind.LENGTH, "Chassis", "Under the equipment bays, the ballast and raised outriggers.", (20, 1000)
    )
    axle_section: str = parameter(Kind.SECTION, "Chassis", "The two beams that carry the wheels.", choices=("RHS",))
    seat_plate_thickness: float = parameter(
        Kind.LENGTH, "Chassis", "The plates between the rails and the axles or outrigger beams.", (4, 60)
    )
    hub_plate_thickness: float = parameter(
        Kind.LENGTH, "Chassis", "The plates to which the hubs and the jacks are bolted.", (4, 60)
    )
    chassis_weld_throat: float = parameter(
        Kind.LENGTH, "Chassis", "Throat of the fillets at those plates, up to the thinner wall joined.", (1, 20)
    )
    bay_length: float = parameter(
        Kind.LENGTH, "Chassis", "Of each equipment bay; 0 takes the room between the wheels.", (0, 10000)
    )
    bay_width: float = parameter(
        Kind.LENGTH, "Chassis", "Of each equipment bay; 0 takes the room within the machine's width.", (0, 2000)
    )
    equipment_mass: float = parameter(
        Kind.MASS, "Chassis", "Both bays together, with their batteries, power pack and oil.", (10, 10000)
    )
    ballast: float = parameter(Kind.MASS, "Chassis", "A steel slab between the axles.", (0, 30000))

    wheel_diameter: float = parameter(Kind.LENGTH, "Wheels", "Over the tyre.", (150, 1600))
    tyre_width: float = parameter(Kind.LENGTH, "Wheels", "Of a solid or foam-filled tyre.", (40, 800))
    tyre_contact_length: float = parameter(
        Kind.LENGTH, "Wheels", "Of a loaded tyre on the ground; 0 takes 0.3 of its diameter.", (0, 1000)
    )
    wheel_rating: float = parameter(Kind.MASS, "Wheels", "What one wheel may carry.", (10, 100_000))
    stub_axle_diameter: float = parameter(Kind.LENGTH, "Wheels", "The shaft that carries each hub.", (15, 250))

    steering_lock: float = parameter(Kind.ANGLE, "Steering", "The greatest angle of the outer wheel.", (5, 45))
    steering_setback: float = parameter(Kind.LENGTH, "Steering", "From the kingpins to the tie rod.", (40, 800))
    kingpin_diameter: float = parameter(Kind.LENGTH, "Steering", "The pin that a wheel steers on.", (15, 150))
    kingpin_offset: float = parameter(
        Kind.LENGTH, "Steering", "From a kingpin to the middle of its tyre; 0 takes the least.", (0, 1000)
    )
    steering_arm_diameter: float = parameter(
        Kind.LENGTH, "Steering", "The bars from the knuckles to the tie rod and the cylinder.", (10, 150)
    )
    tie_rod_diameter: float = parameter(Kind.LENGTH, "Steering", "The bar between the two arms.", (10, 150))
    steering_bore: float = parameter(Kind.LENGTH, "Steering", "Piston diameter of the cylinder.", (20, 200))
    steering_rod: float = parameter(Kind.LENGTH, "Steering", "Rod diameter of the cylinder.", (10, 150))
    steering_wall: float = parameter(Kind.LENGTH, "Steering", _BARREL_WALL, (0, 60))

    outriggers: str = parameter(
        Kind.CHOICE, "Outriggers", "Four upright jacks, on which it stands to work.", choices=("none", "jacks")
    )
    outrigger_spacing: float = parameter(
        Kind.LENGTH, "Outriggers", "From the rear jacks to the front ones; 0 takes the rails' ends.", (0, 15000)
    )
    outrigger_spread: float = parameter(
        Kind.LENGTH, "Outriggers", "From the left jacks to the right ones; 0 follows the track.", (0, 8000)
    )
    outrigger_section: str = parameter(
        Kind.SECTION, "Outriggers", "The two beams that carry the jacks.", choices=("RHS",)
    )
    outrigger_lift: float = parameter(
        Kind.LENGTH, "Outriggers", "How far the jacks lift the tyres off the ground.", (10, 600)
    )
    outrigger_bore: float = parameter(Kind.LENGTH, "Outriggers", "Piston diameter of a jack.", (20, 250))
    outrigger_rod: float = parameter(Kind.LENGTH, "Outriggers", "Rod diameter of a jack.", (10, 200))
    outrigger_wall: float = parameter(Kind.LENGTH, "Outriggers", _BARREL_WALL, (0, 60))
    outrigger_pad_diameter: float = parameter(Kind.LENGTH, "Outriggers", "The plate under a jack.", (50, 1000))
    outrigger_rating: float = parameter(Kind.MASS, "Outriggers", "What one jack may carry.", (10, 100_000))


@dataclass(frozen=True)
class TurretChassisDesign(ChassisDesign):
    wheelbase: float = inherited(ChassisDesign, "wheelbase", help="Between the axles; 0 takes three wheel diameters.")

    chassis_rail_section: str = parameter(
        Kind.SECTION, "Chassis", "The two rails under the slewing ring.", choices=("RHS",)
    )
    ring_beam_section: str = parameter(
        Kind.SECTION, "Chassis", "The two cross beams under the slewing ring.", choices=("RHS",)
    )
    ring_plate_thickness: float = parameter(
        Kind.LENGTH, "Chassis", "The plate to which the slewing ring is bolted.", (8, 100)
    )
