"""The parameters of a scissor lift. The defaults are its preset."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.parameters import Kind, inherited, parameter
from liftbench.documents.cost_settings import CostedDesign
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.machines.base import BaseDesign
from liftbench.machines.chassis import ChassisDesign
from liftbench.machines.deck import DeckDesign
from liftbench.machines.guardrail import GuardrailDesign
from liftbench.systems.design import ControlDesign, RunningGearDesign

CHASSIS, PLATFORM = "chassis", "platform"


@dataclass(frozen=True)
class ScissorLift(
    CostedDesign, ControlDesign, RunningGearDesign, PlatformDuty, ChassisDesign, BaseDesign, GuardrailDesign, DeckDesign
):
    machine: ClassVar[str] = "scissor-lift"

    rated_load: float = inherited(PlatformDuty, "rated_load", 600.0)
    persons: int = inherited(PlatformDuty, "persons", 4)
    platform_length: float = inherited(DeckDesign, "platform_length", 4000.0)
    platform_width: float = inherited(DeckDesign, "platform_width", 1500.0, help="Between the guardrail's posts.")
    platform_height: float = inherited(
        DeckDesign, "platform_height", 10000.0, help="From the ground to the raised floor, on wheels."
    )

    stages: int = inherited(DeckDesign, "stages", 3)
    closed_rise: float = inherited(DeckDesign, "closed_rise", 460.0)
    inner_arm_section: str = inherited(DeckDesign, "inner_arm_section", "RHS 220x120x10 hot")
    bottom_arm_wall: float = parameter(
        Kind.LENGTH, 12.0, "Scissor", "The least wall of the first stage's inner arms, which carry most.", (0, 40)
    )
    outer_arm_section: str = inherited(DeckDesign, "outer_arm_section", "RHS 200x80x8")
    tie_section: str = inherited(DeckDesign, "tie_section", "CHS 114.3x6.3")
    track_section: str = inherited(DeckDesign, "track_section", "U 150x60x12x18")
    arm_gap: float = inherited(DeckDesign, "arm_gap", 35.0)

    cylinder_bore: float = inherited(DeckDesign, "cylinder_bore", 100.0)
    cylinder_rod: float = inherited(DeckDesign, "cylinder_rod", 85.0)
    cylinder_dead_length: float = inherited(DeckDesign, "cylinder_dead_length", 280.0)
    cylinder_eye_width: float = inherited(DeckDesign, "cylinder_eye_width", 130.0)
    cylinder_foot_on: str = inherited(DeckDesign, "cylinder_foot_on", "inner arm")
    cylinder_foot_at: float = inherited(DeckDesign, "cylinder_foot_at", 0.786)
    cylinder_foot_offset: float = inherited(DeckDesign, "cylinder_foot_offset", -260.0)
    cylinder_head_stage: int = inherited(DeckDesign, "cylinder_head_stage", 3)
    cylinder_head_at: float = inherited(DeckDesign, "cylinder_head_at", 0.159)
    cylinder_head_offset: float = inherited(DeckDesign, "cylinder_head_offset", 150.0)
    cylinder_beam_section: str = inherited(DeckDesign, "cylinder_beam_section", "CHS 168.3x16")

    pin_diameter: float = inherited(DeckDesign, "pin_diameter", 100.0)
    cylinder_pin_diameter: float = inherited(DeckDesign, "cylinder_pin_diameter", 60.0)
    bush_wall: float = inherited(DeckDesign, "bush_wall", 20.0)
    sleeve_wall: float = parameter(
        Kind.LENGTH, 36.0, "Joints", "Wall of the sleeves round the long pins next to the cylinders' ends.", (3, 100)
    )
    weld_throat: float = inherited(DeckDesign, "weld_throat", 12.0)

    sheet_thickness: float = inherited(DeckDesign, "sheet_thickness", 4.0)
    cross_members: int = inherited(DeckDesign, "cross_members", 10)
    deck_rail_section: str = inherited(DeckDesign, "deck_rail_section", "RHS 160x80x5", choices=("RHS",))
    hinge_inset: float = inherited(DeckDesign, "hinge_inset", 195.0)
    toe_board_thickness: float = inherited(GuardrailDesign, "toe_board_thickness", 4.0)

    base_rail_section: str = inherited(BaseDesign, "base_rail_section", "RHS 200x100x8", choices=("RHS",))
    base_beam_section: str = inherited(BaseDesign, "base_beam_section", "RHS 180x100x10")
    ballast: float = inherited(ChassisDesign, "ballast", 300.0)
    wheel_rating: float = inherited(ChassisDesign, "wheel_rating", 6000.0)
    stub_axle_diameter: float = inherited(ChassisDesign, "stub_axle_diameter", 100.0)
    steering_lock: float = inherited(ChassisDesign, "steering_lock", 23.0)
    steering_arm_diameter: float = inherited(ChassisDesign, "steering_arm_diameter", 60.0)
    rest_post_section: str = parameter(
        Kind.SECTION, "SHS 70x70x4", "Base", "The four posts on which the closed platform rests.", choices=("RHS",)
    )

    platform_speed: float = inherited(ControlDesign, "platform_speed", 320.0)
    hose_length: float = inherited(ControlDesign, "hose_length", 8000.0)

    positions: int = parameter(Kind.COUNT, 5, "Analysis", "Positions analysed, from closed to raised.", (2, 200))
    extra_positions: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, (), "Analysis", "Further positions by name and floor height, such as doorway: 4.2 m."
    )
