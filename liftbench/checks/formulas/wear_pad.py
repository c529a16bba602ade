"""A wear pad under an even pressure, against its strength in compression. Wear and creep are not covered."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def pad_pressure(force: Values, length: Values, width: Values, strength: Values, gamma: Values) -> Calculation:
    """`l,req` is the length that would just pass."""
    sheet = Worksheet()
    area = sheet.given("l", length, "mm") * sheet.given("b", width, "mm")
    sheet.given("F", force, "N")
    pressure = sheet.step("p", "abs({F})/({l}·{b})", np.abs(force) / area, "MPa")
    limit = sheet.given("fc", strength, "MPa") / sheet.given("γ", gamma)
    sheet.step("padm", "{fc}/{γ}", limit, "MPa")
    sheet.step("l,req", "{l}·{p}/{padm}", length * pressure / limit, "mm")
    return sheet.compare("p", "padm", "Mean pressure on a wear pad")
