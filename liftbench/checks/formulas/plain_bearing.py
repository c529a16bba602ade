"""A plain bearing against its maker's limits. Its pressure is the mean on its bore times its length."""

from __future__ import annotations

import numpy as np

from liftbench.catalog.bearings import PlainBearing
from liftbench.checks.formulas.calculation import Calculation, Worksheet
from liftbench.units import Values


def bearing_at_rest(bearing: PlainBearing, force: Values, gamma: Values) -> Calculation:
    sheet, _ = _pressed(bearing, force)
    sheet.step("padm", "{p0}/{γ}", sheet.given("p0", bearing.type.at_rest, "MPa") / sheet.given("γ", gamma), "MPa")
    return sheet.compare("p", "padm", f"Plain bearing {bearing.designation}, at rest")


def bearing_in_motion(bearing: PlainBearing, force: Values, share: float) -> Calculation:
    """The limit is for a short life, so only a `share` of it is used."""
    sheet, _ = _pressed(bearing, force)
    sheet.step("padm", "{k}·{pmax}", sheet.given("k", share) * sheet.given("pmax", bearing.type.moving, "MPa"), "MPa")
    return sheet.compare("p", "padm", f"Plain bearing {bearing.designation}, in motion")


def bearing_speed(bearing: PlainBearing, force: Values, speed: Values) -> Calculation:
    """`speed` is that of its sliding, in m/s."""
    sheet, pressure = _pressed(bearing, force)
    heat = pressure * sheet.given("v", speed, "m/s") / sheet.given("pvmax", bearing.type.pv, "MPa·m/s")
    sheet.step(
        "u",
        "max({p}·{v}/{pvmax}, {v}/{vmax})",
        np.maximum(heat, speed / sheet.given("vmax", bearing.type.speed, "m/s")),
    )
    sheet.given("limit", 1.0)
    return sheet.compare("u", "limit", f"Plain bearing {bearing.designation}, p·v and speed")


def _pressed(bearing: PlainBearing, force: Values) -> tuple[Worksheet, Values]:
    sheet = Worksheet()
    area = sheet.given("d", bearing.bore, "mm") * sheet.given("l", bearing.count * bearing.length, "mm")
    return sheet, sheet.step("p", "abs({F})/({d}·{l})", np.abs(sheet.given("F", force, "N")) / area, "MPa")
