"""The parameters of a slab scissor lift."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import Design, inherited, parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.platform_duty import TwoRatingsDuty
from liftbench.machines.components.deck import DeckDesign
from liftbench.machines.components.flat_stack.design import FlatStackDesign
from liftbench.machines.components.rails import GuardrailDesign
from liftbench.machines.components.slab_chassis.design import SlabChassisDesign
from liftbench.model.bearings import BearingDesign
from liftbench.model.overrides import OverriddenDesign
from liftbench.systems.design import BatteryDesign

_ROLL_OUT = "Roll-out deck"


@dataclass(frozen=True)
class RollOutDesign(Design):
    platform_length: float = inherited(DeckDesign, "platform_length", help="With the deck in.", limits=(1000, 5000))
    platform_width: float = inherited(DeckDesign, "platform_width", help="Over the guardrail.", limits=(600, 2500))
    platform_height: float = inherited(DeckDesign, "platform_height", help="From the ground to the raised floor.")
    stowed_floor_height: float = parameter(Kind.LENGTH, "Duty", "From the ground to the stowed floor.", (500, 4000))
    extension: float = parameter(Kind.LENGTH, "Duty", "By how much the deck rolls out.", (200, 2000))
    extension_load: float = parameter(
        Kind.MASS,
        "Duty",
        "What may be on the part of the deck that stands out. It is part of the rated load.",
        (40, 2000),
    )

    platform_material: str = parameter(Kind.MATERIAL, "Materials", "Of the platform and its roll-out deck.")

    sheet_thickness: float = inherited(DeckDesign, "sheet_thickness", help="Of both floors.")
    sheet_weld_throat: float = inherited(DeckDesign, "sheet_weld_throat")
    cross_members: int = inherited(DeckDesign, "cross_members", help="Beams under each floor.", limits=(3, 25))
    cross_member_section: str = inherited(DeckDesign, "cross_member_section", help="Under the fixed floor.")
    deck_rail_section: str = inherited(
        DeckDesign, "deck_rail_section", help="The platform's side rails.", choices=("RHS",)
    )
    deck_track_section: str = parameter(
        Kind.SECTION, "Deck", "The channels under those, in which the stack's blocks slide.", choices=("U",)
    )
    deck_weld_throat: float = parameter(Kind.LENGTH, "Deck", "Throat of the fillets of both frames.", (3, 20))

    roll_out_rail_section: str = parameter(Kind.SECTION, _ROLL_OUT, "Its side rails.", choices=("RHS",))
    roll_out_member_section: str = parameter(Kind.SECTION, _ROLL_OUT, "Its cross members.", choices=("RHS",))
    roll_out_track_section: str = parameter(
        Kind.SECTION, _ROLL_OUT, "The channels on the platform in which it rolls.", choices=("U",)
    )
    roller_spacing: float = parameter(Kind.LENGTH, _ROLL_OUT, "Between its two axles.", (150, 2000))
    roller_pin_diameter: float = parameter(Kind.LENGTH, _ROLL_OUT, "Of the pins in their ends.", (12, 60))
    axle_wall: float = parameter(Kind.LENGTH, _ROLL_OUT, "Of the tubes that hold those pins.", (3, 30))


@dataclass(frozen=True)
class SlabScissor(
    OverriddenDesign,
    BearingDesign,
    CostedDesign,
    BatteryDesign,
    SlabChassisDesign,
    GuardrailDesign,
    FlatStackDesign,
    RollOutDesign,
    TwoRatingsDuty,
):
    machine: ClassVar[str] = "slab-scissor"
    sequence_file: ClassVar[str] = "slab_sequence.yaml"

    guardrail_height: float = inherited(
        GuardrailDesign, "guardrail_height", help="From the roll-out deck's floor to the top of the top rails."
    )
    positions: int = parameter(
        Kind.COUNT, "Analysis", "Heights analysed, from closed to raised, each with the deck in and out.", (3, 100)
    )

    @property
    def sequence_features(self) -> frozenset[str]:
        has = {
            "pothole guards": self.guard_thickness > 0,
            "outdoor rating": 0 < self.outdoor_rating[0] < self.platform_height,
        }
        return super().sequence_features | {name for name, fitted in has.items() if fitted}
