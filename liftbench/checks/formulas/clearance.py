"""The gap between two solids."""

from __future__ import annotations

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def clearance(gap: Values, wanted: Values) -> Calculation:
    """A negative `gap` is an overlap, which fails whatever is `wanted`."""
    sheet = Worksheet()
    sheet.given("gap", gap, "mm")
    sheet.given("gap,min", wanted, "mm")
    return sheet.compare("gap,min", "gap", "Clearance over the movement")
