"""The parameters of a lift table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.goods_loading import GoodsDesign
from liftbench.machines.components.base import BaseDesign
from liftbench.machines.components.deck import OverhangingDeckDesign
from liftbench.model.bearings import BearingDesign
from liftbench.model.overrides import OverriddenDesign
from liftbench.model.payloads import LOADED_BY
from liftbench.systems.design import HydraulicDesign


@dataclass(frozen=True)
class LiftTable(
    OverriddenDesign, BearingDesign, CostedDesign, GoodsDesign, HydraulicDesign, BaseDesign, OverhangingDeckDesign
):
    machine: ClassVar[str] = "lift-table"

    supports: str = parameter(
        Kind.CHOICE, "Base", "What the base stands on.", choices=("feet", "anchored feet", "wheels")
    )
    supports_per_side: int = parameter(Kind.COUNT, "Base", "Feet or wheels under each rail.", (2, 6))
    support_inset: float = parameter(Kind.LENGTH, "Base", "From a rail's end to its first support.", (60, 2000))
    support_rating: float = parameter(Kind.MASS, "Base", "What one foot or wheel may carry.", (10, 100_000))
    pad_thickness: float = parameter(Kind.LENGTH, "Base", "The plates under the rails.", (4, 60))
    wheel_diameter: float = parameter(Kind.LENGTH, "Base", "Used when the supports are wheels.", (50, 600))

    loaded_by: str = parameter(
        Kind.CHOICE,
        "Use",
        "The harshest way in which the load comes on. A truck rolls on over an end.",
        choices=LOADED_BY,
    )
