"""Deflection against a share of the span."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def deflection(movement: Values, span: Values, ratio: Values) -> Calculation:
    sheet = Worksheet()
    sheet.step("δ", "abs({w})", np.abs(sheet.given("w", movement, "mm")), "mm")
    sheet.step("δadm", "{L}/{n}", sheet.given("L", span, "mm") / sheet.given("n", ratio), "mm")
    return sheet.compare("δ", "δadm", "Deflection limit")
