"""Deck sheet as a strip in bending. Membrane action and spanning both ways are left out, on the safe side."""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def deck_sheet(moment: Values, thickness: Values, allowable: Values) -> Calculation:
    """`moment` is per unit width. `t,req` is the thickness that would just pass."""
    sheet = Worksheet()
    bending = 6 * np.abs(sheet.given("m", moment, "Nmm/mm"))
    sheet.step("σ", "6·abs({m})/{t}²", bending / sheet.given("t", thickness, "mm") ** 2, "MPa")
    sheet.step("t,req", "√(6·abs({m})/{σadm})", np.sqrt(bending / sheet.given("σadm", allowable, "MPa")), "mm")
    return sheet.compare("σ", "σadm", "Deck strip in bending")


def person_on_sheet(force: Values, span: Values, radius: Values, thickness: Values, allowable: Values) -> Calculation:
    """One foot of that `radius` in the middle of a long, simply supported bay of Poisson's ratio 0.3 (Roark)."""
    sheet = Worksheet()
    spread = np.maximum(2 * sheet.given("b", span, "mm") / (np.pi * sheet.given("r", radius, "mm")), 1.0)
    moment = np.abs(sheet.given("P", force, "N")) / (4 * np.pi) * (3 * np.log10(spread) + 1)
    sheet.step("m", "abs({P})/(4·π)·(3·log10(max(2·{b}/(π·{r}), 1)) + 1)", moment, "Nmm/mm")
    sheet.step("σ", "6·{m}/{t}²", 6 * moment / sheet.given("t", thickness, "mm") ** 2, "MPa")
    sheet.step("t,req", "√(6·{m}/{σadm})", np.sqrt(6 * moment / sheet.given("σadm", allowable, "MPa")), "mm")
    return sheet.compare("σ", "σadm", "Plate under a load on a small circle")
