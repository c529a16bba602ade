"""Solid round pins, against a permissible direct stress. Shear is held to half of it (Tresca), unless told otherwise.

`d,req` and `t,req` are the sizes that would just pass.
"""

from __future__ import annotations

import math

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.errors import OutsideValidityError
from liftbench.units import Values


def pin_shear(
    shear: Values, diameter: Values, allowable: Values, *, peak: bool = False, ratio: float = 2.0
) -> Calculation:
    """`shear` is the force on one plane. The mean stress suits a close clevis; the `peak` a pin that acts as a beam."""
    sheet = _started(diameter, allowable)
    mean = 4 * np.abs(sheet.given("V", shear, "N")) / (math.pi * diameter**2)
    text, stress = ("16·abs({V})/(3·π·{d}²)", 4 / 3 * mean) if peak else ("4·abs({V})/(π·{d}²)", mean)
    sheet.step("τ", text, stress, "MPa")
    limit = sheet.step("τadm", "{σadm}/{k}", allowable / sheet.given("k", ratio), "MPa")
    sheet.step("d,req", "{d}·√({τ}/{τadm})", diameter * np.sqrt(stress / limit), "mm")
    return sheet.compare("τ", "τadm", "Pin shear")


def pin_bending(moment: Values, diameter: Values, allowable: Values) -> Calculation:
    sheet = _started(diameter, allowable)
    stress = _bending_stress(sheet, moment, diameter)
    sheet.step("d,req", "{d}·({σ}/{σadm})^(1/3)", diameter * np.cbrt(stress / allowable), "mm")
    return sheet.compare("σ", "σadm", "Pin bending, elastic")


def pin_combined(
    shear: Values, moment: Values, diameter: Values, allowable: Values, *, axial: Values = 0.0
) -> Calculation:
    """The interaction (M/MRd)² + (V/VRd)² ≤ 1 of EN 1993-1-8 table 3.10, on the resistances of the two checks above."""
    sheet = _started(diameter, allowable)
    direct = _bending_stress(sheet, moment, diameter)
    mean = 4 * np.abs(sheet.given("V", shear, "N")) / (math.pi * diameter**2)
    sheet.step("τ", "4·abs({V})/(π·{d}²)", mean, "MPa")
    pull = 4 * np.abs(sheet.given("N", axial, "N")) / (math.pi * diameter**2)
    sheet.step("σN", "4·abs({N})/(π·{d}²)", pull, "MPa")
    sheet.step("σv", "√(({σ} + {σN})² + 4·{τ}²)", np.hypot(direct + pull, 2 * mean), "MPa")
    return sheet.compare("σv", "σadm", "Pin bending and shear, Tresca")


def pin_bearing(force: Values, diameter: Values, thickness: Values, allowable: Values) -> Calculation:
    """Mean pressure of `force` on one wall, against the weaker part's limit. A turning bush needs its maker's limit."""
    sheet = _started(diameter, allowable)
    pressure = np.abs(sheet.given("F", force, "N")) / (diameter * sheet.given("t", thickness, "mm"))
    sheet.step("p", "abs({F})/({d}·{t})", pressure, "MPa")
    sheet.step("t,req", "{t}·{p}/{σadm}", thickness * pressure / allowable, "mm")
    return sheet.compare("p", "σadm", "Bearing on the projected area")


def _started(diameter: Values, allowable: Values) -> Worksheet:
    if np.any(np.less_equal(diameter, 0)):
        raise OutsideValidityError("A pin needs a positive diameter.")
    sheet = Worksheet()
    sheet.given("d", diameter, "mm")
    sheet.given("σadm", allowable, "MPa")
    return sheet


def _bending_stress(sheet: Worksheet, moment: Values, diameter: Values) -> Values:
    stress = 32 * np.abs(sheet.given("M", moment, "Nmm")) / (math.pi * diameter**3)
    return sheet.step("σ", "32·abs({M})/(π·{d}³)", stress, "MPa")
