"""Deck sheet as a strip in bending. Membrane action and spanning both ways are left out, on the safe side."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.quantities import Values


def deck_sheet(moment: Values, thickness: Values, allowable: Values) -> Calculation:
    """`moment` is per unit width. `t,req` is the thickness that would just pass."""
    sheet = Worksheet()
    bending = 6 * np.abs(sheet.given("m", moment, "Nmm/mm"))
    sheet.step("σ", "6·abs({m})/{t}²", bending / sheet.given("t", thickness, "mm") ** 2, "MPa")
    sheet.step("t,req", "√(6·abs({m})/{σadm})", np.sqrt(bending / sheet.given("σadm", allowable, "MPa")), "mm")
    return sheet.compare("σ", "σadm", "Deck strip in bending")
