"""The parameters of a lift table."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from liftbench.design.cost_settings import CostedDesign
from liftbench.design.parameters import parameter
from liftbench.inputs.kinds import Kind
from liftbench.loads.duty import LifeDesign
from liftbench.loads.rules import rule_set_names
from liftbench.machines.components.base import BaseDesign
from liftbench.machines.components.deck import OverhangingDeckDesign
from liftbench.systems.design import HydraulicDesign


@dataclass(frozen=True)
class LiftTable(CostedDesign, LifeDesign, HydraulicDesign, BaseDesign, OverhangingDeckDesign):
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
        choices=("pallet truck", "pallet", "spread load"),
    )

    rule_set: str = parameter(Kind.CHOICE, "Analysis", "Loads and limits.", choices=partial(rule_set_names, "table"))
    rules: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Changes to the rule set's values, such as dynamic_factor: 1.2."
    )
    combinations: tuple[tuple[str, str], ...] = parameter(
        Kind.TABLE, "Analysis", "Combinations to add or change, such as shunted: class A, payload 1, side_force 3."
    )
    positions: int = parameter(Kind.COUNT, "Analysis", "Positions analysed, from closed to raised.", (3, 200))
