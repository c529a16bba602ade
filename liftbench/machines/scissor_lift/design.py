"""The parameters of a scissor lift. The defaults are its preset."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import inherited, parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.platform_duty import PlatformDuty
from liftbench.machines.components.base import BaseDesign
from liftbench.machines.components.chassis import ChassisDesign
from liftbench.machines.components.deck import DeckDesign
from liftbench.machines.components.rails import GuardrailDesign
from liftbench.model.bearings import BearingDesign
from liftbench.model.overrides import OverriddenDesign
from liftbench.systems.design import ControlDesign, RunningGearDesign

CHASSIS, PLATFORM = "chassis", "platform"


@dataclass(frozen=True)
class ScissorLift(
    OverriddenDesign,
    BearingDesign,
    CostedDesign,
    ControlDesign,
    RunningGearDesign,
    PlatformDuty,
    ChassisDesign,
    BaseDesign,
    GuardrailDesign,
    DeckDesign,
):
    machine: ClassVar[str] = "scissor-lift"

    platform_width: float = inherited(DeckDesign, "platform_width", help="Between the guardrail's posts.")
    platform_height: float = inherited(
        DeckDesign, "platform_height", help="From the ground to the raised floor, on wheels."
    )

    bottom_arm_wall: float = parameter(
        Kind.LENGTH, "Scissor", "The least wall of the first stage's inner arms, which carry most.", (0, 40)
    )

    sleeve_wall: float = parameter(
        Kind.LENGTH, "Joints", "Wall of the sleeves round the long pins next to the cylinders' ends.", (3, 100)
    )

    deck_rail_section: str = inherited(DeckDesign, "deck_rail_section", choices=("RHS",))

    base_rail_section: str = inherited(BaseDesign, "base_rail_section", choices=("RHS",))
    rest_post_section: str = parameter(
        Kind.SECTION, "Base", "The four posts on which the closed platform rests.", choices=("RHS",)
    )

    positions: int = parameter(Kind.COUNT, "Analysis", "Positions analysed, from closed to raised.", (2, 200))
    extra_positions: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Further positions by name and floor height, such as doorway: 4.2 m."
    )
