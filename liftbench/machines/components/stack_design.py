"""The parameters of a scissor stack and its cylinders, which every scissor machine has."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.design.parameters import Design, parameter
from liftbench.inputs.kinds import Kind
from liftbench.model.penetration import weld_type_parameter

MOUNTS = ("base", "inner arm", "outer arm", "deck")
_AT = "along its arm from the lower end, or along the base or deck from the hinge, as a share of the arm length."
_OFFSET = "above its arm's axis, or above the pivots of the base or deck."


@dataclass(frozen=True)
class StackDesign(Design):
    stages: int = parameter(Kind.COUNT, "Scissor", "Scissors stacked on one another.", (1, 6))
    arm_length: float = parameter(
        Kind.LENGTH, "Scissor", "Between an arm's end pins; 0 takes the longest that fits the platform.", (0, 12000)
    )
    closed_rise: float = parameter(
        Kind.LENGTH, "Scissor", "Height of each stage when closed, pivot to pivot.", (20, 3000)
    )
    inner_arm_section: str = parameter(
        Kind.SECTION, "Scissor", "The arms that rise away from the hinges.", choices=("RHS",)
    )
    outer_arm_section: str = parameter(
        Kind.SECTION, "Scissor", "The arms that rise towards the hinges.", choices=("RHS",)
    )
    tie_section: str = parameter(
        Kind.SECTION, "Scissor", "The two tubes through each pair of inner arms.", choices=("CHS", "round")
    )
    arm_gap: float = parameter(Kind.LENGTH, "Scissor", "Between an inner and an outer arm.", (16, 200))
    track_section: str = parameter(Kind.SECTION, "Scissor", "The channels in which the rollers run.", choices=("U",))

    cylinder_count: int = parameter(Kind.COUNT, "Cylinders", "Lift cylinders, side by side.", (1, 2))
    cylinder_spacing: float = parameter(
        Kind.LENGTH, "Cylinders", "Between two cylinders' axes; 0 takes the widest that fits.", (0, 5000)
    )
    cylinder_bore: float = parameter(Kind.LENGTH, "Cylinders", "Piston diameter.", (20, 400))
    cylinder_rod: float = parameter(Kind.LENGTH, "Cylinders", "Rod diameter.", (10, 300))
    cylinder_wall: float = parameter(
        Kind.LENGTH, "Cylinders", "The barrel's wall; 0 takes the usual one for the bore.", (0, 100)
    )
    cylinder_dead_length: float = parameter(
        Kind.LENGTH, "Cylinders", "Closed length less stroke: piston, gland and eyes.", (0, 2000)
    )
    cylinder_eye_width: float = parameter(
        Kind.LENGTH,
        "Cylinders",
        "Along its pin; 0 takes 5 mm more than the rod. An eye wider than the barrel lets it swing between its lugs.",
        (0, 600),
    )
    supply_pressure: float = parameter(Kind.PRESSURE, "Cylinders", "Pressure available at the cylinder.", (0.5, 70))
    cylinder_foot_on: str = parameter(Kind.CHOICE, "Cylinders", "What holds the barrel.", choices=MOUNTS)
    cylinder_foot_stage: int = parameter(Kind.COUNT, "Cylinders", "The stage of that arm, from the bottom.", (1, 6))
    cylinder_foot_at: float = parameter(Kind.RATIO, "Cylinders", f"The foot pin's place {_AT}", (-0.2, 1.3))
    cylinder_foot_offset: float = parameter(Kind.LENGTH, "Cylinders", f"The foot pin's height {_OFFSET}", (-1000, 1000))
    cylinder_head_on: str = parameter(Kind.CHOICE, "Cylinders", "What holds the rod.", choices=MOUNTS)
    cylinder_head_stage: int = parameter(Kind.COUNT, "Cylinders", "The stage of that arm, from the bottom.", (1, 6))
    cylinder_head_at: float = parameter(Kind.RATIO, "Cylinders", f"The head pin's place {_AT}", (-0.2, 1.3))
    cylinder_head_offset: float = parameter(Kind.LENGTH, "Cylinders", f"The head pin's height {_OFFSET}", (-1000, 1000))
    cylinder_beam_section: str = parameter(
        Kind.SECTION, "Cylinders", "The tube through arms that hold a cylinder.", choices=("CHS", "round")
    )

    pin_diameter: float = parameter(Kind.LENGTH, "Joints", "Pivot and roller pins.", (8, 200))
    cylinder_pin_diameter: float = parameter(Kind.LENGTH, "Joints", "Pins through the cylinder eyes.", (8, 200))
    bush_wall: float = parameter(Kind.LENGTH, "Joints", "Wall of the bushes welded through the arms.", (3, 50))
    lug_thickness: float = parameter(Kind.LENGTH, "Joints", "Each of the two lugs at a pin.", (4, 60))
    lug_edge: float = parameter(Kind.LENGTH, "Joints", "Material round a lug's bore and its beam.", (10, 150))
    weld_throat: float = parameter(
        Kind.LENGTH, "Joints", "Throat of the structural fillets, up to the thinner wall joined.", (1, 20)
    )
    weld_type: str = weld_type_parameter("Joints")

    material: str = parameter(Kind.MATERIAL, "Materials", "Of all welded parts.")
    pin_material: str = parameter(Kind.MATERIAL, "Materials", "Of pins and rollers.")
