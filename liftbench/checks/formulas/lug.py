"""One flat lug plate under static load, against a permissible direct stress.

The stresses are nominal: the peak at the hole belongs to the fatigue check. Edge distances run from the hole's edge.
"""

from __future__ import annotations

import numpy as np

from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.errors import OutsideValidityError
from liftbench.units import Values


def lug_net_section(force: Values, width: Values, hole: Values, thickness: Values, allowable: Values) -> Calculation:
    """Tension beside a central hole. `w,req` is the width that would just pass."""
    _require_metal(width - hole)
    sheet = _started(force, thickness, allowable)
    net = sheet.given("w", width, "mm") - sheet.given("d0", hole, "mm")
    sheet.step("σ", "abs({F})/(({w} - {d0})·{t})", np.abs(force) / (net * thickness), "MPa")
    sheet.step("w,req", "{d0} + abs({F})/({t}·{σadm})", hole + np.abs(force) / (thickness * allowable), "mm")
    return sheet.compare("σ", "σadm", "Lug net section")


def lug_shear_out(force: Values, end: Values, thickness: Values, allowable: Values) -> Calculation:
    """Tear-out along two planes from the hole to the end, against half the direct stress (Tresca)."""
    _require_metal(end)
    sheet = _started(force, thickness, allowable)
    sheet.step("τ", "abs({F})/(2·{e}·{t})", np.abs(force) / (2 * sheet.given("e", end, "mm") * thickness), "MPa")
    sheet.step("τadm", "{σadm}/2", allowable / 2, "MPa")
    return sheet.compare("τ", "τadm", "Lug tear-out in shear")


def lug_base(
    width: Values,
    thickness: Values,
    *,
    axial: Values = 0.0,
    shear: Values = 0.0,
    moment: Values = 0.0,
    weak_moment: Values = 0.0,
    allowable: Values,
) -> Calculation:
    """The rectangle at a lug's foot. `moment` bends it in its plane and `weak_moment` out of it.

    The peaks of direct and shear stress are taken at one point, which is on the safe side.
    """
    _require_metal(np.minimum(width, thickness))
    sheet = Worksheet()
    area = sheet.given("u", width, "mm") * sheet.given("e", thickness, "mm")
    sheet.given("σadm", allowable, "MPa")
    direct = (
        np.abs(sheet.given("N", axial, "N")) / area
        + 6 * np.abs(sheet.given("M", moment, "Nmm")) / (area * width)
        + 6 * np.abs(sheet.given("Mw", weak_moment, "Nmm")) / (area * thickness)
    )
    sheet.step("σ", "abs({N})/({u}·{e}) + 6·abs({M})/({e}·{u}²) + 6·abs({Mw})/({u}·{e}²)", direct, "MPa")
    peak = sheet.step("τ", "1.5·abs({V})/({u}·{e})", 1.5 * np.abs(sheet.given("V", shear, "N")) / area, "MPa")
    sheet.step("σv", "√({σ}² + 3·{τ}²)", np.sqrt(direct**2 + 3 * peak**2), "MPa")
    return sheet.compare("σv", "σadm", "Lug base section, von Mises")


def _started(force: Values, thickness: Values, allowable: Values) -> Worksheet:
    _require_metal(thickness)
    sheet = Worksheet()
    sheet.given("F", force, "N")
    sheet.given("t", thickness, "mm")
    sheet.given("σadm", allowable, "MPa")
    return sheet


def _require_metal(size: Values) -> None:
    if np.any(np.less_equal(size, 0)):
        raise OutsideValidityError("A lug has no metal left to carry the load. Enlarge it or use a smaller pin.")
